import { longTableOf } from '../../findings/long/longTable';
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { NumberColumn, Table } from '../../table/table';
import type { Needs } from '../analysis';
import { fewValues, groupableColumns } from './groups';
import { columnNamed, unusableCells } from './names';

/** The columns and groups that a view picks where the user has chosen none. */

export function leastColumns(needs: Needs): number {
  return needs.columns === 'pair' ? 2 : (needs.least ?? 1);
}

/** The number of groups that the charts can give different colours. */
const MOST_COLOURED_GROUPS = 8;

function chosenGroup(tables: readonly Table[], needs: Needs, request: Request): string | undefined {
  if (request.group) return request.group;
  if (needs.group === 'optional' || tables.length > 1) return undefined;
  const offered = groupableColumns(tables[0]).filter(
    (name) => name !== request.within && !request.columns?.includes(name),
  );
  const easy = (name: string): boolean => {
    const column = columnNamed(tables[0], name);
    return column.kind === 'text' && fewValues(column, MOST_COLOURED_GROUPS) !== undefined;
  };
  if (!needs.sides) return offered.find(easy) ?? offered.at(0);
  // Different metrics are no before and after.
  const apart = offered.filter((name) => name !== longTableOf(tables[0])?.key);
  const twofold = (name: string): boolean => fewValues(columnNamed(tables[0], name), 2) !== undefined;
  return apart.find(twofold) ?? apart.find(easy) ?? apart.at(0);
}

export function noGroupError({ name }: Table, advice = ''): InputError {
  return new InputError(
    `${name} has no column that splits its rows into a few groups. To compare two files, select both in the explorer, or name both on the command line.${advice}`,
  );
}

/** The column to group by, then the second factor if there is one. Two files are their own groups, unless they are sides. */
export function chosenFactors(tables: readonly Table[], needs: Needs, request: Request): string[] {
  if (needs.group === 'none' || (tables.length > 1 && !needs.sides)) return [];
  const group = chosenGroup(tables, needs, request);
  return group === undefined ? [] : request.within ? [group, request.within] : [group];
}

export function checkFactors(
  [table]: readonly Table[],
  needs: Needs,
  request: Request,
  factors: readonly string[],
): void {
  for (const name of factors) columnNamed(table, name);
  if (factors.length > 1 && factors[0] === factors[1])
    throw new InputError(`${quoted(factors[0])} cannot be both factors. Choose another as the second (--within).`);
  if (request.within && !request.group && needs.group === 'optional')
    throw new InputError(`${quoted(request.within)} is a second factor (--within), so choose a first one (--group).`);
}

/** Says which of the columns that were asked for make no groups. */
export function factorNotes({ group, within, replacedGroups = [] }: Request, factors: readonly string[]): string[] {
  const asked = [...replacedGroups, group, within].flatMap((name) => (name ? quoted(name) : []));
  if (factors.length === 0)
    return asked.length > 0 ? [`This view does not split the rows by ${listOf(asked, 6, 'or')}.`] : [];
  if (replacedGroups.length === 0) return [];
  return [
    `Only the last group counts (--group), so the rows are not split by ${listOf(replacedGroups.map(quoted), 6, 'or')}. For the cells of two factors, name the second as a factor within the groups (--within).`,
  ];
}

/** The columns that hold numbers in every table, in the first one's order. */
export function numberColumns([first, ...others]: readonly Table[]): NumberColumn[] {
  const numeric = (table: Table): NumberColumn[] => table.columns.filter((column) => column.kind === 'number');
  const elsewhere = others.map((table) => new Set(numeric(table).map((column) => column.name)));
  return numeric(first).filter((column) => elsewhere.every((names) => names.has(column.name)));
}

export interface Candidates {
  readonly names: readonly string[];
  readonly notes: readonly string[];
}

/**
 * The columns to analyse if the user chose none: the numeric ones other than the factors. Ids and mostly empty columns
 * are left out too, as long as enough remain.
 */
export function defaultColumns(tables: readonly Table[], needs: Needs, factors: readonly string[]): Candidates {
  let columns = numberColumns(tables).filter((column) => !factors.includes(column.name));
  const notes: string[] = [];
  const passOver = (unwanted: (column: NumberColumn) => boolean, reason: string): void => {
    const rest = columns.filter((column) => !unwanted(column));
    if (rest.length === columns.length || rest.length < leastColumns(needs)) return;
    notes.push(`Not picked, ${reason}: ${listOf(columns.filter(unwanted).map((column) => quoted(column.name)))}.`);
    columns = rest;
  };
  passOver((column) => column.identifier, 'as a row counter or id');
  passOver((column) => 2 * unusableCells(column) > tables[0].rowCount, 'as more than half the cells hold no number');
  return { names: columns.map((column) => column.name), notes };
}
