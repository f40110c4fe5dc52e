/** From rows to places in the file and back. Keep its imports small: the extension host loads it. */
import { InputError } from '../shared/errors';
import { bytesWithLineFeed } from './bytes/ascii';
import { fieldRanges } from './delimited/records';
import { entryAt } from './json/entryAt';
import { contains, isBefore, spanAt, type JsonPath, type Position, type Range, type Spans } from './places';
import { hasLines } from './rowCells';
import type { Table } from './table';

/** `column` is an index into the table's columns; `row` is counted from 1. A record's key counts as a header. */
export type Target =
  | { readonly kind: 'header'; readonly column: number; readonly range: Range }
  | { readonly kind: 'cell'; readonly column: number; readonly row: number; readonly range: Range };

type CellTarget = Extract<Target, { kind: 'cell' }>;

/** Where a row, counted from 1, stands in the file. */
export function rowRange(table: Table, row: number): Range {
  return spanAt(table.places.rows, row - 1);
}

/** The index of the last span to start at or before a position, if that span holds it. */
function searchSpans(spans: Spans, position: Position): number | undefined {
  let low = 0;
  let high = spans.startLines.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isBefore(position, spanAt(spans, middle).start)) high = middle - 1;
    else low = middle;
  }
  return contains(spanAt(spans, low), position) ? low : undefined;
}

/** The cells of a column keyed by row need not be in the order of the rows. */
function cellInColumns(columns: readonly (Spans | undefined)[], position: Position): CellTarget | undefined {
  const { line, character } = position;
  for (const [column, spans] of columns.entries()) {
    if (!spans) continue;
    const { startLines, startCharacters, endCharacters } = spans;
    for (let index = 0; index < startLines.length; index++) {
      if (startLines[index] !== line || startCharacters[index] > character) continue;
      // A cell that the file lacks has an empty span.
      if (endCharacters[index] < character || endCharacters[index] === 0) continue;
      return { kind: 'cell', column, row: index + 1, range: spanAt(spans, index) };
    }
  }
  return undefined;
}

/** The row, counted from 1, whose text holds a position. */
export function rowAt(table: Table, position: Position): number | undefined {
  if (!hasLines(table)) return undefined;
  const { rows, cells } = table.places;
  if (cells.by === 'span') return cellInColumns(cells.spans, position)?.row;
  const index = searchSpans(rows, position);
  return index === undefined ? undefined : index + 1;
}

/** Looking into a longer row would hold up the editor. */
const LONGEST_ROW = 1_000_000;

function textOf({ start, end }: Range, lineAt: (line: number) => string): string | undefined {
  const lines: string[] = [];
  for (let line = start.line, length = 0; line <= end.line; line++) {
    const text = lineAt(line).slice(
      line === start.line ? start.character : 0,
      line === end.line ? end.character : undefined,
    );
    if ((length += text.length + 1) > LONGEST_ROW) return undefined;
    lines.push(text);
  }
  return lines.join('\n');
}

function targetInRecord(
  paths: readonly (JsonPath | undefined)[],
  bytes: Buffer,
  start: Position,
  position: Position,
  row: number,
): Target | undefined {
  try {
    const entry = entryAt(bytes, start, position);
    if (!entry) return undefined;
    const { path, range } = entry;
    const columnAt = (length: number): number =>
      paths.findIndex((own) => own?.length === length && own.every((step, i) => step === path[i]));
    // A wrapped value has no column of its own, and belongs to its field's.
    const column = [path.length, path.length - 1].map(columnAt).find((index) => index >= 0) ?? -1;
    if (column < 0) return undefined;
    return entry.onKey ? { kind: 'header', column, range } : { kind: 'cell', column, row, range };
  } catch (error) {
    // The text has been edited since it was read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The column name or cell at a position. `lineAt` gives the text of a line of the file that was read. */
export function targetAt(table: Table, position: Position, lineAt: (line: number) => string): Target | undefined {
  if (!hasLines(table)) return undefined;
  const { names, rows, cells } = table.places;
  for (const [column, range] of names.entries()) {
    if (range && contains(range, position)) return { kind: 'header', column, range };
  }
  if (cells.by === 'span') return cellInColumns(cells.spans, position);
  const index = searchSpans(rows, position);
  if (index === undefined) return undefined;
  const span = spanAt(rows, index);
  const text = textOf(span, lineAt);
  if (text === undefined) return undefined;
  if (cells.by === 'path') return targetInRecord(cells.paths, bytesWithLineFeed(text), span.start, position, index + 1);
  const ranges = fieldRanges(bytesWithLineFeed(text), { at: 0, line: span.start.line }, cells.dialect);
  const field = ranges.findIndex((range) => contains(range, position));
  const column = cells.fields.indexOf(field);
  return column < 0 ? undefined : { kind: 'cell', column, row: index + 1, range: ranges[field] };
}
