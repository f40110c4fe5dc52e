import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { covarianceOf, covarianceSync } from '../../../../src/stats/linear/covariance';
import { identity } from '../../../../src/stats/linear/matrix';
import { dot } from '../../../../src/stats/linear/vectors';
import { blockSums, momentSums, sumsLength } from '../../../../src/stats/moments/momentSums';
import { mardiaSkewness, pack, partialVector } from '../../../../src/stats/moments/packed';
import { mahalanobis, mardiaWithout, rowInfluence } from '../../../../src/stats/moments/rowInfluence';
import { thirdMoments } from '../../../../src/stats/moments/thirdMoments';
import { draw, gap, iris, shapes, standardised } from './data';
import { average, centred, plainCovariance, plainMeasures, plainThird } from './plain';

const unchanged = (d) => ({ origin: range(d).map(() => 0), matrix: identity(d) });

describe.each(Object.keys(shapes))('on %s data, the fast sums equal the plain ones', (shape) => {
  it.each([
    [17, 1],
    [240, 2],
    [241, 7],
    [33_000, 3],
  ])('for the covariance and third moments of %d × %d', async (size, d) => {
    const columns = draw(shapes[shape], size, d, size);
    const { means, deviations, correlations } = await covarianceOf(columns, serialWork);
    const matrix = correlations.map((row, i) => row.map((value, j) => value * deviations[i] * deviations[j]));
    expect(gap([means, matrix], [columns.map(average), plainCovariance(columns)])).toBeLessThan(1e-11);
    const { entries } = await thirdMoments(columns, unchanged(d), serialWork);
    expect(gap(entries, plainThird(centred(columns)))).toBeLessThan(1e-10);
  });

  it.each([1, 2, 5])('for the measures and the rows of %d columns', async (d) => {
    const columns = draw(shapes[shape], 250, d, d);
    const data = await standardised(columns);
    const partial = partialVector(pack(data.third));
    const fast = { mardia: mardiaSkewness(pack(data.third)), partial: dot(partial, partial) };
    Object.assign(fast, await rowInfluence(data, serialWork));
    const plain = plainMeasures(columns);
    for (const key of Object.keys(plain)) expect(gap(fast[key], plain[key]), key).toBeLessThan(1e-9);
    const { squaredDistances } = await mahalanobis(columns, data.sphering, serialWork);
    expect(gap(squaredDistances, plain.squaredDistances)).toBeLessThan(1e-9);
  });
});

describe('covariance', () => {
  it.each([1e-300, 1e-160, 1e160, 1e300])('survives a column of scale %d', async (scale) => {
    const expected = covarianceSync(iris);
    const columns = [iris[0].map((value) => value * scale), ...iris.slice(1)];
    for (const { means, deviations, correlations } of [
      covarianceSync(columns),
      await covarianceOf(columns, serialWork),
    ]) {
      const found = [means[0] / scale, deviations[0] / scale, correlations];
      expect(gap(found, [expected.means[0], expected.deviations[0], expected.correlations])).toBeLessThan(1e-13);
    }
  });

  it('keeps the digits of timestamps, and finds a constant exactly', () => {
    const tenths = iris[0].map((value) => Math.round(10 * value));
    const { means, deviations } = covarianceSync([
      tenths,
      tenths.map((value) => value + 1.7e15),
      tenths.map(() => 14.3),
    ]);
    expect(deviations[1]).toBeCloseTo(deviations[0], 13);
    expect([means[2], deviations[2]]).toEqual([14.3, 0]);
  });
});

describe('block sums', () => {
  it.each([7, 40_000, 50])('add up to the whole for %d rows', async (size) => {
    const columns = draw(shapes.tied, size, 3, 1);
    const { blocks, sums } = await blockSums(columns, unchanged(3), { blocks: 40, seed: 1 }, serialWork);
    expect(blocks).toBe(Math.min(size, 40));
    const total = range(sumsLength(3)).map((at) =>
      range(blocks).reduce((sum, b) => sum + sums[b * sumsLength(3) + at], 0),
    );
    expect(gap(total, momentSums(columns, unchanged(3), 0, size))).toBe(0);
  });
});

describe('Mardia’s skewness without some rows', () => {
  const without = (columns, rows) => columns.map((column) => column.filter((_, row) => !rows.includes(row)));

  it.each([3, 50, 1e9])('equals that of the other rows, with a cell of %d among them', async (cell) => {
    const columns = draw(shapes.skewed, 200, 3, 5);
    columns[1][17] = cell;
    const rows = [17, 199, 0, 18];
    const found = await mardiaWithout(await standardised(columns), rows, serialWork);
    expect(found).toBeCloseTo(plainMeasures(without(columns, rows)).mardia, 8);
  });

  it.each([6, 20, 99, 101])('is right without one gross outlier among %d rows', async (size) => {
    const columns = draw(shapes.normal, size, 2, size);
    columns[0][2] = 1e9;
    const found = await mardiaWithout(await standardised(columns), [2], serialWork);
    expect(found).toBeCloseTo(plainMeasures(without(columns, [2])).mardia, 8);
  });

  it('is null where they alone make a column vary', async () => {
    const columns = [iris[0], iris[0].map((_, row) => (row === 9 ? 1 : 0))];
    expect(await mardiaWithout(await standardised(columns), [9], serialWork)).toBeNull();
  });
});
