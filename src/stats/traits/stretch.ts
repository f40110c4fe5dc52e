/** The stretch of a series in which marked rows crowd, and how often chance gives one. */
import type { Interval } from '../../shared/figures';
import { LEAST_RATIO, type Overlap, overlapP } from './overlap';
import { lessMeans, roughRanks, runInflation } from './runs';

/**
 * The rows from `start` up to `end` whose share of the marked rows most exceeds `LEAST_RATIO` times their share of the
 * others (Kadane's search). `times` ascend, and rows of one time stay together.
 */
export function densestStretch(marked: Uint8Array, times: Float64Array): Interval {
  let count = 0;
  for (const mark of marked) count += mark;
  // Both shares are multiplied by their two denominators, which keeps the sums whole.
  const [gain, loss] = [marked.length - count, LEAST_RATIO * count];
  let [best, sum, start] = [0, 0, 0];
  let stretch: Interval = [0, 0];
  for (let i = 0; i < marked.length; i++) {
    sum += marked[i] ? gain : -loss;
    if (times[i + 1] === times[i]) continue;
    if (sum <= 0) [sum, start] = [0, i + 1];
    else if (sum > best) [best, stretch] = [sum, [start, i + 1]];
  }
  return stretch;
}

/**
 * How often a series that wanders as these values do, within the stretch and on each side of it, crowds its marked rows
 * as much into any stretch. The marks alone could not tell an outage from one swing of a slow wave.
 */
export function stretchP(values: Float64Array, [start, end]: Interval, overlap: Overlap): number {
  const parts = new Uint8Array(values.length).fill(1, start).fill(2, end);
  const inflation = runInflation(lessMeans(roughRanks(values), parts, 3));
  // A stretch may start and end at any marked row, and a short one has more places than a long one.
  const stretches = Math.max(1, overlap.size / inflation) ** 2 / overlap.shareOfAll;
  return Math.min(1, stretches * overlapP(overlap, inflation));
}
