/** One listed column with the rows that it stands in. */
import { quoted } from '../../shared/format';
import type { ColumnSelection } from './sample';

/**
 * The selection cut down to one of its listed columns. Its `columns[0]`, `rows`, `weighting` and `grouping` line up with
 * each other. Read a listed column's values through this: a metric of a long table has rows of its own, so its values
 * do not line up with `selection.rows`, nor with another column's.
 */
export function columnAlone(selection: ColumnSelection, name: string): ColumnSelection {
  const column = selection.listed.find((each) => each.name === name);
  if (!column) throw new Error(`${quoted(name)} is not listed.`);
  const only = { names: [name], columns: [column.values] };
  const at = selection.names.indexOf(name);
  const grouping = selection.grouping && {
    ...selection.grouping,
    groups: selection.grouping.groups.map((group, groupId) => ({
      ...group,
      names: only.names,
      columns: [group.columns[at] ?? column.values.filter((_, i) => selection.grouping?.groupIds[i] === groupId)],
    })),
  };
  return { ...selection, ...only, listed: [column], grouping };
}
