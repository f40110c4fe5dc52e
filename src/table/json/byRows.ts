/** Tables that give one row after another: records, GeoJSON features, lists of cells and bare values. */
import { formatCount, plural } from '../../shared/format';
import { OPEN_LIST, OPEN_OBJECT, QUOTE } from '../bytes/ascii';
import { ROW_NAME } from '../cells/names';
import { isNumberText } from '../cells/written';
import { createSpans, type Range } from '../places';
import type { JsonCursor } from './cursor';
import { countsRows, endSpan, passValue, startSpan, type Filled, type Filling } from './filling';
import { cellsKey } from './arrangement';
import { RowFiller, rowNotes } from './rowFiller';
import { containerAt, forEachEntry, type JsonContainer } from './skeleton';

interface HeaderName {
  readonly text: string;
  readonly place: Range;
  readonly inQuotes: boolean;
}

/** Names, or objects that describe a column and give its name. */
function readNames(cursor: JsonCursor, list: JsonContainer): HeaderName[] {
  const names: HeaderName[] = [];
  const read = (first: number): HeaderName => {
    const { at } = cursor;
    const place = passValue(cursor);
    return {
      text: first === QUOTE ? cursor.text() : cursor.bytes.toString('utf8', at, cursor.at),
      place,
      inQuotes: first === QUOTE,
    };
  };
  forEachEntry(cursor, list, (first) => {
    if (first !== OPEN_OBJECT) return void names.push(read(first));
    const object = containerAt(cursor);
    let name = { ...read(first), text: '' };
    forEachEntry(cursor, object, (inner) => {
      if (name.text === '' && /^(?:name|id|label|title)$/.test(cursor.text())) name = read(inner);
      else cursor.skip();
    });
    names.push(name);
  });
  return names;
}

/** The names of lists of cells, and how many of the lists precede the rows. */
function headerOf({ cursor, arrangement, headerRow }: Filling): { names: HeaderName[]; skipped: number } {
  if (arrangement.kind !== 'rows' || headerRow === 0) return { names: [], skipped: 0 };
  if (arrangement.names) return { names: readNames(cursor, arrangement.names), skipped: 0 };
  const first = arrangement.skeleton.entries[0].skeleton;
  const names = first?.kind === 'list' && first.count > 0 ? readNames(cursor, first) : [];
  const words = names.filter(({ text, inQuotes }) => inQuotes && !isNumberText(text)).length;
  const isHeader = headerRow !== undefined || (names.every(({ inQuotes }) => inQuotes) && 2 * words > names.length);
  return isHeader && names.length > 0 ? { names, skipped: 1 } : { names: [], skipped: 0 };
}

export function fillByRows(filling: Filling): Filled {
  const { cursor, arrangement } = filling;
  const { kind, skeleton } = arrangement;
  const { names, skipped } = headerOf(filling);
  const opener = kind === 'rows' ? OPEN_LIST : OPEN_OBJECT;
  const entries = kind === 'values' ? skeleton.count : kind === 'rows' ? skeleton.lists : skeleton.objects;
  const table = filling.columnsOf(entries - skipped);
  const filler = new RowFiller(cursor, table, filling.wrappers, cellsKey(arrangement));
  const rows = createSpans(table.rowCount);
  names.forEach(({ text, place }, index) => Object.assign(filler.columnAt([index]), { name: text, namePlace: place }));
  const labels = kind === 'keyed records' ? table.add(ROW_NAME) : undefined;
  let labelled = false;
  let toSkip = skipped;
  let width = names.length;
  const ragged = { count: 0, line: 0 };

  forEachEntry(cursor, skeleton, (first) => {
    if (toSkip-- > 0 || (kind !== 'values' && first !== opener)) return void cursor.skip();
    const { row } = filler;
    labels?.takeString(cursor, row);
    labelled ||= labels !== undefined && !countsRows(cursor);
    startSpan(rows, row, cursor);
    const length = filler.takeRow();
    endSpan(rows, row, cursor);
    width ||= length;
    if (kind === 'rows' && length !== width && ragged.count++ === 0) ragged.line = rows.startLines[row];
    if (filler.row % 16_384 === 0) filling.reportProgress();
  });

  const findings = filler.findings();
  const notes = rowNotes(findings);
  const others = skeleton.count - entries;
  if (others > 0)
    notes.push(`${plural(others, 'entry that is not a row was', 'entries that are not rows were')} skipped.`);
  if (ragged.count > 0) {
    notes.push(
      `${plural(ragged.count, 'row does', 'rows do')} not have ${plural(width, 'cell')}, the first on line ${formatCount(ragged.line + 1)}. Cells were taken in order, and the rest count as missing.`,
    );
  }
  const hidden = labelled ? undefined : labels;
  return { rowCount: table.rowCount, columns: table.all, hidden, widths: findings.widths, rows, by: 'path', notes };
}
