/**
 * Student's t statistic in resamples of a column, and how often the t interval of a resample holds the column's own
 * mean.
 */
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Random } from '../basic/random';
import { type Frequencies, massOf } from '../column/frequencies';
import type { ColumnMoments } from '../column/moments';
import { dot } from '../linear/vectors';

export interface TCoverage {
  readonly resamples: number;
  readonly coverage: number;
  /** The shares of the intervals that lie wholly below the mean, and wholly above it. */
  readonly tooLow: number;
  readonly tooHigh: number;
}

/**
 * This many rows, the farthest from the mean, are resampled one by one. The sum of the others is close to normal, and
 * is drawn as one number.
 */
export const MOST_DRAWN = 250;

/** In standard deviations from the mean. */
function farthestRows(frequencies: Frequencies, { mean, deviation }: ColumnMoments, count: number): Float64Array {
  const { values } = frequencies;
  const rows = new Float64Array(count);
  for (let filled = 0, low = 0, high = values.length - 1; filled < count;) {
    const i = mean - values[low] > values[high] - mean ? low++ : high--;
    rows.fill((values[i] - mean) / deviation, filled, (filled += massOf(frequencies, i, i + 1)));
  }
  return rows;
}

/** Smaller sums, and smaller shares of a sum of squares, are rounding error. */
const NEGLIGIBLE = 1e-9;

function spreadOf(squares: number, ofMean: number): number {
  return squares - ofMean > NEGLIGIBLE * squares ? squares - ofMean : 0;
}

/**
 * The t statistics in ascending order; infinite for a resample of one value. The masses must count rows, of which not
 * all are equal.
 */
export function resampledT(
  frequencies: Frequencies,
  moments: ColumnMoments,
  resamples: number,
  random: Random,
): Float64Array {
  const n = massOf(frequencies);
  const far = farthestRows(frequencies, moments, Math.min(n, MOST_DRAWN));
  const rest = n - far.length;
  const restMean = rest && -far.reduce((sum, value) => sum + value, 0) / rest;
  const restSquare = rest && Math.max(0, n - dot(far, far)) / rest;
  const restDeviation = Math.sqrt(Math.max(0, restSquare - restMean ** 2));
  const ts = new Float64Array(resamples);
  for (let resample = 0; resample < resamples; resample++) {
    const drawn = Math.min(n, far.length + Math.round(random.normal() * Math.sqrt((far.length * rest) / n)));
    let sum = (n - drawn) * restMean + Math.sqrt(n - drawn) * restDeviation * random.normal();
    let squares = (n - drawn) * restSquare;
    for (let i = 0; i < drawn; i++) {
      const value = far[Math.floor(((random.bits() >>> 2) * far.length) / 2 ** 30)];
      sum += value;
      squares += value * value;
    }
    if (Math.abs(sum) > NEGLIGIBLE) ts[resample] = sum / Math.sqrt((n * spreadOf(squares, (sum * sum) / n)) / (n - 1));
  }
  return ts.sort();
}

/** How often the t interval misses the mean on each side. `ts` come from `resampledT`. */
export function tCoverage(ts: Float64Array, freedom: number, alpha: number): TCoverage {
  const critical = studentQuantile(1 - alpha / 2, freedom);
  const resamples = ts.length;
  const [tooLow, tooHigh] = [-1, 1].map((side) => ts.filter((t) => side * t > critical).length);
  return {
    resamples,
    coverage: 1 - (tooLow + tooHigh) / resamples,
    tooLow: tooLow / resamples,
    tooHigh: tooHigh / resamples,
  };
}
