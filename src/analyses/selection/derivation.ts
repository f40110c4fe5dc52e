/** The derived columns that a request asks for, their names, and the record of how each was made. */
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import { parseTerm } from './terms';

export interface Difference {
  readonly kind: 'difference';
  readonly name: string;
  /** The first minus the second. */
  readonly sources: readonly string[];
  /** Where they are dates or times: what the time between them is measured in. */
  readonly in?: 'days' | 'seconds';
}

/**
 * Each value minus the one before, among the rows that pass the filter and agree in the columns of `partitionOf`.
 * With `log`, the natural log of each value over the one before.
 */
export interface Changes {
  readonly kind: 'changes';
  readonly name: string;
  readonly source: string;
  readonly log?: true;
  /** Present where each group is a series of its own, and does not only sort the changes. */
  readonly group?: string;
  readonly within?: string;
  /** The units of a panel, as the layout has them, and their columns where those are several. */
  readonly unit?: string;
  readonly units?: readonly string[];
  /** The columns that order the rows, the largest part of a date first. Without them the file's order holds. */
  readonly time?: readonly string[];
}

/** The columns within whose values the changes are taken. */
export function partitionOf({ unit, units = [unit ?? ''], group, within }: Changes): string[] {
  return [...new Set([...units, group, within].flatMap((name) => name || []))];
}

/** The source, less the intercept, less each coefficient times its term. */
export interface Residuals {
  readonly kind: 'residuals';
  readonly name: string;
  readonly source: string;
  /** Where the source is fitted as its log: log(y) or log(y + 1). */
  readonly response?: string;
  /** Columns' names, or terms such as log(x) and factor(x). */
  readonly predictors: readonly string[];
  readonly intercept: number;
  /** A term is the column's number, or, with a `level`, 1 where the column holds that level and 0 elsewhere. */
  readonly terms: readonly { readonly column: string; readonly level?: string; readonly coefficient: number }[];
}

/** They are made in this order, and each may use those before it. */
export type Derivation = Difference | Changes | Residuals;

export type PlannedFit = Omit<Residuals, 'intercept' | 'terms'>;

export type PlannedColumn = Difference | Changes | PlannedFit;

export function plannedFit(table: Table, response: string, predictors: readonly string[]): PlannedFit {
  const { name: source, form } = parseTerm(table, response);
  const fit = { kind: 'residuals', name: `residual of ${response}`, predictors } as const;
  return form === 'log' || form === 'log1p' ? { ...fit, source, response } : { ...fit, source: response };
}

/** Names the derived columns, unlike any column of the tables. Nothing is checked or computed. */
export function plannedColumns(tables: readonly Table[], request: Request, group?: string): PlannedColumn[] {
  const { difference = [], changes = [], logChanges = [], within, residuals, predictors = [] } = request;
  const planned: PlannedColumn[] = [
    ...difference.map((sources) => ({ kind: 'difference' as const, name: sources.join(' - '), sources })),
    ...changes.map((source) => ({ kind: 'changes' as const, name: `change in ${source}`, source, group, within })),
    ...logChanges.map((source) => ({
      kind: 'changes' as const,
      name: `log change in ${source}`,
      source,
      log: true as const,
      group,
      within,
    })),
    ...(residuals ? [plannedFit(tables[0], residuals, predictors)] : []),
  ];
  const taken = (name: string): boolean => tables.some(({ columns }) => columns.some((each) => each.name === name));
  const free = (name: string): string => (taken(name) ? free(`${name} (derived)`) : name);
  return planned
    .filter(({ name }, i) => planned.findIndex((other) => other.name === name) === i)
    .map((column) => ({ ...column, name: free(column.name) }));
}

export function checkPlan({
  difference = [],
  residuals,
  predictors = [],
  changes = [],
  logChanges = [],
  counts,
}: Request): void {
  for (const pair of difference) {
    if (pair.length !== 2) {
      throw new InputError(
        `A difference (--difference) takes two columns, as in after,before, not ${listOf(pair.map(quoted))}.`,
      );
    }
    if (pair[0] === pair[1]) throw new InputError(`${quoted(pair[0])} minus itself is always 0. Choose two columns.`);
  }
  if (residuals && predictors.length === 0)
    throw new InputError(`The residuals of ${quoted(residuals)} need at least one predictor (--predictors).`);
  if (!residuals && predictors.length > 0)
    throw new InputError('Predictors (--predictors) need the column that they predict (--residuals).');
  if (residuals && predictors.includes(residuals))
    throw new InputError(`${quoted(residuals)} cannot be one of its own predictors.`);
  if (counts && changes.length + logChanges.length > 0)
    throw new InputError('Rows with counts (--counts) are in no order of time, so they have no changes (--changes).');
}

/** The columns that a derived one is computed from. */
export function sourcesOf(column: PlannedColumn): readonly string[] {
  if (column.kind === 'difference') return column.sources;
  return column.kind === 'changes' ? [column.source] : [column.source, ...column.predictors];
}

function changesWords(changes: Changes): string {
  const { log, source, time } = changes;
  const partition = partitionOf(changes).map(quoted);
  const within = partition.length > 0 ? ` within each ${listOf(partition)}` : '';
  const order = time ? `, in order of ${listOf(time.map(quoted))}` : '';
  return `${log ? 'log ' : ''}changes in ${quoted(source)} from row to row${within}${order}`;
}

/** To follow "the" or to stand alone: "residuals of “y” on “x”". */
export function derivationWords(column: PlannedColumn): string {
  switch (column.kind) {
    case 'difference':
      return `differences ${column.sources.map(quoted).join(' minus ')}${column.in ? `, in ${column.in}` : ''}`;
    case 'changes':
      return changesWords(column);
    case 'residuals':
      return `least-squares residuals of ${quoted(column.response ?? column.source)} on ${listOf(column.predictors.map(quoted))}`;
  }
}
