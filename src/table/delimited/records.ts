/** The first and last lines of a file as strings, for working out how to read the rest. */
import { afterBreak, utf16UnitsBetween } from '../bytes/ascii';
import type { LineStart } from '../bytes/survey';
import type { Range } from '../places';
import type { Dialect } from './dialect';
import { FieldReader, MOST_FIELDS } from './fields';

export interface TextRecord extends LineStart {
  readonly cells: readonly string[];
  /** Where its line break stands. */
  readonly end: number;
  readonly next: LineStart;
  /** It starts with # or //, which in a row of the right width may be data all the same. */
  readonly remark: boolean;
  readonly afterBlank: boolean;
  /** It has a quote that is never closed. */
  readonly unclosed: boolean;
}

/** Whether a line starts as a comment does. Spreadsheet errors such as #N/A and #DIV/0! are cells, not comments. */
export function startsRemark(text: string): boolean {
  return /^(?:#(?!N\/?A\b|[A-Z/0]+[!?])|\/\/)/i.test(text);
}

export function filledCount({ cells }: TextRecord): number {
  return cells.reduce((count, cell) => count + Number(cell !== ''), 0);
}

export function readRecord(reader: FieldReader, from: LineStart, afterBlank = false): TextRecord {
  const plain = reader.plainLine(from.at);
  const cells = plain ?? [];
  let { at, line } = from;
  let remark = plain !== undefined && startsRemark(cells[0]);
  let unclosed = false;
  for (let more = !plain; more; more = !reader.last && cells.length <= MOST_FIELDS) {
    reader.read(at);
    cells.push(reader.text());
    if (cells.length === 1) remark = !reader.quoted && startsRemark(cells[0]);
    unclosed ||= reader.unclosed !== undefined;
    line += reader.breaks;
    at = reader.stop + 1;
  }
  const next = { at: afterBreak(reader.bytes, reader.stop), line: line + 1 };
  return { at: from.at, line: from.line, cells, end: reader.stop, next, remark, afterBlank, unclosed };
}

const MOST_RECORDS = 200;
const MOST_REMARKS = 5000;
/** Where rows are long, the sample may stop at this many records. */
export const FEWEST_RECORDS = 12;
const ENOUGH_BYTES = 32_768;

/** The first records from `from` on that are not blank. */
export function sampleRecords(head: Buffer, from: LineStart, dialect: Dialect): TextRecord[] {
  const reader = new FieldReader(head, dialect);
  const records: TextRecord[] = [];
  let count = 0;
  let bytes = 0;
  let afterBlank = false;
  for (let next = from; next.at < head.length - 1 && records.length < MOST_REMARKS;) {
    const record = readRecord(reader, next, afterBlank);
    next = record.next;
    afterBlank = filledCount(record) === 0;
    if (afterBlank) continue;
    records.push(record);
    if (record.cells.length > MOST_FIELDS) break;
    if (record.remark) continue;
    bytes += record.end - record.at;
    if (++count >= MOST_RECORDS || (count >= FEWEST_RECORDS && bytes > ENOUGH_BYTES)) break;
  }
  return records;
}

/** The most common number of fields; in a tie, that of the later record. It is 1 only if no record has more. */
export function usualWidth(records: readonly TextRecord[]): number {
  const counts = new Map<number, number>();
  let usual = 1;
  for (const { cells } of records) {
    if (cells.length === 1) continue;
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}

/** Where each field of the record that starts at `from` stands, quotes included. */
export function fieldRanges(bytes: Buffer, from: LineStart, dialect: Dialect): Range[] {
  const reader = new FieldReader(bytes, dialect);
  const ranges: Range[] = [];
  let { at, line } = from;
  let character = 0;
  do {
    reader.read(at);
    const first = reader.quoted ? reader.bytes.indexOf(dialect.quote, at) : reader.start;
    const last = reader.quoted ? reader.bytes.indexOf(dialect.quote, reader.end) + 1 : reader.end;
    const start = { line, character: character + utf16UnitsBetween(bytes, at, first) };
    if (reader.breaks > 0) [at, line, character] = [reader.lineStart, line + reader.breaks, 0];
    ranges.push({ start, end: { line, character: character + utf16UnitsBetween(bytes, at, last) } });
    character += utf16UnitsBetween(bytes, at, reader.stop + 1);
    at = reader.stop + 1;
  } while (!reader.last);
  return ranges;
}
