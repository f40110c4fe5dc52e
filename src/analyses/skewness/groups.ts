/** The measures within each group. */
import { heatmapChart } from '../../charts/heatmap';
import type { Block, Cell, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { largestIndices } from '../../stats/order/order';
import { shapeOf } from '../../stats/basic/univariate';
import { covarianceOf } from '../../stats/linear/covariance';
import type { Measure } from '../../stats/moments/measures';
import { standardise } from '../../stats/moments/thirdMoments';
import { problemWith } from '../selection/problems';
import type { Group, Selection } from '../selection/sample';
import { measureLabels, type Measures, measuresOf } from './measures';

const MOST_COLUMNS = 12;

interface Described {
  readonly name: string;
  readonly size: number;
  /** null for a column that is constant in the group. */
  readonly fisher: readonly (number | null)[];
}

export type MeasuredGroup = Described & Measures;
export type GroupResult = MeasuredGroup | (Described & { readonly problem: string });

export async function measureGroup(group: Group, work: Work): Promise<GroupResult> {
  const { name, size, columns } = group;
  const fisher = columns.map((column) => (size < 3 ? null : shapeOf(column).skewness));
  const problem = await problemWith(group, work);
  if (problem !== undefined) return { name, size, fisher, problem };
  return { name, size, fisher, ...measuresOf(await standardise(columns, await covarianceOf(columns, work), work)) };
}

function measuresTable(
  title: string,
  groups: readonly MeasuredGroup[],
  shown: readonly Measure[],
  alpha: number,
): TableBlock {
  const pCell = (p: number | null): Cell =>
    p !== null && p <= alpha ? { text: formatP(p), strong: true } : formatP(p);
  const labels = ['Rows', ...shown.flatMap((name) => [measureLabels[name], 'p'])];
  return {
    kind: 'table',
    columns: [{ label: title }, ...labels.map((label) => ({ label, numeric: true }))],
    rows: groups.map((group) => [
      group.name,
      formatCount(group.size),
      ...shown.flatMap((name) => [formatNumber(group[name].statistic), pCell(group[name].p)]),
    ]),
    caption:
      'Small groups score higher by chance alone, so compare them by p. Each p stands alone, with no correction for the number of groups.',
  };
}

function fisherChart({ names }: Selection, rows: readonly Described[]): Block {
  const sizes = names.map((_, i) => Math.max(...rows.map(({ fisher }) => Math.abs(fisher[i] ?? 0))));
  const kept = largestIndices(sizes, MOST_COLUMNS).sort((a, b) => a - b);
  const heatmap = {
    title: 'Skewness of each column in each group',
    description: 'Heatmap of Fisher skewness, with a row for each group and a column for each column.',
    caption: kept.length < names.length ? `The ${kept.length} most skewed of ${names.length} columns.` : undefined,
    rows: rows.map(({ name }) => name),
    columns: kept.map((i) => names[i]),
    valueTitle: 'Fisher skewness',
    leastReach: 1,
  };
  const grid = rows.map(({ fisher }) => kept.map((i) => fisher[i]));
  return { kind: 'charts', size: 'large', charts: [heatmapChart(heatmap, grid)] };
}

/** `whole` is all the rows together, which head the comparison. */
export function groupSections(
  groups: readonly GroupResult[],
  whole: Measures & Pick<Described, 'fisher'>,
  selection: Selection,
  { shown, alpha }: { readonly shown: readonly Measure[]; readonly alpha: number },
): Block[] {
  if (!selection.grouping) return [];
  let name = 'All rows';
  while (groups.some((group) => group.name === name)) name = `(${name})`;
  const rows: GroupResult[] = [{ ...whole, name, size: selection.size }, ...groups];
  const measured = rows.filter((group) => 'mardia' in group);
  const warnings = groups.flatMap((group): Block[] =>
    'problem' in group
      ? [{ kind: 'warning', text: `${quoted(group.name)} has no joint measures: ${group.problem}.` }]
      : [],
  );
  const title = selection.grouping.name;
  const blocks = [fisherChart(selection, rows), measuresTable(title, measured, shown, alpha), ...warnings];
  return [{ kind: 'section', title: `By ${title}`, blocks }];
}
