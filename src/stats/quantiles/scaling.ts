import type { Point } from '../../shared/figures';
import { quantilesInPlace } from '../order/order';
import { emptyPoints, type Points } from '../linear/points';
import { theilSenSlope } from './theilSen';

/** The map from a file's units to those that quantiles are found in: centre, shear y along x, divide by `units`. */
export interface Scaling {
  readonly origin: Point;
  readonly slope: number;
  readonly units: Point;
}

/** Why a pair has no robust scale: about 71% or more of its rows share an x, share a y, or lie on one line. */
export type Flatness = 'x' | 'y' | 'line';

/** Between these lie 1/√2 of the rows, and of a standard normal the span from −1.052 to 1.052. */
const LEVELS = [(1 - Math.SQRT1_2) / 2, 0.5, (1 + Math.SQRT1_2) / 2];
const NORMAL_SPAN = 2 * 1.052;

/** The median, and the robust scale of Marden's appendix A.1, which is the standard deviation of normal data. */
export function centreAndScale(values: Float64Array): { centre: number; scale: number } {
  const [low, centre, high] = quantilesInPlace(new Float64Array(values), LEVELS);
  const onlyRounding = high - low <= 4 * Number.EPSILON * Math.abs(centre);
  return { centre, scale: onlyRounding ? 0 : (high - low) / NORMAL_SPAN };
}

/** Keeps the file's geometry. Moving the origin into the data saves the digits of columns such as timestamps. */
export function plainScaling({ x, y }: Points): Scaling {
  return { origin: [centreAndScale(x).centre, centreAndScale(y).centre], slope: 0, units: [1, 1] };
}

/** Marden's appendix A.1, short of the last step, the move to the spatial median. Scales are those of the sheared data. */
export function robustScaling(points: Points): Scaling | Flatness {
  const x = centreAndScale(points.x);
  const y = centreAndScale(points.y);
  if (x.scale === 0) return 'x';
  if (y.scale === 0) return 'y';
  const origin: Point = [x.centre, y.centre];
  const centred = scalePoints(points, { origin, slope: 0, units: [1, 1] });
  const slope = theilSenSlope(centred);
  const residuals = centred.y;
  for (let i = 0; i < residuals.length; i++) residuals[i] -= slope * centred.x[i];
  const { scale } = centreAndScale(residuals);
  const rounding = 1e-9 * y.scale + 4 * Number.EPSILON * (Math.abs(y.centre) + Math.abs(slope * x.centre));
  return scale <= rounding ? 'line' : { origin, slope, units: [x.scale, scale] };
}

export function scalePoints({ x, y }: Points, { origin, slope, units }: Scaling): Points {
  const [originX, originY] = origin;
  const [unitX, unitY] = units;
  const scaled = emptyPoints(x.length);
  for (let i = 0; i < x.length; i++) {
    scaled.x[i] = (x[i] - originX) / unitX;
    scaled.y[i] = (y[i] - originY - slope * (x[i] - originX)) / unitY;
  }
  return scaled;
}

/** A scaled arrow in the file's units. */
export function unscaleVector([x, y]: Point, { slope, units }: Scaling): Point {
  return [x * units[0], y * units[1] + slope * x * units[0]];
}

/** A scaled point in the file's units. */
export function unscalePoint(point: Point, scaling: Scaling): Point {
  const [x, y] = unscaleVector(point, scaling);
  return [scaling.origin[0] + x, scaling.origin[1] + y];
}
