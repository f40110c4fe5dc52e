import { range } from '../../shared/arrays';
import type { Point } from '../../shared/figures';
import { norm } from '../linear/points';
import { LONGEST_COUNTED } from './arrowPlot';
import type { NormalArrows } from './normalArrows';

const SECTORS = 8;
/** Half of a standard normal lies within this distance, √(2 ln 2), of its centre. */
const INNER_HALF = 1.1774;
/** The mean distance of the inner and of the outer half. */
const DISTANCES = [0.73, 1.777];

/** The mean of the arrows that start in one part of the standard normal. */
export interface SectorArrow {
  /** The middle of that part. */
  readonly at: Point;
  readonly mean: Point;
}

/** An arrow plot in brief: eight directions, each with an inner and an outer part. A part without rows is left out. */
export function sectorArrows({ field, median, tails, lengths }: NormalArrows): SectorArrow[] {
  const { x, y } = field.points;
  const [counts, sumsX, sumsY] = range(3).map(() => new Float64Array(2 * SECTORS));
  for (let i = 0; i < lengths.length; i++) {
    const direction = Math.round((Math.atan2(tails.y[i], tails.x[i]) / (2 * Math.PI) + 1) * SECTORS) % SECTORS;
    const part = 2 * direction + Number(norm(tails.x[i], tails.y[i]) > INNER_HALF);
    const weight = Math.min(1, LONGEST_COUNTED / lengths[i]);
    counts[part]++;
    sumsX[part] += weight * (x[i] - median[0] - tails.x[i]);
    sumsY[part] += weight * (y[i] - median[1] - tails.y[i]);
  }
  return [...counts].flatMap((count, part): SectorArrow[] => {
    const [angle, distance] = [(2 * Math.PI * (part >> 1)) / SECTORS, DISTANCES[part & 1]];
    const at: Point = [distance * Math.cos(angle), distance * Math.sin(angle)];
    return count > 0 ? [{ at, mean: [sumsX[part] / count, sumsY[part] / count] }] : [];
  });
}
