import { describe, expect, it } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { serialWork } from '../../../src/shared/work';
import { Random } from '../../../src/stats/basic/random';
import { bootstrapMeasures } from '../../../src/stats/moments/bootstrap';
import { columnSkewnessP, columnSkewnessTests } from '../../../src/stats/moments/columnFlips';
import { covarianceSync } from '../../../src/stats/linear/covariance';
import { flipCentre } from '../../../src/stats/location/flipCentre';
import { midMedian } from '../../../src/stats/moments/flipPlan';
import { mapColumnsSync } from '../../../src/stats/linear/linearMap';
import { mostSkewedDirection } from '../../../src/stats/moments/mostSkewed';
import { flipTest } from '../../../src/stats/moments/signFlips';
import { spatialMedian } from '../../../src/stats/location/spatialMedian';
import { exponential, gamma, laplace, normal, student, t3 } from '../../support/distributions';
import { draw, gap, iris, shapes, standardised } from './data';
import { plainMeasures } from './plain';

const test = (columns, plan) => flipTest(columns, covarianceSync(columns), plan, serialWork);

/** Two measures are exact. The search in a replicate is cut short, so it may end just below the maximum. */
async function expectMeasures(replicates, i, columns) {
  const { mardia, partial } = plainMeasures(columns);
  expect(gap([replicates.mardia[i], replicates.partial[i]], [mardia, partial])).toBeLessThan(1e-8);
  const share = replicates.directional[i] / mostSkewedDirection((await standardised(columns)).third).skewness ** 2;
  expect(share).toBeLessThan(1 + 1e-8);
  expect(share).toBeGreaterThan(0.999);
}

/** The share of runs in which each of the p-values is at most 5%. */
async function rejections(runs, pValues) {
  const all = [];
  for (let seed = 0; seed < runs; seed++) all.push(await pValues(new Random(seed, 'level'), { replicates: 39, seed }));
  return all[0].map((_, i) => all.filter((ps) => ps[i] <= 0.05).length / runs);
}

const jointRates = (runs, sample, blocks) =>
  rejections(runs, async (random, plan) => Object.values((await test(sample(random), { ...plan, blocks })).p));

describe('sign flips', () => {
  it.each(Object.keys(shapes))('give each replicate the measures of the flipped rows, on %s data', async (shape) => {
    const columns = draw(shapes[shape], 25, 3, 2);
    const { replicates } = await test(columns, { replicates: 8, seed: 4 });
    const sphered = mapColumnsSync(columns, (await standardised(columns)).sphering);
    const centre = flipCentre(sphered, 25);
    for (let i = 0; i < 8; i++) {
      const random = new Random(4, 'sign flips', i);
      const signs = range(25).map(() => random.sign());
      const flipped = sphered.map((column, j) => column.map((value, row) => signs[row] * (value - centre[j])));
      await expectMeasures(replicates, i, flipped);
    }
  });

  it('have the same level and power in blocks as in rows', async () => {
    const heavy = (random) => laplace(random, 600, 3);
    // The rows are sorted, which must not matter.
    const skewed = (random) => gamma(80)(random, 600, 3).map((column, j) => (j === 0 ? column.sort() : column));
    const [rows, blocks] = [await jointRates(400, heavy), await jointRates(400, heavy, 150)];
    // Three standard errors of 400 runs round 5%.
    for (const rate of [...rows, ...blocks]) expect(Math.abs(rate - 0.05)).toBeLessThan(0.033);
    const [rowPower, blockPower] = [await jointRates(300, skewed), await jointRates(300, skewed, 150)];
    for (const power of rowPower) expect(power).toBeGreaterThan(0.4);
    expect(gap(rowPower, blockPower)).toBeLessThan(0.08);
  });

  it.each([
    ['t3', (random) => t3(random, 50, 4)],
    ['rounded', (random) => normal(random, 100, 2).map((column) => column.map(Math.floor))],
    ['two-valued', (random) => normal(random, 100, 1).map((column) => column.map(Math.sign))],
  ])('hold their level on %s data', async (_, sample) => {
    for (const rate of await jointRates(1000, sample)) expect(rate).toBeLessThanOrEqual(0.07);
  });

  it('hold their level with far outliers in many columns', async () => {
    for (const rate of await jointRates(200, (random) => student(1)(random, 40, 10)))
      expect(rate).toBeLessThanOrEqual(0.07);
  });

  it('go through the spatial median where no row stands out', async () => {
    const columns = draw(shapes.clustered, 3000, 2, 1);
    const sphered = mapColumnsSync(columns, (await standardised(columns)).sphering);
    expect(flipCentre(sphered, 3000)).toEqual(spatialMedian(sphered));
  });

  it('give p = 1 for data that is its own mirror image, and null without replicates', async () => {
    const mirrored = iris.map((column) => Float64Array.from([...column, ...column.map((value) => 3 - value)]));
    expect((await test(mirrored, { replicates: 99, seed: 1 })).p).toEqual({ mardia: 1, partial: 1, directional: 1 });
    expect((await test(iris, { replicates: 0, seed: 1 })).p).toEqual({
      mardia: null,
      partial: null,
      directional: null,
    });
  });
});

