import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { bootstrapMeasures } from '../../../../src/stats/moments/bootstrap';
import { covarianceSync } from '../../../../src/stats/linear/covariance';
import { flipCentre, midMedian } from '../../../../src/stats/location/flipCentre';
import { standardiseWithFlips } from '../../../../src/stats/moments/flips';
import { drawBlocks } from '../../../../src/stats/inference/blocks';
import { contractTwice, pack } from '../../../../src/stats/moments/packed';
import { dot } from '../../../../src/stats/linear/vectors';
import { mapColumnsSync } from '../../../../src/stats/linear/linearMap';
import { mostSkewedDirection } from '../../../../src/stats/moments/mostSkewed';
import { flipTests, mardiaFlipTest } from '../../../../src/stats/moments/signFlips';
import { spatialMedian } from '../../../../src/stats/location/spatialMedian';
import { exponential, gamma, laplace, normal, student, t3 } from '../../../support/distributions';
import { draw, gap, iris, shapes, standardised } from './data';
import { plainDivisors, plainMeasures } from './plain';

const prepare = (columns, plan) => standardiseWithFlips(columns, covarianceSync(columns), plan, serialWork);
const test = async (columns, plan) => flipTests((await prepare(columns, plan)).flips, plan, serialWork);
const pValues = async (columns, plan) => Object.values(await test(columns, plan)).map(({ p }) => p);

/** Each measure over its divisor, from the definitions. */
async function plainRatios(columns) {
  const { third, sphering } = await standardised(columns);
  const { skewness } = mostSkewedDirection(third);
  const divisors = plainDivisors(mapColumnsSync(columns, sphering));
  const { mardia, partial } = plainMeasures(columns);
  return [mardia / divisors.mardia, partial / divisors.partial, skewness ** 2 / divisors.mardia];
}

/** Two measures are exact. The search in a replicate is cut short, so it may end just below the maximum. */
async function expectMeasures(replicates, i, columns) {
  const { mardia, partial } = plainMeasures(columns);
  expect(gap([replicates.mardia[i], replicates.partial[i]], [mardia, partial])).toBeLessThan(1e-8);
  const share = replicates.directional[i] / mostSkewedDirection((await standardised(columns)).third).skewness ** 2;
  expect(share).toBeLessThan(1 + 1e-8);
  expect(share).toBeGreaterThan(0.999);
}

/** The share of runs in which each of the p-values is at most 5%. */
async function rejections(runs, psOf) {
  const all = [];
  for (let seed = 0; seed < runs; seed++) all.push(await psOf(new Random(seed, 'level'), { replicates: 39, seed }));
  return all[0].map((_, i) => all.filter((ps) => ps[i] <= 0.05).length / runs);
}

const jointRates = (runs, sample, blocks) =>
  rejections(runs, (random, plan) => pValues(sample(random), { ...plan, blocks }));

describe('sign flips', () => {
  it.each([...Object.keys(shapes).map((shape) => [shape, 25]), ['skewed', 7]])(
    'give each replicate the studentised measures of the flipped rows, on %s data in %d blocks',
    async (shape, blocks) => {
      const columns = draw(shapes[shape], 25, 3, 2);
      const tests = Object.values(await test(columns, { replicates: 8, seed: 4, blocks }));
      const sphered = mapColumnsSync(columns, (await standardised(columns)).sphering);
      const [centre, blockOf, own] = [flipCentre(sphered, 25), drawBlocks(25, blocks, 4), await plainRatios(columns)];
      for (let i = 0; i < 8; i++) {
        const random = new Random(4, 'sign flips', i);
        const signs = range(blocks).map(() => random.sign());
        const flipped = sphered.map((column, j) => column.map((x, row) => signs[blockOf[row]] * (x - centre[j])));
        const errors = (await plainRatios(flipped)).map(
          (ratio, k) => tests[k].replicates[i] / tests[k].statistic / (ratio / own[k]) - 1,
        );
        expect(gap(errors.slice(0, 2), [0, 0])).toBeLessThan(1e-8);
        // The search in a replicate is cut short, so it may end just beside the maximum.
        expect(Math.abs(errors[2])).toBeLessThan(0.001);
      }
    },
  );

  it.each([
    [30, 4],
    [6000, 4],
    [100, 17],
  ])('come from the same pass as the third moments of %d rows of %d columns', async (size, d) => {
    const columns = draw(shapes.skewed, size, d, 1);
    const plan = { replicates: 19, seed: 1 };
    const { data, flips } = await prepare(columns, plan);
    expect(gap(data.third.entries, (await standardised(columns)).third.entries)).toBeLessThan(1e-11);
    expect(await mardiaFlipTest(flips, plan, serialWork)).toEqual((await test(columns, plan)).mardia);
  });

  it('find one skewed direction among many columns from a single start', async () => {
    const columns = [...exponential(new Random(1), 1500, 1), ...normal(new Random(2), 1500, 23)];
    const { third } = await standardised(columns);
    const { direction, skewness } = mostSkewedDirection(third);
    const { directional } = await test(columns, { replicates: 19, seed: 1 });
    expect([directional.statistic, directional.p]).toEqual([expect.closeTo(skewness ** 2, 2), 0.05]);
    const slices = range(24).map((i) => third.entries.subarray(i * 24 ** 2, (i + 1) * 24 ** 2));
    const products = direction.flatMap((a) => direction.map((b) => a * b));
    expect(
      gap(
        contractTwice(pack(third), direction),
        slices.map((slice) => dot(slice, products)),
      ),
    ).toBeLessThan(1e-12);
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
    for (const rate of await jointRates(800, (random) => student(1)(random, 40, 10)))
      expect(rate).toBeLessThanOrEqual(0.07);
  });

  it('go through the spatial median where no row stands out', async () => {
    const columns = draw(shapes.clustered, 3000, 2, 1);
    const sphered = mapColumnsSync(columns, (await standardised(columns)).sphering);
    expect(flipCentre(sphered, 3000)).toEqual(spatialMedian(sphered));
  });

  it('give p = 1 for data that is its own mirror image', async () => {
    const mirrored = iris.map((column) => Float64Array.from([...column, ...column.map((value) => 3 - value)]));
    for (const columns of [mirrored, [Float64Array.of(-1, 0, 0, 0, 0, 1)]])
      expect(await pValues(columns, { replicates: 99, seed: 1 })).toEqual([1, 1, 1]);
  });

  it('of one column go through its median, or between tied values', () => {
    const centres = [
      [3, 1, 2],
      [4, 1, 2, 9],
      [0, 1, 0, 1],
      [0, 0, 0, 1],
      [5, 5],
    ].map((values) => midMedian(Float64Array.from(values)));
    expect(centres).toEqual([2, 3, 0.5, 0.25, 5]);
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
