/** Changes from one time to the next, within each unit and group. */
import { sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatValue, plural, quoted } from '../../shared/format';
import { subtract } from '../../stats/regression/subtract';
import { cellNumbers, rowLabeller } from '../../table/rowLabels';
import type { Table } from '../../table/table';
import { type Changes, partitionOf } from './derivation';
import { columnNamed, numberColumnNamed } from './names';
import { completeRows, keep } from './rows';
import { inTimeOrder } from './timeOrder';

function logNotes(name: string, series: Float64Array, indices: Int32Array): string[] {
  const unfit = keep(indices, (index) => series[index] <= 0);
  const negative = unfit.find((index) => series[index] < 0);
  if (negative !== undefined) {
    throw new InputError(
      `Log changes need values above 0, and ${quoted(name)} is ${formatValue(series[negative])} in row ${negative + 1}. Take its plain changes instead (--changes).`,
    );
  }
  if (unfit.length === 0) return [];
  return [`${quoted(name)} is 0 in ${plural(unfit.length, 'row')}, and there is no log change to or from 0.`];
}

/** One value for each row of the table. A missing value is not bridged: a change over two steps would be larger. */
export function changesOf(table: Table, planned: Changes, rows: Int32Array): { values: Float64Array; notes: string[] } {
  const { source, log, time = [] } = planned;
  const series = numberColumnNamed(table, source).values;
  const notes = log ? logNotes(source, series, rows) : [];
  const partition = partitionOf(planned);
  const labelled = completeRows(
    rows,
    partition.map((name) => columnNamed(table, name)),
  );
  const ordered = inTimeOrder(table, time, labelled.indices);
  const untimed = labelled.indices.length - ordered.length;
  if (untimed > 0) notes.push(`${plural(untimed, 'row has', 'rows have')} no readable time, and so no change.`);

  const logRatio = (after: number, before: number): number =>
    after > 0 && before > 0 ? Math.log(after / before) : NaN;
  const change = log ? logRatio : subtract;
  const labelOf = rowLabeller(partition.map((name) => cellNumbers(columnNamed(table, name))));
  const values = sharedFloat64(table.rowCount).fill(NaN);
  const lastRows = new Map<number, number>();
  for (const index of ordered) {
    const label = labelOf(index);
    const last = lastRows.get(label);
    if (last !== undefined) values[index] = change(series[index], series[last]);
    lastRows.set(label, index);
  }
  return { values, notes };
}
