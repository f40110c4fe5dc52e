import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { findReflections, subspacesOf, testReflections } from '../../../../src/stats/degree/reflection';
import { covarianceOf } from '../../../../src/stats/linear/covariance';
import { identity } from '../../../../src/stats/linear/matrix';
import { orthogonalise } from '../../../../src/stats/linear/vectors';
import { spheringOf } from '../../../../src/stats/linear/sphering';
import { transformTensor } from '../../../../src/stats/linear/tensor';
import { thirdMoments } from '../../../../src/stats/moments/thirdMoments';
import { exponential, gamma, normal } from '../../../support/distributions';
import { awkward, mixedAtRandom, planted } from './samples';

async function check(columns, seed = 1, plan = {}) {
  const found = await findReflections(columns, await covarianceOf(columns, serialWork), seed, serialWork);
  return testReflections(found, { replicates: 99, alpha: 0.05, seed, ...plan }, serialWork);
}

/** ‖K − K(R,R,R)‖² for R = I − 2Σvv′. */
function plainChange(moments, directions) {
  const mirror = identity(moments.dimension).map((row, i) =>
    row.map((one, j) => directions.reduce((sum, v) => sum - 2 * v[i] * v[j], one)),
  );
  return transformTensor(moments, mirror).entries.reduce((sum, x, i) => sum + (x - moments.entries[i]) ** 2, 0);
}

async function degreesOf(runs, draw, plan = {}) {
  const degrees = [];
  for (const seed of range(runs)) degrees.push((await check(draw(new Random(seed)), seed, plan)).degree);
  return (degree) => degrees.filter((found) => found === degree).length / runs;
}

it.each(Object.entries(awkward))('finds reflections of %s data that random ones do not beat', async (name, draw) => {
  const random = new Random(1, name);
  const columns = draw(random, 120, 4);
  const covariance = await covarianceOf(columns, serialWork);
  const moments = await thirdMoments(columns, spheringOf(covariance), serialWork);
  const found = await findReflections(columns, covariance, 1, serialWork);
  for (const candidate of found.candidates) {
    const { reflected, change } = candidate;
    expect(plainChange(moments, subspacesOf(found, candidate).reflected)).toBeCloseTo(change, 8);
    const rivals = range(1500).map(() => {
      const directions = range(reflected).map(() => random.normals(4));
      orthogonalise(directions);
      return plainChange(moments, directions);
    });
    expect(change).toBeLessThan(Math.min(...rivals) + 1e-9);
  }
});

describe('the reflection check', () => {
  it.each([0, 1, 2, 3])('recovers a planted degree of %i in at least 80% of runs', async (degree) => {
    const share = await degreesOf(40, (random) => planted(random, 1000, degree));
    expect(share(degree)).toBeGreaterThanOrEqual(0.8);
  });

  it('finds the mirrors between equally skewed columns', async () => {
    const share = await degreesOf(10, (random) => mixedAtRandom(random, exponential(random, 3000, 4)));
    expect(share(2)).toBeGreaterThanOrEqual(0.8);
  });

  it('recovers the degree of many columns', async () => {
    const draw = (random) => mixedAtRandom(random, [...normal(random, 2000, 12), ...gamma(0.8)(random, 2000, 2)]);
    expect((await degreesOf(10, draw))(12)).toBeGreaterThanOrEqual(0.8);
  });

  it('holds its level with few rows for the columns', async () => {
    for (const dimensions of [8, 16]) {
      const share = await degreesOf(30, (random) => normal(random, 40, dimensions), { replicates: 19 });
      expect(share(dimensions)).toBeGreaterThanOrEqual(0.85);
    }
  });

  it('holds its level on rounded rows, singly and in blocks', async () => {
    const draw = (random) => normal(random, 200, 2).map((column) => column.map((x) => Math.round(2 * x + 0.25)));
    for (const blocks of [200, 30]) {
      expect((await degreesOf(100, draw, { blocks, replicates: 19 }))(2)).toBeGreaterThanOrEqual(0.9);
    }
  });

  it('is unchanged by affine maps', async () => {
    const random = new Random(5);
    const columns = planted(random, 300, 1);
    expect(await check(mixedAtRandom(random, columns))).toEqual(await check(columns));
  });
});
