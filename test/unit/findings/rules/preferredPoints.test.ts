import { expect, test } from 'vitest';
import { tell } from '../../../../src/findings/tell';
import { around, copies, findingsOf, judged, shuffled, tally } from '../support';

/** From `{ value: rows }`. */
const on = (points) => Object.entries(points).flatMap(([value, rows]) => copies(Number(value), rows));
const prices = (atTop) =>
  on({ 2.9: 70, 3.3: 9, 3.9: 15, 4.9: 150, 5: 2, 5.9: 80, 6.2: 3, 6.9: 480, 7.9: 20, 8.1: 20, 8.5: 9, 8.9: atTop });
const bands = { 3: 200, 9: 400, 16: 330, 20: 60, 25: 390, 30: 40, 35: 220, 45: 100, 60: 60 };
const heaped = [...around(1000, 100, 300), ...around(2000, 100, 200)].map(Math.round);

test.each([
  [
    'a ladder of doses',
    'clusters',
    false,
    on({ 10: 1, 20: 55, 25: 1, 30: 85, 35: 2, 40: 50, 45: 1, 50: 30, 55: 1, 60: 100, 70: 5 }),
  ],
  [
    'doses far apart',
    'clusters',
    true,
    on({ 10: 60, 15: 1, 20: 90, 25: 2, 30: 50, 190: 50, 195: 1, 200: 90, 205: 1, 210: 50 }),
  ],
  ['two humps', 'clusters', true, heaped],
  ['a favourite number between two humps', 'clusters', false, [...heaped, ...copies(1500, 250)]],
  ['levels 3% apart', 'clusters', true, [...around(1000, 3, 300), ...around(1030, 3, 300)]],
  [
    'levels 3% apart beside far values',
    'clusters',
    false,
    [...around(1000, 3, 300), ...around(1030, 3, 300), ...around(60, 1, 8)],
  ],
  ['the top price as one among others', 'piled-up', false, prices(240)],
  ['the top price far above the others', 'piled-up', true, prices(1600)],
  ['the top bands of income', 'outliers', false, on({ ...bands, 85: 15, 100: 15 })],
  ['a value far beyond the bands', 'outliers', true, on({ ...bands, 6000: 2 })],
  ['the thin end of a count', 'outliers', false, tally([3500, 600, 170, 50, 20, 12, 5, 1, 4])],
  [
    'a short scale with a sharp peak',
    'heavy-tails',
    false,
    tally([5, 10, 20, 40, 80, 150, 400, 1500, 400, 150, 80, 40, 20, 10, 5]),
  ],
])('%s is %s: %s', async (_, finding, expected, values) => {
  expect((await findingsOf(values)).includes(finding)).toBe(expected);
});

test('a skew on preferred points says so, and names the commonest rather than an end', async () => {
  const [column] = await judged({ x: shuffled(prices(240)) });
  const { fact, chip } = tell(column, 'skewed-left');
  // 70 + 150 + 80 + 480 + 240 of 1098 rows.
  expect(fact).toMatch(/^has 93% of its rows on just 5 values, median 6.9/);
  expect(chip).toBe('skewed left, 44% at 6.9');
});

test('a peak lies among the values of its cluster', async () => {
  const x = shuffled([
    ...tally([10, 70, 270, 900, 3200, 4500], 1867),
    ...on({ 5799: 8800, 5803: 60, 6738: 8900, 6742: 60 }),
  ]);
  for (const { at, range } of (await judged({ x }))[0].sizes.peaks) expect(at >= range[0] && at <= range[1]).toBe(true);
});
