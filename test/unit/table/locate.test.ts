import { describe, expect, test } from 'vitest';
import { rowRange, targetAt } from '../../../src/table/locate';
import { linesOf, read, textIn } from './support';

/** The text of each row, and what stands at the first occurrence of a text. */
async function located(text, name) {
  const table = await read(text, { name });
  const lines = linesOf(text);
  const at = (needle) => {
    const line = lines.findIndex((each) => each.includes(needle));
    const target = targetAt(table, { line, character: lines[line].indexOf(needle) + 1 }, (index) => lines[index]);
    return target && [table.columns[target.column].name, target.row ?? 'header', textIn(lines, target.range)];
  };
  const rows = Array.from({ length: table.rowCount }, (_, row) => textIn(lines, rowRange(table, row + 1)));
  return { rows, at };
}

describe.each(['\n', '\r\n', '\r'])('with line breaks of %j', (lineBreak) => {
  test('delimited text', async () => {
    const text = '\ufeffA title\n\n"naïve 😀",size\n\né😀, 1.5\n"two\nlin😀es",2.5\n# remark\nlast,35\n\nSource: us\n';
    const { rows, at } = await located(text.replaceAll('\n', lineBreak), 'a.csv');
    expect(rows).toEqual(['é😀, 1.5', '"two\nlin😀es",2.5', 'last,35']);
    expect(at('size')).toEqual(['size', 'header', 'size']);
    expect(at('naïve')).toEqual(['naïve 😀', 'header', '"naïve 😀"']);
    expect(at('1.5')).toEqual(['size', 1, '1.5']);
    expect(at('lin')).toEqual(['naïve 😀', 2, '"two\nlin😀es"']);
    expect(at('2.5')).toEqual(['size', 2, '2.5']);
    expect(['title', 'remark', 'Source'].map(at)).toEqual([undefined, undefined, undefined]);
  });

  test('indented records', async () => {
    const text = '{"data": [ /* é\n */\n  {\n    "a": {"b": 15}\n  },\n  {"😀": "u", "a": {"b": 25}}\n]}';
    const { rows, at } = await located(text.replaceAll('\n', lineBreak), 'a.json');
    expect(rows).toEqual(['{\n    "a": {"b": 15}\n  }', '{"😀": "u", "a": {"b": 25}}']);
    expect(at('"b"')).toEqual(['a.b', 'header', '"b"']);
    expect(at('25')).toEqual(['a.b', 2, '25']);
    expect(['data', '"a"'].map(at)).toEqual([undefined, undefined]);
  });
});

test.each([
  ['a header one field short', 'aa,bb\n11,12.5,13\n21,22.5,23\n'],
  ['an empty first column', ',aa,bb\n,12.5,13\n,22.5,23\n'],
  ['aligned text', '   aa   bb\n 12.5   13\n 22.5   23\n'],
  ['a commented header', '# aa bb\n12.5 13\n22.5 23\n'],
])('%s', async (_, text) => {
  const { at } = await located(text, 'a.csv');
  expect([at('bb'), at('23')]).toEqual([
    ['bb', 'header', 'bb'],
    ['bb', 2, '23'],
  ]);
});

test.each([
  ['records', '[{"é😀":11,"bb":13},{"é😀":21,"bb":23}]', '{"é😀":21,"bb":23}'],
  ['JSON Lines', '{"é😀":11,"bb":13}\n{"é😀":21,"bb":23}', '{"é😀":21,"bb":23}'],
  ['rows', '[["é😀","bb"],[11,13],[21,23]]', '[21,23]'],
  ['split', '{"columns":["é😀","bb"],"data":[[11,13],[21,23]]}', '[21,23]'],
  ['index', '{"0":{"é😀":11,"bb":13},"1":{"é😀":21,"bb":23}}', '{"é😀":21,"bb":23}'],
  ['GeoJSON', '[{"geometry":null,"properties":{"bb":13}},{"properties":{"bb":23}}]', '{"properties":{"bb":23}}'],
  ['lists of columns', '{"é😀":[11,21],"bb" : [13,23]}', '21'],
  ['keyed columns', '{"é😀":{"0":11,"1":21},"bb":{"1":23,"0":13}}', '21'],
])('minified %s', async (_, text, secondRow) => {
  const { rows, at } = await located(text, 'a.json');
  expect(rows[1]).toBe(secondRow);
  expect(at('bb')).toEqual(['bb', 'header', '"bb"']);
  expect(at('23')).toEqual(['bb', 2, '23']);
});

test('text that has changed since it was read has no target', async () => {
  const table = await read('[{"a":1},{"a":2}]', { name: 'a.json' });
  expect(targetAt(table, { line: 0, character: 14 }, () => '[{"a":1},{"a')).toBeUndefined();
});
