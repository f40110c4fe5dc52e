import { describe, expect, test } from 'vitest';
import { rowRange, targetAt } from '../../../../src/table/locate';
import { linesOf, read, textIn } from '../support';
import { afterFix, byName, expectRefusal, writtenRows } from '../formatSupport';

const jsonLines = (values) => values.map((value) => JSON.stringify(value)).join('\n');
const json = (text, options = {}) => read(text, { name: 'data.json', ...options });
const ROWS = [{ x: 1.5 }, { x: 2 }, { x: 7 }, { x: 4 }];
const CONTENT = { x: [1.5, 2, 7, 4] };

describe('wrapped values', () => {
  const field = async (values) => json(jsonLines(values.map((x) => ({ x }))));

  test.each([
    ['relaxed MongoDB', [1.5, { $numberLong: '2' }, { $numberDouble: 'NaN' }]],
    ['canonical MongoDB', [{ $numberDouble: '1.5' }, { $numberInt: '2' }, null]],
    ['DynamoDB', [{ N: '1.5' }, { S: '2' }, { NULL: true }]],
    ['Firestore', [{ doubleValue: 1.5 }, { integerValue: '2' }, undefined]],
    ['Avro', [{ double: 1.5 }, { long: 2 }, null]],
    ['a value key', [{ value: 1.5 }, 2, null]],
    ['a list of one', [1.5, [2], []]],
  ])('%s', async (_, values) => {
    const table = await field(values);
    expect(byName(table)).toEqual({ x: [1.5, 2, null] });
    expect(table.columns[0].missing).toBe(1);
    expect(table.notes).toEqual([expect.stringMatching(/Wrapped values.*“x”/)]);
  });

  test.each([
    ['one form alone', [{ $numberLong: '1' }, { $numberLong: '2' }], { 'x.$numberLong': [1, 2] }],
    ['fields named like types', [{ N: 1, S: 2 }, { N: 3 }], { 'x.N': [1, 3], 'x.S': [2, null] }],
    ['a remark', [1, { '#text': 2, '@flag': 'e' }], { x: [1, 2], 'x.@flag': [null, 'e'] }],
    ['a unit', [1, { value: 2, unit: 'lb' }], { x: [1, null], 'x.value': [null, 2], 'x.unit': [null, 'lb'] }],
    ['an error', [1, { error: 404 }], { x: [1, null], 'x.error': [null, 404] }],
    [
      'dates',
      [{ $date: '2024-01-31T09:30:00Z' }, { $date: { $numberLong: '-1000' } }],
      { x: ['2024-01-31T09:30:00Z', '1969-12-31T23:59:59Z'] },
    ],
  ])('%s', async (_, values, content) => expect(byName(await field(values))).toEqual(content));

  test('a field that is not joined is pointed out', async () => {
    expect((await field([1, { error: 404 }])).notes).toEqual([
      expect.stringMatching(/object or a list in place of “x”/),
    ]);
  });

  test('in a list of a column', async () => {
    expect(byName(await json('{"x": [1, {"$numberLong": "2"}], "y": [3, 4]}'))).toEqual({ x: [1, 2], y: [3, 4] });
  });

  test('they are cells for the hover and the export', async () => {
    const text = '{"x": 1.0}\n{"x": {"$numberLong": "9007199254740993"}}';
    const table = await json(text);
    const target = targetAt(table, { line: 1, character: 25 }, (line) => linesOf(text)[line]);
    expect(target).toMatchObject({ kind: 'cell', column: 0, row: 2 });
    expect(await writtenRows(table)).toEqual([['1.0'], ['9007199254740993']]);
  });
});

