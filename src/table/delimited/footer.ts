/** Where a file's rows end: before any sources, remarks and totals at its foot. */
import { afterBreak, nextBreak } from '../bytes/ascii';
import { readRange, type Store } from '../bytes/store';
import { isNumberText } from '../cells/written';
import type { Dialect } from './dialect';
import { isStatisticLabel, isSummaryLabel } from '../totals';
import { FieldReader } from './fields';
import type { RowPattern } from './rowPattern';
import { filledCount, readRecord, type TextRecord } from './records';
import type { TextPart } from './part';
import type { TextStructure } from './structure';

export interface Footer {
  /** The byte after the rows. */
  readonly at: number;
  readonly texts: readonly TextRecord[];
  readonly totals: readonly TextRecord[];
}

const MOST_LINES = 40;
const FOOTNOTE =
  /^(?:(?:sources?|notes?|copyright|generated|exported|created|downloaded|end of|data from|last updated|quelle)\b|[©*†]|\(?\d+ (?:rows|records))/i;

/** The last lines that are not blank, back to any that may lie within quotes. */
function lastRecords(store: Store, lastLine: number, firstRow: TextRecord, dialect: Dialect): TextRecord[] {
  const from = Math.min(firstRow.next.at, store.size);
  const offset = Math.max(from, store.size - 8192 - 4 * (firstRow.end - firstRow.at));
  const bytes = readRange(store, offset, store.size);
  const starts = [0];
  for (let end = nextBreak(bytes, 0); end < bytes.length - 1; end = nextBreak(bytes, starts[starts.length - 1])) {
    starts.push(Math.min(afterBreak(bytes, end), bytes.length - 1));
  }
  const records: TextRecord[] = [];
  for (let i = starts.length - 1; i >= (offset > from ? 1 : 0) && records.length < MOST_LINES; i--) {
    const line = bytes.subarray(starts[i], nextBreak(bytes, starts[i]) + 1);
    if (line.includes(dialect.quote) && line.filter((byte) => byte === dialect.quote).length % 2 === 1) break;
    const record = readRecord(new FieldReader(line, dialect), { at: 0, line: lastLine - (starts.length - 1 - i) });
    if (filledCount(record) > 0) records.unshift({ ...record, at: offset + starts[i] });
    else if (records.length > 0) records[0] = { ...records[0], afterBlank: true };
  }
  return records;
}

export function summaryLabel({ cells }: TextRecord): string | undefined {
  return cells.find(isSummaryLabel);
}

/** Whether rows labelled "SD" or "Max" lead up from this one to a row of totals or means, or to a blank line. */
function amongSummaries(records: readonly TextRecord[], index: number, spacedOut: boolean): boolean {
  for (let i = index; i >= 0 && records[i].cells.some(isStatisticLabel); i--) {
    if ((records[i].afterBlank && !spacedOut) || (i > 0 && summaryLabel(records[i - 1]) !== undefined)) return true;
  }
  return false;
}

function isFootnote(record: TextRecord, pattern: RowPattern, apart: boolean): boolean {
  const { cells } = record;
  const first = cells.find((cell) => cell !== '') ?? '';
  if (isNumberText(first) || pattern.isRow(record)) return false;
  const words = pattern.words(record).length;
  const short = cells.length < pattern.used;
  if (record.remark) return short || cells.length > pattern.width || words > 0;
  if (pattern.width === 1) return words > 0 && (apart || first.includes(' '));
  const alone = filledCount(record) === 1;
  if (FOOTNOTE.test(first) || apart) return short || alone || words > 0;
  return (short && cells.length === 1) || ((alone || short) && words > 0);
}

const MOST_SUMMARIES = 6;

export function findFooter(
  { store, survey, totals: known }: TextPart,
  { rows, pattern, format }: TextStructure,
  keepTotals: boolean,
): Footer {
  const records = lastRecords(store, survey.lastLine, rows[0], format.dialect);
  const lastBlank = records.findLastIndex((record) => record.afterBlank);
  const spacedOut = rows.filter((row) => row.afterBlank).length > rows.length / 3;
  // Where rows further up are labelled so too, a label such as "mean" is part of the data.
  const above = rows.slice(0, -MOST_SUMMARIES);
  const labelsData = above.some(summaryLabel);
  const isOwnLabel = (cell: string): boolean =>
    isStatisticLabel(cell) && !above.some(({ cells }) => cells.includes(cell));
  const isTotal = (record: TextRecord, index: number): boolean =>
    !labelsData &&
    !keepTotals &&
    pattern.numbers(record).length > 0 &&
    (summaryLabel(record) !== undefined ||
      (record.cells.some(isOwnLabel) && amongSummaries(records, index, spacedOut)));
  const texts: TextRecord[] = [];
  const totals: TextRecord[] = [];
  let apartFrom = lastBlank;
  for (let i = records.length - 1; i >= 0; i--) {
    const record = records[i];
    if (i < apartFrom) apartFrom = records.slice(0, i + 1).findLastIndex((earlier) => earlier.afterBlank);
    const apart =
      !spacedOut &&
      apartFrom >= 0 &&
      !records.slice(apartFrom, i).some((earlier) => pattern.isRow(earlier) && !summaryLabel(earlier));
    if ((!keepTotals && known?.has(record.line)) || isTotal(record, i)) totals.unshift(record);
    else if (isFootnote(record, pattern, apart)) texts.unshift(record);
    else break;
  }
  const skipped = texts.length + totals.length;
  return { at: skipped > 0 ? records[records.length - skipped].at : store.size, texts, totals };
}
