/** Tables that give one row after another: records, GeoJSON features, lists of cells and bare values. */
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE } from '../bytes/ascii';
import { numberedName, ROW_NAME } from '../cells/names';
import { isNumberText } from '../cells/written';
import { createSpans, type JsonPath, type Range } from '../places';
import { isContainer, type JsonCursor } from './cursor';
import { countsRows, endSpan, passValue, startSpan, type Filled, type Filling } from './filling';
import type { JsonColumn, JsonColumns } from './jsonColumn';
import { containerAt, forEachEntry, type Outline } from './outline';
import { columnName } from './path';

/** A list inside a record gives a column for each of its first values. */
const LIST_COLUMNS = 16;

/** A path within the rows. */
class Branch {
  column?: JsonColumn;
  readonly inner = new Map<string | number, Branch>();
  /** The keys that came first in it and next after it last time, as they most likely will again. */
  first?: Branch;
  next?: Branch;
  /** Its key's bytes, where they last stood in the file. */
  start = 0;
  end = 0;
  lastRow = -1;

  constructor(readonly path: JsonPath) {}

  at(step: string | number): Branch {
    let branch = this.inner.get(step);
    if (!branch) this.inner.set(step, (branch = new Branch([...this.path, step])));
    return branch;
  }

  isKey({ bytes, start, end }: JsonCursor): boolean {
    const shift = this.start - start;
    if (this.end - shift !== end) return false;
    for (let at = start; at < end; at++) if (bytes[at] !== bytes[at + shift]) return false;
    return true;
  }
}

class RowFiller {
  readonly root = new Branch([]);
  readonly cutLists = new Set<Branch>();
  repeated?: { readonly branch: Branch; readonly line: number };
  row = 0;

  constructor(
    private readonly cursor: JsonCursor,
    private readonly table: JsonColumns,
    /** The one key of a row that holds its cells. */
    private readonly only?: string,
  ) {}

  /** Gives the number of the value's entries. */
  value(branch: Branch): number {
    const first = this.cursor.peek();
    if (first === OPEN_OBJECT) return this.object(branch);
    if (first === OPEN_LIST) return this.list(branch);
    (branch.column ?? this.addColumn(branch)).take(this.cursor, this.row);
    return 0;
  }

  addColumn(branch: Branch): JsonColumn {
    const path = branch.path.slice(this.only === undefined ? 0 : 1);
    const [head, ...rest] = path;
    const name = typeof head === 'number' ? columnName([numberedName(head), ...rest]) : columnName(path);
    branch.column = this.table.add(branch === this.root ? 'value' : name);
    branch.column.path = branch.path;
    return branch.column;
  }

  private object(branch: Branch): number {
    const { cursor } = this;
    let previous: Branch | undefined;
    let count = 0;
    for (let more = cursor.enter(); more; more = cursor.more(CLOSE_OBJECT), count++) {
      cursor.key();
      let inner = previous ? previous.next : branch.first;
      if (!inner?.isKey(cursor)) {
        inner = branch.at(cursor.text());
        [inner.start, inner.end] = [cursor.start, cursor.end];
        if (previous) previous.next = inner;
        else branch.first = inner;
      }
      previous = inner;
      if (inner.lastRow === this.row) this.repeated ??= { branch: inner, line: cursor.line };
      if (inner.lastRow === this.row || (this.only !== undefined && inner.path[0] !== this.only)) cursor.skip();
      else this.value(inner);
      inner.lastRow = this.row;
    }
    return count;
  }

  private list(branch: Branch): number {
    const { cursor } = this;
    let index = 0;
    for (let more = cursor.enter(); more; more = cursor.more(CLOSE_LIST), index++) {
      if (branch === this.root || (index < LIST_COLUMNS && !isContainer(cursor.peek()))) this.value(branch.at(index));
      else {
        this.cutLists.add(branch);
        cursor.skip();
      }
    }
    return index;
  }

  /** A null where other rows have an object or a list is no column of its own. */
  placeholders(branch = this.root): JsonColumn[] {
    const own = branch.column && !branch.column.filled && branch.inner.size > 0 ? [branch.column] : [];
    return [...own, ...[...branch.inner.values()].flatMap((inner) => this.placeholders(inner))];
  }

