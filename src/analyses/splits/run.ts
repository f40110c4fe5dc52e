/** Groups that are each symmetric but lie apart make a skewed or many-peaked whole. This looks for groups that lie apart. */
import { isOnlyDescribed } from '../../findings/described';
import { newFindings } from '../../findings/ranking';
import { roleOf } from '../../findings/roles';
import { timelineOf } from '../../findings/timeline';
import { hasCurve, isPeaks, isSkew, pilesIn } from '../../findings/traits';
import type { JudgedColumn, Split } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { gather, range } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { clustersOf } from '../../stats/column/clusters';
import { type Frequencies, frequenciesOf, massOf } from '../../stats/column/frequencies';
import { momentsOf } from '../../stats/column/moments';
import { extent } from '../../stats/order/order';
import { cellNumbers, labelCount, rowLabeller } from '../../table/rowLabels';
import { wordsOf } from '../../table/vocabulary';
import {
  type Candidate,
  candidatesIn,
  isCategory,
  isEligible,
  MOST_LEVELS,
  rowsFor,
  wavesOf,
} from '../distribution/explain/candidates';
import { isMadeFrom } from '../distribution/explain/circular';
import { type Association, ranking, Search } from '../distribution/explain/search';
import { columnAlone } from '../selection/columnAlone';
import { fewValues } from '../selection/groups';
import { lessGroupMeans } from '../selection/joint';
import { columnNamed } from '../selection/names';
import { presentIndices } from '../selection/rows';
import type { ColumnSelection } from '../selection/sample';
import { accountOf } from './account';

/** So many groupings are tried against a joint skew, since each takes a pass over all rows. */
const MOST_CANDIDATES = 8;
/** Up to `any` groups are tried in any table, and more if they have so many `rows` each, on average. */
const GROUPS = { any: 12, rows: 50 };
const MOST_COLUMNS = 20;
/** Smaller groups would explain anything. */
const LEAST_GROUP_SIZE = 8;
/** The share of a column's variance between the groups that is told in any case, and that is told if a skew goes with it. */
export const APART = { always: 0.5, skew: 0.3 };
/** A column with more between the groups is a property of the group, and no measurement within it. */
const CONSTANT_WITHIN = 0.9999;
/** With more, a label that is named like the column is a grade of it, such as its decile within each year. */
const GRADED = 0.8;
const CLUSTERS_LEVEL = 0.01;

interface Sampled {
  /** Into the selection. */
  readonly indices: Int32Array;
  readonly candidates: readonly Candidate[];
}

/**
 * The columns that could group the rows, whichever columns are chosen. Where the user has chosen a group or counts, there is
 * none to suggest.
 */
function categoriesOf(
  { tables: [table], long, grouping, weighting, size, rows }: ColumnSelection,
  seed: number,
): Sampled {
  const most = Math.max(GROUPS.any, Math.min(MOST_LEVELS, size / GROUPS.rows));
  const columns = (grouping || weighting ? [] : table.columns).filter(
    (column) =>
      column.name !== long?.key &&
      fewValues(column, column.kind === 'text' ? most : GROUPS.any) &&
      isEligible(column, table) &&
      (column.kind === 'text' || roleOf(column, table).role !== 'measurement'),
  );
  const indices = new Random(seed, 'explain').subset(size, columns.length > 0 ? rowsFor(columns.length) : 0);
  const candidates = candidatesIn(
    table,
    columns,
    indices.map((i) => rows[i]),
  );
  return { indices, candidates: candidates.filter(isCategory) };
}

/** The categories that account for most of some column, but for those that are cut from one. */
export function groupCandidates(selection: ColumnSelection, note: (text: string) => void): string[] {
  const { indices, candidates: all } = categoriesOf(selection, 1);
  const candidates = all.filter(({ name }) => !selection.names.includes(name));
  const columns = selection.columns.slice(0, MOST_COLUMNS).map((values) => gather(values, indices));
  const ranked = columns.flatMap((values) => ranking(values, candidates)).sort((a, b) => b.score - a.score);
  const chosen: string[] = [];
  for (const candidate of new Set(ranked.map((each) => each.candidate))) {
    if (chosen.length === MOST_CANDIDATES) {
      note(
        `Of ${formatCount(candidates.length)} grouping columns, the ${MOST_CANDIDATES} that account for most were tried against the joint skew.`,
      );
      break;
    }
    if (!columns.some((values, i) => isMadeFrom(candidate, selection.names[i], values))) chosen.push(candidate.name);
  }
  return chosen;
}

/** The groups of some rows, numbered from 0, or undefined where they are too small. Rows without a group form their own. */
export function groupIdsOf(
  { tables: [table] }: ColumnSelection,
  group: string,
  rows: Int32Array,
): Int32Array | undefined {
  const labelOf = rowLabeller([cellNumbers(columnNamed(table, group))]);
  const groupIds = rows.map((row) => labelOf(row - 1));
  return LEAST_GROUP_SIZE * labelCount(groupIds) <= rows.length ? groupIds : undefined;
}

/** The values of each level of a category. Rows without a level are left out. */
function levelsOf(values: Float64Array, { cells }: Candidate): Map<number, Frequencies> {
  const lists = new Map<number, number[]>();
  values.forEach((value, i) => {
    if (!Number.isNaN(value + cells[i]) && !lists.get(cells[i])?.push(value)) lists.set(cells[i], [value]);
  });
  return new Map([...lists].map(([cell, list]) => [cell, frequenciesOf(Float64Array.from(list))]));
}

