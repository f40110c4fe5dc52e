/** How many of a sample's rows are worth one independent row to the test of a trait. */
import { unitNames } from '../../findings/layout';
import { rowOrderOf } from '../../findings/sorting';
import { ABSENT } from '../../stats/traits/overlap';
import { overlapInflation } from '../../stats/traits/runs';
import { type MarkedRows, timeOrderOf } from './marked';

/** The orders in which rows may come in runs. A table of counts has none, nor has a file that is sorted by an amount. */
function ordersOf({ sample, layout }: MarkedRows): Int32Array[] {
  const { tables, rows, weighting } = sample;
  if (weighting?.kind === 'counts') return [];
  const inFile = new Int32Array(rows.length).map((_, i) => i);
  if (layout.kind === 'independent') return rowOrderOf(tables[0], rows, layout).sorted ? [] : [inFile];
  const inTime = timeOrderOf(sample, layout);
  return inTime.every((index, i) => index === i) ? [inFile] : [inFile, inTime];
}

/** `levelAt` gives the label's level in a row of the sample, and `level` is the trait. The worst order counts. */
export function inflationOf(marked: MarkedRows, label: string, levelAt: (i: number) => number, level: number): number {
  const { sample, layout, marks } = marked;
  // In a panel, a label with a level for nearly each unit would take the units' differences for its own.
  const borrows = layout.kind === 'panel' && !unitNames(layout, sample.tables[0]).includes(label);
  const inflations = ordersOf(marked).map((order) => {
    const present = order.filter((i) => marks[i] !== ABSENT);
    const size = present.length;
    const series = { values: new Float64Array(size), marked: new Uint8Array(size), having: new Uint8Array(size) };
    const [levelIds, idOf] = [new Int32Array(size), new Map<number, number>()];
    for (let at = 0; at < size; at++) {
      const own = levelAt(present[at]);
      series.values[at] = sample.columns[0][present[at]];
      series.marked[at] = marks[present[at]];
      series.having[at] = Number(Object.is(own, level));
      levelIds[at] = borrows ? series.having[at] : (idOf.get(own) ?? idOf.set(own, idOf.size).size - 1);
    }
    return overlapInflation({ ...series, levelIds, levels: Math.max(2, idOf.size) });
  });
  return Math.max(1, ...inflations);
}