describe('one column’s test', () => {
  const plan = { replicates: 999, seed: 1 };

  it('centres on the median, and between tied values', () => {
    const centres = [
      [3, 1, 2],
      [4, 1, 2, 9],
      [0, 1, 0, 1],
      [0, 0, 0, 1],
      [5, 5],
    ].map((values) => midMedian(Float64Array.from(values)));
    expect(centres).toEqual([2, 3, 0.5, 0.25, 5]);
  });

  it.each(Object.keys(shapes))('agrees with the joint test of that column, on %s data', async (shape) => {
    const columns = draw(shapes[shape], 21, 1, 3);
    const long = { replicates: 9999, seed: 1 };
    // Four standard errors of the difference.
    expect(Math.abs(columnSkewnessP(columns[0], long) - (await test(columns, long)).p.mardia)).toBeLessThan(0.028);
  });

  it('finds skew at any scale and size, skips gaps and has no p for a constant', () => {
    const [values] = exponential(new Random(1), 30_000, 1);
    expect(
      columnSkewnessP(
        values.map((value, row) => (row % 7 ? value * 1e200 : NaN)),
        plan,
      ),
    ).toBe(0.001);
    for (const cell of [14.3, NaN]) expect(columnSkewnessP(new Float64Array(9).fill(cell), plan)).toBeNull();
  });

  it('holds the level of the whole family, and still finds the skewed column', async () => {
    const [any] = await rejections(1000, async (random, short) => {
      const tests = await columnSkewnessTests([...t3(random, 60, 5), ...normal(random, 60, 5)], short, serialWork);
      return [Math.min(...tests.map(({ adjustedP }) => adjustedP))];
    });
    expect(any).toBeLessThanOrEqual(0.07);
    const random = new Random(2);
    const tests = await columnSkewnessTests(
      [...exponential(random, 2000, 1), ...t3(random, 2000, 20)],
      plan,
      serialWork,
    );
    expect(tests[0].adjustedP).toBeLessThan(0.01);
    for (const { p, adjustedP } of tests) expect(adjustedP).toBeGreaterThanOrEqual(p);
  });
});

describe('the bootstrap', () => {
  it('measures whole rows drawn with replacement', async () => {
    const { values } = await bootstrapMeasures(iris, { replicates: 5, seed: 3, rows: 40 }, serialWork);
    for (let i = 0; i < 5; i++) {
      const random = new Random(3, 'row bootstrap', i);
      const rows = range(40).map(() => random.below(150));
      const resample = iris.map((column) => Float64Array.from(rows, (row) => column[row]));
      await expectMeasures(values, i, resample);
    }
  });

  it('counts singular resamples', async () => {
    const columns = [iris[0], iris[0].map((_, row) => (row === 0 ? 1 : 0))];
    const { values, singular } = await bootstrapMeasures(columns, { replicates: 400, seed: 1, rows: 150 }, serialWork);
    // A resample misses one given row with chance 1/e.
    expect(Math.abs(singular / 400 - 1 / Math.E)).toBeLessThan(0.075);
    expect(values.mardia).toHaveLength(400 - singular);
  });
});
