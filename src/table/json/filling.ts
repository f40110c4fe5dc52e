import type { CellPlan } from '../cells/plan';
import type { Draft } from '../cells/draft';
import type { Places, Range, Spans } from '../places';
import type { JsonCursor } from './cursor';
import type { FoundColumn, JsonColumns } from './jsonColumn';
import type { JsonArrangement } from './arrangement';
import type { Widths, Wrappers } from './wrappers';

/** One pass over a table in valid JSON. */
export interface Filling {
  readonly cursor: JsonCursor;
  readonly arrangement: JsonArrangement;
  readonly headerRow: number | undefined;
  readonly wrappers: Wrappers;
  readonly columnsOf: (rowCount: number) => JsonColumns;
  /** To be called now and then during the pass. */
  readonly reportProgress: () => void;
}

export interface Filled {
  readonly rowCount: number;
  readonly columns: readonly FoundColumn[];
  /** The column of keys, where they merely count the rows. */
  readonly hidden?: FoundColumn;
  readonly widths: Widths;
  readonly rows: Spans;
  readonly by: Exclude<Places['cells']['by'], 'field'>;
  readonly notes: readonly string[];
}

/** Goes over a table in a JSON file, as often as it takes to settle its columns. */
export type JsonPass = (
  wrappers: Wrappers,
  /**
   * How to read each column that an earlier pass with the same wrappers found. Without plans, all are found and read.
   */
  plans?: readonly (CellPlan | undefined)[],
) => Promise<Filled & { readonly drafts: readonly (Draft | undefined)[] }>;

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