describe('pages', () => {
  const pages = (wrap) => [ROWS.slice(0, 2), ROWS.slice(2)].map(wrap);

  test.each([
    ['lines', jsonLines(pages((results, page) => ({ page, results }))), '[*].results'],
    ['a list', JSON.stringify(pages((data) => ({ next: 'https://example.com/x?page=2', count: 4, data }))), '[*].data'],
    [
      'a wrapper',
      JSON.stringify({ all: pages((hits) => ({ took: 3, hits: { total: 4, hits } })) }),
      'all[*].hits.hits',
    ],
    ['an own name', jsonLines(pages((trees) => ({ has_more: true, trees }))), '[*].trees'],
    ['bare lists', pages((rows) => JSON.stringify(rows)).join(''), '[*][*]'],
    ['lists in a list', JSON.stringify(pages((rows) => rows)), '[*][*]'],
    ['rows beside names', jsonLines(pages((rows) => ({ columns: ['x'], data: rows.map(Object.values) }))), '[*].data'],
  ])('%s', async (_, text, jsonPath) => {
    const table = await json(text);
    expect(byName(table)).toEqual(CONTENT);
    expect(textIn(linesOf(text), rowRange(table, 3))).toMatch(/^(\{"x":7\}|\[7\])$/);
    expect(table.reading).toContainEqual({ label: 'JSON path', value: jsonPath });
    expect(byName(await json(text, { jsonPath }))).toEqual(CONTENT);
    expect((await json(text, afterFix(table.doubts[0].fixes[0]))).rowCount).toBe(2);
  });

  test('a failed request among them is counted', async () => {
    const table = await json(jsonLines([{ error: 'busy' }, ...pages((items, page) => ({ page, items }))]));
    expect(byName(table)).toEqual(CONTENT);
    expect(table.notes).toContainEqual(expect.stringMatching(/1 entry has no list at “\[\*\].items”/));
  });

  test('rows with details stay rows, and the details are offered', async () => {
    const text = jsonLines(pages((items, index) => ({ n: 5 + index, items })));
    const table = await json(text);
    expect(byName(table)).toEqual({ n: [5, 6] });
    expect(byName(await json(text, afterFix(table.doubts[0].fixes[0])))).toEqual(CONTENT);
  });
});

test('of several tables, the others are one click away', async () => {
  const text = JSON.stringify({ train: ROWS, test: [{ x: 8 }, { x: 9 }] });
  const table = await json(text);
  expect(byName(table)).toEqual(CONTENT);
  expect(byName(await json(text, afterFix(table.doubts[0].fixes[0])))).toEqual({ x: [8, 9] });
  expect(byName(await json(text, { table: 2 }))).toEqual({ x: [8, 9] });
  await expectRefusal(json(text, { table: 3 }), /no table 3.*2 tables/);
});

describe('Markdown fences', () => {
  const FENCE = '```';
  const block = (text, language = 'json') => `${FENCE}${language}\n${text}\n${FENCE}\n`;

  test.each([
    ['data.json', block(JSON.stringify(ROWS))],
    ['reply.md', `Here is the "größe" data:\n\n${block('ls', 'sh')}${block(jsonLines(ROWS), '')}Anything else?`],
    ['reply.txt', block(JSON.stringify(ROWS)).replaceAll('\n', '\r\n')],
    ['cut.json', `${FENCE}JSON\n${JSON.stringify(ROWS)}`],
  ])('%s', async (name, text) => {
    const table = await read(text, { name });
    expect(byName(table)).toEqual(CONTENT);
    expect(textIn(linesOf(text), rowRange(table, 3))).toBe('{"x":7}');
    expect(table.notes).toEqual([expect.stringMatching(/Markdown fence/)]);
  });

  test('of several, the largest is read', async () => {
    const text = block('[8, 9]') + block(JSON.stringify(ROWS));
    const table = await json(text);
    expect(byName(table)).toEqual(CONTENT);
    expect(byName(await json(text, afterFix(table.doubts[0].fixes[0])))).toEqual({ value: [8, 9] });
    await expectRefusal(json(text, { table: 3 }), /no table 3.*2 blocks/);
  });

  test('one in a cell leaves a CSV a CSV', async () => {
    expect(byName(await read(`n,reply\n1,"See\n${block('[1, 2]')}"\n2,no\n`)).n).toEqual([1, 2]);
  });
});

test.each([
  ['shift_jis', '\x95\x5c\x8e\xa6', '表示'],
  ['shift_jis', '\x83\x5c', 'ソ'],
  ['big5', '\xb3\x5c\xa5\x5c', '許功'],
])('JSON in %s, with a backslash inside a character', async (encoding, bytes, name) => {
  const table = await json(Buffer.from(`[{"${bytes}": 1}, {"${bytes}": 2}]`, 'latin1'));
  expect(byName(table)).toEqual({ [name]: [1, 2] });
  expect(table.doubts[0].text).toContain(encoding);
  expect(await writtenRows(table)).toEqual([['1'], ['2']]);
});
