/** The first step of every selection: a table with its derived columns, and the rows that the filter and weights leave. */
import { layoutOf, timeNames } from '../../findings/layout';
import { sharedFloat64 } from '../../shared/arrays';
import { formatValue, listOf, quoted } from '../../shared/format';
import { subtract } from '../../stats/regression/subtract';
import type { Table } from '../../table/table';
import { changesOf } from './changes';
import { type Derivation, derivationWords, type PlannedColumn, sourcesOf } from './derivation';
import { columnNamed, numberColumnNamed } from './names';
import { fitResiduals } from './residuals';
import { filteredRows, type KeptRows } from './rows';
import type { NamedWeighting } from './sample';
import { parseTerm } from './terms';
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

/** Changes take their unit and time from the table's layout. */
function withUnitAndTime(planned: PlannedColumn, file: Table): PlannedColumn {
  if (planned.kind !== 'changes') return planned;
  const layout = layoutOf(file);
  const time = timeNames(layout, file);
  return { ...planned, unit: layout.unit ?? undefined, time: time.length > 0 ? time : undefined };
}

/**
 * Warns if a derived column is made from one with likely missing codes, which can no longer be recognised after the
 * subtraction.
 */
function missingCodeNotes(table: Table, planned: PlannedColumn): string[] {
  return sourcesOf(planned).flatMap((term) => {
    const { name } = parseTerm(table, term);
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
  const derived = plan.map((asked): Derivation => {
    const planned = withUnitAndTime(asked, file);
    notes.push(...missingCodeNotes(table, planned));
    if (planned.kind === 'difference') return planned;
    notes.push(`${quoted(planned.name)} holds the ${derivationWords(planned)}.`);
    if (planned.kind === 'changes') {
      const changes = changesOf(table, planned, filtered.indices);
      table = withColumn(table, planned.name, changes.values);
      notes.push(...changes.notes);
      return planned;
    }
    const fitted = fitResiduals(table, planned, indices, weighting);
    table = withColumn(table, planned.name, fitted.values);
    notes.push(...fitted.notes);
    return fitted.derivation;
  });
  return { table, derived, indices, notes };
}
