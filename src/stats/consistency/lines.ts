/** Lines through the mean of a pair, and the statistic that measures their self-consistency. */
import type { Point } from '../../shared/figures';
import { GaussianGrid } from './gaussianGrid';
import type { UnitCloud } from './unitCloud';

/** A cloud as seen from a line: how far along it each row lies, and how far to its left. */
export interface LineCoordinates {
  readonly scores: Float64Array;
  readonly residuals: Float64Array;
}

export interface SecondMoments {
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

/** The variances and covariance of two centred columns. */
export function secondMomentsOf(x: Float64Array, y: Float64Array): SecondMoments {
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    xx += x[i] * x[i];
    xy += x[i] * y[i];
    yy += y[i] * y[i];
  }
  return { xx: xx / x.length, xy: xy / x.length, yy: yy / x.length };
}

/** Of unit length, and pointing right, or else straight up. */
export function unitDirection([x, y]: Point): Point {
  const length = Math.hypot(x, y) * (x < 0 || (x === 0 && y < 0) ? -1 : 1);
  return [x / length + 0, y / length + 0];
}

/** The first and second principal components. Each formula keeps its digits where one column dwarfs the other. */
export function principalAxes({ xx, xy, yy }: SecondMoments): [Point, Point] {
  const lead = Math.abs(xx - yy) / 2 + Math.hypot((xx - yy) / 2, xy) || 1;
  const [x, y] = unitDirection(xx >= yy ? [lead, xy] : [xy, lead]);
  return [[x, y], unitDirection([-y, x])];
}

/** How many times as long as it is wide a cloud is: the ratio of its components' standard deviations. */
export function elongationOf({ x, y }: UnitCloud): number {
  const { xx, xy, yy } = secondMomentsOf(x, y);
  const longest = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  return longest / Math.sqrt(xx * yy - xy * xy);
}

/** The smaller angle between two lines, in degrees. */
export function degreesBetween([a, b]: Point, [c, d]: Point): number {
  return (Math.atan2(Math.abs(a * d - b * c), Math.abs(a * c + b * d)) * 180) / Math.PI;
}

export function lineCoordinates({ x, y }: UnitCloud, [cos, sin]: Point): LineCoordinates {
  const scores = new Float64Array(x.length);
  const residuals = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    scores[i] = cos * x[i] + sin * y[i];
    residuals[i] = cos * y[i] - sin * x[i];
  }
  return { scores, residuals };
}

/**
 * Tₐᴾ = n·Dₐᴾ of Einbeck and Meintanis (equation 11, with the minus sign that its exponent lacks), exact to
 * rounding. Agrees with their Table 5.
 */
export function lineStatistic({ scores, residuals }: LineCoordinates, weight: number): number {
  const grid = new GaussianGrid(scores, weight, 30);
  const { kernel } = grid;
  const sums = new Float64Array(grid.nodes);
  for (let row = 0; row < scores.length; row++) {
    const first = grid.place(row);
    const residual = residuals[row];
    for (let k = 0; k < kernel.length; k++) sums[first + k] += residual * kernel[k];
  }
  return (grid.factor * sums.reduce((total, sum) => total + sum * sum, 0)) / scores.length;
}
