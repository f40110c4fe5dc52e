/**
 * The triples test: Randles, Fligner, Policello and Wolfe (1980), "An asymptotically distribution-free test for
 * symmetry versus asymmetry", Journal of the American Statistical Association 75, 168–172.
 *
 * A triple scores 1 if its middle value is nearer the lowest than the highest, −1 if nearer the highest, 0 if midway.
 */
import { twoSidedStudentTail } from '../inference/tails';
import type { TestResult } from '../inference/test';
import { type Frequencies, massOf } from './frequencies';
import { type TripleSums, tripleSumsOf } from './tripleSums';

export const LEAST_TRIPLES_ROWS = 5;

/** The statistic is z, positive for a long tail of high values. */
export interface TriplesTest extends TestResult {
  readonly p: number;
}

/** Up to this many different values the sums are exact. More go into bins, fine enough to err far less than chance. */
export function mostExactValues(size: number): number {
  return Math.max(300, Math.min(1000, Math.round(Math.sqrt(size) / 2)));
}

/**
 * z is referred to Student's t on n/2 degrees of freedom: on n − 1 the far tail is two to four times too liberal. A
 * correction for many `tests` goes farther into the tail, where n/2 is too liberal as well, so it takes fewer still.
 * A variance that was estimated from a few units allows at `most` so many.
 */
export function triplesP(z: number, size: number, tests = 1, most = Infinity): number {
  const freedom = Math.max(Math.min(size / 2, 10), size / (2 + Math.log10(tests)));
  return Math.max(Number.MIN_VALUE, twoSidedStudentTail(z, Math.min(freedom, most)));
}

/**
 * For each bin, the squared weights found at the same depth in the opposite tail. Under symmetry these estimate the
 * variance as well as the bin's own, and they guard against a sample that lacks the few heavily weighted rows of one
 * tail.
 */
function mirroredSquares({ mass, square }: TripleSums): number[] {
  const mirrored = mass.map(() => 0);
  const left = mass.slice();
  for (let bin = 0, other = mass.length - 1; bin < mass.length; bin++) {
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
 * Tests a column for symmetry. Null for a constant or too few values. Under survey weights each triple counts as the
 * product of its weights, and the variance is the linearised one of a sample drawn with replacement.
 */
export function triplesTest(frequencies: Frequencies, most = mostExactValues(massOf(frequencies))): TriplesTest | null {
  const n = massOf(frequencies);
  if (n < LEAST_TRIPLES_ROWS || frequencies.values.length < 2) return null;
  const bins = tripleSumsOf(frequencies, most);
  const { total, byRow, pairSquares } = bins;
  let average = 0;
  for (let bin = 0; bin < byRow.length; bin++) average += (bins.mass[bin] * byRow[bin]) / n;
  const spread = (squares: readonly number[]): number => {
    let sum = n * average ** 2;
    for (let bin = 0; bin < byRow.length; bin++) sum += squares[bin] * (byRow[bin] - average) ** 2;
    return sum;
  };
  const rowSquares = Math.max(spread(bins.square), frequencies.squares ? spread(mirroredSquares(bins)) : 0);
  const variance =
    (((n - 3) * (n - 4)) / ((n - 1) * (n - 2))) * rowSquares +
    ((n - 3) / (n - 4)) * pairSquares +
    (n * (n - 1) * (n - 2)) / 6 -
    ((9 * n * n - 45 * n + 60) / (n * (n - 1) * (n - 2))) * ((n * average) / 3) ** 2;
  const statistic = variance > 0 ? total / Math.sqrt(variance) : 0;
  return { statistic, p: triplesP(statistic, n) };
}
