import { describe, expect, it } from 'vitest';
import { Random } from '../../../../src/stats/basic/random';
import {
  degreesBetween,
  lineCoordinates,
  lineStatistic,
  principalAxes,
  secondMomentsOf,
} from '../../../../src/stats/consistency/lines';
import { circleStretches, lineStretches } from '../../../../src/stats/consistency/stretches';
import { sphericalStatistic } from '../../../../src/stats/consistency/spherical';
import { criticalValue } from '../../../../src/stats/consistency/tables';
import { unitCloudOf } from '../../../../src/stats/consistency/unitCloud';
import { pointsOf } from '../../../../src/stats/linear/points';
import { exponential, mixed, normal, student } from '../../../support/distributions';

/** The paper's equation 8 times n, pair by pair. */
function pairwise(residuals, gap, weight) {
  let sum = 0;
  residuals.forEach(([a, b], i) => {
    residuals.forEach(([c, d], j) => (sum += (a * c + b * d) * Math.exp(-(gap(i, j) ** 2) / (4 * weight))));
  });
  return (Math.sqrt(Math.PI / weight) * sum) / residuals.length;
}

function slowSpherical({ x, y }, weight) {
  const angles = [...x].map((_, i) => Math.atan2(y[i], x[i]));
  const residuals = [...x].map((_, i) => {
    const distance = Math.hypot(x[i], y[i]);
    return distance < 1e-12 ? [0, 0] : [x[i] - x[i] / distance, y[i] - y[i] / distance];
  });
  const gap = (i, j) => Math.min(Math.abs(angles[i] - angles[j]), 2 * Math.PI - Math.abs(angles[i] - angles[j]));
  return pairwise(residuals, gap, weight);
}

function slowLine({ x, y }, [cos, sin], weight) {
  const scores = [...x].map((_, i) => cos * x[i] + sin * y[i]);
  const residuals = scores.map((score, i) => [x[i] - score * cos, y[i] - score * sin]);
  return pairwise(residuals, (i, j) => scores[i] - scores[j], weight);
}

const random = new Random(1, 'consistency sums');
const each = (pair, change) => pair.map((column) => column.map(change));
const withOpposites = (pair) => pair.map((column) => Float64Array.of(...column, ...column.map((value) => -value)));
const cases = {
  normal: normal(random, 300, 2),
  skewed: exponential(random, 257, 2),
  'four rows': normal(random, 4, 2),
  'tied angles': each(normal(random, 300, 2), (value) => Math.round(1.5 * value)),
  'opposite points': withOpposites(exponential(random, 128, 2)),
  'opposite points on the axes and at the centre': withOpposites(each(normal(random, 150, 2), Math.round)),
  clusters: each(normal(random, 300, 2), (value, row) => (row % 3) ** 2 + 1e-7 * value),
  'a thin cloud': mixed(normal(random, 300, 2), [
    [1, 0],
    [0, 1e-4],
  ]),
  'Cauchy tails': student(1)(random, 400, 2),
  'far outliers': each(normal(random, 300, 2), (value, row) => (row < 4 ? value * 10 ** (3 + row) : value)),
  'opposite far outliers': withOpposites(each(normal(random, 150, 2), (value, row) => (row < 2 ? value * 1e6 : value))),
};

describe.each(Object.entries(cases))('the fast sums on %s', (_, pair) => {
  const cloud = unitCloudOf(pointsOf(pair));
  const expectAgreement = (fast, slow) => expect(Math.abs(fast - slow)).toBeLessThan(1e-9 * Math.max(1, slow));

  it.each([0.001, 0.1, 0.5, 3, 1000])('equal the sums over all pairs at a = %s', (weight) => {
    expectAgreement(sphericalStatistic(cloud, weight), slowSpherical(cloud, weight));
    for (const direction of [[1, 0], [0.6, -0.8], ...principalAxes(secondMomentsOf(cloud.x, cloud.y))]) {
      expectAgreement(lineStatistic(lineCoordinates(cloud, direction), weight), slowLine(cloud, direction, weight));
    }
  });
});

describe('the statistics', () => {
  const pair = mixed(exponential(random, 200, 2), [
    [2, 1],
    [0, 1],
  ]);
  const both = (columns) => {
    const cloud = unitCloudOf(pointsOf(columns));
    const axes = principalAxes(secondMomentsOf(cloud.x, cloud.y));
    return [sphericalStatistic(cloud, 0.5), ...axes.map((axis) => lineStatistic(lineCoordinates(cloud, axis), 0.5))];
  };

  it.each([1e-9, 1, 1e11])('ignore shifts, turns, reflections and a common scale of %s', (scale) => {
    const angle = 2 * Math.PI * random.uniform();
    const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
    const moved = both(
      mixed(
        pair,
        [
          [cos, sin],
          [sin, -cos],
        ],
        [1e4 * scale, -scale],
      ),
    );
    both(pair).forEach((value, i) => expect(moved[i]).toBeCloseTo(value, 8));
  });

  it('ignore each column’s scale once standardised', () => {
    const rescaled = mixed(pair, [
      [1e11, 0],
      [0, 1e-6],
    ]);
    const [before, after] = [pair, rescaled].map((columns) =>
      sphericalStatistic(unitCloudOf(pointsOf(columns), true), 0.5),
    );
    expect(after).toBeCloseTo(before, 10);
  });
});

it('finds the principal axes when one column dwarfs the other', () => {
  const [first, second] = principalAxes({ xx: 1, xy: 0.5e11, yy: 1e22 });
  expect(first[0] * 1e11).toBeCloseTo(0.5, 12);
  expect(degreesBetween(first, second)).toBe(90);
});

describe('profiles', () => {
  it('point to the side of the circle on which rows lie far out', () => {
    const [x, y] = normal(random, 2000, 2);
    const spiked = y.map((value, i) => (i % 40 === 0 ? -8 - Math.abs(value) : value));
    const { stretches, strongest } = circleStretches(unitCloudOf(pointsOf([x, spiked])));
    expect(strongest.place).toBe(270);
    expect(strongest.mean).toBeGreaterThan(0);
    expect(stretches.reduce((sum, { count }) => sum + count, 0)).toBe(2000);
  });

  it('trace a bend', () => {
    const scores = random.normals(1000);
    const { stretches } = lineStretches({ scores, residuals: scores.map((score) => score ** 2 - 1) });
    for (const { place, mean } of stretches.slice(1, -1)) expect(mean).toBeCloseTo(place ** 2 - 1, 1);
    expect(stretches.reduce((sum, { count }) => sum + count, 0)).toBe(1000);
  });
});

it('reads the paper’s critical values, between its weights too, and gives none beyond them', () => {
  expect([0.1, 0.3, 0.5, 0.7, 1].map((weight) => criticalValue('spherical', weight))).toEqual([
    2.3, 1.32, 1.04, 0.9, 0.78,
  ]);
  expect(criticalValue('line', 0.5)).toBe(0.4);
  // Near a = 0.1 the values fall as 1/√a.
  expect(criticalValue('spherical', 0.15)).toBeCloseTo(2.3 * Math.sqrt(0.1 / 0.15), 1);
  expect([0.09, 1.01].map((weight) => criticalValue('spherical', weight))).toEqual([null, null]);
});
