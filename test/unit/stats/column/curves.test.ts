import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { extremeIndices, periodsOf, trendShare } from '../../../../src/stats/column/curve';
import { frequenciesOf, lowerBound } from '../../../../src/stats/column/frequencies';
import { SPIKE_REACH, spikeAt, spikeDistance, spikesIn } from '../../../../src/stats/column/spikes';
import { binFinder, unitEffect, unitLikeness } from '../../../../src/stats/column/units';
import { normalScore, twoSidedNormalTail, twoSidedStudentTail } from '../../../../src/stats/inference/tails';
import { median } from '../../../../src/stats/order/order';
import { cauchy, exponential, normal } from '../../../support/distributions';

const draw = (distribution, size, seed) => distribution(new Random(seed, 'curves'), size, 1)[0];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const walk = (size, seed) => {
  let level = 0;
  return draw(normal, size, seed).map((z) => (level += z));
};

test.each([1, 2, 3])('the share of a trend is that of a plain running median of all the ranks (%i)', (seed) => {
  const values = walk(3000, seed);
  const sorted = [...values].sort((a, b) => a - b);
  const ranks = [...values].map((value) => sorted.indexOf(value) - 1499.5);
  const left = ranks.map((rank, i) => {
    const reach = Math.max(38, Math.min(150, i, 2999 - i));
    return (rank - median(ranks.slice(Math.max(0, i - reach), i + reach + 1))) ** 2;
  });
  expect(Math.abs(trendShare(values) - (1 - sum(left) / sum(ranks.map((rank) => rank ** 2))))).toBeLessThan(0.02);
});

test('that share is the same on any scale', () => {
  const values = walk(300, 4);
  expect(trendShare(values.map((value) => -Math.exp(value / 3)))).toBeCloseTo(trendShare(values), 10);
});

test.each([1, 2, 3])('the screens lose no spike (%i)', (seed) => {
  const values = draw(cauchy, 2000, seed).map((value, i) => (seed === 3 ? Math.round(value) : value) + (i >> 6));
  const plain = range(values.length).flatMap((index) =>
    [1, -1].flatMap((side) => {
      const before = values.subarray(Math.max(0, index - SPIKE_REACH), index);
      const after = values.subarray(index + 1, index + 1 + SPIKE_REACH);
      const farthest =
        before.every((each) => side * each < side * values[index]) &&
        after.every((each) => side * each <= side * values[index]);
      return (index > 0 && farthest && spikeAt(values, index, side, spikeDistance(values.length))) || [];
    }),
  );
  expect(plain.length).toBeGreaterThan(10);
  expect(spikesIn(values)).toEqual(plain);
});

test('thinning keeps both ends and every lone peak', () => {
  const peaks = [777, 31_000, 99_001];
  const values = draw(normal, 100_000, 1).map((value, i) => (peaks.includes(i) ? (i % 2 ? 9 : -9) : value));
  const kept = extremeIndices(values, 100);
  expect(kept.length).toBeLessThanOrEqual(202);
  expect(kept).toEqual(expect.arrayContaining([0, ...peaks, 99_999]));
});

test('a period never splits a time', () => {
  const times = new Float64Array([1, 1, 1, 1, 1, 2, 2, 2, 3]);
  const periods = periodsOf(times, new Float64Array([1, 2, 3, 4, 5, 10, 20, 30, 40]));
  expect(periods).toMatchObject([
    { time: 1, lower: 2, middle: 3, upper: 4 },
    { time: 2, middle: 25 },
  ]);
});

test('the likeness within units is the intraclass correlation of an analysis of variance', () => {
  // The mean squares are 54 between the two units and 1 within them.
  const units = { labels: new Int32Array([0, 0, 0, 1, 1, 1, 1]), count: 2 };
  const likeness = unitLikeness(new Float64Array([1, 2, 3, 7, 8, 9, NaN]), units, [0, 10]);
  expect(likeness).toMatchObject({ count: 2, size: 3 });
  expect(likeness.correlation).toBeCloseTo(53 / 56, 10);
});

test('the grid finds the bin that a search does', () => {
  const highest = [...draw(cauchy, 300, 1).sort()];
  const values = [...draw(cauchy, 20_000, 2), ...highest];
  expect(values.map(binFinder(highest, values.length))).toEqual(values.map((value) => lowerBound(highest, value)));
});

test('the units’ pulls are those of all the triples, counted one by one', () => {
  const labels = Int32Array.from(range(36), (i) => i % 6);
  const [levels, noise] = [draw(exponential, 6, 1), draw(normal, 36, 2)];
  const values = noise.map((z, i) => levels[labels[i]] + 0.05 * z);
  const byRow = new Array(36).fill(0);
  for (const i of range(36))
    for (const j of range(i))
      for (const k of range(j)) {
        const [low, middle, high] = [values[i], values[j], values[k]].sort((a, b) => a - b);
        for (const row of [i, j, k]) byRow[row] += Math.sign(low + high - 2 * middle);
      }
  const centred = byRow.map((each) => each - sum(byRow) / 36);
  const totals = range(6).map((unit) => sum(centred.filter((_, row) => labels[row] === unit)));
  const squares = (list) => sum(list.map((each) => each ** 2));
  const unlike = { count: 6, correlation: 0, size: 6, p: 1 };
  const { inflation, freedom, pulls } = unitEffect(frequenciesOf(values), values, { labels, count: 6 }, unlike);
  expect(inflation).toBeCloseTo(((6 / 5) * squares(totals)) / squares(centred), 8);
  expect(freedom).toBeCloseTo(5, 8);
  totals.forEach((total, unit) => expect(pulls[unit]).toBeCloseTo(total / Math.sqrt(squares(totals)), 8));
});

test.each([
  [2, 3],
  [3, 5],
  [4, 30],
])('a normal score has the tail of t = %d on %d degrees of freedom', (t, freedom) => {
  expect(twoSidedNormalTail(normalScore(t, freedom)) / twoSidedStudentTail(t, freedom)).toBeCloseTo(1, 1);
});
