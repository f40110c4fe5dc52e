import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { quantiles } from '../../../../src/stats/order/order';
import { Random } from '../../../../src/stats/basic/random';
import { lineCoordinates, lineStatistic, secondMomentsOf } from '../../../../src/stats/consistency/lines';
import { measureLine, testLine } from '../../../../src/stats/consistency/principalLine';
import { rotationTest } from '../../../../src/stats/consistency/rotations';
import { measureCircle, sphericalStatistic } from '../../../../src/stats/consistency/spherical';
import { unitCloudOf } from '../../../../src/stats/consistency/unitCloud';
import { pointsOf } from '../../../../src/stats/linear/points';
import { MOST_BLOCKS } from '../../../../src/stats/inference/blocks';
import { spherical } from '../../../calibration/pairs';
import { exponential, laplace, mixed, normal, t3 } from '../../../support/distributions';

const plan = { replicates: 999, seed: 1 };
const LARGE = MOST_BLOCKS + 200;
const stretched = (pair, ratio) =>
  mixed(pair, [
    [ratio, 0],
    [0, 1],
  ]);

function circleTest(pair, standardise = false, replicates = 999) {
  const circle = measureCircle(pointsOf(pair), { weight: 0.5, standardise }, plan.seed);
  return rotationTest(circle, { ...plan, replicates }, serialWork);
}

function lineTest(pair, line, replicates = 999) {
  const cloud = unitCloudOf(pointsOf(pair));
  return testLine(
    measureLine(cloud, secondMomentsOf(cloud.x, cloud.y), line, 0.5),
    { ...plan, replicates },
    serialWork,
  );
}

/** Compares the upper tails, which decide a test. With 999 draws a side, each ratio has a standard error of about 5%. */
function expectSameDistribution(fast, slow) {
  const [ours, theirs] = [fast, slow].map((draws) => quantiles(draws, [0.8, 0.95]));
  ours.forEach((value, i) => expect(Math.abs(Math.log(value / theirs[i]))).toBeLessThan(0.17));
}

describe.each(Object.entries({ normal, laplace, t3 }))('blocks of %s rows', (name, distribution) => {
  const pair = distribution(new Random(1, name), LARGE, 2);
  const random = new Random(2, name);

  it.each([false, true])('turn like single rows (standardised: %s)', async (standardise) => {
    const distances = pair[0].map((x, i) => Math.hypot(x, pair[1][i]));
    const slow = range(999).map(() => {
      const angles = distances.map(() => 2 * Math.PI * random.uniform());
      const turned = [Math.cos, Math.sin].map((part) => angles.map((angle, i) => distances[i] * part(angle)));
      return sphericalStatistic(unitCloudOf(pointsOf(turned), standardise), 0.5);
    });
    const { replicates } = await circleTest(pair, standardise);
    expectSameDistribution(replicates, slow);
  });

  it.each(['x-axis', 'first-component', 'second-component'])('flip like single rows about the %s', async (line) => {
    const long = stretched(pair, 2);
    const flipped = line === 'second-component' ? 0 : 1;
    const slow = range(999).map(() => {
      const cloud = unitCloudOf(
        pointsOf(
          long.with(
            flipped,
            long[flipped].map((value) => value * random.sign()),
          ),
        ),
      );
      const { xx, xy, yy } = secondMomentsOf(cloud.x, cloud.y);
      const angle = line === 'x-axis' ? 0 : Math.atan2(2 * xy, xx - yy) / 2 + ((1 - flipped) * Math.PI) / 2;
      return lineStatistic(lineCoordinates(cloud, [Math.cos(angle), Math.sin(angle)]), 0.5);
    });
    expectSameDistribution((await lineTest(long, line)).replicates, slow);
  });
});

describe('power', () => {
  const random = new Random(1, 'power');

  it('finds two skewed columns in 25 rows, which the plain statistic does a quarter of the time', async () => {
    let found = 0;
    for (const run of range(150))
      if ((await circleTest(exponential(new Random(1, 'skewed', run), 25, 2), false, 59)).p <= 0.05) found++;
    expect(found).toBeGreaterThan(50);
  });

  it('sees a faint correlation among many rows, standardised or not', async () => {
    const pair = mixed(normal(random, 50_000, 2), [
      [1, 0],
      [0.05, 1],
    ]);
    for (const standardise of [false, true]) {
      expect((await circleTest(pair, standardise)).p).toBe(0.001);
    }
  });

  it('catches a line 0.04 radians off a 10:1 cloud, which the paper’s table misses', async () => {
    const test = await lineTest(stretched(normal(random, 200, 2), 10), [Math.cos(0.04), Math.sin(0.04)]);
    expect(test.statistic).toBeLessThan(0.4);
    expect(test.p).toBeLessThan(0.01);
    expect(test.uncorrelatedP).toBeLessThan(0.01);
  });

  it('tells a bent cloud’s principal axis from a self-consistent line', async () => {
    const [half, noise] = [random.normals(100), random.normals(100)];
    const x = Float64Array.of(...half, ...half.map((value) => -value));
    const test = await lineTest([x, x.map((value, i) => 0.3 * value ** 2 + 0.2 * noise[i % 100])], 'x-axis');
    expect(test.p).toBe(0.001);
    expect(test.uncorrelatedP).toBe(1);
  });

  it.each([3, 1e9])('sees a fan along the second component of a %s:1 cloud', async (ratio) => {
    const [x, y] = normal(random, 500, 2);
    const fan = [x.map((value) => ratio * value), y.map((value, i) => value * Math.exp(0.5 * x[i]))];
    expect((await lineTest(fan, 'second-component')).p).toBeLessThan(0.01);
  });
});

describe('false alarms in 150 runs at 5%', () => {
  const withOutlier = (random, size) => {
    const pair = normal(random, size, 2);
    for (const column of pair) column[0] *= 1e4;
    return pair;
  };
  const withAtom = (random, size) => normal(random, size, 2).map((column) => column.fill(0, 0, size / 4));
  const round = (pair) => circleTest(pair, false, 19);
  const needle = (pair) => lineTest(stretched(pair, 1e9), 'second-component', 19);

  it.each([
    ['spherical, a far outlier, blocks', round, withOutlier, LARGE],
    ['spherical, a thin ring', round, spherical.ring, 50],
    ['spherical, many rows at the centre', round, withAtom, 100],
    ['spherical, many rows at the centre, blocks', round, withAtom, LARGE],
    ['a given line, a far outlier, blocks', (pair) => lineTest(pair, 'x-axis', 19), withOutlier, LARGE],
    ['the second component of a needle', needle, (random, size) => t3(random, size, 2), 100],
  ])('stay few: %s', async (name, test, draw, size) => {
    let alarms = 0;
    for (const run of range(150)) if ((await test(draw(new Random(1, name, run), size))).p <= 0.05) alarms++;
    // A true rate of 5% gives more than 16 about once in 600 times.
    expect(alarms).toBeLessThanOrEqual(16);
  });
});
