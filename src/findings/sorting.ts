/** Whether a file is sorted, which makes neighbouring rows alike although they are independent. */
import { sharedFloat64 } from '../shared/arrays';
import type { Interval } from '../shared/figures';
import { autocorrelation, type Moves, movesOf } from '../stats/column/serial';
import type { Layout, Table } from '../table/table';
import { ticks } from './profile';
import { roleOf } from './roles';

export interface RowOrder {
  readonly layout: Layout['kind'];
  /** The rows are independent and sorted by an amount, which gives every column that goes with it a trend. */
  readonly sorted: boolean;
  /** For each category that the file is sorted by, its value in each selected row. */
  readonly keys: readonly Float64Array[];
}

/** The greatest share of moves against the order: in a sorted column, and in one sorted afresh in each of several parts. */
const STRAYS = { sorted: 0.02, inParts: 0.12 };
/** In a column sorted in parts, the jumps back cover at least this share of the way forward. */
const LEAST_WAY_BACK = 0.4;
/** The least mean length of a category's runs: where each value has about one run, and where values come back. */
const LEAST_RUN = { once: 3, recurring: 8 };
const RUNS_A_VALUE = 1.2;
/** In a roughly sorted column, rows this share of the file apart are in order, but for a share of strays. */
const ROUGHLY = { apart: 0.2, strays: 0.05, leastRows: 20 };
const MOST_KEYS = 6;
/** Where the table is not known as a series, neighbours count as alike from this p of their autocorrelation. */
export const RUNS_LEVEL = 0.005;
/** Most columns are ruled out by so many first rows. */
const FIRST_ROWS = 300;

/** Whether the moves all go one way, but for a share of `strays`. */
export function oneWay({ up, down }: Pick<Moves, 'up' | 'down'>, strays = 0): boolean {
  return Math.min(up, down) <= strays * (up + down);
}

export function isSorted(moves: Moves): boolean {
  const { rise, fall } = moves;
  const inParts = oneWay(moves, STRAYS.inParts) && Math.min(rise, fall) >= LEAST_WAY_BACK * Math.max(rise, fall);
  return inParts || oneWay(moves, STRAYS.sorted);
}

/** Whether the values are sorted within each run of equal labels. */
export function sortedWithin(values: Float64Array, runs: Float64Array): boolean {
  let [up, down] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (runs[i] !== runs[i - 1]) continue;
    up += Number(values[i] > values[i - 1]);
    down += Number(values[i] < values[i - 1]);
  }
  return oneWay({ up, down });
}

/** Whether neighbours are alike only because the file is sorted: by these values, by an amount or by a category. */
export function isOnlySorted(
  values: Float64Array,
  clip: Interval,
  { sorted, keys }: Omit<RowOrder, 'layout'>,
): boolean {
  const explains = (runs: Float64Array): boolean =>
    sortedWithin(values, runs) || autocorrelation(values, clip, runs).p > RUNS_LEVEL;
  return sorted || isSorted(movesOf(values)) || keys.some(explains);
}

function picked(cells: ArrayLike<number>, rows: Int32Array, into: Float64Array): Float64Array {
  for (let i = 0; i < rows.length; i++) into[i] = cells[rows[i] - 1];
  return into;
}

/** As fish are that were listed from small to large by eye, or by a measure that the file lacks. */
function isRoughlySorted(cells: Float64Array, rows: Int32Array): boolean {
  const apart = Math.ceil(ROUGHLY.apart * rows.length);
  const stride = Math.ceil(rows.length / FIRST_ROWS);
  let [up, down] = [0, 0];
  for (let i = apart; i < rows.length; i += stride) {
    const step = cells[rows[i] - 1] - cells[rows[i - apart] - 1];
    up += Number(step > 0);
    down += Number(step < 0);
  }
  return (
    rows.length >= ROUGHLY.leastRows &&
    2 * stride * (up + down) >= rows.length - apart &&
    oneWay({ up, down }, ROUGHLY.strays)
  );
}

/** Short runs that come and go would explain any series, so they do not count. */
export function sortsRows(labels: Float64Array): boolean {
  const starts = labels.filter((label, i) => !Object.is(label, labels[i - 1]));
  const least = starts.length <= RUNS_A_VALUE * new Set(starts).size ? LEAST_RUN.once : LEAST_RUN.recurring;
  return starts.length > 1 && least * starts.length <= labels.length;
}

/** `rows` are the selected ones, counted from 1. */
export function rowOrderOf(table: Table, rows: Int32Array, { kind }: Layout): RowOrder {
  const first = rows.subarray(0, FIRST_ROWS);
  const scratch = new Float64Array(first.length);
  const keys: Float64Array[] = [];
  let sorted = false;
  for (const column of table.columns) {
    const cells = column.kind === 'text' ? column.levelIds : column.values;
    const start = movesOf(picked(cells, first, scratch));
    // A column in perfect order may be a counter, which is told from an amount below.
    if (!sorted && kind === 'independent' && column.kind === 'number' && !oneWay(start))
      sorted = isRoughlySorted(column.values, rows) && roleOf(column, table).role === 'measurement';
    const inRuns = LEAST_RUN.once * (start.up + start.down + 1) <= first.length;
    if (!inRuns && !oneWay(start, STRAYS.inParts)) continue;
    const role = column.kind === 'number' ? roleOf(column, table).role : undefined;
    const dated = role === 'time' || (column.kind === 'text' && column.holds === 'dates or times');
    if (role === 'measurement' || (role === 'discrete' && !inRuns)) {
      if (sorted || kind !== 'independent' || !oneWay(start, STRAYS.inParts)) continue;
      const values = picked(cells, rows, new Float64Array(rows.length));
      sorted = isSorted(movesOf(values)) && !ticks(values);
    } else if (inRuns && !dated && keys.length < MOST_KEYS) {
      const labels = picked(cells, rows, sharedFloat64(rows.length));
      if (sortsRows(labels)) keys.push(labels);
    }
  }
  return { layout: kind, sorted, keys };
}
