/** The selection of the views that take each column on its own: gaps cost no other column a row. */
import { gather } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, quoted } from '../../shared/format';
import type { Weighting } from '../../stats/column/frequencies';
import type { Layout, NumberColumn, Table } from '../../table/table';
import { copiesAmong } from '../../findings/copies';
import { type ListedColumn } from '../../findings/judge';
import { roleOf } from '../../findings/roles';
import { numberColumns } from './choices';
import { leastRows } from './problems';
import { rowNumbers } from './rows';
import type { ColumnSelection, NamedWeighting } from './sample';

/** What the overview needs, and so every view that must agree with it. */
export const EACH_COLUMN = { columns: 'each', group: 'optional' } as const;

/** The numeric columns but for the factors and the weights. */
export function listableColumns(
  table: Table,
  factors: readonly string[] = [],
  weighting?: { readonly name: string },
): NumberColumn[] {
  return numberColumns([table]).filter(({ name }) => !factors.includes(name) && name !== weighting?.name);
}

/** By name. A column that the user has given a role or a quantity is no copy. */
export function copiedColumns(
  measurements: readonly NumberColumn[],
): Map<string, Pick<ListedColumn, 'copyOf' | 'copyIsLog' | 'reason'>> {
  const copies = copiesAmong(measurements.map(({ values }) => values));
  return new Map(
    measurements.flatMap(({ name, role, quantity }, i) => {
      const copy = copies[i];
      if (!copy || role || quantity) return [];
      const copyOf = measurements[copy.of].name;
      return [[name, { copyOf, copyIsLog: copy.how === 'a log', reason: `${copy.how} of ${quoted(copyOf)}` }] as const];
    }),
  );
}

/**
 * Named columns are all judged. Otherwise the measurements are, but for copies, or the discrete columns where there is none.
 * `weighting` has a value for each row of the table.
 */
export function rolesOf(
  table: Table,
  columns: readonly NumberColumn[],
  named: boolean,
  weighting?: NamedWeighting,
): Omit<ListedColumn, 'values'>[] {
  const guesses = columns.map((column) =>
    roleOf(column, table, weighting?.kind === 'counts' ? weighting.values : undefined),
  );
  const deciding = guesses.some(({ role }) => role === 'measurement') ? 'measurement' : 'discrete';
  const copies = named ? undefined : copiedColumns(columns.filter((_, i) => guesses[i].role === 'measurement'));
  return columns.map(({ name, likelyCodes = [], trueValues = [], accepted }, i) => {
    const copy = copies?.get(name);
    const judged = named ? guesses[i].role !== 'constant' : guesses[i].role === deciding && !copy;
    return { name, likelyCodes, trueValues, accepted, ...guesses[i], ...copy, judged };
  });
}

/** How many values a column has, as far as is needed for a shape, and whether they differ. */
function firstValues(values: Float64Array, weighting?: Weighting): { count: number; varies: boolean } {
  let [count, first, varies] = [0, NaN, false];
  for (let i = 0; i < values.length && !(varies && count >= leastRows(1)); i++) {
    if (Number.isNaN(values[i])) continue;
    if (count === 0) first = values[i];
    varies ||= values[i] !== first;
    count += weighting?.kind === 'counts' ? weighting.values[i] : 1;
  }
  return { count, varies };
}

export function hasShape(values: Float64Array, weighting?: Weighting): boolean {
  const { count, varies } = firstValues(values, weighting);
  return varies && count >= leastRows(1);
}

/** Refuses a selection in which no column could have a shape. */
export function checkShapes({ listed, weighting }: ColumnSelection): void {
  if (listed.some(({ values, own }) => hasShape(values, own?.weighting ?? weighting))) return;
  const counts = listed.map(({ values, own }) => firstValues(values, own?.weighting ?? weighting).count);
  const constant = listed.filter((_, i) => counts[i] >= leastRows(1));
  const names = listOf((constant.length > 0 ? constant : listed).map(({ name }) => quoted(name)));
  if (constant.length > 0)
    throw new InputError(
      `${names} ${constant.length === 1 ? 'is' : 'are'} constant, so there is nothing left to analyse.`,
    );
  throw new InputError(
    `Too few rows: a shape needs at least ${leastRows(1)} values, and ${names} ${listed.length === 1 ? 'has' : 'have at most'} ${formatCount(Math.max(...counts))}.`,
  );
}

/** `indices` are the rows to keep, and `weighting` has a value for each row of the table. */
export function eachColumn(
  { table, layout }: { table: Table; layout: Layout },
  columns: readonly NumberColumn[],
  indices: Int32Array,
  named: boolean,
  weighting?: NamedWeighting,
): ColumnSelection {
  const kept = (values: Float64Array): Float64Array =>
    indices.length === values.length ? values : gather(values, indices);
  const listed = rolesOf(table, columns, named, weighting).map((about, i) => ({
    ...about,
    values: kept(columns[i].values),
  }));
  const judged = listed.filter((column) => column.judged);
  return {
    tables: [table],
    names: judged.map(({ name }) => name),
    columns: judged.map(({ values }) => values),
    rows: rowNumbers([indices]),
    size: indices.length,
    layout,
    listed,
    weighting: weighting && { ...weighting, values: kept(weighting.values) },
  };
}

/** Infinities are gaps like missing values, but unlike those they are a surprise. */
export function infinityNotes(columns: readonly NumberColumn[]): string[] {
  const places = columns.flatMap(({ name, infinite }) =>
    infinite > 0 ? `${formatCount(infinite)} in ${quoted(name)}` : [],
  );
  return places.length > 0 ? [`Infinite values are left out: ${listOf(places)}.`] : [];
}
