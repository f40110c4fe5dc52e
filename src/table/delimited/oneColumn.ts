/**
 * Recognises a file of one column whose cells hold commas or spaces, such as "3,2" or "12 kg". Such a file splits
 * evenly, and would pass for two columns.
 */
import { durationSeconds } from '../cells/durationText';
import type { MissingMarkers } from '../cells/missing';
import { suffixOf } from '../cells/suffixes';
import { isKnownUnit } from '../cells/units';
import { isNumberText } from '../cells/written';
import { usualWidth, type TextRecord } from './records';

function isAmount({ cells: [cell] }: TextRecord): boolean {
  if (durationSeconds(cell) !== undefined && !/,\d/.test(cell)) return true;
  return isNumberText(cell) || (/^[^,;\t|]+(?:,\d[^,;\t|]*)?$/.test(cell) && isKnownUnit(suffixOf(cell) ?? ''));
}

/** "Mass, g" above 3,2: the space and the unit say that the comma belongs to the name. */
function holdsComma(name: TextRecord, rows: readonly TextRecord[]): boolean {
  const after = /^[^,]+, ([^,]+)$/.exec(name.cells[0])?.[1];
  if (after === undefined || rows.some(({ cells }) => cells[0].includes(', '))) return false;
  const unit = isKnownUnit(after.replace(/^(?:in|en) /, '')) || /^\P{ASCII}{1,3}$/u.test(after);
  return (
    (unit && name.cells[0].indexOf(',') > 1 && !/^(?:y|n|min|day|month|year)s?$/i.test(after)) ||
    rows.some(({ cells }) => /^-?\d+$/.test(cells[0]))
  );
}

/**
 * "sure" if the header, or some whole number, does not split as the other lines do. "likely" if the header splits too,
 * but reads as a name with a unit. Undefined if the first parts count the rows, as R's row names do. `lines` are the
 * unsplit lines.
 */
export function oneColumn(
  lines: readonly TextRecord[],
  split: readonly TextRecord[],
  markers: MissingMarkers,
): 'sure' | 'likely' | undefined {
  const first = lines.findIndex(isAmount);
  if (first < 0) return undefined;
  const body = lines.slice(first).filter(({ cells }) => !markers.has(cells[0]));
  if (body.filter(isAmount).length < 0.8 * body.length) return undefined;
  const name = split.find((record) => record.line === lines[first - 1]?.line);
  const rows = split.filter((record) => record.line >= lines[first].line);
  if (rows.length > 2 && rows.every(({ cells }, row) => cells.length > 1 && cells[0] === String(row + 1)))
    return undefined;
  const unsplit = rows.filter(({ cells }) => cells.length === 1);
  const sure = name
    ? name.cells.length === 1 || 2 * unsplit.length > rows.length
    : unsplit.some(({ cells }) => isNumberText(cells[0]));
  if (sure) return 'sure';
  return name && usualWidth(rows) === 2 && holdsComma(lines[first - 1], body) ? 'likely' : undefined;
}
