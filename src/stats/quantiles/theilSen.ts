import { extent, quantilesInPlace, quickselect } from '../order/order';
import { Random } from '../basic/random';
import type { Points } from '../linear/points';
import { SlopeSweep } from './slopeSweep';

const MOST_ROWS_LISTED = 64;
const listed = new Float64Array((MOST_ROWS_LISTED * (MOST_ROWS_LISTED - 1)) / 2);

/**
 * The median of the slopes between all pairs of points that differ in x (Marden, equation A.1), in O(n log n) time
 * and linear memory. Slopes that agree to ten digits count as equal. x must not be constant, and both columns should
 * be centred, so that y − slope · x keeps its digits. The estimator is that of Sen (1968), "Estimates of the regression
 * coefficient based on Kendall's tau", Journal of the American Statistical Association 63, 1379–1389.
 */
export function theilSenSlope(points: Points): number {
  const { x, y } = points;
  if (x.length > MOST_ROWS_LISTED) return medianBySelection(points);
  let count = 0;
  for (let i = 1; i < x.length; i++) {
    for (let j = 0; j < i; j++) if (x[i] !== x[j]) listed[count++] = (y[i] - y[j]) / (x[i] - x[j]);
  }
  return quantilesInPlace(listed.subarray(0, count), [0.5])[0];
}

/** A trial slope. `below` counts the pairwise slopes under it, and `expected` estimates that count from a sample. */
interface Fence {
  readonly slope: number;
  readonly expected: number;
  /** The sampled slope that lies just between this fence and the next. Rounded data may have billions of pairs with it. */
  readonly enclosed?: number;
  below?: number;
}

/** The slopes between two fences: listed, or all equal. */
interface Bracket {
  readonly below: number;
  readonly slopes: Float64Array | number;
}

function medianBySelection(points: Points): number {
  const sweep = new SlopeSweep(points);
  const fences = fencesNearMedian(points, sweep.pairs);
  const lowerRank = Math.floor((sweep.pairs - 1) / 2);
  const upperRank = Math.floor(sweep.pairs / 2);
  const lower = bracketHolding(lowerRank, sweep, fences, 3 * points.x.length);
  const holdsBoth = typeof lower.slopes !== 'number' && upperRank < lower.below + lower.slopes.length;
  const upper = holdsBoth ? lower : bracketHolding(upperRank, sweep, fences, 3 * points.x.length);
  return (slopeAt(lowerRank, lower) + slopeAt(upperRank, upper)) / 2;
}

function slopeAt(rank: number, { below, slopes }: Bracket): number {
  return typeof slopes === 'number'
    ? slopes
    : quickselect(slopes, Math.max(0, Math.min(slopes.length - 1, rank - below)));
}

function sampleSlopes({ x, y }: Points, count: number): Float64Array {
  const random = new Random(0, 'pairwise slopes');
  const slopes = new Float64Array(count);
  for (let found = 0; found < count;) {
    const i = Math.floor((random.bits() >>> 0) * 2 ** -32 * x.length);
    const j = Math.floor((random.bits() >>> 0) * 2 ** -32 * x.length);
    if (x[i] !== x[j]) slopes[found++] = (y[i] - y[j]) / (x[i] - x[j]);
  }
  return slopes;
}

/** Fences on both sides of each sampled slope within eight standard errors of the middle, about n / 2 slopes apart. */
function fencesNearMedian(points: Points, pairs: number): Fence[] {
  const count = Math.max(64, Math.ceil((2 * pairs) / points.x.length));
  const sample = sampleSlopes(points, count);
  const skipped = Math.max(0, Math.floor(count / 2 - 4 * Math.sqrt(count)));
  const typical = Math.abs(quickselect(sample, count >> 2)) + Math.abs(quickselect(sample, count - (count >> 2)));
  const margin = 1e-11 * (typical || rangeOf(points.y) / rangeOf(points.x) || 1);
  quickselect(sample, skipped);
  quickselect(sample.subarray(skipped), count - 2 * skipped - 1);
  const middle = sample.subarray(skipped, count - skipped).sort();
  const fences: Fence[] = [];
  for (let i = 0; i < middle.length;) {
    const enclosed = middle[i];
    fences.push({ slope: enclosed - margin, expected: ((skipped + i) * pairs) / count, enclosed });
    do i++;
    while (i < middle.length && middle[i] <= middle[i - 1] + 2 * margin);
    fences.push({ slope: middle[i - 1] + margin, expected: ((skipped + i) * pairs) / count });
  }
  return fences;
}

function rangeOf(values: Float64Array): number {
  const [min, max] = extent(values);
  return max - min;
}

/** Closes in on a rank. Each count corrects what the sample led us to expect, so that the moves shrink quickly. */
function bracketHolding(rank: number, sweep: SlopeSweep, fences: Fence[], mostListed: number): Bracket {
  let low = Math.max(
    0,
    fences.findLastIndex(({ below }) => below !== undefined && below <= rank),
  );
  let high = fences.findIndex(({ below }, i) => i > low && below !== undefined && below > rank);
  if (high < 0) high = fences.length - 1;
  let wanted = rank;
  while (high - low > 1 && (fences[high].below ?? Infinity) - (fences[low].below ?? -Infinity) > mostListed) {
    let next = low + 1;
    while (next < high - 1 && fences[next].expected < wanted) next++;
    sweep.moveTo(fences[next].slope);
    fences[next].below = sweep.below;
    if (sweep.below <= rank) low = next;
    else high = next;
    // Aiming a little past the rank brackets it sooner than creeping up on it.
    wanted = fences[next].expected + rank - sweep.below + (next === low ? 0.2 : -0.4) * mostListed;
  }
  const { enclosed } = fences[low];
  if (high - low <= 1 && enclosed !== undefined) return { below: rank, slopes: enclosed };
  sweep.moveTo(fences[low].slope);
  const { below } = sweep;
  const slopes = sweep.listTo(fences[high].slope);
  return { below, slopes: slopes.length > 0 ? slopes : fences[low].slope };
}
