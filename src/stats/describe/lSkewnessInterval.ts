/**
 * A jackknife interval for the L-skewness. The second L-moment is half the mean distance between two values, and the
 * third is the mean less the mean median of three, so running sums give every leave-one-out value in one pass.
 */
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Interval } from '../../shared/figures';
import { type Frequencies, massOf } from '../column/frequencies';

export const LEAST_INTERVAL_ROWS = 10;

/** The L-skewness without one row of each value. */
export function leaveOneOut(frequencies: Frequencies): Float64Array {
  const { values, cumulative } = frequencies;
  const [n, base, last] = [massOf(frequencies), cumulative[0], values.length - 1];
  const unit = values[last] - values[0];
  // A gap between neighbours with b rows below it and a above adds ab to the sum of all distances, and ab(b − a) to
  // twice the sum, over all triples, of the upper gap less the lower.
  let distances = 0;
  let leans = 0;
  for (let i = 0; i < last; i++) {
    const below = cumulative[i + 1] - base;
    const part = ((values[i + 1] - values[i]) / unit) * (below - 1) * (n - below);
    distances += part;
    leans += part * (2 * below - n - 1);
  }
  const without = new Float64Array(values.length);
  for (let i = 0; i <= last; i++) {
    without[i] = leans / ((n - 3) * distances);
    if (i === last) break;
    // The row that is left out moves from below this gap to above it.
    const below = cumulative[i + 1] - base;
    const gap = (values[i + 1] - values[i]) / unit;
    const before = gap * (below - 1) * (n - below);
    const after = gap * below * (n - below - 1);
    distances += after - before;
    leans += after * (2 * below - n + 1) - before * (2 * below - n - 1);
  }
  return without;
}

/**
 * On the scale of atanh, with Student's t on as many degrees of freedom as the variance is worth: fewer where a few
 * rows decide it. `inflation` widens the variance for serial rows. Null for too few rows, or where all but one are equal.
 */
export function lSkewnessInterval(
  frequencies: Frequencies,
  lSkewness: number,
  alpha: number,
  inflation = 1,
): Interval | null {
  const { values, cumulative, squares = cumulative } = frequencies;
  const n = massOf(frequencies);
  if (n < LEAST_INTERVAL_ROWS || values.length < 2 || Math.abs(lSkewness) > 1 - 1e-9) return null;
  const without = leaveOneOut(frequencies);
  let mean = 0;
  for (let i = 0; i < values.length; i++) mean += (without[i] * (cumulative[i + 1] - cumulative[i])) / n;
  let second = 0;
  let fourth = 0;
  for (let i = 0; i < values.length; i++) {
    const mass = cumulative[i + 1] - cumulative[i];
    const square = squares[i + 1] - squares[i];
    if (!(mass > 0)) continue;
    const offset = (without[i] - mean) * (without[i] - mean);
    second += square * offset;
    fourth += ((square * square * square) / (mass * mass)) * offset * offset;
  }
  if (!(second > 0)) return null;
  const freedom = Math.min(n - 1, 2 / Math.max(1e-12, fourth / second ** 2 - 1 / n));
  const error = Math.sqrt((inflation * second * (n - 1)) / n) / (1 - lSkewness ** 2);
  const margin = error * studentQuantile(1 - alpha / 2, freedom);
  return [Math.tanh(Math.atanh(lSkewness) - margin), Math.tanh(Math.atanh(lSkewness) + margin)];
}
