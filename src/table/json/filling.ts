import type { Places, Range, Spans } from '../places';
import type { JsonCursor } from './cursor';
import type { JsonColumn, JsonColumns } from './jsonColumn';
import type { Layout } from './layout';

/** One pass over a table in valid JSON. */
export interface Filling {
  readonly cursor: JsonCursor;
  readonly layout: Layout;
  readonly headerRow: number | undefined;
  readonly columnsOf: (rowCount: number) => JsonColumns;
  /** Call now and then, for progress. */
  readonly onward: () => void;
}

export interface Filled {
  readonly table: JsonColumns;
  /** Those of its columns to show, in order. */
  readonly shown: readonly JsonColumn[];
  readonly rows: Spans;
  readonly by: Exclude<Places['cells']['by'], 'field'>;
  readonly notes: readonly string[];
}

export function startSpan(spans: Spans, row: number, cursor: JsonCursor): void {
  spans.startLines[row] = cursor.line;
  spans.startCharacters[row] = cursor.character;
}

export function endSpan(spans: Spans, row: number, cursor: JsonCursor): void {
  spans.endLines[row] = cursor.line;
  spans.endCharacters[row] = cursor.character;
}

/** Passes the value at the cursor, and says where it stands. */
export function passValue(cursor: JsonCursor): Range {
  cursor.peek();
  const start = cursor.position();
  cursor.skip();
  return { start, end: cursor.position() };
}

/** Whether keys merely count the rows, and so are not worth a column. */
export function countsRows(cursor: JsonCursor): boolean {
  for (let at = cursor.start; at < cursor.end; at++)
    if (cursor.bytes[at] < 0x30 || cursor.bytes[at] > 0x39) return false;
  return true;
}
