import { expect, test } from 'vitest';
import { textKeeping } from '../../../src/project/keep';
import { keptFor } from '../../../src/project/parse';

const names = ['lot', 'weight, kg', 'a=b'];
const keeping = (text, own, dataPath = 'data/a.csv') => textKeeping({ text, own, names, dataPath });

test('makes a new file', () => {
  expect(keeping('', { headerRow: '2', roles: 'lot=code', missing: 'weight, kg=-999,007,a=b=not 1.50' })).toBe(`{
  "formatVersion": 1,
  "files": {
    "data/a.csv": {
      "headerRow": 2,
      "columns": {
        "weight, kg": {
          "missing": [-999]
        },
        "a=b": {
          "missing": ["not 1.50"]
        },
        "lot": {
          "role": "code"
        }
      },
      "missing": ["007"]
    }
  }
}
`);
});

test('leaves comments, tabs, line ends and one-line objects as they are', () => {
  const text = (role, list, more) =>
    [
      '// Ours.',
      '{ "files": {',
      '\t"data/a.csv": {',
      `\t\t"columns": { "lot": { "role": ${role} /* why */ }, "weight, kg": { "missing": [`,
      ...list,
      `\t\t] } }${more ? ',' : ''} // the end`,
      ...(more ? ['\t\t"decimal": "comma"'] : []),
      '\t}',
      '} }',
    ].join('\r\n');
  const own = { roles: 'lot=id', missing: '"weight, kg=not 77","weight, kg=88"', decimal: 'comma' };
  expect(keeping(text('"code"', ['\t\t\t77, // a code'], false), own)).toBe(
    text('"id"', ['\t\t\t"not 77", // a code', '\t\t\t88,'], true),
  );
});

test('writes after a later pattern, and repeats the items of the list that it replaces', () => {
  const text = '{ "files": { "data/a.csv": {}, "**": { "columns": { "lot": { "missing": [1], "role": "id" } } } } }';
  const kept = keeping(text, { missing: 'lot=2' });
  expect(keptFor({ text: kept, dataPath: 'data/a.csv' }).choices.map(({ value }) => value)).toEqual([
    ['1', '2'],
    ['id'],
  ]);
  expect(keptFor({ text: kept, dataPath: 'data/b.csv' }).choices[0].value).toEqual(['1']);
  expect(keeping(kept, { missing: 'lot=2' })).toBe(kept);
});

test.each(['{}', '{ /* soon */ }', '// soon', '{ "files": {\n// soon\n} }'])('fills %j', (text) => {
  const kept = keeping(text, { time: 'weight, kg' }, 'run {1}.csv');
  expect(keptFor({ text: kept, dataPath: 'run {1}.csv' }).choices).toEqual([{ option: 'time', value: 'weight, kg' }]);
  expect(kept.includes('soon')).toBe(text.includes('soon'));
});

test('refuses a file with a fault, and choices that would give it one', () => {
  expect(() => keeping('{ "file": {} }', { roles: 'lot=id' })).toThrow(/line 1: “file” is not a key/);
  expect(() => keeping('', { roles: 'lot=cod' })).toThrow(/not “cod”/);
});
