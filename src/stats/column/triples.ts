/**
 * The triples test: Randles, Fligner, Policello and Wolfe (1980), "An asymptotically distribution-free test for
 * symmetry versus asymmetry", Journal of the American Statistical Association 75, 168–172.
 *
 * A triple scores 1 if its middle value is nearer the lowest than the highest, −1 if nearer the highest, 0 if midway.
 * With G(t) the number of values below t less the number above, the triples that hold x and y score in all
 * G((x + y)/2) − G(2x − y) − G(2y − x). So one sweep over pairs gives every sum that the test needs.
 */
import { twoSidedStudentTail } from '../inference/tails';
import type { TestResult } from '../inference/test';
import { type Frequencies, indexAtRank, massOf, quantileOf } from './frequencies';

export const LEAST_TRIPLES_ROWS = 5;

/** The statistic is z, positive for a long tail of high values. */
export interface TriplesTest extends TestResult {
  readonly p: number;
}

/** Up to this many different values the sums are exact. More go into bins, fine enough to err far less than chance. */
export function mostExactValues(size: number): number {
  return Math.max(300, Math.min(1000, Math.round(Math.sqrt(size) / 2)));
}

/** Runs of neighbouring values. In a bin of one value, `low`, `mean` and `high` are equal. */
interface Bins {
  readonly low: Float64Array;
  readonly mean: Float64Array;
  readonly high: Float64Array;
  readonly mass: Float64Array;
  /** The sum of squared weights, which for plain rows is the mass. */
  readonly square: Float64Array;
  /** G just below the bin. */
  readonly balance: Float64Array;
  /** Values closer than this are equal: 0.1 + 0.3 − 2 × 0.2 is not 0. */
  readonly tolerance: number;
}

/**
 * Where each bin ends. Bins have about equal mass; a common value gets its own, and none spans a wide gap. They shrink
 * towards the ends, where the density changes too fast for a bin's mass to be spread evenly.
 */
function binEnds(frequencies: Frequencies, most: number): number[] {
  const { values, cumulative } = frequencies;
  if (values.length <= most) return Array.from(values, (_, i) => i + 1);
  const size = massOf(frequencies);
  const target = size / most;
  const [first, last] = [0.01, 0.99].map((share) => indexAtRank(frequencies, share * size));
  const wide = (values[last] - values[first]) / 64;
  const ends: number[] = [];
  for (let i = 1, full = cumulative[0]; i < values.length; i++) {
    const apart =
      cumulative[i + 1] - cumulative[i] >= target || (values[i] - values[i - 1] > wide && i > first && i <= last);
    if (cumulative[i] < full && !apart) continue;
    ends.push(i);
    const depth = Math.min(massOf(frequencies, 0, i), massOf(frequencies, i));
    full = cumulative[i] + Math.min(target, depth / 12);
  }
  return [...ends, values.length];
}

/** A last bin at infinity stops the sweeps. */
function binsOf(frequencies: Frequencies, most: number): Bins {
  const { values, cumulative, squares = cumulative } = frequencies;
  const ends = binEnds(frequencies, most);
  const [low, mean, high, mass, square, balance] = Array.from({ length: 6 }, () => new Float64Array(ends.length + 1));
  const size = massOf(frequencies);
  for (let bin = 0, start = 0; bin < ends.length; start = ends[bin++]) {
    const end = ends[bin];
    mass[bin] = cumulative[end] - cumulative[start];
    let excess = 0;
    for (let i = start + 1; i < end; i++) excess += (values[i] - values[start]) * (cumulative[i + 1] - cumulative[i]);
    low[bin] = values[start];
    mean[bin] = values[start] + (excess && excess / mass[bin]);
    high[bin] = values[end - 1];
    square[bin] = squares[end] - squares[start];
    balance[bin] = 2 * (cumulative[start] - cumulative[0]) - size;
  }
  low[ends.length] = high[ends.length] = Infinity;
  balance[ends.length] = size;
  const [lower, upper] = [0.25, 0.75].map((share) => quantileOf(frequencies, share));
  const tolerance = 1e-10 * (upper - lower) + 8 * Number.EPSILON * Math.max(-lower, upper);
  return { low, mean, high, mass, square, balance, tolerance };
}

/**
 * Takes G(x + stretch × (y − x)) from `scores` for the mean x of bin i and the mean y of each bin from there on. A bin's
 * mass is spread evenly over its width.
 */
function subtractBalances(bins: Bins, i: number, stretch: number, scores: Float64Array): void {
  const { low, mean, high, mass, balance, tolerance } = bins;
  const count = scores.length;
  const x = mean[i];
  // The first bin that does not end below t. It moves one way only, and its first steps take no branch.
  let bin = i;
  let j = i;
  for (; j < count; j++) {
    const t = x + stretch * (mean[j] - x);
    const least = t - tolerance;
    if (stretch > 0) {
      bin += +(high[bin] < least);
      bin += +(high[bin] < least);
      while (high[bin] < least) bin++;
      if (bin === count) break;
    } else {
      if (t + tolerance < low[0]) break;
      bin -= +(bin > 0 && high[bin - 1] >= least);
      while (bin > 0 && high[bin - 1] >= least) bin--;
    }
    scores[j] -= balance[bin];
    if (t + tolerance < low[bin]) continue;
    const width = high[bin] - low[bin];
    scores[j] -= mass[bin] * (width > tolerance ? (2 * (t - low[bin])) / width : 1);
  }
  const beyond = balance[stretch > 0 ? count : 0];
  for (; j < count; j++) scores[j] -= beyond;
}

