import type { ColumnFacts } from '../../analyses/hover/columnFacts';
import type { OutlyingRows } from '../../analyses/hover/outlyingRows';
import { formatCount, formatNumber, formatValue, plural } from '../../shared/format';
import type { Column } from '../../table/table';
import { plain } from './markdown';

/** The Markdown for a cell of a row counted from 1, if there is anything to say. */
export function cellText(column: Column, row: number, facts: ColumnFacts, outlying: OutlyingRows): string | undefined {
  const paragraphs = [aboutValue(column, row, facts), aboutRow(row, outlying)].filter((text) => text !== undefined);
  return paragraphs.length > 0 ? paragraphs.join('\n\n') : undefined;
}

function aboutValue(column: Column, row: number, facts: ColumnFacts): string | undefined {
  if (column.kind !== 'number' || facts.kind !== 'number' || column.identifier) return undefined;
  const value = column.values[row - 1];
  const name = `**${plain(column.name)}**`;
  if (Number.isNaN(value) || !facts.summary)
    return `${name} has no number here, so views that use it leave row ${formatCount(row)} out.`;
  if (facts.summary.skewness === null) return undefined;
  return `${name} = ${formatValue(value)}: ${standing(value, facts.summary.ladder)} of ${plural(facts.count, 'value')}`;
}

/** The percentile is the share of values below, with half of those that are equal. */
function standing(value: number, ladder: readonly number[]): string {
  const below = ladder.filter((rung) => rung < value).length;
  const above = ladder.filter((rung) => rung > value).length;
  const percentile = Math.round((50 * (ladder.length + below - above)) / ladder.length);
  const place = percentile < 1 ? 'below the 1st' : percentile > 99 ? 'above the 99th' : `at the ${ordinal(percentile)}`;
  return `${below === 0 ? 'the lowest, ' : above === 0 ? 'the highest, ' : ''}${place} percentile`;
}

function aboutRow(row: number, { rows, distances, size, columns }: OutlyingRows): string | undefined {
  const rank = rows.indexOf(row);
  if (rank < 0) return undefined;
  const place = `${rank === 0 ? '' : `${ordinal(rank + 1)} `}most outlying of ${plural(size, 'row')}`;
  return `Row ${formatCount(row)} is the **${place}** (Mahalanobis distance ${formatNumber(distances[rank])} over ${plural(columns, 'column')}).`;
}

function ordinal(number: number): string {
  const teen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(!teen && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}
