import { describe, expect, test } from 'vitest';
import { fileFormatOf, looksLikeTable, NotATableError } from '../../../../src/table/formats';
import { contentOf, read } from '../support';

const json = (content, options = {}) =>
  read(typeof content === 'string' ? content : JSON.stringify(content), { name: 'data.json', ...options });

const RECORDS = [
  { x: 1.5, kind: 'a' },
  { x: -2, kind: 'b' },
  { x: 3e-7, kind: 'a' },
];
const COLUMNS = { x: [1.5, -2, 3e-7], kind: ['a', 'b', 'a'] };
const ROWS = RECORDS.map(Object.values);
const LINES = RECORDS.map((record) => JSON.stringify(record)).join('\n');

const LAYOUTS = [
  ['records', RECORDS],
  ['indented records', JSON.stringify(RECORDS, null, 2).replaceAll('\n', '\r\n')],
  ['a wrapper key', { count: 3, tags: ['u', 'v'], data: RECORDS }],
  ['a deep wrapper', { response: { page: 1, results: { items: RECORDS } } }],
  ['a wrapper in a list', [{ page: 1 }, RECORDS]],
  ['a list of one wrapper', [{ page: 1, items: RECORDS }]],
  ['an object of columns', COLUMNS],
  ['wrapped columns', { name: 'survey', data: COLUMNS }],
  ['rows under their names', [['x', 'kind'], ...ROWS]],
  ['split', { columns: ['x', 'kind'], index: [0, 1, 2], data: ROWS }],
  ['described fields', { fields: [{ type: 'real', name: 'x' }, { name: 'kind' }], rows: ROWS }],
  ['index', { ...RECORDS }],
  ['columns', { x: { ...COLUMNS.x }, kind: { ...COLUMNS.kind } }],
  ['columns in different orders', '{"x":{"0":1.5,"1":-2,"2":3e-7},"kind":{"1":"b","2":"a","0":"a"}}'],
  ['table', { schema: { fields: [{ name: 'x' }, { name: 'kind' }], primaryKey: ['index'] }, data: RECORDS }],
  [
    'GeoJSON',
    {
      type: 'FeatureCollection',
      features: RECORDS.map((properties) => ({ type: 'Feature', geometry: { coordinates: [1, 2] }, properties })),
    },
  ],
  ['JSON Lines', `${LINES}\n\n`],
  ['comments and trailing commas', `// made by hand\n[${LINES.replaceAll('}', ',}, /* é\n */')}]`],
  ['numbers in strings', RECORDS.map(({ x, kind }) => ({ x: ` ${x}`, kind }))],
  ['keys in any order, and escapes', '[{"x":1.5,"kind":"a"},{"kind":"\\u0062","\\u0078":-2},{"x":3e-7,"kind":"a"}]'],
];

describe.each(LAYOUTS)('%s', (_, content) => {
  const text = typeof content === 'string' ? content : JSON.stringify(content);

  test.each(['data.json', 'Untitled-1'])('reads as %s', async (name) => {
    const table = await read(text, { name });
    expect(contentOf(table)).toEqual(Object.entries(COLUMNS));
    expect(table.notes).toEqual([]);
  });

  test('looks like a table', () => expect(looksLikeTable('data.json', text)).toBe(true));
});

test.each([
  [
    'nested objects',
    [{ a: { b: 1, c: { d: 2 } } }, { a: null }, { a: { b: 3 } }],
    { 'a.b': [1, null, 3], 'a.c.d': [2, null, null] },
    /^$/,
  ],
  ['missing keys', [{ a: 1 }, { b: 'u' }, {}], { a: [1, null, null], b: [null, 'u', null] }, /^$/],
  ['short lists', [{ at: [1, 2] }, { at: [3, 4] }], { 'at[0]': [1, 3], 'at[1]': [2, 4] }, /^$/],
  [
    'lists of objects',
    [
      { n: 1, on: [{ u: 1 }] },
      { n: 2, on: [] },
    ],
    { n: [1, 2] },
    /all of “on” was left out/,
  ],
  ['names that collide', [{ 'a.b': 1, a: { b: 2 } }], { 'a.b': [1], 'a.b (2)': [2] }, /repeat an earlier name/],
  ['a repeated key', '[{"a":1,"a":2},{"a":3}]', { a: [1, 3] }, /key “a” twice, on line 1/],
  ["Python's words", '[{"a":NaN},{"a":-Infinity},{"a":1},{"a":null}]', { a: [null, null, 1, null] }, /^$/],
  ['true and false', [{ a: true }, { a: false }], { a: ['true', 'false'] }, /^$/],
  ['numbers among words', [{ a: 1 }, { a: 'u' }, { a: 'v' }], { a: ['1', 'u', 'v'] }, /^$/],
  ['a word first', [{ a: 'oops' }, { a: 1 }, { a: 2.5 }], { a: [null, 1, 2.5] }, /“oops” in row 1/],
  ['decimal commas beside numbers', [{ a: '1,5' }, { a: 2.125 }], { a: [1.5, 2.125] }, /^$/],
  [
    'bare rows',
    [
      [1, 2],
      [3, 4],
    ],
    { 'column 1': [1, 3], 'column 2': [2, 4] },
    /^$/,
  ],
  [
    'ragged rows',
    '[[1,2],\n[3]]',
    { 'column 1': [1, 3], 'column 2': [2, null] },
    /not have 2 cells, the first on line 2/,
  ],
  ['bare values', [1, null, 2], { value: [1, null, 2] }, /^$/],
  ['entries that are no rows', [{ a: 1 }, null, { a: 2 }], { a: [1, 2] }, /1 entry that is not a row/],
  ['uneven columns', { a: [1, 2], b: [3], title: 't' }, { a: [1, 2], b: [3, null] }, /“title”.*longest list: “b”/],
  ['labelled rows', { u: { a: 1 }, v: { a: 2 } }, { 'row name': ['u', 'v'], a: [1, 2] }, /which keys are rows/],
  [
    'labelled columns',
    { a: { u: 1, v: 2, w: 3 }, b: { u: 4, w: 5 } },
    { 'row name': ['u', 'v', 'w'], a: [1, 2, 3], b: [4, null, 5] },
    /which keys/,
  ],
  [
    'two tables',
    { train: [{ a: 1 }, { a: 2 }, { a: 4 }], test: [{ a: 3 }] },
    { a: [1, 2, 4] },
    /at “train”. To read “test”/,
  ],
])('%s', async (_, content, columns, note) => {
  const table = await json(content);
  expect(contentOf(table)).toEqual(Object.entries(columns));
  expect(table.notes.join(' ')).toMatch(note);
});

