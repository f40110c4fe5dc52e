import { describe, expect, test } from 'vitest';
import { Random } from '../../../../src/stats/basic/random';
import { MultipoleField } from '../../../../src/stats/quantiles/multipoleField';
import { normalRank, normalStretch } from '../../../../src/stats/quantiles/normalQuantile';
import { buildTree } from '../../../../src/stats/quantiles/pointTree';
import { QuantileSolver } from '../../../../src/stats/quantiles/quantileSolver';
import { ownRanks, rankField } from '../../../../src/stats/quantiles/ranks';
import { Derivatives } from '../../../../src/stats/quantiles/derivatives';
import { plainScaling, scalePoints, unscalePoint } from '../../../../src/stats/quantiles/scaling';
import { theilSenSlope } from '../../../../src/stats/quantiles/theilSen';
import { cloud, optimalityGap, plainRank, plainSlope, shapes } from './clouds';

const everyShape = Object.keys(shapes);
const pointsOf = (rows) => ({
  x: Float64Array.from(rows, (row) => row[0]),
  y: Float64Array.from(rows, (row) => row[1]),
});
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];

describe('the normal’s ranks (equation A.3)', () => {
  test.each([
    [0.5, 0.30383521],
    [1, 0.55717947],
    [2, 0.84432016],
    [5, 0.97932517],
  ])('f(%f) = %f', (distance, rank) => expect(normalRank(distance)).toBeCloseTo(rank, 8));

  test('the two series meet, and far outliers do not overflow', () => {
    expect(normalRank(10 + 1e-12)).toBeCloseTo(normalRank(10), 13);
    expect(normalRank(1000)).toBeCloseTo(1 - 0.5e-6, 12);
  });

  test('the quantile undoes the rank, from the centre to the rim', () => {
    for (let distance = 1e-3; distance < 1000; distance *= 1.03) {
      const rank = normalRank(distance);
      expect(Math.abs((rank * normalStretch(rank)) / distance - 1)).toBeLessThan(1e-9);
    }
  });
});

describe('the Theil–Sen slope', () => {
  test.each(everyShape)('is the median of the listed slopes: %s', (shape) => {
    for (const size of [9, 64, 65, 66, 67, 130, 301, 700]) {
      const points = cloud(shape, size, size);
      expect(theilSenSlope(points)).toBeCloseTo(plainSlope(points), 9);
    }
  });

  test('copes with an x that is one value but for a few rows', () => {
    const points = cloud('normal', 500);
    points.x.fill(0, 3);
    expect(theilSenSlope(points)).toBeCloseTo(plainSlope(points), 9);
  });

  test('does not list the billions of equal slopes of a lattice', () => {
    const { x, y } = cloud('few values', 100_000);
    expect(theilSenSlope({ x, y: y.map((value, i) => value + 2 * x[i]) })).toBe(2);
  });

  test('has as many slopes below it as above it', () => {
    const { x, y } = cloud('skewed', 5000);
    const slope = theilSenSlope({ x, y });
    let balance = 0;
    for (let i = 0; i < x.length; i++)
      for (let j = 0; j < i; j++) balance += Math.sign((y[i] - y[j]) / (x[i] - x[j]) - slope);
    expect(balance).toBe(0);
  });
});

describe('ranks', () => {
  const worstError = (points, step) => {
    const field = rankField(points);
    const ranks = ownRanks(field);
    let worst = 0;
    for (let i = 0; i < points.x.length; i += step) {
      const row = field.order?.[i] ?? i;
      const plain = plainRank(points, [points.x[row], points.y[row]]);
      worst = Math.max(worst, Math.hypot(ranks.x[i] - plain.x, ranks.y[i] - plain.y));
    }
    return worst;
  };

  test.each(everyShape)('direct sums follow equation 3: %s', (shape) => {
    expect(worstError(cloud(shape, 120), 1)).toBeLessThan(1e-14);
  });

  test.each(everyShape)('the multipole method is within 1e-6 of them: %s', (shape) => {
    expect(worstError(cloud(shape, 3000), 1)).toBeLessThan(1e-6);
    expect(worstError(cloud(shape, 30_000), 97)).toBeLessThan(1e-6);
  });

  test('it can be read anywhere, and gives the same whatever was read before', () => {
    const points = cloud('clustered', 3000);
    const tree = buildTree(points);
    const [field, derivatives, fresh, random] = [
      new MultipoleField(tree),
      new Derivatives(),
      new Derivatives(),
      new Random(1),
    ];
    for (let i = 0; i < 60; i++) {
      const place = polar(10 ** (i / 6 - 2), 7 * random.uniform());
      field.evaluate(...place, derivatives);
      new MultipoleField(tree).evaluate(...place, fresh);
      const plain = plainRank(points, place);
      expect(Math.hypot(derivatives.gradientX / 3000 - plain.x, derivatives.gradientY / 3000 - plain.y)).toBeLessThan(
        1e-6,
      );
      expect(fresh).toEqual(derivatives);
    }
  });
});

