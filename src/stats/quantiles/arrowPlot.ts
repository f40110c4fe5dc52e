import type { Point, RowArrow } from '../../shared/figures';
import { largestIndices } from '../order/order';
import { Random } from '../basic/random';
import type { NormalArrows } from './normalArrows';
import { norm } from '../linear/points';
import { unscaleVector } from './scaling';

/** What is kept of a sample's normal arrows: bounded, whatever the number of rows. */
export interface ArrowPlot {
  readonly size: number;
  readonly meanLength: number;
  /** The Theil–Sen slope that was taken out, and the robust scales of x and of what was left of y. */
  readonly slope: number;
  readonly scales: Point;
  readonly pattern: Pattern;
  /** Longest first. */
  readonly arrows: readonly RowArrow[];
}

/** What the arrows have in common. The shares are of their total length. */
export interface Pattern {
  /** The direction of their sum, in robust standard deviations of each column. */
  readonly lean: Point;
  /** From 0 to 1: how far they all point one way, as in a skew. */
  readonly oneWay: number;
  /** From −1 to 1: how far they point away from the centre, as with heavy tails. */
  readonly outward: number;
}

/** In sums of arrows, a longer one counts as this long, so that one far row cannot decide a pattern. */
export const LONGEST_COUNTED = 2;

/** At most `most` indices, longest first: the longest, by `otherLengths` too if given, and a random share of the rest. */
export function arrowsToShow(lengths: Float64Array, most: number, otherLengths?: Float64Array): number[] {
  const count = Math.max(10, Math.ceil(most / 25));
  const longest = [...largestIndices(lengths, count), ...largestIndices(otherLengths ?? [], count)];
  const rest = lengths.length <= most ? most : most - longest.length;
  const share = new Random(0, 'arrows shown').subset(lengths.length, rest);
  return [...new Set([...longest, ...share])].sort((a, b) => lengths[b] - lengths[a] || a - b);
}

function patternOf({ field, median, tails, lengths, scaling }: NormalArrows): Pattern {
  const { x, y } = field.points;
  let [sumX, sumY, outward, total] = [0, 0, 0, 0];
  for (let i = 0; i < lengths.length; i++) {
    const weight = Math.min(1, LONGEST_COUNTED / lengths[i]);
    const dx = weight * (x[i] - median[0] - tails.x[i]);
    const dy = weight * (y[i] - median[1] - tails.y[i]);
    sumX += dx;
    sumY += dy;
    outward += (dx * tails.x[i] + dy * tails.y[i]) / (norm(tails.x[i], tails.y[i]) || 1);
    total += weight * lengths[i];
  }
  const [leanX, leanY] = unscaleVector([sumX / lengths.length, sumY / lengths.length], scaling);
  const { slope, units } = scaling;
  return {
    lean: [leanX / units[0], leanY / norm(units[1], slope * units[0])],
    oneWay: norm(sumX, sumY) / total,
    outward: outward / total,
  };
}

export function arrowPlot(arrows: NormalArrows, mostArrows: number): ArrowPlot {
  const { field, median, tails, lengths, meanLength, scaling } = arrows;
  return {
    size: lengths.length,
    meanLength,
    slope: scaling.slope,
    scales: scaling.units,
    pattern: patternOf(arrows),
    arrows: arrowsToShow(lengths, mostArrows).map((i) => ({
      index: field.order?.[i] ?? i,
      from: [tails.x[i], tails.y[i]],
      to: [field.points.x[i] - median[0], field.points.y[i] - median[1]],
    })),
  };
}