interface TripleSums {
  /** Of the scores of all triples. */
  total: number;
  /** For a row of each bin, of the triples that hold it. */
  readonly byRow: Float64Array;
  /** Of the squared sums of the triples that hold each pair of rows. */
  pairSquares: number;
}

/** Adds the pairs of bin i with itself and each later bin, given the two parts of their scores, which it clears. */
function addPairs(
  { mass, square }: Bins,
  i: number,
  reflected: Float64Array,
  halfway: Float64Array,
  sums: TripleSums,
): void {
  const { byRow } = sums;
  const half = mass[i] / 2;
  // A row's partners in its own bin, each pair of which is met twice.
  const partners = mass[i] > 0 ? mass[i] - square[i] / mass[i] : 0;
  const own = reflected[i] - halfway[i];
  let reflections = partners * own;
  let scores = partners * own;
  let squares = partners > 0 ? (partners * square[i] * own * own) / (2 * mass[i]) : 0;
  for (let j = i + 1; j < byRow.length; j++) {
    const score = reflected[j] - halfway[j];
    reflections += mass[j] * reflected[j];
    scores += mass[j] * score;
    squares += square[j] * score * score;
    byRow[j] += half * score;
    reflected[j] = halfway[j] = 0;
  }
  byRow[i] += scores / 2;
  sums.pairSquares += square[i] * squares;
  // The midpoints give the same total, but those of mirrored bins all fall on a central value, and would err alike.
  sums.total += half * reflections;
}

function tripleSums(bins: Bins): TripleSums {
  const count = bins.mass.length - 1;
  const [byRow, reflected, halfway] = [0, 1, 2].map(() => new Float64Array(count));
  const sums = { total: 0, byRow, pairSquares: 0 };
  for (let i = 0; i < count; i++) {
    subtractBalances(bins, i, 2, reflected);
    subtractBalances(bins, i, -1, reflected);
    subtractBalances(bins, i, 0.5, halfway);
    addPairs(bins, i, reflected, halfway, sums);
  }
  return sums;
}

/**
 * z is referred to Student's t on n/2 degrees of freedom: on n − 1 the far tail is two to four times too liberal. A
 * correction for many `tests` reaches farther out still, where from about 30 rows on even n/2 is, and so takes fewer.
 */
export function triplesP(z: number, size: number, tests = 1): number {
  const freedom = Math.max(Math.min(size / 2, 10), size / (2 + Math.log10(tests)));
  return Math.max(Number.MIN_VALUE, twoSidedStudentTail(z, freedom));
}

/**
 * Each bin's squared weights, had it the weights found at the same depth on the other side. Under symmetry these give
 * the variance as well as its own, and they do not fall short when a sample lacks the few heavy rows of one tail.
 */
function mirroredSquares({ mass, square }: Bins): Float64Array {
  const mirrored = new Float64Array(mass.length);
  const left = mass.slice();
  for (let bin = 0, other = mass.length - 2; bin < mass.length - 1; bin++) {
    for (let wanted = mass[bin]; wanted > 0 && other >= 0;) {
      const taken = Math.min(wanted, left[other]);
      if (taken > 0) mirrored[bin] += (taken * square[other]) / mass[other];
      wanted -= taken;
      left[other] -= taken;
      if (left[other] <= 0) other--;
    }
  }
  return mirrored;
}

/**
 * Null for a constant or too few values. Under survey weights each triple counts as the product of its weights, and
 * the variance is the linearised one of a sample drawn with replacement.
 */
export function triplesTest(frequencies: Frequencies, most = mostExactValues(massOf(frequencies))): TriplesTest | null {
  const n = massOf(frequencies);
  if (n < LEAST_TRIPLES_ROWS || frequencies.values.length < 2) return null;
  const bins = binsOf(frequencies, most);
  const { total, byRow, pairSquares } = tripleSums(bins);
  const average = byRow.reduce((sum, scores, bin) => sum + bins.mass[bin] * scores, 0) / n;
  const spread = (squares: Float64Array): number =>
    byRow.reduce((sum, scores, bin) => sum + squares[bin] * (scores - average) ** 2, n * average ** 2);
  const rowSquares = Math.max(spread(bins.square), frequencies.squares ? spread(mirroredSquares(bins)) : 0);
  const variance =
    (((n - 3) * (n - 4)) / ((n - 1) * (n - 2))) * rowSquares +
    ((n - 3) / (n - 4)) * pairSquares +
    (n * (n - 1) * (n - 2)) / 6 -
    ((9 * n * n - 45 * n + 60) / (n * (n - 1) * (n - 2))) * ((n * average) / 3) ** 2;
  const statistic = variance > 0 ? total / Math.sqrt(variance) : 0;
  return { statistic, p: triplesP(statistic, n) };
}
