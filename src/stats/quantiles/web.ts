import { range } from '../../shared/arrays';
import type { Point, Web } from '../../shared/figures';
import { meanPoint, norm, type Points } from '../linear/points';
import { QuantileSolver } from './quantileSolver';
import type { RankField } from './derivatives';
import { centreAndScale, type Scaling, unscalePoint } from './scaling';

export interface WebGeometry {
  /** Ascending, between 0 and 1. */
  readonly radii: readonly number[];
  readonly spokes: number;
}

export const PAPER_WEB: WebGeometry = { radii: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], spokes: 8 };

/** Marden's section 4, in the file's units. The field is that of the points after `scaling`. */
export function webOf(field: RankField, scaling: Scaling, { radii, spokes }: WebGeometry): Web {
  const solver = new QuantileSolver(field);
  const at = (radius: number, angle: number): Point =>
    unscalePoint(solver.quantile(radius * Math.cos(angle), radius * Math.sin(angle)), scaling);
  return {
    median: at(0, 0),
    rings: radii.map((radius) => ({
      radius,
      points: range(spokes).map((spoke) => at(radius, (2 * Math.PI * spoke) / spokes)),
    })),
  };
}

/** A cloud's place, size and skew, whichever rings are drawn. */
export interface WebSummary {
  readonly median: Point;
  /** Of radius 0.8. */
  readonly ring: readonly Point[];
  /** Each column's robust standard deviation. */
  readonly spread: Point;
  /** From the median to the middle of the ring, in the ring's reach along each column. 0 for a symmetric cloud. */
  readonly lean: Point;
}

/** The root mean square of one coordinate of the standard normal's ring: f⁻¹(0.8) / √2. */
const NORMAL_RING = 1.2538;

export function summariseWeb({ x, y }: Points, field: RankField, scaling: Scaling): WebSummary {
  const { median, rings } = webOf(field, scaling, { radii: [0.8], spokes: 8 });
  const ring = rings[0].points;
  const middle = meanPoint(ring);
  const squares = meanPoint(ring.map((point) => [(point[0] - middle[0]) ** 2, (point[1] - middle[1]) ** 2]));
  const leanAlong = (axis: 0 | 1): number =>
    (NORMAL_RING * (middle[axis] - median[axis])) / (Math.sqrt(squares[axis]) || 1);
  return {
    median,
    ring,
    spread: [centreAndScale(x).scale, centreAndScale(y).scale],
    lean: [leanAlong(0), leanAlong(1)],
  };
}

/** The outer ring turned half way round the median. In a symmetric cloud the two coincide. */
export function mirroredRing({ median, rings }: Web): Point[] {
  return rings[rings.length - 1].points.map(([x, y]) => [2 * median[0] - x, 2 * median[1] - y]);
}

/** A shorter lean is hard to see. */
const LEAST_LEAN = 0.05;

/** Whether a lean can be seen, and is longer than that of about 19 in 20 normal samples of the size. */
export function isVisibleLean(lean: Point, size: number): boolean {
  return norm(...lean) > Math.max(LEAST_LEAN, 1.9 / Math.sqrt(size));
}
