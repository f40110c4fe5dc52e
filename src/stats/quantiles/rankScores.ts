import type { Point } from '../../shared/figures';
import { shapeOf } from '../basic/univariate';
import type { Points } from '../linear/points';
import { rankField } from './ranks';
import { plainScaling, robustScaling, scalePoints, type Scaling } from './scaling';
import { webOf } from './web';

/** Within about this many robust standard deviations, a unit vector shrinks to 0, so that ties make no jumps. */
const SMOOTHING = 0.3;

const UNSCALED: Scaling = { origin: [0, 0], slope: 0, units: [1, 1] };

/** A symmetric 2 × 2 matrix. */
type Slopes = readonly [xx: number, xy: number, yy: number];

function scalingOf(sample: Points): Scaling {
  const robust = robustScaling(sample);
  if (typeof robust !== 'string') return robust;
  return { ...plainScaling(sample), units: [shapeOf(sample.x).deviation || 1, shapeOf(sample.y).deviation || 1] };
}

/** How fast the smoothed rank at a place changes as the place moves. */
function slopesAt([placeX, placeY]: Point, { x, y }: Points): Slopes {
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
  private readonly slopes: readonly Slopes[];

  /** The sample must be drawn without regard to group. */
  constructor(sample: Points) {
    this.scaling = scalingOf(sample);
    const scaled = scalePoints(sample, this.scaling);
    const { median, rings } = webOf(rankField(scaled), UNSCALED, { radii: [0.5, 0.8], spokes: 8 });
    const places = [median, ...rings.flatMap((ring) => ring.points)];
    this.places = new Float64Array(places.flat());
    this.width = this.places.length;
    this.slopes = places.map((place) => slopesAt(place, scaled));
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

  /**
   * Takes out of a sum of scores the part that a small shift of its rows explains, judging the shift by the score at
   * the median. That is what centring each relabelled group afresh would do, to first order.
   */
  removeShift(sums: Float64Array): void {
    const [a, b, c] = this.slopes[0];
    const shiftX = (c * sums[0] - b * sums[1]) / (a * c - b * b);
    const shiftY = (a * sums[1] - b * sums[0]) / (a * c - b * b);
    this.slopes.forEach(([xx, xy, yy], place) => {
      sums[2 * place] -= xx * shiftX + xy * shiftY;
      sums[2 * place + 1] -= xy * shiftX + yy * shiftY;
    });
  }
}
