/** A column as its different values and how often each occurs. Counts and survey weights thus need no second path. */
import type { Histogram } from '../../shared/figures';
import { binsFor, EDGE_NUDGE } from '../basic/histogram';
import { roundingStep } from '../basic/rounding';
import { Sorter } from '../order/sorting';

/** A positive number for each row: how many rows it stands for, or its survey weight. */
export interface Weighting {
  readonly kind: 'counts' | 'weights';
  readonly values: Float64Array;
}

export interface Frequencies {
  /** Ascending, and all different. */
  readonly values: Float64Array;
  /**
   * Value i has the mass `cumulative[i + 1] − cumulative[i]`: its number of rows. Survey weights are scaled to add up
   * to Kish's effective sample size, so that they never pass for more rows than they are worth.
   */
  readonly cumulative: Float64Array;
  /** The same running sum of the squared survey weights. Absent where the masses count rows. */
  readonly squares?: Float64Array;
}

/** The first index whose entry is at least `bound`, or the length. */
export function lowerBound(ascending: ArrayLike<number>, bound: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Below this length, sorting in place is faster than setting up a `Sorter`. */
const SHORT_COLUMN = 500;

function sortedPresent(column: Float64Array): Float64Array {
  let count = 0;
  while (count < column.length && !Number.isNaN(column[count])) count++;
  if (count === column.length) return count < SHORT_COLUMN ? column.slice().sort() : new Sorter(count).sort(column);
  const present = column.slice();
  for (let i = count; i < column.length; i++) if (!Number.isNaN(column[i])) present[count++] = column[i];
  return new Sorter(count).sort(present);
}

function weighted(values: Float64Array, column: Float64Array, weighting: Weighting): Frequencies {
  const [cumulative, squares] = [new Float64Array(values.length + 1), new Float64Array(values.length + 1)];
  for (let row = 0; row < column.length; row++) {
    if (Number.isNaN(column[row])) continue;
    const after = lowerBound(values, column[row]) + 1;
    const weight = weighting.values[row];
    cumulative[after] += weight;
    squares[after] += weight * weight;
  }
  for (let i = 0; i < values.length; i++) {
    cumulative[i + 1] += cumulative[i];
    squares[i + 1] += squares[i];
  }
  if (weighting.kind === 'counts' || values.length === 0) return { values, cumulative };
  const scale = cumulative[values.length] / squares[values.length];
  return { values, cumulative: cumulative.map((sum) => sum * scale), squares: squares.map((sum) => sum * scale ** 2) };
}

/** A column's different values and their masses. NaN is ignored. */
export function frequenciesOf(column: Float64Array, weighting?: Weighting): Frequencies {
  const sorted = sortedPresent(column);
  const cumulative = new Float64Array(sorted.length + 1);
  let distinct = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[distinct - 1]) sorted[distinct++] = sorted[i];
    cumulative[distinct] = i + 1;
  }
  const values = sorted.subarray(0, distinct);
  return weighting ? weighted(values, column, weighting) : { values, cumulative: cumulative.subarray(0, distinct + 1) };
}

/** The mass of the values from index `start` up to `end`. By default the whole sample's size. */
export function massOf({ values, cumulative }: Frequencies, start = 0, end = values.length): number {
  return cumulative[end] - cumulative[start];
}

/** The values from index `start` up to `end`, without copying. */
export function partOf({ values, cumulative, squares }: Frequencies, start: number, end: number): Frequencies {
  return {
    values: values.subarray(start, end),
    cumulative: cumulative.subarray(start, end + 1),
    squares: squares?.subarray(start, end + 1),
  };
}

/** A copy that lacks the value at `index`. */
export function withoutValueAt({ values, cumulative, squares }: Frequencies, index: number): Frequencies {
  const closed = (sums: Float64Array): Float64Array =>
    sums.subarray(1).map((next, i) => (i < index ? sums[i] : next - (sums[index + 1] - sums[index])));
  return {
    values: values.filter((_, i) => i !== index),
    cumulative: closed(cumulative),
    squares: squares && closed(squares),
  };
}

/** The index of the value that has the given rank, counted from 0. */
export function indexAtRank({ values, cumulative }: Frequencies, rank: number): number {
  return Math.max(0, Math.min(values.length, lowerBound(cumulative, cumulative[0] + rank + 0.5)) - 1);
}

/** With linear interpolation (R's type 7, NumPy's default), as if each value stood there as often as it occurs. */
export function quantileOf(frequencies: Frequencies, probability: number): number {
  const position = Math.max(0, massOf(frequencies) - 1) * probability;
  const rank = Math.floor(position);
  const lower = frequencies.values[indexAtRank(frequencies, rank)];
  if (position === rank) return lower;
  return lower + (position - rank) * (frequencies.values[indexAtRank(frequencies, rank + 1)] - lower);
}

/** Under survey weights the bars hold masses, which need not be whole. */
export function histogramOfFrequencies(frequencies: Frequencies, mostBins?: number): Histogram {
  const { values } = frequencies;
  const ends = [values[0], values[values.length - 1]];
  const { start, width, count } = binsFor(ends, massOf(frequencies), roundingStep(values), mostBins);
  const edge = (bin: number): number =>
    bin === 0 ? 0 : bin === count ? values.length : lowerBound(values, start + (bin - EDGE_NUDGE) * width);
  return {
    start,
    width,
    counts: Array.from({ length: count }, (_, bin) => massOf(frequencies, edge(bin), edge(bin + 1))),
  };
}

const MOST_POINTS = 1000;

/**
 * Two or more different values as they may have been before rounding, or evenly spaced quantiles of them where they
 * are many. Tied values are spread halfway to their neighbours, or each would be a peak.
 */
export function unroundedPoints(frequencies: Frequencies): Float64Array {
  const { values, cumulative } = frequencies;
  const count = Math.min(MOST_POINTS, Math.round(massOf(frequencies)));
  const stride = massOf(frequencies) / count;
  const points = new Float64Array(count);
  const last = values.length - 1;
  for (let point = 0, i = 0; point < count; point++) {
    const rank = cumulative[0] + (point + 0.5) * stride;
    while (i < last && cumulative[i + 1] < rank) i++;
    const mass = cumulative[i + 1] - cumulative[i];
    const below = (i > 0 ? values[i] - values[i - 1] : values[1] - values[0]) / 2;
    const above = (i < last ? values[i + 1] - values[i] : values[last] - values[last - 1]) / 2;
    points[point] = mass <= 1 ? values[i] : values[i] - below + ((below + above) * (rank - cumulative[i])) / mass;
  }
  return points;
}