describe('the quantile solver', () => {
  const worstGap = (points, radii, random) => {
    const solver = new QuantileSolver(rankField(points));
    const indices = radii.flatMap((radius) =>
      [0, Math.PI / 2, 7 * random.uniform()].map((angle) => polar(radius, angle)),
    );
    return Math.max(...indices.map((q) => optimalityGap(points, solver.quantile(...q), q)));
  };

  test.each(everyShape)('meets the optimality condition, out to the rim: %s', (shape) => {
    for (const size of [3, 5, 12, 50, 300]) {
      for (let seed = 0; seed < 6; seed++) {
        const gap = worstGap(cloud(shape, size, seed), [0, 0.1, 0.5, 0.8, 0.99, 0.999999], new Random(seed));
        // Clusters 1e-8 across leave a coordinate only eight digits to place a quantile with.
        expect(gap, `${size} rows, seed ${seed}`).toBeLessThan(shape === 'clustered' ? 1e-7 : 1e-10);
      }
    }
  });

  test.each(everyShape)('meets it within 1e-6 on the multipole field: %s', (shape) => {
    expect(worstGap(cloud(shape, 4000), [0, 0.3, 0.8, 0.9999], new Random(1))).toBeLessThan(1e-6);
  });

  test('lands exactly on a data point that is the answer', () => {
    const pile = new QuantileSolver(rankField(cloud('one pile', 200)));
    expect(pile.quantile(0, 0)).toEqual([0.25, -0.5]);
    expect(pile.quantile(0.3, 0)).toEqual([0.25, -0.5]);
    // An angle of a triangle over 120° is its spatial median.
    const triangle = pointsOf([
      [-3, 1],
      [1, 1.5],
      [4, 1],
    ]);
    expect(new QuantileSolver(rankField(triangle)).quantile(0, 0)).toEqual([1, 1.5]);
  });

  test.each(['rounded', 'heavy-tailed'])('gives back each row at that row’s own rank: %s', (shape) => {
    const field = rankField(cloud(shape, 80));
    const [ranks, solver] = [ownRanks(field), new QuantileSolver(field)];
    ranks.x.forEach((qx, i) => expect(solver.quantile(qx, ranks.y[i])).toEqual([field.points.x[i], field.points.y[i]]));
  });

  test('copes with columns whose scales differ by 1e8', () => {
    const { x, y } = cloud('skewed', 100);
    const points = { x: x.map((value) => 1e-3 * (value - 1)), y: y.map((value) => 1e5 * (value - 1)) };
    expect(worstGap(points, [0, 0.1, 0.5, 0.9], new Random(1))).toBeLessThan(1e-7);
  });

  test.each(['normal', 'skewed', 'rounded', 'few values'])(
    'is equivariant under shift, rotation and common scale: %s',
    (shape) => {
      const quantile = (points, q) => {
        const scaling = plainScaling(points);
        return unscalePoint(new QuantileSolver(rankField(scalePoints(points, scaling))).quantile(...q), scaling);
      };
      const random = new Random(2, shape);
      for (let round = 0; round < 20; round++) {
        const points = cloud(shape, 41, round);
        const [[cos, sin], scale] = [polar(1, 7 * random.uniform()), 10 ** (round - 8)];
        const turn = ([x, y]) => [cos * x - sin * y, sin * x + cos * y];
        const move = (point) => turn(point).map((value, axis) => scale * (value + 1000 * (axis - 0.3)));
        const moved = pointsOf(Array.from(points.x, (x, i) => move([x, points.y[i]])));
        const q = polar(round / 21, 7 * random.uniform());
        const [expected, found] = [move(quantile(points, q)), quantile(moved, turn(q))];
        expect(Math.hypot(found[0] - expected[0], found[1] - expected[1]) / scale).toBeLessThan(1e-8);
      }
    },
  );
});
