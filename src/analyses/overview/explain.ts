/** Groups that are each symmetric but lie apart make a skewed or many-peaked whole. This looks for such groups. */
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { clustersOf } from '../../stats/column/clusters';
import { frequenciesOf } from '../../stats/column/frequencies';
import { momentsOf } from '../../stats/column/moments';
import { hasSkew } from '../../findings/ranking';
import { type JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { clusters } from '../../findings/rules/clusters';
import { fewValues, groupableColumns } from '../selection/groups';
import { columnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { lessGroupMeans } from '../selection/joint';
import type { Explanation } from './result';

const MOST_CANDIDATES = 8;
/** With more, splitting the rows is no help. */
const MOST_GROUPS = 12;
const MOST_COLUMNS = 20;
const MOST_ROWS = 5000;
/** Smaller groups would explain anything. */
const LEAST_GROUP_SIZE = 8;
/** The share of a column's variance that must lie between the groups. */
const APART = { skew: 0.3, clusters: 0.5 };

/** The columns that could group the rows. Where the user has chosen a group or counts, there is none to suggest. */
export function groupCandidates(
  { tables: [table], names, grouping, weighting }: ColumnSelection,
  note: (text: string) => void,
): string[] {
  if (grouping || weighting) return [];
  const judged = new Set(names);
  const columns = table.columns.filter((column) => !judged.has(column.name) && fewValues(column, MOST_GROUPS));
  const offered = groupableColumns({ ...table, columns });
  if (offered.length > MOST_CANDIDATES) {
    note(
      `Only the first ${MOST_CANDIDATES} of ${formatCount(offered.length)} grouping columns were tried as an explanation. Choose a group to try another.`,
    );
  }
  return offered.slice(0, MOST_CANDIDATES);
}

/** The groups of some rows, numbered from 0, or undefined where they are too small. Rows without a group form their own. */
export function groupIdsOf(
  { tables: [table] }: ColumnSelection,
  group: string,
  rows: Int32Array,
): Int32Array | undefined {
  const column = columnNamed(table, group);
  const cells = column.kind === 'number' ? column.values : column.levelIds;
  const idOf = new Map<number, number>();
  const groupIds = rows.map((row) => idOf.get(cells[row - 1]) ?? idOf.set(cells[row - 1], idOf.size).size - 1);
  return LEAST_GROUP_SIZE * idOf.size <= rows.length ? groupIds : undefined;
}

/** The candidate that accounts for most of the column's spread, among those that take its finding away. */
function bestGroup(
  selection: ColumnSelection,
  column: JudgedColumn,
  candidates: readonly string[],
  some: Int32Array,
): string | undefined {
  const all = selection.columns[selection.names.indexOf(column.name)];
  const [low, high] = column.sizes?.body.range ?? [];
  const indices = some.filter((i) => all[i] >= (low ?? 0) && all[i] <= (high ?? 0));
  const [values, rows] = [gather(all, indices), indices.map((i) => selection.rows[i])];
  const clustered = column.findings.includes(clusters.id);
  const whole = indices.length > 0 ? momentsOf(frequenciesOf(values)) : undefined;
  const fits = candidates.flatMap((group) => {
    const groupIds = groupIdsOf(selection, group, rows);
    if (!groupIds || !whole) return [];
    const rest = frequenciesOf(lessGroupMeans([values], groupIds)[0]);
    const { deviation, skewness } = momentsOf(rest);
    const between = 1 - (deviation / whole.deviation) ** 2;
    const gone = clustered
      ? !clustersOf(rest, 0.01)
      : Math.abs(skewness) < Math.min(VISIBLE_SKEW, Math.abs(whole.skewness) / 2);
    return gone && between >= (clustered ? APART.clusters : APART.skew) ? { group, between } : [];
  });
  return fits.sort((a, b) => b.between - a.between).at(0)?.group;
}

/** `columns` come worst first, and so do the explanations. */
export function explanationsOf(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  seed: number,
  note: (text: string) => void,
): Explanation[] {
  const puzzling = columns.filter(
    (column) => column.judged && (hasSkew(column) || column.findings.includes(clusters.id)),
  );
  const candidates = puzzling.length > 0 ? groupCandidates(selection, note) : [];
  if (candidates.length === 0) return [];
  if (selection.size > MOST_ROWS || puzzling.length > MOST_COLUMNS) {
    note(
      `Groups that explain a shape were sought for at most ${MOST_COLUMNS} columns, in at most ${formatCount(MOST_ROWS)} random rows.`,
    );
  }
  const some = new Random(seed, 'explain').subset(selection.size, MOST_ROWS);
  const explained = new Map<string, string[]>();
  for (const column of puzzling.slice(0, MOST_COLUMNS)) {
    const group = bestGroup(selection, column, candidates, some);
    if (group !== undefined) explained.set(group, [...(explained.get(group) ?? []), column.name]);
  }
  return [...explained].map(([group, names]) => ({ group, columns: names }));
}
