/** Takes a row apart into its cells, and finds the columns on the way. */
import { formatCount, listOf, quoted } from '../../shared/format';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_OBJECT } from '../bytes/ascii';
import { numberedName } from '../cells/names';
import { checkLimit } from '../limits';
import type { JsonPath } from '../places';
import { isContainer, type JsonCursor } from './cursor';
import type { JsonColumn, JsonColumns } from './jsonColumn';
import { columnName, LIST_COLUMNS, pathText } from './path';
import { NULL_TAG, type Widths, type Wrappers } from './wrappers';

/** A path within the rows. */
class Branch {
  column?: JsonColumn;
  readonly inner = new Map<string | number, Branch>();
  /**
   * Predictions from the last row: this path's first key, and the key that followed it. Most rows repeat that order.
   */
  first?: Branch;
  next?: Branch;
  /** Its key's bytes, where they last stood in the file. */
  start = 0;
  end = 0;
  lastRow = -1;
  /** The most entries that it has had as an object or a list. */
  width = 0;
  /** What a plain value here is. */
  holds: 'cell' | 'moment' | 'nothing' = 'cell';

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

/** What the rows were like, apart from their cells. */
export interface RowOddities {
  readonly widths: Widths;
  /** The names of the lists of which something was left out. */
  readonly cutLists: readonly string[];
  /** The first key that stood twice in a row. */
  readonly repeated?: { readonly name: string; readonly line: number };
}

export class RowFiller {
  /** The row that is next. */
  row = 0;
  private readonly root = new Branch([]);
  private readonly cutLists = new Set<Branch>();
  private repeated: RowOddities['repeated'];

  constructor(
    private readonly cursor: JsonCursor,
    private readonly table: Pick<JsonColumns, 'add'>,
    private readonly wrappers: Wrappers,
    /** The one key of a row that holds its cells. */
    private readonly only?: string,
  ) {}

  /** Takes the row at the cursor, and gives the number of its entries. */
  takeRow(): number {
    const length = this.value(this.root);
    this.row++;
    return length;
  }

  columnAt(path: JsonPath): JsonColumn {
    const branch = path.reduce((above, step) => above.at(step), this.root);
    return branch.column ?? this.addColumn(branch);
  }

  findings(): RowOddities {
    const widths = new Map<string, number>();
    const measure = ({ path, width, inner }: Branch): void => {
      if (inner.size > 0) widths.set(pathText(path), width);
      inner.forEach(measure);
    };
    measure(this.root);
    return { widths, cutLists: [...this.cutLists].map(({ path }) => columnName(path)), repeated: this.repeated };
  }

  private value(branch: Branch): number {
    const { cursor } = this;
    const first = cursor.peek();
    if (isContainer(first)) {
      checkLimit(cursor.name, 'levels of nesting', branch.path.length + 1);
      const length = first === OPEN_OBJECT ? this.object(branch) : this.list(branch);
      if (length > branch.width) branch.width = length;
      return length;
    }
    const column = branch.column ?? this.addColumn(branch);
    if (branch.holds === 'cell') column.take(cursor, this.row);
    else if (branch.holds === 'moment') column.takeMoment(cursor, this.row);
    else cursor.skip();
    return 0;
  }

  private addColumn(branch: Branch): JsonColumn {
    if (branch.path.includes('$date')) branch.holds = 'moment';
    const field = this.wrappers.get(pathText(branch.path));
    if (field) {
      if (branch.path.at(-1) === NULL_TAG) branch.holds = 'nothing';
      return (branch.column = this.columnAt(field));
    }
    const path = branch.path.slice(this.only === undefined ? 0 : 1);
    const [head, ...rest] = path;
    const name = typeof head === 'number' ? columnName([numberedName(head), ...rest]) : columnName(path);
    return (branch.column = this.table.add(branch === this.root ? 'value' : name, branch.path));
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
      if (inner.lastRow === this.row) this.repeated ??= { name: columnName(inner.path), line: cursor.line };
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
}

/** Of the pieces of a file, in order. */
export function joinRowOddities(pieces: readonly RowOddities[]): RowOddities {
  const widths = new Map<string, number>();
  for (const piece of pieces) {
    for (const [path, width] of piece.widths) widths.set(path, Math.max(width, widths.get(path) ?? 0));
  }
  const cutLists = [...new Set(pieces.flatMap((piece) => piece.cutLists))];
  return { widths, cutLists, repeated: pieces.find((piece) => piece.repeated)?.repeated };
}

export function rowNotes({ cutLists, repeated }: RowOddities): string[] {
  const notes: string[] = [];
  if (cutLists.length > 0) {
    notes.push(
      `Part or all of ${listOf(cutLists.map(quoted))} was left out: a list inside a row gives columns only for plain values, and for at most ${LIST_COLUMNS}. To read such a list as the table, set the JSON path (--json-path).`,
    );
  }
  if (repeated) {
    notes.push(
      `A row has the key ${quoted(repeated.name)} twice, on line ${formatCount(repeated.line + 1)}. Of a repeated key, the first value was used.`,
    );
  }
  return notes;
}
