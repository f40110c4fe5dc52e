import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { publishedProcedure } from '../../../../src/stats/degree/published';
import { locationRegion, REGION_DIRECTIONS } from '../../../../src/stats/degree/region';
import { Sorter } from '../../../../src/stats/order/sorting';
import { quickWidest, widestDirection } from '../../../../src/stats/degree/widest';
import { Projector } from '../../../../src/stats/degree/width';
import { againstNormal, maximumWidthTest } from '../../../../src/stats/degree/widthTest';
import { identity } from '../../../../src/stats/linear/matrix';
import { dot, unitVector } from '../../../../src/stats/linear/vectors';
import { thirdMoments } from '../../../../src/stats/moments/thirdMoments';
import { exponential, gamma, normal, t3 } from '../../../support/distributions';
import { awkward, mixedAtRandom, planted, sphered } from './samples';

function plainInterval(columns, direction) {
  const sorted = columns[0].map((_, row) => columns.reduce((sum, c, j) => sum + direction[j] * c[row], 0)).sort();
  const midpoints = sorted.map((value, i) => (value + sorted.at(-1 - i)) / 2).sort();
  return [midpoints[0], midpoints.at(-1)];
}

function plainWidth(columns, direction) {
  const [low, high] = plainInterval(columns, direction);
  return high - low;
}

const randomDirection = (random, dimensions) => unitVector([...random.normals(dimensions)]);

describe.each(Object.entries(awkward))('on %s data', (name, draw) => {
  it('sorts as the built-in sort does', () => {
    for (const size of [1, 2, 30, 700, 40_000]) {
      const sorter = new Sorter(size);
      for (const column of draw(new Random(size, name), size, 2)) {
        expect([...sorter.sort(column)]).toEqual([...column.slice().sort()]);
      }
    }
  });

  it('gives Q as it is defined', () => {
    for (const dimensions of [1, 3, 4, 9]) {
      const random = new Random(dimensions, name);
      const columns = draw(random, 200 + dimensions, dimensions);
      const direction = randomDirection(random, dimensions);
      expect(new Projector(columns).width(direction) / plainWidth(columns, direction)).toBeCloseTo(1, 10);
    }
  });

  it('finds a maximum of Q that 3,000 random directions do not beat by 1%', async () => {
    const random = new Random(2, name);
    const columns = await sphered(draw(random, 60, 3));
    const { direction, value } = widestDirection(columns, 1);
    expect(plainWidth(columns, direction)).toBeCloseTo(value, 10);
    const rival = Math.max(...range(3000).map(() => plainWidth(columns, randomDirection(random, 3))));
    expect(value).toBeGreaterThan(0.99 * rival);
  });

  it('cuts the location region from every interval, and no further', async () => {
    const pair = await sphered(draw(new Random(3, name), 80, 2));
    const corners = await locationRegion(pair, serialWork);
    const slacks = range(REGION_DIRECTIONS).map((i) => {
      const direction = [Math.cos((Math.PI * i) / REGION_DIRECTIONS), Math.sin((Math.PI * i) / REGION_DIRECTIONS)];
      const [low, high] = plainInterval(pair, direction);
      return corners.map((corner) => Math.min(dot(corner, direction) - low, high - dot(corner, direction)));
    });
    expect(corners.length).toBeGreaterThan(2);
    corners.forEach((_, i) => expect(Math.min(...slacks.map((slack) => slack[i]))).toBeCloseTo(0, 8));
  });
});

it('shrinks the location region of centrally symmetric rows to their centre', async () => {
  const pair = exponential(new Random(1), 30, 2).map((column) => Float64Array.of(...column, ...column.map((x) => -x)));
  const corners = await locationRegion(pair, serialWork);
  expect(corners.length).toBeGreaterThan(0);
  for (const corner of corners) expect(Math.hypot(...corner)).toBeLessThan(1e-8);
});

