/** Where one cell stands in its file. Keep its imports small: the extension host loads it. */
import { InputError } from '../shared/errors';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_OBJECT, bytesWithLineFeed } from './bytes/ascii';
import { fieldRanges } from './delimited/records';
import { isContainer, JsonCursor } from './json/cursor';
import { passValue } from './json/filling';
import { type JsonPath, type Position, type Range, spanAt } from './places';
import type { Table } from './table';

/** Moves the cursor from a list or an object to the value at `step` in it, if there is one. */
function descend(cursor: JsonCursor, step: string | number): boolean {
  const first = cursor.peek();
  if (!isContainer(first)) return false;
  const keyed = first === OPEN_OBJECT;
  for (let more = cursor.enter(), index = 0; more; more = cursor.more(keyed ? CLOSE_OBJECT : CLOSE_LIST), index++) {
    if (keyed) cursor.key();
    if ((keyed ? cursor.text() : index) === step) return true;
    passValue(cursor);
  }
  return false;
}

function valueRange(bytes: Buffer, start: Position, path: JsonPath): Range | undefined {
  const cursor = new JsonCursor(bytes, '');
  cursor.goTo({ at: 0, line: start.line, origin: -start.character });
  try {
    return path.every((step) => descend(cursor, step)) ? passValue(cursor) : undefined;
  } catch (error) {
    // The text has been edited since it was read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * `row` is counted from 1, and `column` is an index into the table's columns. `lineAt` gives a line of the file that was
 * read. Without it, a cell that only the text can tell is given the range of its whole row.
 */
export function cellRange({ places }: Table, row: number, column: number, lineAt?: (line: number) => string): Range {
  const { cells } = places;
  if (cells.by === 'span') return spanAt(cells.spans[column] ?? places.rows, row - 1);
  const whole = spanAt(places.rows, row - 1);
  if (!lineAt) return whole;
  const { start, end } = whole;
  const lines = Array.from({ length: end.line - start.line + 1 }, (_, i) => lineAt(start.line + i));
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, end.character);
  lines[0] = lines[0].slice(start.character);
  const bytes = bytesWithLineFeed(lines.join('\n'));
  if (cells.by === 'field')
    return fieldRanges(bytes, { at: 0, line: start.line }, cells.dialect)[cells.fields[column]] ?? whole;
  const path = cells.paths[column];
  return (path && valueRange(bytes, start, path)) ?? whole;
}
