/** How many of a sample's rows are worth one independent row to the test of a trait. */
import { unitNames } from '../../findings/layout';
import { rowOrderOf } from '../../findings/sorting';
import { timelineOf } from '../../findings/timeline';
import { ABSENT } from '../../stats/traits/overlap';
import { overlapInflation } from '../../stats/traits/runs';
import { keep } from '../selection/rows';
import { type MarkedRows, timeOrderOf } from './marked';

const knownOrders = new WeakMap<Int32Array, Int32Array[]>();

/** The orders in which rows may come in runs. A table of counts has none, nor has a file that is sorted by an amount. */
function ordersOf({ sample, layout }: MarkedRows): Int32Array[] {
  const { tables, rows, weighting } = sample;
  if (weighting?.kind === 'counts') return [];
  const inFile = new Int32Array(rows.length);
  for (let i = 0; i < inFile.length; i++) inFile[i] = i;
  if (layout.kind === 'independent') return rowOrderOf(tables[0], rows, layout).sorted ? [] : [inFile];
  const inTime = timeOrderOf(sample, layout);
  return inTime.every((index, i) => index === i) ? [inFile] : [inFile, inTime];
}

/**
 * The parts of the rows whose differences count as the label's own effect, and not as runs: its levels. In a panel, a
 * label that names the units has theirs. Any other has only the trait's, or one with a level for nearly each unit would
 * take the units' differences for its own.
 */
function partsOf(
  {
    sample: {
      tables: [table],
      rows,
    },
    layout,
  }: MarkedRows,
  label: string,
  levelAt: (i: number) => number,
  level: number,
): (i: number) => number {
  if (layout.kind !== 'panel') return levelAt;
  const { unitIds } = timelineOf(table, layout);
  if (unitIds && unitNames(layout, table).includes(label)) return (i) => unitIds[rows[i] - 1];
  return (i) => Number(Object.is(levelAt(i), level));
}

/** Neighbours' correlation, in standard errors, up to which a level counts as scattered at random. */
const SCATTERED_Z = 4;
/** In fewer rows, that would let a correlation pass that matters. */
const LEAST_SCREENED_ROWS = 20_000;

const knownScatter = new WeakMap<Int32Array, Map<string, boolean>>();

/** Whether a long table's rows with a level come in no runs at all. Then nothing inflates their overlap with any others. */
function isScattered(order: Int32Array, levelAt: (i: number) => number, level: number, label: string): boolean {
  if (order.length < LEAST_SCREENED_ROWS) return false;
  const known = knownScatter.get(order) ?? new Map<string, boolean>();
  knownScatter.set(order, known);
  const key = `${level} ${label}`;
  if (!known.has(key)) {
    let [count, pairs, last] = [0, 0, 0];
    for (let at = 0; at < order.length; at++) {
      const has = Object.is(levelAt(order[at]), level) ? 1 : 0;
      count += has;
      pairs += has & last;
      last = has;
    }
    const share = count / order.length;
    known.set(key, ((pairs / count - share) / (1 - share)) * Math.sqrt(order.length) < SCATTERED_Z);
  }
  return known.get(key) ?? false;
}

/** `levelAt` gives the label's level in a row of the sample, and `level` is the trait. The worst order counts. */
export function inflationOf(marked: MarkedRows, label: string, levelAt: (i: number) => number, level: number): number {
  const { sample, marks } = marked;
  const partAt = partsOf(marked, label, levelAt, level);
  const orders = knownOrders.get(sample.rows) ?? ordersOf(marked);
  knownOrders.set(sample.rows, orders);
  const inflations = orders.map((order) => {
    if (isScattered(order, levelAt, level, label)) return 1;
    const present = keep(order, (i) => marks[i] !== ABSENT);
    const size = present.length;
    const series = { values: new Float64Array(size), marked: new Uint8Array(size), having: new Uint8Array(size) };
    const [levelIds, idOf] = [new Int32Array(size), new Map<number, number>()];
    for (let at = 0; at < size; at++) {
      const part = partAt(present[at]);
      series.values[at] = sample.columns[0][present[at]];
      series.marked[at] = marks[present[at]];
      series.having[at] = Number(Object.is(levelAt(present[at]), level));
      levelIds[at] = idOf.get(part) ?? idOf.set(part, idOf.size).size - 1;
    }
    return overlapInflation({ ...series, levelIds, levels: idOf.size });
  });
  return Math.max(1, ...inflations);
}
