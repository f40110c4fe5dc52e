/** Statistics offices put a block between the names and the dated rows, which gives each series' unit, length and code. */
import { isDateOrTime } from '../cells/written';
import type { TextRecord } from './records';
import type { RowPattern } from './rowPattern';

const MOST_LINES = 25;
const FEWEST_WORDED_LINES = 2;
const FEWEST_DATED_ROWS = 3;

/** 2010, 2010 Q1, 2010M03, Mar-2010 or Q1 2010. */
const PERIOD = /^(?:[a-z]{1,9}\d?[ .-]{1,2})?(?:1[6-9]|20)\d\d(?:[ ./–-]?[a-z]{0,9}\d{0,4})$/i;

function isDated({ cells: [key] }: TextRecord): boolean {
  return isDateOrTime(key) || PERIOD.test(key);
}

/** Those of the records under a header that make such a block: labelled lines, half of them with no numbers. */
export function descriptionIn(below: readonly TextRecord[], pattern: RowPattern): readonly TextRecord[] {
  const first = below.slice(0, MOST_LINES).findIndex(isDated);
  if (first < 0 || pattern.numeric.length === 0) return [];
  const [block, rows] = [below.slice(0, first), below.slice(first).filter((record) => pattern.isRow(record))];
  const labelled = block.every(({ cells }) => /\p{L}/u.test(cells[0]));
  const worded = block.filter((record) => pattern.words(record).some((word) => word !== record.cells[0])).length;
  const numbered = block.filter((record) => pattern.isRow(record)).length;
  const dated = rows.filter(isDated).length >= Math.max(FEWEST_DATED_ROWS, 0.9 * rows.length);
  return labelled && dated && worded >= Math.max(FEWEST_WORDED_LINES, numbered) ? block : [];
}
