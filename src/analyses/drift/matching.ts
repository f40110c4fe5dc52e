/** Pairs each column and each group with its namesake on the other side. */
import type { ListedColumn } from '../../findings/judge';
import { CHANGED } from '../../findings/names';
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { type Both, mapBoth } from '../../stats/drift/twoSamples';
import { levelCount } from '../../table/table';
import { columnAlone } from '../selection/columnAlone';
import { findColumn } from '../selection/names';
import { isChosen, setAside } from '../selection/namesakes';
import type { Sample } from '../selection/sample';
import type { Side, SidesSelection } from '../selection/sides';
import type { DriftColumn, LeftOut, Unmatched } from './result';

const SIDE_NAMES = ['before', 'after'] as const;

export interface MatchedColumn extends Pick<DriftColumn, 'name' | 'accepted' | 'relative' | 'metric'> {
  /** Each has this one column. */
  readonly samples: Both<Sample>;
  readonly groups?: readonly { readonly name: string; readonly samples: Both<Sample> }[];
  /** A measurement with a value in each side's own rows, which can be drawn against another. */
  readonly pairable: boolean;
}

export interface Matching {
  readonly columns: readonly MatchedColumn[];
  readonly unmatched: readonly Unmatched[];
  readonly leftOut: readonly LeftOut[];
}

function hasTrueZero(namesakes: readonly ListedColumn[]): boolean {
  const quantities = namesakes.flatMap(({ quantity }) => quantity ?? []);
  return quantities.length > 0 && quantities.every((quantity) => quantity === 'amount' || quantity === 'count');
}

/** A column without a single value is read as text, but it has only gone missing. */
function isEmptyIn({ tables: [table] }: Side, name: string): boolean {
  const column = findColumn(table, name);
  return column?.kind === 'text' && levelCount(column) === 0;
}

function withEmptyColumns(side: Side, other: Side): Side {
  const empty = other.listed.filter(({ name, own }) => !own && isEmptyIn(side, name));
  if (empty.length === 0) return side;
  const values = new Float64Array(side.size).fill(NaN);
  return { ...side, listed: [...side.listed, ...empty.map((column) => ({ ...column, values }))] };
}

function matchedColumn(sides: Both<Side>, namesakes: Both<ListedColumn>): MatchedColumn {
  const [{ name, metric }] = namesakes;
  const samples = mapBoth(sides, (side, i) => columnAlone({ ...side, listed: [namesakes[i]] }, name));
  const [before, after] = mapBoth(samples, ({ grouping }) => grouping?.groups);
  return {
    name,
    metric,
    accepted: namesakes.some(({ accepted }) => accepted?.includes(CHANGED)) || undefined,
    relative: hasTrueZero(namesakes),
    pairable: !metric && namesakes.every(({ role }) => role === 'measurement'),
    samples,
    groups: before?.flatMap((group) => {
      const namesake = after?.find((each) => each.name === group.name);
      return namesake ? { name: group.name, samples: [group, namesake] as const } : [];
    }),
  };
}

function leftOutAs(as: LeftOut['as'], namesakes: Both<ListedColumn>): LeftOut {
  const [before, after] = mapBoth(namesakes, ({ values }) => values.find((value) => !Number.isNaN(value)));
  const differ = as === 'constant' && before !== undefined && after !== undefined && before !== after;
  return { name: namesakes[0].name, as, values: differ ? [before, after] : undefined };
}

function unmatchedIn(sides: Both<Side>, side: number, kind: Unmatched['kind'], names: readonly string[]): Unmatched[] {
  const [own, other] = [sides[side], sides[1 - side]];
  return names.map((name) => {
    const textElsewhere = (kind === 'column' && findColumn(other.tables[0], name)?.kind === 'text') || undefined;
    const summary = textElsewhere ? `numbers in ${own.name}, but text in ${other.name}` : `only in ${own.name}`;
    return { name, kind, only: SIDE_NAMES[side], textElsewhere, summary };
  });
}

/** The names that each side has alone. */
function loneNames(names: Both<readonly string[]>): Both<string[]> {
  const sets = mapBoth(names, (each) => new Set(each));
  return mapBoth(names, (each, side) => each.filter((name) => !sets[1 - side].has(name)));
}

function nothingToCompare({ sides, grouping }: SidesSelection, { columns, leftOut }: Matching): InputError {
  const both = `${sides[0].name} and ${sides[1].name}`;
  if (columns.length > 0) return new InputError(`${both} have no group of ${quoted(grouping?.name ?? '')} in common.`);
  if (leftOut.length > 0) {
    const names = listOf(leftOut.map(({ name, as }) => `${quoted(name)} (${as})`));
    return new InputError(
      `${both} share no measurement, only ${names}. To compare such a column, choose it (--columns).`,
    );
  }
  const [before, after] = mapBoth(sides, ({ listed }) => listOf(listed.map(({ name }) => quoted(name))));
  return new InputError(
    `${both} have no numeric column of the same name. The first has ${before}, and the second ${after}.`,
  );
}

export function matchSides(selection: SidesSelection): Matching {
  const { sidesBy } = selection;
  const sides = mapBoth(selection.sides, (side, i) => withEmptyColumns(side, selection.sides[1 - i]));
  const listed = mapBoth(sides, (side) => side.listed.filter(({ name }) => name !== sidesBy?.column));
  const later = new Map(listed[1].map((column) => [column.name, column]));
  const [columns, leftOut]: [MatchedColumn[], LeftOut[]] = [[], []];
  for (const column of listed[0]) {
    const namesake = later.get(column.name);
    if (!namesake) continue;
    const reason = isChosen(selection, column.name) ? undefined : setAside([column, namesake]);
    if (reason) leftOut.push(leftOutAs(reason, [column, namesake]));
    else columns.push(matchedColumn(sides, [column, namesake]));
  }
  const lone = {
    column: loneNames(mapBoth(listed, (each) => each.map(({ name }) => name))),
    group: loneNames(mapBoth(sides, ({ grouping }) => grouping?.groups.map(({ name }) => name) ?? [])),
  };
  const unmatched = (['column', 'group'] as const).flatMap((kind) =>
    lone[kind].flatMap((names, side) => unmatchedIn(sides, side, kind, names)),
  );
  const matching = { columns, unmatched, leftOut };
  if (columns.every(({ groups }) => groups?.length === 0)) throw nothingToCompare(selection, matching);
  return matching;
}
