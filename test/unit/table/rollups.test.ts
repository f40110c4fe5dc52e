import { expect, test } from 'vitest';
import { readingOptions } from '../../../src/project/reading';
import { range } from '../../../src/shared/arrays';
import { serialWork } from '../../../src/shared/work';
import { Random } from '../../../src/stats/basic/random';
import { readTable } from '../../../src/table/read';

const random = new Random(5, 'rollups');
const amount = (most) => 1 + Math.floor(most * random.uniform());
const read = (rows, own = {}, header = 'region,shop,sales,units') =>
  readTable(
    { name: 'a.csv', text: [header, ...rows.map((row) => row.join())].join('\n') },
    readingOptions(own),
    serialWork,
  );
const doubts = (table) => table.doubts.map(({ text }) => text).join(' ');

const sumOf = (rows, keys) => [...keys, ...[2, 3].map((i) => rows.reduce((sum, row) => sum + row[i], 0))];
const totalsBy = (rows, key) =>
  [...new Set(rows.map((row) => row[key]))].map((level) =>
    sumOf(
      rows.filter((row) => row[key] === level),
      key === 0 ? [level, ''] : ['', level],
    ),
  );
const detailsOf = (outer, inner, most = 900) =>
  outer.flatMap((a) => inner.map((b) => [a, b, amount(most), amount(most)]));
const DETAILS = detailsOf(['North', 'South', 'East'], ['a', 'b', 'c', 'd', 'e']);
const GRAND = sumOf(DETAILS, ['', '']);

test.each([
  ['at the foot', [...DETAILS, ...totalsBy(DETAILS, 0), GRAND]],
  ['at the top', [GRAND, ...totalsBy(DETAILS, 0), ...DETAILS]],
  ['without a grand total', [...DETAILS, ...totalsBy(DETAILS, 0)]],
  ['of a cube', [...DETAILS, ...totalsBy(DETAILS, 0), ...totalsBy(DETAILS, 1), GRAND]],
  ['as NULL', [...DETAILS, ...[...totalsBy(DETAILS, 0), GRAND].map((row) => row.map((cell) => cell || 'NULL'))]],
])('subtotals with blank keys are skipped %s', async (_, rows) => {
  const table = await read(rows);
  expect([...table.columns[2].values]).toEqual(DETAILS.map((row) => row[2]));
  expect(doubts(table)).toContain('skipped as totals');
  expect((await read(rows, { totals: 'keep' })).rowCount).toBe(rows.length);
});

test('a misspelt key does not leave its subtotal among the data', async () => {
  const rows = [['north', ...DETAILS[0].slice(1)], ...DETAILS.slice(1), ...totalsBy(DETAILS, 0), GRAND];
  expect((await read(rows)).rowCount).toBe(DETAILS.length);
});

test('keys may be numbers', async () => {
  const details = detailsOf([2021, 2022, 2023], [1, 2, 3, 4]);
  const rows = [...details, ...totalsBy(details, 0), sumOf(details, ['', ''])];
  expect((await read(rows, {}, 'year,quarter,sales,units')).rowCount).toBe(12);
});

test('a row whose key is truly blank is data', async () => {
  const details = [...DETAILS, ['North', '', 77, 31]];
  const table = await read([...details, ...totalsBy(details, 0), sumOf(details, ['', ''])]);
  expect([...table.columns[2].values]).toEqual(details.map((row) => row[2]));
});

test('sums of few digits are kept with a doubt, and skipped on request', async () => {
  const details = [
    ['N', 'a', 5, 3],
    ['N', 'b', 7, 1],
    ['S', 'a', 9, 2],
    ['S', 'b', 6, 4],
  ];
  const rows = [...details, ...totalsBy(details, 0)];
  expect(doubts(await read(rows))).toContain('Rows 5 and 6 have blank keys');
  expect((await read(rows, { totals: 'skip' })).rowCount).toBe(4);
});

test('gaps in the keys of ordinary rows raise nothing', async () => {
  for (let trial = 0; trial < 40; trial++) {
    const rows = detailsOf(['N', 'S', 'E'], ['a', 'b', 'c', 'd'], 5 + 20 * trial).map((row) =>
      row.map((cell, i) => (i < 2 && random.uniform() < 0.15 ? '' : cell)),
    );
    const table = await read(rows);
    expect([table.rowCount, doubts(table)]).toEqual([12, '']);
  }
});

const COUNTRIES = range(40).map((i) => [['Asia', 'Europe'][i % 2], `Land ${i}`, amount(9e5), amount(9e3)]);
const roughly = ([a, b, ...sums]) => [a, b, ...sums.map((sum) => Math.round(1.004 * sum))];

test('the world and its continents are kept, and pointed out', async () => {
  const continents = totalsBy(COUNTRIES, 0).map(([name, , ...sums]) => roughly(['', name, ...sums]));
  const rows = [
    ...COUNTRIES.slice(0, 9),
    ...continents,
    roughly(sumOf(COUNTRIES, ['', 'World'])),
    ...COUNTRIES.slice(9),
  ];
  const table = await read(rows, {}, 'continent,location,cases,deaths');
  expect(table.rowCount).toBe(43);
  expect(doubts(table)).toMatch(/Row 12 \(“World”\) has no “continent”.* 2 more rows have none.*treated as data/);
  expect((await read(rows, { totals: 'skip' })).rowCount).toBe(40);
});

test('so is a row called World, and any row that is the sum of the others', async () => {
  const among = async (row) => doubts(await read(COUNTRIES.toSpliced(20, 0, row)));
  expect(await among(['Asia', 'Monde', 9e7, 9e5])).toContain('“Monde” in “shop” (1 row) is named like a total');
  expect(await among(sumOf(COUNTRIES, ['Asia', 'Jumla']))).toContain(
    'Row 21 (“Jumla”) equals the sum of the other rows',
  );
  expect(await among(['Asia', 'China', 9e7, 9e5])).toBe('');
});
