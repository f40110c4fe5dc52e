/** Which values lie far from the rest, allowing for its skew and for how heavy its tails are. */
import { binomialTail, twoSidedNormalTail, twoSidedStudentTail } from '../inference/tails';
import { type Frequencies, massOf, partOf, quantileOf, unroundedPoints } from './frequencies';
import { momentsOf } from './moments';
import { isNextRung } from './preferred';
import { studentFit } from './studentFit';

/** From a value to its signed distance from the median, in units in which normal data has standard deviation 1. */
export type Distance = (value: number) => number;

/** The values from index `start` up to `end` are the ordinary ones. */
export type Span = readonly [start: number, end: number];

const OUTER_SHARE = 0.15;
/** The normal's quantile at 1 − OUTER_SHARE. */
const OUTER_Z = 1.0364;
const LEAST_ROWS = 6;
/**
 * Outliers make up at most this share of the values. They lie `GAP` times as far out as the rest, and at least
 * `LEAST_DISTANCE`.
 */
export const MOST_OUTLIER_SHARE = 0.05;
const GAP = 1.4;
const LEAST_DISTANCE = 4;
/**
 * The Student's t distributions that are tried as the column's own tails. `prior` discounts the heaviest, which are
 * rarer in real data than mistakes are. Where a heavy one fits best, a gap must be `caution` times less likely still.
 * Both were set by simulation, so that t3 data stays within the bound of docs/calibration.md.
 */
const TAILS = [
  { freedom: 1, prior: 0.01, caution: 300 },
  { freedom: 2, prior: 0.1, caution: 100 },
  { freedom: 3, prior: 0.5, caution: 20 },
  { freedom: 5, prior: 1, caution: 4 },
  { freedom: 10, prior: 1, caution: 1 },
  { freedom: 30, prior: 1, caution: 1 },
];

/**
 * A `long` side (1 or −1) is measured on the shifted log scale that evens out the two outer quantiles, so that the
 * far values which a skewed column must have do not seem far.
 */
export function distanceIn(frequencies: Frequencies, long = 0): Distance {
  const [low, median, high] = [OUTER_SHARE, 0.5, 1 - OUTER_SHARE].map((share) => quantileOf(frequencies, share));
  const [wide, narrow] = long > 0 ? [high - median, median - low] : [median - low, high - median];
  if (long === 0 || !(narrow > 0 && wide > 1.05 * narrow)) {
    // Where nearly all values are one, the quantiles say nothing of the spread.
    const scale = (high - low) / (2 * OUTER_Z) || momentsOf(frequencies).deviation || 1;
    return (value) => (value - median) / scale;
  }
  const shift = (wide * narrow) / (wide - narrow);
  return (value) => {
    const out = long * (value - median);
    return long * OUTER_Z * (out > 0 ? Math.log1p(out / shift) / Math.log(wide / narrow) : (2 * out) / (wide + narrow));
  };
}

/** The values within `span` reach to the distance `inner`, and the `count` others run from `outer` to `farthest`. */
interface Gap {
  readonly span: Span;
  readonly inner: number;
  readonly outer: number;
  readonly farthest: number;
  readonly count: number;
}

/**
 * How plausible it is that tails alone left the gap. For each Student's t, the chance of that many values so far out
 * is discounted by how much worse it fits the other values than the best one does, and the largest result stands.
 */
function plausibility(
  frequencies: Frequencies,
  distance: Distance,
  { span, inner, outer, farthest, count }: Gap,
): number {
  const size = massOf(frequencies);
  const points = unroundedPoints(partOf(frequencies, ...span)).map(distance);
  const fits = TAILS.map(({ freedom }) => studentFit(points, freedom));
  const supports = TAILS.map(({ prior }, i) => Math.log(prior) + size * fits[i].meanLogDensity);
  const best = Math.max(...supports);
  const chances = TAILS.map(({ freedom }, i) => {
    const tail = (far: number): number => twoSidedStudentTail(far / fits[i].scale, freedom);
    // Where the other values already reach farther than this t would, its tail is taken from there.
    const chance = Math.min(1, tail(outer) / Math.min(1, size * tail(inner))) || 0;
    const reach = Math.min(1, (count * tail(farthest)) / tail(outer)) || 0;
    return Math.exp(supports[i] - best) * binomialTail(count, size, chance) * reach;
  });
  return (TAILS[supports.indexOf(best)]?.caution ?? 1) * Math.max(...chances);
}

