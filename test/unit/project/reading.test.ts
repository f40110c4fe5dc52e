import { describe, expect, test } from 'vitest';
import { COLUMN_KEYS, FILE_KEYS } from '../../../src/project/keys';
import { keptFor } from '../../../src/project/parse';
import { readInProject } from '../../../src/project/reading';
import { projectSchema } from '../../../src/project/schema';
import { checkProjectSize, decodeProject } from '../../../src/project/text';
import { serialWork } from '../../../src/shared/work';
import { readOptions } from '../../../src/table/readOptions';

const CSV = 'lot,"2020, kg",cost\n1,77,2020\n2,60,88\n3,88,77\n4,61,5\n';
const dataPath = 'data/a.csv';

async function read(files, own = {}) {
  const kept = files && keptFor({ text: JSON.stringify({ files }), dataPath });
  const table = await readInProject({ name: 'a.csv', text: CSV }, own, kept, serialWork);
  const [lot, kg, cost] = table.columns;
  return { ...table, lot, kg, cost };
}

const KEPT = {
  'data/*.csv': { columns: { lot: { role: 'code' }, '2020, kg': { missing: [77] }, cost: { accept: 'skewed' } } },
};

describe('a table in a project', () => {
  test('gets the choices, and says so', async () => {
    const { lot, kg, cost, notes } = await read(KEPT);
    expect([lot.role, kg.missing, cost.missing, cost.accepted]).toEqual(['code', 1, 0, ['skewed']]);
    expect(notes[0]).toBe(
      'Read with ../symmetry-lens.json, which sets “lot” (role: code), “2020, kg” (missing: 77) and “cost” (accept: skewed).',
    );
  });

  test('later patterns win key by key, and others do not apply', async () => {
    const later = { '**': { columns: { lot: { role: 'id' }, cost: { accept: [] } } }, 'b.csv': { missing: 5 } };
    const { lot, kg, cost } = await read({ ...KEPT, ...later });
    expect([lot.role, kg.missing, cost.missing, cost.accepted]).toEqual(['id', 1, 0, undefined]);
  });

  test('the user’s choices beat it for their column alone, and lists add up', async () => {
    const { lot, kg, notes } = await read(KEPT, { roles: 'lot=measurement', missing: '2020, kg=88' });
    expect([lot.role, kg.missing]).toEqual(['measurement', 2]);
    expect(notes[0]).not.toContain('lot');
    const undone = await read(KEPT, { missing: '2020, kg=not 77', accept: 'cost=not skewed' });
    expect([undone.kg.missing, undone.cost.accepted]).toEqual([0, []]);
  });

  test('a unit chosen by the user overrules the project’s independent rows', async () => {
    const { chosenLayout } = await read({ '**': { layout: 'independent' } }, { unit: 'lot' });
    expect(chosenLayout.kind).toBeUndefined();
  });

  test('a column that the file lacks is a note, but is refused in a flag', async () => {
    const files = { '**': { unit: 'patient', time: '2020, kg', columns: { age: { role: 'code' } } } };
    const { notes, chosenLayout } = await read(files);
    expect(notes).toEqual([
      'Read with ../symmetry-lens.json, which sets time “2020, kg”.',
      '../symmetry-lens.json names “patient” and “age”, which a.csv lacks.',
    ]);
    expect(chosenLayout.time).toEqual(['2020, kg']);
    await expect(read(files, { unit: 'nobody' })).rejects.toThrow(/no column “nobody”/);
  });

  test.each(['2020, kg=77', '"2020, kg"=77', '"2020, kg=77"'])('a flag takes %s', async (missing) => {
    const { kg, cost, notes } = await read(undefined, { missing });
    expect([kg.missing, cost.missing, notes]).toEqual([1, 0, []]);
  });

  test('an accepted code for missing raises no warning', async () => {
    const text = `x\n-999\n${Array.from({ length: 40 }, (_, i) => `${20 + i / 7}\n`).join('')}`;
    const doubts = async (own) => (await readInProject({ name: 'a.csv', text }, own, undefined, serialWork)).doubts;
    expect([(await doubts({})).length, (await doubts({ accept: 'x=missing-code' })).length]).toEqual([1, 0]);
  });

  test('an unknown finding cannot be accepted', async () => {
    await expect(read(undefined, { accept: 'cost=skewd' })).rejects.toThrow(/--accept\) takes skewed.*“cost=skewd”/);
  });
});

describe('a fault of the file', () => {
  const inEntry = (entry) => `{\n"files": {\n"other.csv": {\n${entry}\n}}}`;
  test.each([
    [inEntry('"colums": {}'), /line 4: “colums” is not a key of “other.csv”, which takes columns/],
    [inEntry('"columns": {"a":\n{"rolle": "id"}}'), /line 5: “rolle” is not a key of the column “a”/],
    [inEntry('"columns": {"a": {"role": "cod"}}'), /line 4: “role” must be measurement, .* not “cod”/],
    [inEntry('"columns": {"a": {"role": ["id"]}}'), /“role” must be .* not a list/],
    [inEntry('"columns": {"a": {"accept": ["skew"]}}'), /“accept” must be skewed, .* not “skew”/],
    [inEntry('"columns": {"a": {"missing": [null]}}'), /“missing” must be a text, .* not null/],
    [inEntry('"headerRow": -1'), /line 4: “headerRow” must be a whole number from 0/],
    [inEntry('"unit": "a",\n"unit": "b"'), /line 5: “unit” stands twice/],
    [inEntry('"unit": "a" "time": "b"'), /line 4: This is not valid JSON: comma expected/],
    ['{"files": {"../*.csv": {}}}', /must be a path from this file’s folder/],
    ['{"tables": 1, "formatVersion": 2}', /reads “formatVersion” 1, not 2/],
    ['[]', /the file must be an object/],
    ['['.repeat(100_000), /nested too deeply/],
  ])('is named with its line: %#', (text, message) => expect(() => keptFor({ text, dataPath })).toThrow(message));

  test('size and encoding', () => {
    expect(() => checkProjectSize(1_000_001, 'a.csv')).toThrow(/at most 1,000,000/);
    expect(decodeProject(Buffer.from('\ufeff{"é"', 'utf16le'), 'a.csv')).toBe('{"é"');
    expect(decodeProject(Buffer.from('\ufeff{"é"'), 'a.csv')).toBe('{"é"');
    expect(() => decodeProject(Buffer.from('{"é"', 'latin1'), 'a.csv')).toThrow(/not in UTF-8/);
  });
});

test('every reading option has a key in the file and in its schema', () => {
  const keyed = [...FILE_KEYS.keys(), ...[...COLUMN_KEYS.values()].map(({ option }) => option)];
  expect(new Set(keyed)).toEqual(new Set(Object.keys(readOptions)));
  const { columns, ...others } = projectSchema().properties.files.additionalProperties.properties;
  expect(Object.keys(others)).toEqual([...FILE_KEYS.keys()]);
  expect(columns.additionalProperties.properties.role.enum).toContain('code');
});
