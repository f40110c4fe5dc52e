/** The one list of a table's likely faults, cell by cell, for the Problems panel and for a pipeline's annotations. */
import { judgeColumns, type ListedColumn } from '../findings/judge';
import { type Finding, ruleOf } from '../findings/registry';
import type { JudgedColumn, Sizes } from '../findings/result';
import type { Request } from '../report/request';
import { formatValue, quoted } from '../shared/format';
import type { Work } from '../shared/work';
import { missingFix } from '../table/missingCodes';
import type { Doubt, NumberColumn, Table } from '../table/table';
import type { ColumnSelection } from './selection/sample';
import { select } from './selection/select';

export interface FaultyCell {
  readonly rule: Finding | 'not-a-number';
  /** An error in the file is likely, rather than only possible, as with an outlier. */
  readonly likely: boolean;
  /** Counted from 1. */
  readonly row: number;
  /** An index into the table's columns. */
  readonly column: number;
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
const MOST_OF_A_KIND = 50;

/** The cells of one rule in one column. `first` makes those that matter most. */
interface Kind {
  readonly count: number;
  readonly first: (most: number) => FaultyCell[];
}

/** The values that a rule singles out, and what is said of one of them. */
interface Suspicion {
  readonly rule: Finding;
  readonly holds: (value: number) => boolean;
  readonly says: (value: number) => string;
}

function suspicionsIn({ body, codes = [], zeros, piles = [], outliers }: Sizes): Suspicion[] {
  const [low, high] = body.range;
  const rest = `which run from ${formatValue(low)} to ${formatValue(high)}`;
  const coded = codes.map(({ value }) => value);
  const explained = [...coded, ...(zeros ? [0] : []), ...piles.map(({ value }) => value)];
  const all: (Suspicion | false | undefined)[] = [
    coded.length > 0 && {
      rule: 'missing-code',
      holds: (value) => coded.includes(value),
      says: () => `is likely a code for missing: it stands apart from the other values, ${rest}.`,
    },
    zeros && {
      rule: 'suspect-zeros',
      holds: (value) => value === 0,
      says: () => `may mean “missing”: the next value is ${formatValue(zeros.next)}.`,
    },
    outliers && {
      rule: 'outliers',
      holds: (value) => (value < low || value > high) && !explained.includes(value),
      says: (value) => `is far ${value > high ? 'above' : 'below'} the other values, ${rest}.`,
    },
  ];
  return all.filter((each) => each instanceof Object);
}

function missingFixFor(name: string, value: number | string): Doubt['fixes'][number] {
  const shown = typeof value === 'number' ? formatValue(value) : quoted(value);
  return { text: `Read ${shown} as missing in ${quoted(name)}`, change: missingFix(name, value).change };
}

function judgedKinds(judged: JudgedColumn, listed: ListedColumn, column: number, selection: ColumnSelection): Kind[] {
  const { name, values, trueValues } = listed;
  const groupIds = judged.groups && selection.grouping?.groupIds;
  return (judged.groups ?? [judged]).flatMap(({ sizes, name: groupName }, group) => {
    const place = groupIds ? `${quoted(name)}, within ${quoted(groupName)},` : quoted(name);
    return (sizes ? suspicionsIn(sizes) : []).map(({ rule, holds, says }): Kind => {
      const found: number[] = [];
      for (let i = 0; i < values.length; i++)
        if (holds(values[i]) && (!groupIds || groupIds[i] === group) && !trueValues.includes(values[i])) found.push(i);
      const distance = (i: number): number => Math.abs(values[i] - (sizes?.body.median ?? 0));
      const cellAt = (i: number): FaultyCell => {
        const value = values[i];
        const vouch = { text: 'It is a true value', change: { add: { missing: `${name}=not ${value}` } } };
        const message = `${formatValue(value)} in ${place} ${says(value)}`;
        const [row, likely] = [selection.rows[i], ruleOf(rule).kind === 'fault'];
        return { rule, likely, row, column, value, message, fixes: [missingFixFor(name, value), vouch] };
      };
      found.sort((a, b) => distance(b) - distance(a));
      return { count: found.length, first: (most) => found.slice(0, most).map(cellAt) };
    });
  });
}

/** The reader keeps only the first few of a column's stray words. */
function strayKind({ name, stray, strays }: NumberColumn, column: number): Kind {
  const cells = strays.map(({ row, text }): FaultyCell => {
    const message = `${quoted(text)} in ${quoted(name)} is not a number, and is left out.`;
    return {
      rule: 'not-a-number',
      likely: true,
      row,
      column,
      value: text,
      message,
      fixes: [missingFixFor(name, text)],
    };
  });
  return { count: stray, first: (most) => cells.slice(0, most) };
}

/** The faults that the overview finds under the same choices. Derived columns have no cells, and so have none. */
export async function faultyCells(
  { table, choices, alpha }: { table: Table; choices: Omit<Request, 'analysis'>; alpha: number },
  work: Work,
): Promise<FaultyCells> {
  const needs = { columns: 'each', group: 'optional' } as const;
  const { selection } = await select([table], needs, { ...choices, analysis: 'overview' }, work);
  const { columns } = await judgeColumns(selection, alpha, work);
  const places = new Map(table.columns.map(({ name }, i) => [name, i]));
  const kinds = selection.listed
    .flatMap((listed, i) => {
      const place = places.get(listed.name);
      const column = place === undefined ? undefined : table.columns[place];
      if (place === undefined || column?.kind !== 'number') return [];
      return [...judgedKinds(columns[i], listed, place, selection), strayKind(column, place)];
    })
    .filter(({ count }) => count > 0);
  // Every kind gets its share, so that one bad column cannot hide the others.
  const share = Math.max(1, Math.min(MOST_OF_A_KIND, Math.floor(MOST_CELLS / kinds.length)));
  const cells = kinds
    .flatMap(({ first }) => first(share))
    .sort((a, b) => Number(b.likely) - Number(a.likely))
    .slice(0, MOST_CELLS)
    .sort((a, b) => a.row - b.row || a.column - b.column);
  return { cells, unlisted: kinds.reduce((sum, { count }) => sum + count, 0) - cells.length };
}