/** Peels off the farthest values one by one, and gives the gaps that it meets. */
function gapsOf(frequencies: Frequencies, distance: Distance): Gap[] {
  const { values } = frequencies;
  const size = massOf(frequencies);
  const most = Math.max(size < 15 ? 1 : 2, MOST_OUTLIER_SHARE * size);
  const farthest = Math.max(-distance(values[0]), distance(values[values.length - 1]));
  const gaps: Gap[] = [];
  for (let start = 0, end = values.length, outer = 0, side = 0; end - start > 2;) {
    const mass = massOf(frequencies, 0, start) + massOf(frequencies, end);
    if (mass > most) break;
    const [low, high] = [-distance(values[start]), distance(values[end - 1])];
    const inner = Math.max(low, high);
    const count = frequencies.squares ? values.length - (end - start) : mass;
    if (outer > GAP * inner && !isNextRung(frequencies, side < 0 ? start : end - 1, side))
      gaps.push({ span: [start, end], inner, outer, farthest, count });
    if (inner < LEAST_DISTANCE) break;
    outer = inner;
    side = low > high ? -1 : 1;
    if (side < 0) start++;
    else end--;
  }
  return gaps;
}

/**
 * The span without the values so far out that a normal sample of this size would reach them with a chance below
 * `level`.
 */
export function normalSpan(frequencies: Frequencies, distance: Distance, level: number): Span {
  const { values } = frequencies;
  let reach = 3;
  while (massOf(frequencies) * twoSidedNormalTail(reach) > level) reach += 0.1;
  let [start, end] = [0, values.length];
  while (distance(values[start]) < -reach) start++;
  while (distance(values[end - 1]) > reach) end--;
  return [start, end];
}

/**
 * The span without the outliers: a few values beyond a gap that tails like those of the other values would leave with a
 * chance below `level`.
 */
export function spanWithoutOutliers(frequencies: Frequencies, distance: Distance, level: number): Span {
  const gaps = massOf(frequencies) < LEAST_ROWS ? [] : gapsOf(frequencies, distance);
  // The cube corrects for trying every number of values, and for the lighter tails that each removal leaves.
  const widest = gaps.findLast((gap) => gap.count ** 3 * plausibility(frequencies, distance, gap) <= level);
  return widest?.span ?? [0, frequencies.values.length];
}

/** Whether the values outside a span are few, and so many more on one side that no symmetric tails would give them. */
export function fewOnOneSide(frequencies: Frequencies, [start, end]: Span, level: number): boolean {
  const [low, high] = [massOf(frequencies, 0, start), massOf(frequencies, end)];
  if (low + high > MOST_OUTLIER_SHARE * massOf(frequencies) || 5 * Math.min(low, high) >= Math.max(low, high))
    return false;
  return 2 * binomialTail(Math.max(low, high), low + high, 0.5) <= level;
}

/** Leaves out the unwanted values that stand at either end. */
export function spanWithout({ values }: Frequencies, unwanted: readonly number[]): Span {
  let [start, end] = [0, values.length];
  while (end - start > 1 && unwanted.includes(values[start])) start++;
  while (end - start > 1 && unwanted.includes(values[end - 1])) end--;
  return [start, end];
}

/** How many values lie far below and far above the rest. */
export interface FarCounts {
  readonly low: number;
  readonly high: number;
}

/**
 * Counts the values on each side of a span; undefined if there are none. Under survey weights each different value
 * counts as one, whatever its weight.
 */
export function countsOutside(frequencies: Frequencies, [start, end]: Span): FarCounts | undefined {
  const beyond = frequencies.values.length - end;
  if (start + beyond === 0) return undefined;
  if (frequencies.squares) return { low: start, high: beyond };
  return { low: massOf(frequencies, 0, start), high: massOf(frequencies, end) };
}

/**
 * 1 for amounts that are never negative and of which a tenth exceed twice the median, so that they cannot be
 * symmetric. −1 for the same among negative amounts, else 0.
 */
export function sideAwayFromZero(frequencies: Frequencies): number {
  const { values } = frequencies;
  const side = values[0] >= 0 ? 1 : values[values.length - 1] <= 0 ? -1 : 0;
  return side * quantileOf(frequencies, 0.5 + 0.4 * side) > 2 * side * quantileOf(frequencies, 0.5) ? side : 0;
}

/** The distance between the quartiles of positive amounts, in medians. */
export function relativeSpread(frequencies: Frequencies): number {
  return (quantileOf(frequencies, 0.75) - quantileOf(frequencies, 0.25)) / quantileOf(frequencies, 0.5);
}
