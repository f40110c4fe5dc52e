/** One listed column with the rows that it stands in. */
import type { ListedColumn, OwnRows } from '../../findings/judge';
import type { MetricOrigin } from '../../findings/result';
import { quoted } from '../../shared/format';
import { groupByColumns } from './groups';
import { withMetric } from './metrics';
import type { ColumnSelection } from './sample';

function metricAlone(
  selection: ColumnSelection,
  column: ListedColumn,
  metric: MetricOrigin,
  { rows, weighting }: OwnRows,
): ColumnSelection {
  const { name, values, role, quantity, likelyCodes, trueValues } = column;
  const table = withMetric(selection.tables[0], { ...metric, name }, { role, quantity, likelyCodes, trueValues });
  const alone = {
    ...selection,
    tables: [table],
    names: [name],
    columns: [values],
    listed: [{ ...column, own: undefined }],
    rows,
    size: rows.length,
    weighting: selection.weighting && weighting && { ...selection.weighting, ...weighting },
    metric: { ...metric, name },
  };
  return { ...alone, grouping: groupByColumns(alone, selection.grouping?.factors ?? []) };
}

/**
 * The selection cut down to one of its listed columns. Its `columns[0]`, `rows`, `weighting` and `grouping` line up with
 * each other, and its table has a column of that name. Read a listed column's values through this: a metric of a long
 * table has rows of its own, so its values do not line up with `selection.rows`, nor with another column's.
 */
export function columnAlone(selection: ColumnSelection, name: string): ColumnSelection {
  const column = selection.listed.find((each) => each.name === name);
  if (!column) throw new Error(`${quoted(name)} is not listed.`);
  if (column.metric && column.own) return metricAlone(selection, column, column.metric, column.own);
  const only = { names: [name], columns: [column.values] };
  const { grouping } = selection;
  const groups = grouping?.groups.map((group, groupId) => ({
    ...group,
    names: only.names,
    columns: [
      group.columns[group.names.indexOf(name)] ?? column.values.filter((_, i) => grouping.groupIds[i] === groupId),
    ],
  }));
  return { ...selection, ...only, listed: [column], grouping: grouping && groups && { ...grouping, groups } };
}

/** `columnAlone` for a metric. For any other column, the whole selection, with which it lines up already. */
export function selectionAround(selection: ColumnSelection, name: string): ColumnSelection {
  return selection.listed.some((each) => each.name === name && each.own) ? columnAlone(selection, name) : selection;
}

/** The judged columns that line up with the selection's rows: all but the metrics of a long table. */
export function alignedColumns(selection: {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly listed?: readonly ListedColumn[];
}): { names: string[]; columns: Float64Array[] } {
  const metrics = new Set(selection.listed?.flatMap(({ name, own }) => (own ? name : [])));
  return {
    names: selection.names.filter((name) => !metrics.has(name)),
    columns: selection.columns.filter((_, i) => !metrics.has(selection.names[i])),
  };
}
