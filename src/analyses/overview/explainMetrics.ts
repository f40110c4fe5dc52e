/** Looks for groups that explain a shape in a long table, where each metric has its own rows to search. */
import { newFindings } from '../../findings/ranking';
import type { JudgedColumn } from '../../findings/result';
import { alignedColumns, columnAlone } from '../selection/columnAlone';
import type { ColumnSelection } from '../selection/sample';
import { explanationsOf } from './explain';
import type { Explanation } from './result';

const MOST_METRICS = 20;

/** As `explanationsOf`, for columns among which there may be metrics. */
export function explanationsWithMetrics(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  seed: number,
  note: (text: string) => void,
): Explanation[] {
  if (!selection.long || selection.metric) return explanationsOf(selection, columns, seed, note);
  const metrics = columns.filter((column) => column.metric && column.judged && newFindings(column).length > 0);
  if (metrics.length > MOST_METRICS)
    note(`Groups that explain a shape were sought for the first ${MOST_METRICS} metrics.`);
  const plain = columns.filter(({ metric }) => !metric);
  const found = [
    ...metrics
      .slice(0, MOST_METRICS)
      .flatMap((metric) => explanationsOf(columnAlone(selection, metric.name), [metric], seed, note)),
    ...explanationsOf({ ...selection, ...alignedColumns(selection) }, plain, seed, note),
  ];
  const groups = [...new Set(found.map(({ group }) => group))].filter((group) => group !== selection.long?.key);
  return groups.map((group) => ({
    group,
    columns: found.flatMap((each) => (each.group === group ? each.columns : [])),
  }));
}
