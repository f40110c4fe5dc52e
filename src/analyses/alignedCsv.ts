import { csvText } from '../report/csv';
import { InputError } from '../shared/errors';
import { formatCount } from '../shared/format';
import type { NewColumn } from './analysis';
import type { Chosen } from './selection/sample';

/** At up to 25 characters a number, more would pass the longest string that JavaScript can hold. */
const MOST_CELLS = 20_000_000;

/** New columns with a line for each row of the file: its number, its group, and empty cells where it was not used. */
export function alignedCsv({ tables, rows, grouping }: Chosen, columns: readonly NewColumn[]): string {
  const { rowCount } = tables[0];
  if (rowCount * (columns.length + 1) > MOST_CELLS) {
    throw new InputError(
      `A new CSV can hold ${formatCount(MOST_CELLS)} cells, fewer than ${formatCount(rowCount)} rows of ${columns.length + 1} columns.`,
    );
  }
  const header = ['row', ...(grouping ? [grouping.name] : []), ...columns.map((column) => column.name)];
  const groups = grouping?.groups.map((group) => csvText(group.name)) ?? [];
  const unused = ','.repeat(header.length - 1);
  const lines = [header.map(csvText).join(',')];
  for (let row = 1, index = 0; row <= rowCount; row++) {
    if (rows[index] !== row) {
      lines.push(row + unused);
      continue;
    }
    const group = grouping ? [groups[grouping.groupIds[index]]] : [];
    lines.push([row, ...group, ...columns.map((column) => column.values[index])].join(','));
    index++;
  }
  return `${lines.join('\n')}\n`;
}
