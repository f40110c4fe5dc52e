import { MINUS, OPEN_OBJECT, POINT, QUOTE, bytesWithLineFeed, ZERO } from '../bytes/ascii';
import { readDecimal } from '../cells/decimal';
import { NumberSink } from '../cells/numberSink';
import type { Sink } from '../cells/pieces';
import { planFor, type Conventions, type CellPlan } from '../cells/plan';
import { emptyDraft, type Draft } from '../cells/draft';
import { timestampText } from '../dateText';
import { checkSize } from '../limits';
import type { JsonPath, Range, Spans } from '../places';
import { columnSink, draftOf } from '../sparseSinks';
import type { JsonCursor } from './cursor';

const LETTER_N = 0x6e;
/**
 * Takes the counts of JSON numbers' decimal marks, which are ignored: they say nothing about the mark in the column's
 * strings.
 */
const UNCOUNTED_MARKS = new Int32Array(2);

/** What is known of a column beside its cells. */
export interface FoundColumn {
  readonly name: string;
  /** Where its name stands, its cells stand, or its path within a row is: whichever the arrangement has. */
  readonly namePlace?: Range;
  readonly spans?: Spans;
  readonly path?: JsonPath;
  /** How many of its cells are neither null nor empty. */
  readonly given: number;
}

/** One column of a JSON table as it is filled. Cells that it is never given are missing. */
export class JsonColumn implements FoundColumn {
  namePlace?: Range;
  spans?: Spans;
  given = 0;
  sink?: Sink;

  /** `open` is told what the first cell is like, and gives no sink if the column is not to be read. */
  constructor(
    public name: string,
    readonly path: JsonPath | undefined,
    private readonly open: (firstCell: string) => Sink | undefined,
  ) {}

  /** Takes the value at the cursor, and passes it. */
  take(cursor: JsonCursor, row: number): void {
    const first = cursor.peek();
    if (first === LETTER_N) return void cursor.skip();
    if (first === QUOTE) {
      cursor.string();
      return this.takeString(cursor, row);
    }
    if (first === OPEN_OBJECT && this.takeTagged(cursor, row)) return;
    const { bytes, at } = cursor;
    const number = first === MINUS || (first - ZERO) >>> 0 < 10;
    if (this.given++ === 0) this.sink = this.open(number || /[NI]/.test(String.fromCharCode(first)) ? '0' : 'word');
    const { sink } = this;
    const end =
      number && sink instanceof NumberSink ? readDecimal(bytes, at, POINT, sink.values, row, UNCOUNTED_MARKS) : -1;
    if (end >= 0) cursor.at = end;
    else {
      cursor.skip();
      sink?.cell(bytes, at, cursor.at, row);
    }
  }

  /** Takes the string or key that the cursor has just passed. */
  takeString(cursor: JsonCursor, row: number): void {
    const { bytes, start, end } = cursor;
    if (start === end) return;
    if (cursor.escaped || !isTight(bytes[start]) || !isTight(bytes[end - 1])) return this.takeText(cursor.text(), row);
    if (this.given++ === 0) this.sink = this.open(cursor.text().trim());
    this.sink?.cell(bytes, start, end, row);
  }

  /** As `take`, but a whole number is a moment, in milliseconds since 1970. */
  takeMoment(cursor: JsonCursor, row: number): void {
    const start = cursor.bookmark();
    cursor.skip();
    const digits = /^\s*"?(-?\d+)"?$/.exec(cursor.bytes.toString('latin1', start.at, cursor.at))?.[1];
    if (digits !== undefined) return this.takeText(`${timestampText(Number(digits))}Z`, row);
    cursor.goTo(start);
    this.take(cursor, row);
  }

  takeText(text: string, row: number): void {
    if (this.given++ === 0) this.sink = this.open(text.trim());
    const bytes = bytesWithLineFeed(text.trim());
    this.sink?.cell(bytes, 0, bytes.length - 1, row);
  }

  /** Only in a list of a column's cells does an object come here: `{"$numberLong": "3"}` is its value. */
  private takeTagged(cursor: JsonCursor, row: number): boolean {
    const start = cursor.bookmark();
    const alone = cursor.skip() === 1;
    const end = cursor.bookmark();
    cursor.goTo(start);
    if (alone && cursor.enter()) cursor.key();
    const tagged = alone && cursor.text().startsWith('$number');
    if (tagged) this.take(cursor, row);
    cursor.goTo(tagged ? end : start);
    return tagged;
  }
}

/** Whether a byte can be no part of any padding: neither whitespace nor either byte of a no-break space. */
function isTight(byte: number): boolean {
  return byte > 0x20 && byte !== 0xc2 && byte !== 0xa0;
}

/** A table's columns in order of discovery, which is the same each time it is read. */
export class JsonColumns {
  readonly all: JsonColumn[] = [];

  /**
   * Without `plans`, each column's first cell decides; with them, only the columns that have one are read. Columns
   * past `mostCells` are counted but not read.
   */
  constructor(
    private readonly fileName: string,
    readonly rowCount: number,
    private readonly conventions: Conventions,
    private readonly plans?: readonly (CellPlan | undefined)[],
    private readonly mostCells = Infinity,
  ) {
    checkSize(fileName, rowCount, 1);
  }

  get cells(): number {
    return this.rowCount * this.all.length;
  }

  add(name: string, path?: JsonPath): JsonColumn {
    const { rowCount, conventions, plans, all } = this;
    const index = all.length;
    checkSize(this.fileName, rowCount, index + 1);
    const fits = this.cells + rowCount <= this.mostCells;
    all.push(
      new JsonColumn(name, path, (firstCell) => {
        const plan = plans ? plans[index] : planFor([firstCell], conventions);
        return plan && fits ? columnSink(plan, rowCount, conventions.markers) : undefined;
      }),
    );
    return all[index];
  }

  drafts(): (Draft | undefined)[] {
    return this.all.map(({ sink, given }, index) => {
      if (this.plans && !this.plans[index]) return undefined;
      return sink ? draftOf(sink, given, this.conventions.markers) : emptyDraft(this.rowCount);
    });
  }
}
