/** Which values lie far from the rest, allowing for its skew and for how heavy its tails are. */
import { binomialTail, twoSidedNormalTail, twoSidedStudentTail } from '../inference/tails';
import { type Frequencies, massOf, partOf, quantileOf } from './frequencies';
import { momentsOf, NORMAL_L_KURTOSIS } from './moments';

/** From a value to its signed distance from the median, in units in which normal data has standard deviation 1. */
export type Distance = (value: number) => number;

/** The values from index `start` up to `end` are the ordinary ones. */
export type Span = readonly [start: number, end: number];

const OUTER_SHARE = 0.15;
/** The normal's quantile at 1 − OUTER_SHARE. */
const OUTER_Z = 1.0364;
const LEAST_ROWS = 6;
/** Outliers are few, and set off from the rest by a gap. */
const MOST_SHARE = 0.05;
const GAP = 1.4;
const LEAST_DISTANCE = 4;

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

/** The degrees of freedom of the Student's t whose tails are as heavy as those of the ordinary values may well be. */
function tailFreedom(ordinary: Frequencies, distance: Distance): number {
  const { lKurtosis } = momentsOf({ ...ordinary, values: ordinary.values.map(distance) });
  const plausible = lKurtosis + 0.5 / Math.sqrt(massOf(ordinary));
  // Near t's own relation between the two from 5 degrees of freedom up, and on the safe side below.
  return Math.min(30, 0.34 / Math.max(1e-3, plausible - NORMAL_L_KURTOSIS));
}

/** How often the farthest of `size` values of Student's t lies so far out. */
function farthestP(far: number, size: number, freedom: number): number {
  const z = OUTER_Z;
  const outerT = z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2);
  return size * twoSidedStudentTail((far * outerT) / z, freedom);
}

/** Peels off the farthest values one by one, and gives what is left at each gap, with the distance just beyond it. */
function gapsOf(frequencies: Frequencies, distance: Distance): { span: Span; beyond: number }[] {
  const { values } = frequencies;
  const size = massOf(frequencies);
  const least = size - Math.max(size < 15 ? 1 : 2, MOST_SHARE * size);
  const gaps = [];
  for (let start = 0, end = values.length, beyond = 0; end - start > 2 && massOf(frequencies, start, end) >= least;) {
    const [low, high] = [-distance(values[start]), distance(values[end - 1])];
    const farthest = Math.max(low, high);
    if (beyond > GAP * farthest) gaps.push({ span: [start, end] as const, beyond });
    if (farthest < LEAST_DISTANCE) break;
    beyond = farthest;
    if (low > high) start++;
    else end--;
  }
  return gaps;
}

/** Leaves out the values that `size` normal ones would reach less often than the level. */
export function normalSpan(frequencies: Frequencies, distance: Distance, level: number): Span {
  const { values } = frequencies;
  let reach = 3;
  while (massOf(frequencies) * twoSidedNormalTail(reach) > level) reach += 0.1;
  let [start, end] = [0, values.length];
  while (distance(values[start]) < -reach) start++;
  while (distance(values[end - 1]) > reach) end--;
  return [start, end];
}

/** Leaves out a few values that lie beyond a gap, and farther out than tails like those of the rest reach at the level. */
export function spanWithoutOutliers(frequencies: Frequencies, distance: Distance, level: number): Span {
  const size = massOf(frequencies);
  const gaps = size < LEAST_ROWS ? [] : gapsOf(frequencies, distance);
  const widest = gaps.findLast(
    ({ span, beyond }) => farthestP(beyond, size, tailFreedom(partOf(frequencies, ...span), distance)) <= level,
  );
  return widest?.span ?? [0, frequencies.values.length];
}

/** Whether the values outside a span are few, and so many more on one side that no symmetric tails would give them. */
export function fewOnOneSide(frequencies: Frequencies, [start, end]: Span, level: number): boolean {
  const [low, high] = [massOf(frequencies, 0, start), massOf(frequencies, end)];
  if (low + high > MOST_SHARE * massOf(frequencies) || 5 * Math.min(low, high) >= Math.max(low, high)) return false;
  return 2 * binomialTail(Math.max(low, high), low + high, 0.5) <= level;
}
