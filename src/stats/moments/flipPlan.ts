/** What the sign-flip tests of one column and of several have in common. */
import { Random } from '../basic/random';
import type { SimulationPlan } from '../inference/simulation';

export interface FlipPlan extends SimulationPlan {
  /** With more rows than this, they are dealt at random into this many blocks, which flip whole. */
  readonly blocks?: number;
}

/** The centre of the flips shapes the null distribution only, and only slightly, so a random subset gives it. */
export const MOST_CENTRE_ROWS = 10_000;

export function centreRows(size: number, seed: number): Int32Array {
  return new Random(seed, 'centre').subset(size, MOST_CENTRE_ROWS);
}

/** A flip that leaves less than this share of the variance, as it can in two-valued data, has no skewness. */
export const LEAST_VARIANCE = 1e-9;

/**
 * Parzen's mid-distribution median, which is the usual one without ties. With them it lies between the tied values
 * in proportion to their counts: flips about one of the values would give rounded data another shape. Sorts `values`.
 */
export function midMedian(values: Float64Array): number {
  values.sort();
  const half = values.length / 2;
  let [previous, previousRank] = [values[0], 0];
  for (let start = 0, end = 0; ; start = end) {
    while (values[end] === values[start] && end < values.length) end++;
    const rank = (start + end) / 2;
    if (rank >= half) return values[start] - ((values[start] - previous) * (rank - half)) / (rank - previousRank);
    [previous, previousRank] = [values[start], rank];
  }
}
