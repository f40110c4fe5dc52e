/** A column's values in order of time: one strand for a series, and one for each unit of a panel. */
import type { Interval } from '../shared/figures';
import { spreadIndices } from '../stats/column/curve';
import { byUnitAndTime, type Timeline } from './timeline';

export interface Strand {
  /** What the table calls its unit. */
  readonly unit?: string;
  /** Into the sample. */
  readonly indices: Int32Array;
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** Some rows of a column, counted from 1, with their values. */
export interface Rows {
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

/** The columns of a page share their rows, which are thus sorted once for each order. */
const orders = new WeakMap<Int32Array, { timeline: Timeline; byUnit?: Int32Array; byTime?: Int32Array }>();

function orderOf(timeline: Timeline, rows: Int32Array, by: 'byUnit' | 'byTime'): Int32Array {
  const cached = orders.get(rows);
  const known = cached?.timeline === timeline ? cached : { timeline };
  orders.set(rows, known);
  const sorted = (): Int32Array => {
    const { times, unitIds } = timeline;
    const own = {
      ...timeline,
      times: new Float64Array(rows).map((row) => (unitIds?.[row - 1] === -1 ? NaN : times[row - 1])),
      unitIds: unitIds && by === 'byUnit' ? rows.map((row) => unitIds[row - 1]) : undefined,
    };
    return byUnitAndTime(
      own,
      rows.map((_, i) => i),
    );
  };
  return (known[by] ??= sorted());
}

/** Into some rows of the table, counted from 1: unit by unit, and earliest first. */
export function placesInTime(timeline: Timeline, rows: Int32Array): Int32Array {
  return orderOf(timeline, rows, 'byUnit');
}

function strandOf({ times }: Timeline, { rows, values }: Rows, order: Int32Array, [low, high]: Interval): Strand {
  const [indices, at, kept] = [new Int32Array(order.length), ...[0, 1].map(() => new Float64Array(order.length))];
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const index = order[i];
    if (!(values[index] >= low && values[index] <= high)) continue;
    indices[count] = index;
    at[count] = times[rows[index] - 1];
    kept[count++] = values[index];
  }
  return { indices: indices.subarray(0, count), times: at.subarray(0, count), values: kept.subarray(0, count) };
}

const ANY_VALUE: Interval = [-Infinity, Infinity];

/** Leaves out gaps, rows without a time or a unit, and values that are not `within` a range. No strand is empty. */
export function strandsOf(timeline: Timeline, sample: Rows, within = ANY_VALUE): Strand[] {
  const { unitIds, unitLabels } = timeline;
  const { indices, times, values } = strandOf(timeline, sample, orderOf(timeline, sample.rows, 'byUnit'), within);
  if (!unitIds) return indices.length > 0 ? [{ indices, times, values }] : [];
  const strands: Strand[] = [];
  for (let start = 0, end = 0; start < indices.length; start = end) {
    const unit = unitIds[sample.rows[indices[start]] - 1];
    while (end < indices.length && unitIds[sample.rows[indices[end]] - 1] === unit) end++;
    strands.push({
      unit: unitLabels?.[unit],
      indices: indices.subarray(start, end),
      times: times.subarray(start, end),
      values: values.subarray(start, end),
    });
  }
  return strands;
}

/** The same values in one strand, by time alone. */
export function pooledStrand(timeline: Timeline, sample: Rows, within = ANY_VALUE): Strand {
  return strandOf(timeline, sample, orderOf(timeline, sample.rows, 'byTime'), within);
}

const SCREENED = { rows: 40_000, probes: 6000, values: 2000 };
const probed = new WeakMap<Int32Array, { indices: Int32Array; rows: Int32Array }>();

/** A few thousand rows that can stand for a long column. Undefined where it is short, or too few of them have a value. */
export function probeRows({ rows, values }: Rows): Rows | undefined {
  if (rows.length < SCREENED.rows) return undefined;
  let known = probed.get(rows);
  if (!known) {
    const indices = spreadIndices(rows.length, SCREENED.probes);
    probed.set(rows, (known = { indices, rows: indices.map((index) => rows[index]) }));
  }
  const picked = new Float64Array(known.indices).map((index) => values[index]);
  const enough = picked.filter((value) => !Number.isNaN(value)).length >= SCREENED.values;
  return enough ? { rows: known.rows, values: picked } : undefined;
}
