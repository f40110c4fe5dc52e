/** The first step of every selection: a table with its derived columns, and the rows that the filter and weights leave. */
import { sharedFloat64 } from '../../shared/arrays';
import { formatValue, listOf, quoted } from '../../shared/format';
import { subtract } from '../../stats/regression/subtract';
import type { Table } from '../../table/table';
import { type Changes, type Derivation, derivationWords, type PlannedColumn, sourcesOf } from './derivation';
import { columnNamed, numberColumnNamed } from './names';
import { fitResiduals } from './residuals';
import { filteredRows, type KeptRows } from './rows';
import type { NamedWeighting } from './sample';
import { weightedRows } from './weighting';

export interface PreparedTable extends KeptRows {
  readonly table: Table;
  readonly derived: readonly Derivation[];
}

function withColumn(table: Table, name: string, values: Float64Array): Table {
  let [missing, infinite] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    if (Number.isNaN(values[i])) missing++;
    else infinite++;
    values[i] = NaN;
  }
  const plain = { stray: 0, strays: [], notation: [], identifier: false };
  return {
    ...table,
    columns: [...table.columns, { kind: 'number', name, values, missing, infinite, role: 'measurement', ...plain }],
  };
}

function differences(table: Table, sources: readonly string[]): Float64Array {
  const [after, before] = sources.map((name) => numberColumnNamed(table, name).values);
  const values = sharedFloat64(table.rowCount);
  for (let i = 0; i < values.length; i++) values[i] = subtract(after[i], before[i]);
  return values;
}

/** A gap is not bridged: a change over two steps is larger than one over a single step. */
function changes(table: Table, { source, group }: Changes, indices: Int32Array): Float64Array {
  const series = numberColumnNamed(table, source).values;
  const column = group === undefined ? undefined : columnNamed(table, group);
  const labels = column?.kind === 'text' ? column.levelIds : column?.values;
  const values = sharedFloat64(table.rowCount).fill(NaN);
  const lastRows = new Map<number, number>();
  for (const index of indices) {
    const label = labels?.[index] ?? 0;
    const last = lastRows.get(label);
    if (last !== undefined) values[index] = subtract(series[index], series[last]);
    lastRows.set(label, index);
  }
  return values;
}

/** A code for missing cannot be recognised once something has been subtracted from it. */
function codeNotes(table: Table, planned: PlannedColumn): string[] {
  return sourcesOf(planned).flatMap((name) => {
    const column = columnNamed(table, name);
    const codes = column.kind === 'number' ? (column.likelyCodes ?? []) : [];
    if (codes.length === 0) return [];
    return `${quoted(planned.name)} takes ${listOf(codes.map(formatValue))} in ${quoted(name)} as a value, though it is likely a code for missing (--missing ${name}=${codes[0]}).`;
  });
}

/** Differences come before the filter, which may therefore test them. Changes and residuals depend on the filter. */
export function prepareTable(
  file: Table,
  plan: readonly PlannedColumn[],
  where: readonly string[],
  weighting?: NamedWeighting,
): PreparedTable {
  let table = file;
  for (const planned of plan)
    if (planned.kind === 'difference') table = withColumn(table, planned.name, differences(table, planned.sources));
  const filtered = filteredRows(table, where);
  const weighted = weighting && weightedRows(weighting, filtered.indices);
  const { indices } = weighted ?? filtered;
  const notes = [...filtered.notes, ...(weighted?.notes ?? [])];
  const derived = plan.map((planned): Derivation => {
    notes.push(...codeNotes(table, planned));
    if (planned.kind === 'difference') return planned;
    notes.push(`${quoted(planned.name)} holds the ${derivationWords(planned)}.`);
    if (planned.kind === 'changes') {
      table = withColumn(table, planned.name, changes(table, planned, filtered.indices));
      return planned;
    }
    const fitted = fitResiduals(table, planned, indices, weighting);
    table = withColumn(table, planned.name, fitted.values);
    notes.push(...fitted.notes);
    return fitted.derivation;
  });
  return { table, derived, indices, notes };
}