/** The groups' mean size of skewness, each less what chance gives a normal sample of its size. */
function skewLeftIn(levels: readonly Frequencies[]): number {
  const left = (level: Frequencies): number =>
    level.values.length > 2 ? Math.max(0, Math.abs(momentsOf(level).skewness) - Math.sqrt(6 / massOf(level))) : 0;
  const total = levels.reduce((sum, level) => sum + massOf(level), 0);
  return levels.reduce((sum, level) => sum + (massOf(level) / total) * left(level), 0);
}

/** Whether the column's skew and clusters are all gone within the groups. A pile stays a pile within any. */
function losesShape(column: JudgedColumn, values: Float64Array, candidate: Candidate, share: number): boolean {
  const [skewed, clustered] = [isSkew, isPeaks].map((shape) => newFindings(column).some(shape));
  if (!(skewed || clustered) || pilesIn(column).length > 0 || share < (clustered ? APART.always : APART.skew))
    return false;
  const present = presentIndices(values);
  const labelOf = rowLabeller([candidate.cells]);
  const [kept, groupIds] = [gather(values, present), present.map(labelOf)];
  if (LEAST_GROUP_SIZE * labelCount(groupIds) > kept.length) return false;
  const rest = frequenciesOf(lessGroupMeans([kept], groupIds)[0]);
  if (clustered && clustersOf(rest, CLUSTERS_LEVEL)) return false;
  const [before, after] = [frequenciesOf(kept), rest].map((each) => Math.abs(momentsOf(each).skewness));
  const within = skewLeftIn([...levelsOf(values, candidate).values()]);
  return !skewed || (after < Math.min(VISIBLE_SKEW, before / 2) && within < VISIBLE_SKEW / 2);
}

function isNamedAlike(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => wordsOf(name).split(' ')[0]);
  return first === second && first !== 'column';
}

/** Whether each level is one stretch of a series. Any such label goes with any trend. */
function marksTime({ tables: [table], layout }: ColumnSelection, rows: Int32Array, { cells }: Candidate): boolean {
  if (layout.kind !== 'series') return false;
  const { times } = timelineOf(table, layout);
  const levels = range(rows.length)
    .filter((i) => !Number.isNaN(cells[i] + times[rows[i] - 1]))
    .sort((a, b) => times[rows[a] - 1] - times[rows[b] - 1])
    .map((i) => cells[i]);
  return levels.filter((level, i) => level !== levels[i - 1]).length === new Set(levels).size;
}

/** The best category that takes the column's shape away, or else the best that accounts for over half of it. */
function bestGroup(alone: ColumnSelection, column: JudgedColumn, { indices, candidates }: Sampled): Split | undefined {
  const [all] = alone.columns;
  const [low, high] = extent([...(column.sizes?.body.range ?? [0, 0]), ...pilesIn(column).map(({ value }) => value)]);
  const inBody = (value: number): number => (value >= low && value <= high ? value : NaN);
  const values = gather(all, indices).map(inBody);
  const rows = indices.map((i) => alone.rows[i]);
  const [table] = alone.tables;
  // Ratings on one scale go together, but are no groups of each other.
  const isPeer = (name: string): boolean => {
    const other = columnNamed(table, name);
    return column.role !== 'measurement' && other.kind === 'number' && roleOf(other, table).role === column.role;
  };
  const others = candidates.filter(({ name }) => name !== column.name && !isPeer(name));
  const search = new Search(column.name, values, others, wavesOf(table, alone.layout, rows));
  const strong = [...search.strong()].filter(
    ({ candidate, share }) =>
      share < (isNamedAlike(candidate.name, column.name) ? GRADED : CONSTANT_WITHIN) &&
      !(hasCurve(column) && marksTime(alone, rows, candidate)),
  );
  // A finer label always accounts for a little more, and tells less.
  const isFine = ({ candidate: { predictor } }: Association): boolean =>
    'levels' in predictor && predictor.levels > GROUPS.any + 1;
  strong.sort((a, b) => Number(isFine(a)) - Number(isFine(b)));
  const settling = strong.find(({ candidate, share }) => losesShape(column, values, candidate, share));
  const best = settling ?? strong.find(({ share }) => share > APART.always);
  if (!best) return undefined;
  const account = accountOf(alone, best.candidate.name, all.map(inBody));
  return account && { group: best.candidate.name, ...account, settles: settling !== undefined };
}

/** The columns of one page, each with its `split`. They come worst first, since only so many are searched. */
export function withSplits(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  seed: number,
  note?: (text: string) => void,
): JudgedColumn[] {
  const open = columns.filter(({ judged, sizes, quantity }) => judged && sizes && !isOnlyDescribed(quantity));
  const searched = new Set(open.slice(0, MOST_COLUMNS));
  const samples = new Map<Int32Array, Sampled>();
  return columns.map((column) => {
    if (!searched.has(column)) return column;
    const alone = columnAlone(selection, column.name);
    const sampled = samples.get(alone.rows) ?? categoriesOf(alone, seed);
    samples.set(alone.rows, sampled);
    if (sampled.candidates.length === 0) return column;
    if (sampled.indices.length < alone.size || open.length > MOST_COLUMNS)
      note?.(
        `Groups that account for a column were sought for at most ${MOST_COLUMNS} columns, in ${formatCount(sampled.indices.length)} rows.`,
      );
    const split = bestGroup(alone, column, sampled);
    return split ? { ...column, split } : column;
  });
}
