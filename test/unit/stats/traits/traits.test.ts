import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { ABSENT, isLarge, leadingLevels, overlapOf, overlapP, strengthOf } from '../../../../src/stats/traits/overlap';
import { runInflation } from '../../../../src/stats/traits/runs';
import { densestStretch } from '../../../../src/stats/traits/stretch';
import { autoregression } from '../../../support/runs';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const choose = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

/** `rows` of the first `among` of `size` rows have the trait, and so do `others` of the rest. */
function overlap(rows, among, others, size) {
  const marks = Int8Array.from(range(size), (i) => Number(i < among));
  return overlapOf(marks, (i) => i < rows || i >= size - others);
}

describe('an overlap', () => {
  test('counts rows, leaves out the absent, and has the correlation phi', () => {
    const found = overlapOf(Int8Array.of(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, ABSENT), (i) => i < 3 || i >= 9);
    expect(found).toMatchObject({ rows: 3, among: 4, share: 0.75, shareOfAll: 0.4, shareOfOthers: 1 / 6 });
    expect(strengthOf(found)).toBeCloseTo((3 * 5 - 1 * 1) / Math.sqrt(4 * 6 * 4 * 6), 12);
  });

  test('is large from half of the rows, three times the others’ share, and three rows', () => {
    const sizes = [
      [10, 20, 20, 220],
      [9, 20, 20, 220],
      [10, 20, 33, 220],
      [10, 20, 34, 220],
      [2, 2, 0, 220],
    ];
    expect(sizes.map((each) => isLarge(overlap(...each)))).toEqual([true, false, true, false, false]);
  });

  test.each([
    [9, 13, 4, 240],
    [10, 20, 20, 220],
    [8, 10, 2, 30],
  ])('%i of %i has a p no smaller than the hypergeometric', (rows, among, others, size) => {
    const having = rows + others;
    const ways = range(among - rows + 1).map(
      (more) => choose(having, rows + more) * choose(size - having, among - rows - more),
    );
    const p = overlapP(overlap(rows, among, others, size));
    expect(p).toBeGreaterThanOrEqual(sum(ways) / choose(size, among));
    expect(p).toBeLessThan(0.01);
  });

  test('under survey weights, one heavy row is about one row', () => {
    const weighting = { kind: 'weights', values: Float64Array.of(100, 1, 1, 1, 1) };
    expect(overlapOf(Int8Array.of(1, 1, 1, 0, 0), (i) => i === 0, weighting).size).toBeCloseTo(102 ** 2 / 10_002, 12);
  });
});

test('the leading levels include every level with half of the weight, as a plain count finds them', () => {
  const random = new Random(1);
  let halves = 0;
  for (let run = 0; run < 500; run++) {
    const levels = range(2 + (run % 9)).map(() => [0, 1, 2, NaN][Math.floor(4 * random.uniform() ** 2)]);
    const values = Float64Array.from(levels, () => 1 + Math.floor(3 * random.uniform()));
    const found = leadingLevels(Float64Array.from(levels), values);
    for (const level of new Set(levels)) {
      if (2 * sum(values.filter((_, i) => Object.is(levels[i], level))) < sum(values)) continue;
      halves++;
      expect(found.includes(level), `${levels}`).toBe(true);
    }
  }
  expect(halves).toBeGreaterThan(300);
});

test('the densest stretch scores as high as the best of all stretches, and splits no time', () => {
  const random = new Random(2);
  for (let run = 0; run < 100; run++) {
    const marked = Uint8Array.from(range(40), (i) => Number(random.uniform() < (i > 10 && i < 18 ? 0.7 : 0.1)));
    const times = Float64Array.from(range(40), (i) => Math.floor(i / (1 + (run % 3))));
    const score = (start, end) => {
      const inside = sum(marked.subarray(start, end));
      return inside * (40 - sum(marked)) - 3 * (end - start - inside) * sum(marked);
    };
    const borders = range(41).filter((i) => times[i] !== times[i - 1]);
    const best = Math.max(
      ...borders.flatMap((start) => borders.filter((end) => end >= start).map((end) => score(start, end))),
    );
    const stretch = densestStretch(marked, times);
    expect(score(...stretch)).toBe(best);
    expect(borders).toEqual(expect.arrayContaining(stretch));
  }
});

test.each([0, 0.5, 0.9])(
  'at autocorrelation %f the inflation is that of a sum over every lag, and of theory',
  (rho) => {
    const random = new Random(3);
    const series = range(2).map(() => Float64Array.from(autoregression(random, 20_000, rho)));
    const product = (values, lag) => sum(values.subarray(lag).map((value, i) => value * values[i]));
    let plain = 1;
    for (let lag = 1; ; lag++) {
      const [a, b] = series.map((values) => product(values, lag) / product(values, 0));
      if (a <= 0 || b <= 0) break;
      plain += 2 * a * b;
    }
    expect(runInflation(...series) / plain).toBeCloseTo(1, 1);
    expect(Math.abs(Math.log(plain / ((1 + rho ** 2) / (1 - rho ** 2))))).toBeLessThan(0.1);
  },
);