describe('the published procedure', () => {
  const stagesOf = async (columns) => {
    const moments = await thirdMoments(
      columns,
      { origin: columns.map(() => 0), matrix: identity(columns.length) },
      serialWork,
    );
    return publishedProcedure(columns, moments, { alpha: 0.05, seed: 1 }, serialWork);
  };

  it('does not reject for the error of searching a subset', async () => {
    for (const seed of range(3)) {
      const columns = await sphered(planted(new Random(seed), 200_000, 4, [0, 0, 0, 0, 2, 1]));
      expect((await stagesOf(columns)).filter(({ band }) => !band.rejected).length).toBeGreaterThanOrEqual(4);
    }
  });

  it('takes orthogonal directions, each with the Q of all rows, even where the search sees fewer', async () => {
    const columns = await sphered(normal(new Random(1), 5000, 5));
    const steps = await stagesOf(columns);
    expect(steps).toHaveLength(5);
    steps.forEach(({ direction, interval }, i) => {
      expect(interval).toEqual(plainInterval(columns, direction).map((end) => expect.closeTo(end, 10)));
      steps.forEach((other, j) => expect(dot(direction, other.direction)).toBeCloseTo(Number(i === j), 10));
    });
  });

  it('starts in a narrow direction, and stops at the skewed one', async () => {
    const random = new Random(2);
    const columns = await sphered(planted(random, 1000, 2));
    const steps = await stagesOf(columns);
    expect(steps.map(({ band }) => band.rejected)).toEqual([false, false, true]);
    const rivals = range(200).map(() => plainWidth(columns, randomDirection(random, 3)));
    expect(plainWidth(columns, steps[0].direction)).toBeLessThan(Math.min(...rivals));
  });
});

describe('the maximum-Q test', () => {
  const test = (columns, plan = {}) => maximumWidthTest(columns, { replicates: 39, seed: 1, ...plan }, serialWork);

  it('is unchanged by affine maps', async () => {
    const random = new Random(1);
    const columns = gamma(8)(random, 80, 4);
    const [plain, moved] = [await test(columns), await test(mixedAtRandom(random, columns))];
    expect(moved.statistic).toBeCloseTo(plain.statistic, 7);
    expect(moved.replicates).toEqual(plain.replicates.map((value) => expect.closeTo(value, 6)));
  });

  it('spheres each flip as if from scratch', async () => {
    const columns = await sphered(exponential(new Random(2), 50, 3));
    expect((await test(columns)).statistic).toBeCloseTo(quickWidest(new Projector(columns)).value, 9);
  });

  it('finds skew, also on a subset of the rows', async () => {
    const columns = exponential(new Random(3), 600, 3);
    expect(await test(columns)).toMatchObject({ rows: 600, p: 1 / 40 });
    expect(await test(columns, { mostRows: 300 })).toMatchObject({ rows: 300, p: 1 / 40 });
  });

  it('does not take heavy tails for skew, as the normal null does', async () => {
    let [flips, classical] = [0, 0];
    for (let seed = 0; seed < 100; seed++) {
      const plan = { replicates: 19, seed };
      const flipped = await test(t3(new Random(seed), 50, 2), plan);
      flips += Number(flipped.p <= 0.05);
      classical += Number((await againstNormal(flipped, 2, plan, serialWork)).p <= 0.05);
    }
    expect(flips).toBeLessThanOrEqual(10);
    expect(classical).toBeGreaterThan(40);
  });

  it('does not take rounding for skew', async () => {
    let alarms = 0;
    for (let seed = 0; seed < 200; seed++) {
      const rounded = new Random(seed).normals(200).map((value) => Math.round(2 * value + 0.5));
      const { p, spread } = await test([rounded], { replicates: 19, seed });
      expect(spread).toEqual([0]);
      alarms += Number(p <= 0.05);
    }
    expect(alarms).toBeLessThanOrEqual(14);
  });

  it('copes with flags, which a flip can make constant', async () => {
    const flags = [Float64Array.of(0, 1, 0, 1, 0, 1), Float64Array.of(0, 0, 1, 1, 0, 1)];
    const { replicates } = await test(flags, { replicates: 500 });
    expect(replicates.every(Number.isFinite)).toBe(true);
  });
});
