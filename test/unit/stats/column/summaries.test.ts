import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { binsFor, histogramOf } from '../../../../src/stats/basic/histogram';
import { Random } from '../../../../src/stats/basic/random';
import { roundingStep } from '../../../../src/stats/basic/rounding';
import { dip, dipP } from '../../../../src/stats/column/dip';
import { benjaminiHochberg } from '../../../../src/stats/column/discoveries';
import { frequenciesOf, histogramOfFrequencies, quantileOf } from '../../../../src/stats/column/frequencies';
import { momentsOf, normalKurtosisP, normalSkewnessP } from '../../../../src/stats/column/moments';
import { autocorrelation } from '../../../../src/stats/column/serial';
import { studentFit } from '../../../../src/stats/column/studentFit';
import { quantiles } from '../../../../src/stats/order/order';
import { exponential, twoPeaks } from '../../../support/distributions';
import { sampleTable } from '../../../support/views';

const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const tied = exponential(new Random(1), 18, 1)[0].map((value) => Math.round(3 * value));

test('quantiles and histograms are those of the values themselves', () => {
  const values = exponential(new Random(2), 500, 1)[0].map((value) => Math.round(10 * value) / 10);
  const frequencies = frequenciesOf(Float64Array.of(NaN, ...values, NaN));
  const shares = [0, 0.1, 0.25, 0.5, 0.777, 1];
  expect(shares.map((share) => quantileOf(frequencies, share))).toEqual(quantiles(values, shares));
  expect(histogramOfFrequencies(frequencies)).toEqual(histogramOf(values));
});

test('moments and L-moments follow their definitions, with ties, at any offset and scale', () => {
  const x = [...tied].sort((a, b) => a - b);
  const central = (power) => average(x.map((value) => (value - average(x)) ** power));
  const subsets = (count, from = 0) =>
    count === 0
      ? [[]]
      : range(x.length - from).flatMap((i) => subsets(count - 1, from + i + 1).map((rest) => [x[from + i], ...rest]));
  const l2 = average(subsets(2).map(([a, b]) => (b - a) / 2));
  for (const [offset, scale] of [
    [0, 1],
    [1.7e12, 1],
    [0, 1e-150],
    [0, 1e150],
  ]) {
    expect(momentsOf(frequenciesOf(tied.map((value) => offset + scale * value)))).toMatchObject({
      skewness: expect.closeTo(central(3) / central(2) ** 1.5, 10),
      excessKurtosis: expect.closeTo(central(4) / central(2) ** 2 - 3, 10),
      lSkewness: expect.closeTo(average(subsets(3).map(([a, b, c]) => (c - 2 * b + a) / 3)) / l2, 10),
      lKurtosis: expect.closeTo(average(subsets(4).map(([a, b, c, d]) => (d - 3 * c + 3 * b - a) / 4)) / l2, 10),
    });
  }
});

test("the normal-theory tails are SciPy's skewtest and kurtosistest", async () => {
  const { skewness, excessKurtosis } = momentsOf(frequenciesOf((await sampleTable('iris')).columns[1].values));
  expect(normalSkewnessP(skewness, 150)).toBeCloseTo(0.1060849055384426, 10);
  expect(normalKurtosisP(excessKurtosis, 150)).toBeCloseTo(0.23708633800231332, 10);
});

test("a t's scale maximises its likelihood", () => {
  const points = Float64Array.of(0.5, -2, 3, 0.1, -0.7);
  const likelihood = (scale) =>
    average([...points].map((x) => Math.log(2 / (Math.PI * Math.sqrt(3) * scale * (1 + (x / scale) ** 2 / 3) ** 2))));
  const { scale, meanLogDensity } = studentFit(points, 3);
  expect(meanLogDensity).toBeCloseTo(likelihood(scale), 12);
  expect(meanLogDensity).toBeGreaterThan(Math.max(likelihood(0.99 * scale), likelihood(1.01 * scale)));
});

/** Half the most by which two intervals can outdo one in mass above a level (Müller and Sawitzki's excess mass). */
function plainDip(x) {
  const spans = range(x.length).flatMap((from) => range(x.length - from).map((more) => [from, from + more]));
  const levels = spans.flatMap(([a, b]) => (b > a ? (b - a) / (x[b] - x[a]) : []));
  const gains = levels.map((level) => {
    const excess = ([a, b]) => b - a + 1 - level * (x[b] - x[a]);
    const best = (some) => Math.max(...some.map(excess));
    const two = range(x.length - 1).map(
      (cut) => best(spans.filter(([, b]) => b <= cut)) + best(spans.filter(([a]) => a > cut)),
    );
    return Math.max(...two) - best(spans);
  });
  return Math.max(...gains) / (2 * x.length);
}

test.each(range(12))('the dip is half the excess mass of a second peak, sample %i', (seed) => {
  const x = (seed % 2 ? twoPeaks : exponential)(new Random(seed, 'dip'), 6 + seed, 1)[0].sort();
  expect(dip(x)).toBeCloseTo(plainDip(x), 12);
});

test.each([20, 200])("the dip's p-value holds its level on %i uniform values", (size) => {
  const random = new Random(1, 'uniform', size);
  const ps = range(3000).map(() => dipP(dip(Float64Array.from({ length: size }, () => random.uniform()).sort()), size));
  const rate = average(ps.map((p) => Number(p <= 0.05)));
  expect(Math.abs(rate - 0.05)).toBeLessThan(0.015);
});

test('the autocorrelation is the plain one with its bias put back, and runs take out their own means', () => {
  const random = new Random(3);
  const x = random.normals(400);
  for (let i = 1; i < x.length; i++) x[i] += 0.6 * x[i - 1];
  const offsets = [...x].map((value) => value - average([...x]));
  const plain =
    offsets.reduce((sum, value, i) => sum + value * (offsets[i - 1] ?? 0), 0) /
    (400 * average(offsets.map((value) => value ** 2)));
  expect(autocorrelation(x, [-99, 99]).correlation).toBeCloseTo(plain + 1 / 400, 10);
  const runs = range(2000).map((i) => Math.floor(i / 5));
  const steps = random.normals(2000).map((value, i) => value + runs[i]);
  expect(Math.abs(autocorrelation(steps, [-99, 999], runs).correlation)).toBeLessThan(0.08);
});

test('a p-value is a discovery if a larger one is', () => {
  expect(benjaminiHochberg([0.5, 0.02, null, 0.021, 0.9], 0.05)).toEqual([1, 3]);
  expect(benjaminiHochberg([0.5, 0.02, 0.9], 0.05)).toEqual([]);
});

test.each([0.1, 0.25, 1, 2.54, 5, 1 / 3])('every bin holds as many values that were rounded to %f', (step) => {
  for (const possible of [9, 37, 130, 700]) {
    const values = range(3 * possible).map((i) => Number((step * (43 + (i % possible))).toPrecision(15)));
    expect(roundingStep(values) / step).toBeCloseTo(1, 9);
    expect(new Set(histogramOf(values).counts.slice(1, -1)).size).toBe(1);
  }
});

test('unrounded values have no step', () => {
  expect(roundingStep(new Random(1).normals(200))).toBe(0);
});

test('a step wider than the range is none', () => {
  expect(binsFor([0, 4], 100, 1e15)).toEqual(binsFor([0, 4], 100, 0));
});
