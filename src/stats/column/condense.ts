/**
 * A long column's frequencies, without sorting it. The values at both ends are kept exactly, and the rest go into cells
 * too fine to change any finding. Every row counts, and a cell of equal values stays exact.
 */
import { Random } from '../basic/random';
import { quickselect } from '../order/order';
import { type Frequencies, frequenciesOf, indexAtRank, massOf } from './frequencies';
import { centralRatios, type ColumnMoments } from './moments';

export const LEAST_CONDENSED_ROWS = 50_000;
const CELLS = 16_384;
const PROBES = 2000;
/** The share of the rows at each end that is kept exact. */
const END_SHARE = 0.002;
/** If unequal values fill a cell with more than this share of the rows, the cells are too coarse for the column. */
const FULLEST = 0.004;

/** Condensed frequencies, with the exact values of the statistics that the cells would blur. */
export interface Condensed extends Pick<ColumnMoments, 'mean' | 'deviation' | 'skewness'> {
  readonly frequencies: Frequencies;
  readonly median: number;
}

/** For each cell in turn: its count, its first value, and the sum of its values' offsets from that. */
function fillCells(column: Float64Array, low: number, high: number, cells: Float64Array, ends: number[]): void {
  const scale = (CELLS - 1) / (high - low);
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (value > low && value < high) {
      const at = 3 * (((value - low) * scale) | 0);
      if (cells[at]++ === 0) cells[at + 1] = value;
      cells[at + 2] += value - cells[at + 1];
    } else if (!Number.isNaN(value)) ends.push(value);
  }
}

/** How many values lie below `from`, then the sums of the first three powers of (value − origin) / unit. `between` gets the values from `from` to `to`. */
function powerSums(
  column: Float64Array,
  origin: number,
  unit: number,
  from: number,
  to: number,
  between: number[],
): number[] {
  const scale = 1 / unit;
  let below = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (Number.isNaN(value)) continue;
    const x = (value - origin) * scale;
    s1 += x;
    s2 += x * x;
    s3 += x * x * x;
    below += +(value < from);
    if (+(value >= from) & +(value <= to)) between.push(value);
  }
  return [below, s1, s2, s3];
}

function merged(cells: Float64Array, ends: Frequencies, low: number, size: number): Frequencies | undefined {
  const values = new Float64Array(ends.values.length + CELLS);
  const cumulative = new Float64Array(values.length + 1);
  let count = 0;
  const add = (value: number, mass: number): void => {
    values[count] = value;
    cumulative[count + 1] = cumulative[count++] + mass;
  };
  let end = 0;
  for (; ends.values[end] <= low; end++) add(ends.values[end], massOf(ends, end, end + 1));
  for (let at = 0; at < cells.length; at += 3) {
    if (cells[at] > FULLEST * size && cells[at + 2] !== 0) return undefined;
    if (cells[at] > 0) add(cells[at + 1] + cells[at + 2] / cells[at], cells[at]);
  }
  for (; end < ends.values.length; end++) add(ends.values[end], massOf(ends, end, end + 1));
  return { values: values.subarray(0, count), cumulative: cumulative.subarray(0, count + 1) };
}

/** Condenses a long column. Undefined if it is short, or too unevenly spread for cells of one width. */
export function condensed(column: Float64Array): Condensed | undefined {
  if (column.length < LEAST_CONDENSED_ROWS) return undefined;
  const random = new Random(0, 'condense');
  const probes = Float64Array.from({ length: PROBES }, () => column[random.below(column.length)])
    .filter((value) => !Number.isNaN(value))
    .sort();
  const outer = Math.floor(END_SHARE * probes.length);
  const [low, high] = [probes[outer], probes[probes.length - 1 - outer]];
  if (probes.length < PROBES / 4 || !Number.isFinite(CELLS / (high - low) + (high - low))) return undefined;
  const cells = new Float64Array(3 * CELLS);
  const ends: number[] = [];
  fillCells(column, low, high, cells, ends);
  const frequencies = merged(
    cells,
    frequenciesOf(new Float64Array(ends)),
    low,
    (column.length * probes.length) / PROBES,
  );
  if (!frequencies) return undefined;

  const { values } = frequencies;
  const size = massOf(frequencies);
  const ranks = [Math.floor((size - 1) / 2), Math.ceil((size - 1) / 2)];
  const [lower, upper] = ranks.map((rank) => values[indexAtRank(frequencies, rank)]);
  const width = (high - low) / (CELLS - 1);
  const unit = Math.max(lower - values[0], values[values.length - 1] - lower);
  const central: number[] = [];
  const [below, ...sums] = powerSums(column, lower, unit, lower - 2 * width, upper + 2 * width, central);
  const pool = new Float64Array(central);
  const [first, second] = ranks.map((rank) => quickselect(pool, rank - below));
  const { mean, deviation, skewness } = centralRatios(sums.map((sum) => sum / size));
  return {
    frequencies,
    median: first + (second - first) / 2,
    mean: lower + unit * mean,
    deviation: unit * deviation,
    skewness,
  };
}