  notes(): string[] {
    const notes: string[] = [];
    if (this.cutLists.size > 0) {
      const lists = listOf([...this.cutLists].map(({ path }) => quoted(columnName(path))));
      notes.push(
        `Part or all of ${lists} was left out: a list inside a row gives columns only for plain values, and for at most ${LIST_COLUMNS}. To read such a list as the table, set the JSON path (--json-path).`,
      );
    }
    if (this.repeated) {
      const { branch, line } = this.repeated;
      notes.push(
        `A row has the key ${quoted(columnName(branch.path))} twice, on line ${formatCount(line + 1)}. Of a repeated key, the first value was used.`,
      );
    }
    return notes;
  }
}

interface Name {
  readonly text: string;
  readonly place: Range;
  readonly inQuotes: boolean;
}

/** Names, or objects that describe a column and give its name. */
function readNames(cursor: JsonCursor, list: Pick<Outline, 'kind' | 'start'>): Name[] {
  const names: Name[] = [];
  const read = (first: number): Name => {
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
function headerOf({ cursor, layout, headerRow }: Filling): { names: Name[]; skipped: number } {
  if (layout.kind !== 'rows' || headerRow === 0) return { names: [], skipped: 0 };
  if (layout.names) return { names: readNames(cursor, layout.names), skipped: 0 };
  const first = layout.outline.entries[0].outline;
  const names = first?.kind === 'list' && first.count > 0 ? readNames(cursor, first) : [];
  const words = names.filter(({ text, inQuotes }) => inQuotes && !isNumberText(text)).length;
  const isHeader = headerRow !== undefined || (names.every(({ inQuotes }) => inQuotes) && 2 * words > names.length);
  return isHeader && names.length > 0 ? { names, skipped: 1 } : { names: [], skipped: 0 };
}

export function fillByRows(filling: Filling): Filled {
  const { cursor, layout } = filling;
  const { kind, outline } = layout;
  const { names, skipped } = headerOf(filling);
  const opener = kind === 'rows' ? OPEN_LIST : OPEN_OBJECT;
  const entries = kind === 'values' ? outline.count : kind === 'rows' ? outline.lists : outline.objects;
  const table = filling.columnsOf(entries - skipped);
  const filler = new RowFiller(cursor, table, kind === 'features' ? 'properties' : undefined);
  const rows = createSpans(table.rowCount);
  names.forEach(({ text, place }, index) =>
    Object.assign(filler.addColumn(filler.root.at(index)), { name: text, namePlace: place }),
  );
  const labels = kind === 'keyed records' ? table.add(ROW_NAME) : undefined;
  let labelled = false;
  let toSkip = skipped;
  let width = names.length;
  const ragged = { count: 0, line: 0 };

  forEachEntry(cursor, outline, (first) => {
    if (toSkip-- > 0 || (kind !== 'values' && first !== opener)) return void cursor.skip();
    const { row } = filler;
    labels?.takeString(cursor, row);
    labelled ||= labels !== undefined && !countsRows(cursor);
    startSpan(rows, row, cursor);
    const length = filler.value(filler.root);
    endSpan(rows, row, cursor);
    width ||= length;
    if (kind === 'rows' && length !== width && ragged.count++ === 0) ragged.line = rows.startLines[row];
    if (++filler.row % 16_384 === 0) filling.onward();
  });

  const notes = filler.notes();
  const others = outline.count - entries;
  if (others > 0)
    notes.push(`${plural(others, 'entry that is not a row was', 'entries that are not rows were')} skipped.`);
  if (ragged.count > 0) {
    notes.push(
      `${plural(ragged.count, 'row does', 'rows do')} not have ${plural(width, 'cell')}, the first on line ${formatCount(ragged.line + 1)}. Cells were taken in order, and the rest count as missing.`,
    );
  }
  const hidden = new Set([...filler.placeholders(), labelled ? undefined : labels]);
  return { table, shown: table.all.filter((column) => !hidden.has(column)), rows, by: 'path', notes };
}
