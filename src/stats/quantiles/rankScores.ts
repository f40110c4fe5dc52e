import type { Point } from '../../shared/figures';
import type { Random } from '../basic/random';
import { shapeOf } from '../basic/univariate';
import { difference, emptyPoints, norm, type Points } from '../linear/points';
import { rankField } from './ranks';
import { plainScaling, robustScaling, scalePoints, type Scaling } from './scaling';
import { webOf } from './web';

/** Within about this many robust standard deviations, a unit vector shrinks to 0, so that ties make no jumps. */
const SMOOTHING = 0.3;

/** The places that groups are compared at are the quantiles of at most this many of their rows. */
export const MOST_PLACING_ROWS = 1000;

export const SPOKES = 8;

const UNSCALED: Scaling = { origin: [0, 0], slope: 0, units: [1, 1] };

/** How fast the smoothed rank at a place changes as the place moves. */
export type Hessian = readonly [xx: number, xy: number, yy: number];

/** Rows drawn without regard to group. */
function pooledSample(groups: readonly Points[], random: Random): Points {
  const rows = random.subset(
    groups.reduce((size, { x }) => size + x.length, 0),
    MOST_PLACING_ROWS,
  );
  const sample = emptyPoints(rows.length);
  let [group, start] = [0, 0];
  rows.forEach((row, i) => {
    while (row - start >= groups[group].x.length) start += groups[group++].x.length;
    sample.x[i] = groups[group].x[row - start];
    sample.y[i] = groups[group].y[row - start];
  });
  return sample;
}

function balanced(ring: readonly Point[], [middleX, middleY]: Point): Point[] {
  return ring.map((point, spoke) => {
    const [dx, dy] = difference(point, ring[(spoke + SPOKES / 2) % SPOKES]);
    return [middleX + dx / 2, middleY + dy / 2];
  });
}

function scalingOf(sample: Points): Scaling {
  const robust = robustScaling(sample);
  if (typeof robust !== 'string') return robust;
  return { ...plainScaling(sample), units: [shapeOf(sample.x).deviation || 1, shapeOf(sample.y).deviation || 1] };
}

function hessianAt([placeX, placeY]: Point, { x, y }: Points): Hessian {
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const [dx, dy] = [placeX - x[i], placeY - y[i]];
    const cube = (dx * dx + dy * dy + SMOOTHING ** 2) ** -1.5;
    xx += (dy * dy + SMOOTHING ** 2) * cube;
    xy -= dx * dy * cube;
    yy += (dx * dx + SMOOTHING ** 2) * cube;
  }
  return [xx, xy, yy];
}

/**
 * Each row's share in the rank function at 17 fixed places: the median, and 8 quantiles each at radii 0.5 and 0.8.
 * Two groups have short arrows between them exactly when their rank functions agree, and unlike quantiles, ranks are
 * sums over rows: relabelling the rows takes only additions.
 */
export class RankScores {
  readonly scaling: Scaling;
  /** How many numbers a score has: an x and a y for each place. */
  readonly width: number;
  private readonly places: Float64Array;
  /** At each place. */
  readonly hessians: readonly Hessian[];
  /** The scaled rows that set the places. */
  readonly sample: Points;

  /** With `mirrored`, opposite quantiles are moved to equal distances on either side of the median. */
  constructor(groups: readonly Points[], random: Random, mirrored = false) {
    const sample = pooledSample(groups, random);
    this.scaling = scalingOf(sample);
    const scaled = (this.sample = scalePoints(sample, this.scaling));
    const { median, rings } = webOf(rankField(scaled), UNSCALED, { radii: [0.5, 0.8], spokes: SPOKES });
    const places = [median, ...rings.flatMap(({ points }) => (mirrored ? balanced(points, median) : points))];
    this.places = new Float64Array(places.flat());
    this.width = this.places.length;
    this.hessians = places.map((place) => hessianAt(place, scaled));
  }

  /** Adds a scaled row's score to `sums`. */
  add(sums: Float64Array, x: number, y: number): void {
    const { places } = this;
    for (let i = 0; i < places.length; i += 2) {
      const dx = places[i] - x;
      const dy = places[i + 1] - y;
      const inverse = 1 / Math.sqrt(dx * dx + dy * dy + SMOOTHING * SMOOTHING);
      sums[i] += dx * inverse;
      sums[i + 1] += dy * inverse;
    }
  }
}

/**
 * Takes out of a sum of scores the part that a small shift of its rows explains, judging the shift by the score at
 * the median. That is what centring each relabelled group afresh would do, to first order. Works in place.
 */
export function removeShift(sums: Float64Array, hessians: readonly Hessian[]): Float64Array {
  const [a, b, c] = hessians[0];
  const shiftX = (c * sums[0] - b * sums[1]) / (a * c - b * b);
  const shiftY = (a * sums[1] - b * sums[0]) / (a * c - b * b);
  for (let place = 0; place < hessians.length; place++) {
    const hessian = hessians[place];
    sums[2 * place] -= hessian[0] * shiftX + hessian[1] * shiftY;
    sums[2 * place + 1] -= hessian[1] * shiftX + hessian[2] * shiftY;
  }
  return sums;
}

/** The mean distance, over the places, between two groups' mean scores. */
export function gapBetween(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i += 2) sum += norm(first[i] - second[i], first[i + 1] - second[i + 1]);
  return (2 * sum) / first.length;
}
