import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { inflationOf } from '../../../../src/stats/drift/runs';
import { driftSampleOf } from '../../../../src/stats/drift/sample';
import { meansT, merge, sharesZ } from '../../../../src/stats/drift/twoSamples';
import { twoSidedNormalTail } from '../../../../src/stats/inference/tails';
import { autoregression } from '../../../support/runs';

const frequencies = (...samples) => samples.map((values) => frequenciesOf(Float64Array.from(values)));
const sum = (values) => values.reduce((total, each) => total + each, 0);

/** By every pair, and by the variance of the ranks. */
function plainRankSum(a, b) {
  const wins = sum(b.flatMap((y) => a.map((x) => (Math.sign(y - x) + 1) / 2)));
  const all = [...a, ...b];
  const ranks = all.map((x) => sum(all.map((y) => Math.sign(x - y))) / 2);
  const variance = (a.length * b.length * sum(ranks.map((rank) => rank ** 2))) / all.length / (all.length - 1);
  return { superiority: wins / a.length / b.length, z: (wins - (a.length * b.length) / 2) / Math.sqrt(variance) };
}

describe.each([1, 2, 3, 4])('one walk along two samples, seed %i', (seed) => {
  const random = new Random(seed, 'merge');
  const rounding = [0.001, 0.5, 1, 2][seed - 1];
  const [a, b] = [70, 45].map((size, side) =>
    range(size).map(() => rounding * Math.round((random.normal() + side / 2) / rounding)),
  );
  const levels = [0.01, 0.1, 0.5, 0.9, 0.999];
  const merged = merge(frequencies(a, b), levels);

  test('gives the rank test of all pairs', () => {
    const plain = plainRankSum(a, b);
    expect(merged.superiority).toBeCloseTo(plain.superiority, 12);
    expect(merged.z).toBeCloseTo(plain.z, 10);
  });

  test('cuts nearest to each level', () => {
    const upTo = (values, value) => values.filter((each) => each <= value).length / values.length;
    const places = [...new Set([...a, ...b])].sort((x, y) => x - y).slice(0, -1);
    const gap = (value, level) => Math.abs(upTo([...a, ...b], value) - level);
    for (const level of levels) {
      const least = (values) => Math.min(...values.map((value) => gap(value, level)));
      expect(least(merged.cuts.map(({ value }) => value))).toBeCloseTo(least(places), 12);
    }
    for (const { value, below } of merged.cuts) expect(below).toEqual([upTo(a, value), upTo(b, value)]);
  });
});

test('counts are repeated rows', () => {
  const counted = frequenciesOf(Float64Array.of(1, 2, 5), { kind: 'counts', values: Float64Array.of(3, 1, 2) });
  const [repeated, other] = frequencies([1, 1, 1, 2, 5, 5], [2, 3, 5, 8]);
  expect(merge([counted, other], [0.5])).toEqual(merge([repeated, other], [0.5]));
});

const choose = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

test.each([
  [0, 500, 8, 500],
  [6, 3000, 30, 3000],
  [20, 60, 38, 60],
  [10, 10_000, 3, 100],
])('%i of %i against %i of %i is near Fisher’s exact test, and rather above it', (x, m, y, n) => {
  const exact = sum(range(x + 1).map((i) => choose(m, x - i) * choose(n, y + i))) / choose(m + n, x + y);
  const ratio = twoSidedNormalTail(sharesZ([x / m, y / n], [m, n])) / 2 / exact;
  expect(ratio).toBeGreaterThan(0.8);
  expect(ratio).toBeLessThan(2.5);
});

test('Student’s t is that of the textbook, and takes logs of positive values', () => {
  // Means 0 and 3, each with a variance of 1.
  expect(meansT(frequencies([-1, 0, 1], [2, 3, 4]), [3, 3], 1)).toBeCloseTo(3 / Math.sqrt(2 / 3), 10);
  const positive = frequencies([-1, 0, 1].map(Math.exp), [2, 3, 4].map(Math.exp));
  expect(meansT(positive, [3, 3], 0.01)).toBeCloseTo(3 / Math.sqrt(2 / 3), 10);
});

describe('the inflation', () => {
  const inflation = (correlation) => {
    const random = new Random(1, 'inflation');
    const runs = () => {
      const values = Float64Array.from(autoregression(random, 20_000, correlation), Math.exp);
      return driftSampleOf(values, undefined, () => values).runs;
    };
    return inflationOf([runs(), runs()]);
  };

  test('is about 1 for independent rows', () => {
    expect(inflation(0).overall).toBeLessThan(1.4);
  });

  test('is that of an autoregression’s ranks, and less in the tail', () => {
    const expected = 1 + 2 * sum(range(200).map((lag) => (6 / Math.PI) * Math.asin(0.8 ** (lag + 1) / 2)));
    const { overall, at } = inflation(0.8);
    expect(overall / expected).toBeGreaterThan(0.9);
    expect(overall / expected).toBeLessThan(1.5);
    expect(at(0.99)).toBeLessThan(overall / 1.5);
  });
});
