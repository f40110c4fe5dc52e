/** The one list of a table's likely faults, cell by cell, for the Problems panel and for a pipeline's annotations. */
import { isAccepted } from '../findings/ranking';
import { isFault, seenFor, valuesFound } from '../findings/traits';
import type { ListedColumn } from '../findings/judge';
import { accepts, NOT_A_NUMBER, type ProblemId } from '../findings/names';
import { type Finding, ruleOf } from '../findings/registry';
import type { JudgedColumn, Judgement } from '../findings/result';
import type { SuspectCells } from '../findings/rule';
import { formatValue, quoted } from '../shared/format';
import { missingFix } from '../table/missingCodes';
import type { Doubt, NumberColumn, Table } from '../table/table';
import type { ColumnSelection } from './selection/sample';

export interface FaultyCell {
  readonly rule: ProblemId;
  /** An error in the file is likely, rather than only possible, as with an outlier. */
  readonly likely: boolean;
  /** Counted from 1. */
  readonly row: number;
  /** An index into the table's columns. */
  readonly column: number;
  readonly columnName: string;
  readonly value: number | string;
  readonly message: string;
  /** Changes to how the file is read. */
  readonly fixes: Doubt['fixes'];
}

export interface FaultyCells {
  /** In the order of the file. */
  readonly cells: readonly FaultyCell[];
  /** How many more there are. */
  readonly unlisted: number;
}

const MOST_CELLS = 500;
/** For one rule in one column, or one group of it. */
const MOST_OF_A_SET = 50;

/** The cells of one rule in one column. `first` makes those that matter most. */
interface CellSet {
  readonly count: number;
  readonly first: (most: number) => FaultyCell[];
}

/** The cells that a finding suspects. A value that another finding is about, such as a pile's, is left to that one. */
function suspectsOf(finding: Finding, sample: Judgement, trueValues: readonly number[]): SuspectCells | undefined {
  const { sizes } = sample;
  const cells = sizes && ruleOf(finding).suspectCells?.(seenFor(finding, sizes), sizes.body);
  if (!cells) return undefined;
  const cleared = [...trueValues, ...valuesFound(sample, (other) => other !== finding).map(({ value }) => value)];
  return { ...cells, includes: (value) => cells.includes(value) && !cleared.includes(value) };
}

function suspectSets(
  judged: JudgedColumn,
  listed: ListedColumn,
  column: number,
  selection: ColumnSelection,
): CellSet[] {
  const { name, values, trueValues } = listed;
  const { rows, grouping } = listed.own ?? selection;
  const groupIds = judged.groups && grouping?.groupIds;
  return (judged.groups ?? [judged]).flatMap((sample, group) => {
    const { sizes, findings, name: groupName } = sample;
    const place = groupIds ? `${quoted(name)}, within ${quoted(groupName)},` : quoted(name);
    return findings.flatMap((rule): CellSet | [] => {
      const suspects = isAccepted(judged, rule) ? undefined : suspectsOf(rule, sample, trueValues);
      if (!suspects) return [];
      const found: number[] = [];
      for (let i = 0; i < values.length; i++)
        if (suspects.includes(values[i]) && (!groupIds || groupIds[i] === group)) found.push(i);
      const distance = (i: number): number => Math.abs(values[i] - (sizes?.body.median ?? 0));
      const cellAt = (i: number): FaultyCell => {
        const value = values[i];
        const vouch = { text: 'It is a true value', change: { add: { missing: `${name}=not ${value}` } } };
        const message = `${formatValue(value)} in ${place} ${suspects.message(value)}`;
        const [row, likely] = [rows[i], isFault(rule)];
        return { rule, likely, row, column, columnName: name, value, message, fixes: [missingFix(name, value), vouch] };
      };
      found.sort((a, b) => distance(b) - distance(a));
      return { count: found.length, first: (most) => found.slice(0, most).map(cellAt) };
    });
  });
}

/** The reader keeps only the first few of a column's stray words. */
function straySet({ name, stray, strays }: NumberColumn, column: number): CellSet {
  const cells = strays.map(({ row, text }): FaultyCell => {
    const message = `${quoted(text)} in ${quoted(name)} is not a number, and is left out.`;
    return {
      rule: NOT_A_NUMBER,
      likely: true,
      row,
      column,
      columnName: name,
      value: text,
      message,
      fixes: [missingFix(name, text)],
    };
  });
  return { count: stray, first: (most) => cells.slice(0, most) };
}

/** The cells of the file's `table` behind the columns' findings. Derived columns have no cells, and so have none. */
export function faultyCells(
  table: Table,
  { selection, columns }: { readonly selection: ColumnSelection; readonly columns: readonly JudgedColumn[] },
): FaultyCells {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const places = new Map(table.columns.map(({ name }, i) => [name, i]));
  const strayed = new Set<number>();
  const sets = selection.listed
    .flatMap((listed) => {
      const judged = byName.get(listed.name);
      const place = places.get(listed.metric?.column ?? listed.name);
      const column = place === undefined ? undefined : table.columns[place];
      if (!judged || place === undefined || column?.kind !== 'number') return [];
      const strays = accepts(column, NOT_A_NUMBER) || strayed.has(place) ? [] : [straySet(column, place)];
      strayed.add(place);
      return [...suspectSets(judged, listed, place, selection), ...strays];
    })
    .filter(({ count }) => count > 0);
  // Every set gets its share, so that one bad column cannot hide the others.
  const share = Math.max(1, Math.min(MOST_OF_A_SET, Math.floor(MOST_CELLS / sets.length)));
  const cells = sets
    .flatMap(({ first }) => first(share))
    .sort((a, b) => Number(b.likely) - Number(a.likely))
    .slice(0, MOST_CELLS)
    .sort((a, b) => a.row - b.row || a.column - b.column);
  return { cells, unlisted: sets.reduce((sum, { count }) => sum + count, 0) - cells.length };
}
