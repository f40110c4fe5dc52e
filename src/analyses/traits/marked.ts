/** Some marked rows of one column, as the searches for a label and for a stretch of time take them. */
import type { Trait } from '../../findings/result';
import type { RowSet } from '../../findings/singledOut';
import { byUnitAndTime, timelineOf } from '../../findings/timeline';
import { lowerBound } from '../../stats/column/frequencies';
import { ABSENT, type Marks, type Overlap, strengthOf } from '../../stats/traits/overlap';
import type { Layout } from '../../table/table';
import type { Sample } from '../selection/sample';

/** A trait, but for what singled its rows out. */
export type SharedTrait = Omit<Trait, 'of' | 'side' | 'range' | 'group'>;

export interface MarkedRows {
  /** It has one column. */
  readonly sample: Sample;
  readonly layout: Layout;
  readonly marks: Marks;
  /** The indices of the marked rows in the sample. */
  readonly indices: Int32Array;
  /** How many rows take part. */
  readonly present: number;
}

/** Rows without a value take no part. */
export function markRows(sample: Sample, layout: Layout, { values: [low, high], except = [] }: RowSet): MarkedRows {
  const [values] = sample.columns;
  const marks = new Int8Array(values.length);
  const indices: number[] = [];
  let present = values.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= low && value <= high && !except.includes(value)) {
      marks[i] = 1;
      indices.push(i);
    } else if (Number.isNaN(value)) {
      marks[i] = ABSENT;
      present--;
    }
  }
  return { sample, layout, marks, indices: new Int32Array(indices), present };
}

const knownOrders = new WeakMap<Int32Array, { layout: Layout; order: Int32Array }>();

/** The indices of a sample's rows, unit by unit and earliest first. Rows without a time or a unit are left out. */
export function timeOrderOf({ tables: [table], rows }: Pick<Sample, 'tables' | 'rows'>, layout: Layout): Int32Array {
  const known = knownOrders.get(rows);
  if (known?.layout === layout) return known.order;
  const inTable = byUnitAndTime(
    timelineOf(table, layout),
    rows.map((row) => row - 1),
  );
  const order = rows.length === table.rowCount ? inTable : inTable.map((index) => lowerBound(rows, index + 1));
  knownOrders.set(rows, { layout, order });
  return order;
}

export function figuresOf(overlap: Overlap): Pick<Trait, keyof Overlap & keyof Trait> & Pick<Trait, 'strength'> {
  const { rows, among, share, shareOfAll, shareOfOthers } = overlap;
  return { rows, among, share, shareOfAll, shareOfOthers, strength: strengthOf(overlap) };
}
