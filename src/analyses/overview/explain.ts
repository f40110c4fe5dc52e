/** Groups that are each symmetric but lie apart make a skewed or many-peaked whole. This looks for such groups. */
import { newFindings } from '../../findings/ranking';
import { isPeaks, isSkew } from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { clustersOf } from '../../stats/column/clusters';
import { frequenciesOf } from '../../stats/column/frequencies';
import { momentsOf } from '../../stats/column/moments';
import { cellNumbers, labelCount, rowLabeller } from '../../table/rowLabels';
import { type Candidate, candidatesIn, isCategory, isEligible, rowsFor } from '../distribution/explain/candidates';
import { isMadeFrom } from '../distribution/explain/circular';
import { ranking, Search } from '../distribution/explain/search';
import { fewValues } from '../selection/groups';
import { lessGroupMeans } from '../selection/joint';
import { columnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import type { Explanation } from './result';

/** So many groupings are tried against a joint skew, since each takes a pass over all rows. */
const MOST_CANDIDATES = 8;
/** With more, splitting the rows is no help. */
const MOST_GROUPS = 12;
const MOST_COLUMNS = 20;
/** Smaller groups would explain anything. */
const LEAST_GROUP_SIZE = 8;
/** The share of a column's variance that must lie between the groups. */
const APART = { skew: 0.3, clusters: 0.5 };
const CLUSTERS_LEVEL = 0.01;

interface Sampled {
  /** Into the selection. */
  readonly indices: Int32Array;
  readonly candidates: readonly Candidate[];
}

/** The columns that could group the rows. Where the user has chosen a group or counts, there is none to suggest. */
function categoriesOf(
  { tables: [table], names, grouping, weighting, size, rows }: ColumnSelection,
  seed: number,
): Sampled {
  const judged = new Set(names);
  const columns = (grouping || weighting ? [] : table.columns).filter(
    (column) => !judged.has(column.name) && isEligible(column, table) && fewValues(column, MOST_GROUPS),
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
  const { indices, candidates } = categoriesOf(selection, 1);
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

/** The best of the categories that account for much of the column's body and take its finding away. */
function bestGroup(
  selection: ColumnSelection,
  column: JudgedColumn,
  { indices, candidates }: Sampled,
): string | undefined {
  const all = selection.columns[selection.names.indexOf(column.name)];
  const [low, high] = column.sizes?.body.range ?? [0, 0];
  const sampled = Float64Array.from(indices, (i) => (all[i] >= low && all[i] <= high ? all[i] : NaN));
  const body = indices.filter((_, i) => !Number.isNaN(sampled[i]));
  const [values, rows] = [gather(all, body), body.map((i) => selection.rows[i])];
  const clustered = newFindings(column).some(isPeaks);
  for (const { candidate, share } of new Search(column.name, sampled, candidates).strong()) {
    const groupIds = share >= (clustered ? APART.clusters : APART.skew) && groupIdsOf(selection, candidate.name, rows);
    if (!groupIds) continue;
    const rest = frequenciesOf(lessGroupMeans([values], groupIds)[0]);
    const [before, after] = [frequenciesOf(values), rest].map((each) => Math.abs(momentsOf(each).skewness));
    if (clustered ? !clustersOf(rest, CLUSTERS_LEVEL) : after < Math.min(VISIBLE_SKEW, before / 2))
      return candidate.name;
  }
  return undefined;
}

/** `columns` come worst first, and so do the explanations. */
export function explanationsOf(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  seed: number,
  note: (text: string) => void,
): Explanation[] {
  const puzzling = columns.filter(
    (column) => column.judged && newFindings(column).some((finding) => isSkew(finding) || isPeaks(finding)),
  );
  const sampled = puzzling.length > 0 ? categoriesOf(selection, seed) : undefined;
  if (!sampled?.candidates.length) return [];
  if (sampled.indices.length < selection.size || puzzling.length > MOST_COLUMNS) {
    note(
      `Groups that explain a shape were sought for at most ${MOST_COLUMNS} columns, in ${formatCount(sampled.indices.length)} rows.`,
    );
  }
  const explained = new Map<string, string[]>();
  for (const column of puzzling.slice(0, MOST_COLUMNS)) {
    const group = bestGroup(selection, column, sampled);
    if (group !== undefined) explained.set(group, [...(explained.get(group) ?? []), column.name]);
  }
  return [...explained].map(([group, names]) => ({ group, columns: names }));
}
