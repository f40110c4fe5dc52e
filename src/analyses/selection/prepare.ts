/** The first step of every selection: a table with its derived columns, and the rows that the filter and weights leave. */
import { formatValue, listOf, quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import { changesOf } from './changes';
import { type Derivation, derivationWords, type PlannedColumn, sourcesOf } from './derivation';
import { differencesOf } from './differences';
import { columnNamed } from './names';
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
  // Its name would mislead the guess: a change in a score is no score.
  const quantity = values.some((value) => value < 0) ? 'signed' : 'amount';
  const plain = { quantity, stray: 0, strays: [], notation: [], identifier: false } as const;
  return {
    ...table,
    columns: [...table.columns, { kind: 'number', name, values, missing, infinite, role: 'measurement', ...plain }],
  };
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
  const differences = plan.map((planned) => {
    if (planned.kind !== 'difference') return undefined;
    const made = differencesOf(table, planned);
    table = withColumn(table, planned.name, made.values);
    return made;
  });
  const filtered = filteredRows(table, where);
  const weighted = weighting && weightedRows(weighting, filtered.indices);
  const { indices } = weighted ?? filtered;
  const notes = [...filtered.notes, ...(weighted?.notes ?? [])];
  const derived = plan.map((planned, i): Derivation => {
    notes.push(...missingCodeNotes(table, planned), ...(differences[i]?.notes ?? []));
    if (planned.kind === 'difference') return differences[i]?.derivation ?? planned;
    if (planned.kind === 'changes') {
      const changes = changesOf(table, file, planned, filtered.indices);
      const doubts = changes.doubts.filter(({ text }) => !notes.includes(text));
      table = { ...withColumn(table, planned.name, changes.values), doubts: [...(table.doubts ?? []), ...doubts] };
      notes.push(...changes.notes);
      return changes.derivation;
    }
    notes.push(`${quoted(planned.name)} holds the ${derivationWords(planned)}.`);
    const fitted = fitResiduals(table, planned, indices, weighting);
    table = withColumn(table, planned.name, fitted.values);
    notes.push(...fitted.notes);
    return fitted.derivation;
  });
  return { table, derived, indices, notes };
}
