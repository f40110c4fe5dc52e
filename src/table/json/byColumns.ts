/** Tables that give one column after another, as lists or as objects keyed by row. */
import { listOf, plural, quoted } from '../../shared/format';
import { OPEN_LIST, utf16UnitsBetween } from '../bytes/ascii';
import { LevelSet } from '../cells/levels';
import { ROW_NAME } from '../cells/names';
import { createSpans, type Range, type Spans } from '../places';
import { isContainer, type JsonCursor } from './cursor';
import { countsRows, endSpan, startSpan, type Filled, type Filling } from './filling';
import type { JsonColumn } from './jsonColumn';
import { containerAt, forEachEntry } from './skeleton';

/** An editor offers no hover in a larger file, so there only the rows' places are kept. */
export const LARGEST_HOVERED = 50 << 20;

/** Where the key that was just passed stands; unknown if its value starts on a later line. */
export function keyPlace(cursor: JsonCursor): Range | undefined {
  const { bytes, start, end, at, line, character } = cursor;
  if (/[\r\n]/.test(bytes.toString('latin1', end, at))) return undefined;
  const before = (from: number): number => character - utf16UnitsBetween(bytes, from, at);
  return { start: { line, character: before(start - 1) }, end: { line, character: before(end + 1) } };
}

/** Numbers the row keys of all the columns in order of first appearance. */
function rowKeys({ cursor, arrangement }: Filling): { keys: LevelSet; labelled: boolean } {
  const keys = new LevelSet(arrangement.skeleton.longest);
  let labelled = false;
  forEachEntry(cursor, arrangement.skeleton, () =>
    forEachEntry(cursor, containerAt(cursor), () => {
      keys.idOf(cursor.bytes, cursor.start, cursor.end);
      labelled ||= !countsRows(cursor);
      cursor.skip();
    }),
  );
  return { keys, labelled };
}

/** The lists of an object that are columns, by their index in it: those of plain values. */
function listLengths({ cursor, arrangement }: Filling): number[] {
  const lengths: number[] = [];
  forEachEntry(cursor, arrangement.skeleton, (first) => {
    const start = cursor.bookmark();
    const flat = first === OPEN_LIST && cursor.enter() && !isContainer(cursor.peek());
    cursor.goTo(start);
    const length = cursor.skip();
    lengths.push(flat ? length : 0);
  });
  return lengths;
}

export function takeCell(cursor: JsonCursor, column: JsonColumn, row: number, spans: Spans | undefined): void {
  if (spans) startSpan(spans, row, cursor);
  column.take(cursor, row);
  if (spans) endSpan(spans, row, cursor);
}

export function fillByColumns(filling: Filling): Filled {
  const { cursor, arrangement } = filling;
  const keyed = arrangement.kind === 'keyed columns' ? rowKeys(filling) : undefined;
  const lengths = keyed ? [] : listLengths(filling);
  const rowCount = keyed?.keys.count ?? lengths.reduce((most, length) => Math.max(most, length), 0);
  const table = filling.columnsOf(rowCount);
  const labels = keyed?.labelled ? table.add(ROW_NAME) : undefined;
  const rows = createSpans(rowCount);
  const others: string[] = [];
  const short: string[] = [];
  let index = 0;
  let rowsSeen = 0;
  let lastRow = -1;

  forEachEntry(cursor, arrangement.skeleton, () => {
    const name = cursor.text();
    const length = lengths[index++];
    if (length === 0) {
      others.push(quoted(name));
      return void cursor.skip();
    }
    if (length < rowCount) short.push(quoted(name));
    const column = table.add(name);
    column.namePlace = keyPlace(cursor);
    column.spans = cursor.bytes.length <= LARGEST_HOVERED ? createSpans(rowCount) : undefined;
    const taken = keyed && new Uint8Array(rowCount);
    lastRow = -1;
    forEachEntry(cursor, containerAt(cursor), () => {
      const row = (lastRow = keyed ? keyed.keys.idOf(cursor.bytes, cursor.start, cursor.end) : lastRow + 1);
      if (taken && taken[row]++ > 0) return void cursor.skip();
      const isNew = row === rowsSeen;
      if (isNew) {
        rowsSeen++;
        labels?.takeString(cursor, row);
        startSpan(rows, row, cursor);
      }
      takeCell(cursor, column, row, column.spans);
      if (isNew) endSpan(rows, row, cursor);
    });
    filling.reportProgress();
  });

  const notes: string[] = [];
  if (others.length > 0) notes.push(`Left out, for not being a list of values: ${listOf(others)}.`);
  if (short.length > 0)
    notes.push(
      `Filled up with missing cells, to the ${plural(rowCount, 'row')} of the longest list: ${listOf(short)}.`,
    );
  return { rowCount, columns: table.all, widths: new Map(), rows, by: 'span', notes };
}
