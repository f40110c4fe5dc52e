/** The point through which a randomisation test flips or turns the rows. */
import { Random } from '../basic/random';
import { type Columns, squaredRowLengths } from '../linear/linearMap';
import type { Vector } from '../linear/vectors';
import { extent } from '../order/order';
import { spatialMedian, squaredDistances } from './spatialMedian';

/** The centre of the flips shapes the null distribution only, and only slightly, so a random subset gives it. */
export const MOST_CENTRE_ROWS = 10_000;

export function centreRows(size: number, seed: number): Int32Array {
  return new Random(seed, 'centre').subset(size, MOST_CENTRE_ROWS);
}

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

/** Data counts as coarse where this share of the rows, and more than one, coincide nearest to the spatial median. */
const COARSE_SHARE = 0.03;
/** Below this leverage a row's pull on the centre needs no damping. */
const SLIGHT_LEVERAGE = 0.01;

function isCoarse(sphered: Columns, median: Vector): boolean {
  const distances = squaredDistances(sphered, median, new Float64Array(sphered[0].length));
  const [least] = extent(distances);
  return distances.filter((distance) => distance === least).length >= Math.max(2, COARSE_SHARE * distances.length);
}

/**
 * The spatial median of some sphered rows, refined in two cases. `total` is the number, or the weight, of all rows.
 *
 * Sphering squashes the other rows in the direction of a far outlier, whose pull then moves the median by more than
 * their spread. Every flip would look less skewed than the data, so a row of leverage h has weight √(1 − h).
 * In coarse data the median is drawn to one of the few distinct rows, and flips about it would change the data's
 * shape, so there a distance r counts as √(1 + r²).
 */
export function flipCentre(sphered: Columns, total: number, weights?: Float64Array): Vector {
  if (sphered.length === 1 && !weights) return [midMedian(sphered[0].slice())];
  const weightOf = (row: number): number => weights?.[row] ?? 1;
  const leverages = squaredRowLengths(sphered, new Float64Array(sphered[0].length)).map(
    (square, row) => (weightOf(row) * (1 + square)) / total,
  );
  const damped =
    extent(leverages)[1] < SLIGHT_LEVERAGE
      ? weights
      : leverages.map((leverage, row) => weightOf(row) * Math.sqrt(Math.max(0, 1 - leverage)));
  const median = spatialMedian(sphered, { weights: damped });
  return isCoarse(sphered, median) ? spatialMedian(sphered, { weights: damped, smoothing: 1 }) : median;
}
