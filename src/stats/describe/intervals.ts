/** Confidence intervals for a median and a mean, at the confidence 1 − alpha. */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Interval } from '../../shared/figures';
import { type Frequencies, indexAtRank, massOf } from '../column/frequencies';
import { binomialTail } from '../inference/tails';

/** Beyond this many values the binomial is taken as normal, which moves a rank by one at most. */
const MOST_EXACT = 1e6;

/** From the value at a depth, counted from 1, to that at the same depth from the top. Null if there is none so far out. */
function atDepth(frequencies: Frequencies, depth: number): Interval | null {
  const at = (rank: number): number => frequencies.values[indexAtRank(frequencies, rank - 1)];
  return depth >= 1 ? [at(depth), at(massOf(frequencies) + 1 - depth)] : null;
}

/** The innermost pair of order statistics that holds the median of any distribution often enough. It needs 6 values at 95%. */
export function medianInterval(frequencies: Frequencies, alpha: number): Interval | null {
  const n = massOf(frequencies);
  let depth = Math.floor((n + 1 - normalQuantile(1 - alpha / 2, 0, 1) * Math.sqrt(n)) / 2);
  if (n > MOST_EXACT) return atDepth(frequencies, depth);
  depth = Math.min(Math.floor(n / 2), depth + 2);
  while (depth >= 1 && binomialTail(n + 1 - depth, n, 0.5) > alpha / 2) depth--;
  return atDepth(frequencies, depth);
}

/** A standard error, with the degrees of freedom that it rests on. */
export interface Precision {
  readonly error: number;
  readonly freedom: number;
}

export function marginOf({ error, freedom }: Precision, alpha: number): number {
  return studentQuantile(1 - alpha / 2, freedom) * error;
}

/**
 * For weighted or dependent rows: an interval for the share of values below the median, read back through the
 * quantiles. Woodruff (1952), "Confidence intervals for medians and other position measures", JASA 47, 635–646.
 */
export function woodruffInterval(frequencies: Frequencies, share: Precision, alpha: number): Interval | null {
  return atDepth(frequencies, massOf(frequencies) * (0.5 - marginOf(share, alpha)));
}

export function studentInterval(mean: number, precision: Precision, alpha: number): Interval {
  const margin = marginOf(precision, alpha);
  return [mean - margin, mean + margin];
}

/**
 * The equal-tailed bootstrap-t interval, from the resamples' t statistics in ascending order. Null where they are too
 * few for the level, or where too many resamples hold a single value and so have no standard error.
 */
export function bootstrapTInterval(mean: number, error: number, ts: Float64Array, alpha: number): Interval | null {
  const depth = Math.floor(((ts.length + 1) * alpha) / 2);
  const ends = [mean - ts[ts.length - depth] * error, mean - ts[depth - 1] * error] as const;
  return ends.every(Number.isFinite) ? ends : null;
}