test('keys are only text', async () => {
  const table = await json('[{"__proto__":1,"constructor":{"prototype":2},"a.b[0]":3}]');
  expect(table.columns.map(({ name }) => name)).toEqual(['__proto__', 'constructor.prototype', 'a.b[0]']);
});

test('one line of JSON Lines is one row', async () => {
  expect(contentOf(await read('{"a":1,"b":2}\n', { name: 'log.jsonl' }))).toEqual(Object.entries({ a: [1], b: [2] }));
});

test.each([
  ['test', [3]],
  ['$.pages[1]["a.b"]', [5, 6]],
  ['pages.0', [4]],
])('the JSON path %s', async (jsonPath, cells) => {
  const content = {
    train: [{ a: 1 }, { a: 2 }],
    test: [{ a: 3 }],
    pages: [{ rows: [{ a: 4 }] }, { 'a.b': [{ a: 5 }, { a: 6 }] }],
  };
  expect(contentOf(await json(content, { jsonPath }))).toEqual([['a', cells]]);
});

test.each([
  ['', {}, /is empty/],
  ['[]', {}, /has no rows/],
  ['[{"a":1},\n {"é😀":2 "b":3}]', {}, /line 2, column 11: expected a comma or }, but found “"”/],
  ['[{"a":1},\n{"a":', {}, /line 2, column 6: expected a value, but found the end of the file/],
  ["[{'a':1}]", {}, /column 3: expected a key in double quotes/],
  ['[{"a":None}]', {}, /found “None”/],
  ['[{"a":"b\n"}]', {}, /column 9: expected a closing quote/],
  ['[{"a":"\\x"}]', {}, /column 8: expected an escape/],
  ['[{"a":1.}]', {}, /column 9: expected a digit/],
  ['[1,2] /* open', {}, /expected a comment that is closed/],
  ['{"data":[{"a":1}]}', { jsonPath: 'rows' }, /no list or object at “rows”. It has “data” there/],
  ['{"data":[{"a":1}]}', { jsonPath: 'data[' }, /JSON path must look like/],
])('%j with %j is refused', async (text, options, message) => {
  await expect(json(text, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['package.json', { name: 'p', version: '1.0.0', files: ['a', 'b'], contributors: [{ n: 1 }, { n: 2 }] }],
  [
    'copy.json',
    { name: 'p', devDependencies: { a: '1.0.0' }, contributes: { commands: [{ order: 1 }, { order: 2 }] } },
  ],
  ['tsconfig.base.json', { compilerOptions: { strict: true }, include: ['src', 'test'] }],
  ['config.json', { port: 8080, hosts: ['a', 'b'], log: { level: 3 } }],
  ['en.json', { menu: { title: 'Menu' }, help: { title: 'Help' } }],
  ['answer.json', 42],
])('%s is not a table', async (name, content) => {
  await expect(json(content, { name })).rejects.toBeInstanceOf(NotATableError);
  expect(looksLikeTable(name, JSON.stringify(content, null, 2))).toBe(false);
});

test('a name tells the format in any letter case, and the content where it cannot', async () => {
  expect(['A.CSV', 'b.GeoJSON', 'c.md', 'csv'].map(fileFormatOf)).toEqual(['delimited', 'json', undefined, undefined]);
  expect(contentOf(await read('[a],[b]\n1,2\n', { name: 'Untitled-1' }))).toEqual(
    Object.entries({ '[a]': [1], '[b]': [2] }),
  );
  expect([looksLikeTable('Untitled-1', 'a,b\n1,2'), looksLikeTable('Untitled-1', 'Dear all,')]).toEqual([true, false]);
});
