import { describe, expect, it } from 'vitest';
import { select } from '../../../../src/analyses/selection/select';
import { alignedCsv } from '../../../../src/analyses/alignedCsv';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { sampleTable, tableOf } from '../../../support/views';

const joint = { columns: 'joint', group: 'optional' };
const pair = { columns: 'pair', group: 'optional' };
const compare = { columns: 'pair', group: 'required' };
const a = [1.5, 2.5, 0.5, 4.5, 9.5, 3.5];
const b = [2.25, 1.5, 7, 3, 2, 8];

async function choose(tables, needs, request = {}) {
  const { selection, notes } = await select(await Promise.all([tables].flat()), needs, request, serialWork);
  return { ...selection, notes, selection };
}

describe('columns', () => {
  it('are all numeric ones for a joint view and the first two for a pair, ids aside', async () => {
    const table = tableOf({ id: [1, 2, 3, 4, 5, 6], a, b, c: [1.1, 0, 0, 5, 2, 2] });
    expect((await choose(table, joint)).names).toEqual(['a', 'b', 'c']);
    expect(await choose(table, pair)).toMatchObject({ names: ['a', 'b'], notes: [expect.stringContaining('“id”')] });
  });

  it('leave out a constant and a collinear one, by name', async () => {
    const table = tableOf({ k: a.map(() => 14.3), a, b, total: a.map((value, i) => 0.1 * value + 0.3 * b[i]) });
    const { names, notes } = await choose(table, { ...joint, least: 2 });
    expect(names).toEqual(['a', 'b']);
    expect(notes).toEqual([
      '“k” is constant (always 14.3), so it is left out.',
      '“total” is collinear with “a” and “b” (it is a linear combination of them), so it is left out.',
    ]);
    expect((await choose(table, pair)).names).toEqual(['a', 'b']);
  });

  it('give back the rows that a left-out column had cost', async () => {
    const { size, names } = await choose(tableOf({ a, copy: ['', ...a.slice(1)], b }), joint);
    expect([size, names]).toEqual([6, ['a', 'b']]);
  });

  it('are of full rank whatever their scales and offsets', async () => {
    const random = new Random(1);
    const column = (offset, scale) => random.normals(50).map((value) => offset + scale * value);
    const table = tableOf({ tiny: column(0, 1e-6), huge: column(0, 1e11), time: column(1.7e12, 1) });
    expect((await choose(table, joint)).names).toHaveLength(3);
  });

  it('are trimmed only where a view asks for it', async () => {
    const random = new Random(2);
    const wide = tableOf(Object.fromEntries(range(101).map((i) => [`v${i}`, random.normals(210)])));
    await expect(choose(wide, joint)).rejects.toThrow('At most 100 columns');
    expect(await choose(wide, { ...joint, trim: true })).toMatchObject({
      names: { length: 100 },
      notes: [expect.stringContaining('first 100 of 101')],
    });
  });
});

it.each([
  ['no numeric column', { word: ['x', 'y', 'z'] }, joint, {}, /no numeric column.*“word”/],
  ['one numeric column', { a }, pair, {}, /only the numeric column “a”/],
  [
    'too few rows',
    { a: [1.5, 3.5], b: [2.5, 0.5] },
    joint,
    {},
    /Too few rows.*at least 4 complete rows, and there are 2/,
  ],
  [
    'more columns than rows',
    Object.fromEntries(range(7).map((i) => [`v${i}`, a.map((value) => value ** (i + 1))])),
    joint,
    {},
    /Choose at most 4 columns/,
  ],
  ['a constant in a pair', { a, k: a.map(() => 2) }, pair, {}, /“k” is constant/],
  ['a pair on one line', { a, twice: a.map((value) => 2 * value) }, pair, {}, /“twice” is collinear with “a”/],
  ['an unknown column', { Big_A: a, b }, joint, { columns: ['big a'] }, /no column “big a”. Did you mean “Big_A”/],
  ['a column chosen twice', { a, b }, pair, { columns: ['a', 'a'] }, /chosen twice/],
  ['a text column', { a, word: a.map(() => 'x') }, joint, { columns: ['word'] }, /“word”.*does not hold numbers/],
  ['no group to compare', { a, b }, compare, {}, /no column that splits its rows.*To compare two files/],
  ['a filter without an operator', { a, b }, joint, { where: ['a'] }, /must read column=value/],
  ['a filter that nothing passes', { a, b }, joint, { where: ['a>99'] }, /No row of data.csv passes/],
  ['a word for a number', { a, b }, joint, { where: ['a=x'] }, /holds numbers/],
])('names the cause of %s', async (_, columns, needs, request, message) => {
  await expect(choose(tableOf(columns), needs, request)).rejects.toThrow(message);
});

describe('rows', () => {
  it('are dropped only for the columns in use, with the count and the cause', async () => {
    const table = tableOf({ a, b, gaps: [1.5, '', 3.25, 'NA', 0, 7] });
    expect((await choose(table, pair)).size).toBe(6);
    const { rows, notes } = await choose(table, pair, { columns: ['a', 'gaps'] });
    expect([...rows]).toEqual([1, 3, 5, 6]);
    expect(notes).toEqual(['2 of 6 rows are left out: “gaps” is missing in 2.']);
  });

  it.each([
    [['Species=setosa'], 50],
    [['Species != setosa', 'Sepal.Length>=7'], 13],
    [['Petal.Length=1.5'], 13],
  ])('are filtered by %j', async (where, size) => {
    expect((await choose(sampleTable('iris'), pair, { where })).size).toBe(size);
  });

  it('are filtered on a name that holds an operator', async () => {
    expect((await choose(tableOf({ 'a>=b': a, b }), pair, { where: ['a>=b>2'] })).size).toBe(4);
  });

  it('stay aligned in a new CSV, where formulas stay text', async () => {
    const table = tableOf({ a: ['', ...a.slice(1)], b, g: ['x', '=1+1', 'x', 'x', 'x', 'a,b'] });
    const { selection } = await choose(table, pair, { group: 'g' });
    expect(alignedCsv(selection, [{ name: '@b', values: selection.columns[1] }])).toBe(
      `row,g,'@b\n1,,\n2,'=1+1,1.5\n3,x,7\n4,x,3\n5,x,2\n6,"a,b",8\n`,
    );
  });
});

describe('groups', () => {
  it('are found for a view that needs them', async () => {
    const { grouping } = await choose(sampleTable('iris'), compare);
    expect(grouping.groups.map(({ name, size, rows }) => [name, size, rows[0]])).toEqual([
      ['setosa', 50, 1],
      ['versicolor', 50, 51],
      ['virginica', 50, 101],
    ]);
  });

  it('are two files, matched by column name', async () => {
    const { grouping } = await choose(
      [tableOf({ a, b }, 'one.csv'), tableOf({ extra: a, b: a, a: b }, 'two.csv')],
      compare,
    );
    expect(grouping.groups.map(({ name, columns }) => [name, [...columns[0]]])).toEqual([
      ['one.csv', a],
      ['two.csv', b],
    ]);
  });
});
