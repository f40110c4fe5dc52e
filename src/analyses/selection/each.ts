/** The selection of the views that take each column on its own: gaps cost no other column a row. */
import { gather } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, quoted } from '../../shared/format';
import type { NumberColumn, Table } from '../../table/table';
import { roleOf } from '../findings/roles';
import { unusableCells } from './names';
import { leastRows } from './problems';
import { rowNumbers } from './rows';
import type { ListedColumn, Selection } from './sample';

/** Named columns are all judged. Otherwise the measurements are, or the discrete columns where there is none. */
export function rolesOf(columns: readonly NumberColumn[], named: boolean): Omit<ListedColumn, 'values'>[] {
  const guesses = columns.map(roleOf);
  const deciding = guesses.some(({ role }) => role === 'measurement') ? 'measurement' : 'discrete';
  return columns.map(({ name, likelyCodes = [] }, i) => {
    const judged = named ? guesses[i].role !== 'constant' : guesses[i].role === deciding;
    return { name, likelyCodes, ...guesses[i], judged };
  });
}

/** Refuses a selection in which no column could have a shape. */
export function checkShapes({ size, listed = [], tables: [table] }: Selection): void {
  const names = listOf(listed.map(({ name }) => quoted(name)));
  const filled = (column: NumberColumn): number => table.rowCount - unusableCells(column);
  const most = Math.min(
    size,
    Math.max(...table.columns.map((column) => (column.kind === 'number' ? filled(column) : 0))),
  );
  if (most < leastRows(1)) {
    throw new InputError(
      `Too few rows: a shape needs at least ${leastRows(1)} values, and ${names} ${listed.length === 1 ? 'has' : 'have at most'} ${formatCount(most)}.`,
    );
  }
  if (listed.every(({ role }) => role === 'constant'))
    throw new InputError(
      `${names} ${listed.length === 1 ? 'is' : 'are'} constant, so there is nothing left to analyse.`,
    );
}

/** `indices` are the rows to keep. */
export function eachColumn(
  table: Table,
  columns: readonly NumberColumn[],
  indices: Int32Array,
  named: boolean,
): Selection {
  const listed = rolesOf(columns, named).map((about, i): ListedColumn => {
    const { values } = columns[i];
    return { ...about, values: indices.length === values.length ? values : gather(values, indices) };
  });
  const judged = listed.filter((column) => column.judged);
  return {
    tables: [table],
    names: judged.map(({ name }) => name),
    columns: judged.map(({ values }) => values),
    rows: rowNumbers([indices]),
    size: indices.length,
    covariance: { size: indices.length, means: [], deviations: [], correlations: [] },
    listed,
  };
}
