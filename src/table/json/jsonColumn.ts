import { sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { MINUS, POINT, QUOTE, terminated, ZERO } from '../bytes/ascii';
import { readDecimal } from '../cells/decimal';
import { joinLevels, TextSink } from '../cells/levels';
import { NumberSink } from '../cells/numberSink';
import { planFor, type Conventions, type Plan } from '../cells/plan';
import { emptyDraft, type Draft } from '../cells/settle';
import { checkSize } from '../limits';
import type { JsonPath, Range, Spans } from '../places';
import type { JsonCursor } from './cursor';

const LETTER_N = 0x6e;
/** A JSON number says nothing about the decimal mark of the strings beside it. */
const UNCOUNTED_MARKS = new Int32Array(2);

/** One column of a JSON table as it is filled. Cells that it is never given are missing. */
export class JsonColumn {
  /** Where its name stands, its cells stand, or its path within a row is: whichever the layout has. */
  namePlace?: Range;
  spans?: Spans;
  path?: JsonPath;
  private sink?: NumberSink | TextSink;
  private given = 0;

  /** Without a plan, its first value decides. */
  constructor(
    public name: string,
    private readonly table: JsonColumns,
    private readonly plan?: Plan | 'skip',
  ) {}

  /** Takes the value at the cursor, and passes it. */
  take(cursor: JsonCursor, row: number): void {
    const first = cursor.peek();
    if (first === LETTER_N || this.plan === 'skip') {
      cursor.skip();
      return;
    }
    const { bytes, at } = cursor;
    if (first === QUOTE) {
      cursor.string();
      return this.takeString(cursor, row);
    }
    const number = first === MINUS || (first - ZERO) >>> 0 < 10;
    const sink = this.sink ?? this.open(number || /[NI]/.test(String.fromCharCode(first)) ? '0' : 'word');
    this.given++;
    const end =
      number && sink instanceof NumberSink ? readDecimal(bytes, at, POINT, sink.values, row, UNCOUNTED_MARKS) : -1;
    if (end >= 0) cursor.at = end;
    else {
      cursor.skip();
      sink.cell(bytes, at, cursor.at, row);
    }
  }

  /** Takes the string or key that the cursor has just passed. */
  takeString(cursor: JsonCursor, row: number): void {
    const { bytes, start, end } = cursor;
    if (this.plan === 'skip' || start === end) return;
    const sink = this.sink ?? this.open(cursor.text().trim());
    this.given++;
    if (!cursor.escaped && isTight(bytes[start]) && isTight(bytes[end - 1])) return sink.cell(bytes, start, end, row);
    const own = terminated(cursor.text().trim());
    sink.cell(own, 0, own.length - 1, row);
  }

  get filled(): boolean {
    return this.given > 0;
  }

  draft(): Draft | undefined {
    const { sink } = this;
    const { rowCount, conventions } = this.table;
    if (this.plan === 'skip') return undefined;
    if (!sink) return emptyDraft(rowCount);
    if (sink instanceof TextSink) {
      const piece = { levels: sink.set.levels(), start: 0, end: rowCount };
      return { kind: 'text', codes: sink.codes, ...joinLevels(sink.codes, [piece], conventions.markers) };
    }
    const tally = sink.tally();
    tally.counts.missing += rowCount - this.given;
    return { kind: 'number', mark: sink.mark, values: sink.values, tally };
  }

  private open(firstCell: string): NumberSink | TextSink {
    const { rowCount, conventions } = this.table;
    const plan = typeof this.plan === 'object' ? this.plan : planFor([firstCell], conventions);
    return (this.sink =
      plan.kind === 'text'
        ? new TextSink(sharedInt32(rowCount).fill(-1))
        : new NumberSink(sharedFloat64(rowCount).fill(NaN), plan.mark, conventions.markers));
  }
}

/** Neither a space nor the end of a character that might be one. */
function isTight(byte: number): boolean {
  return byte > 0x20 && byte !== 0xc2 && byte !== 0xa0;
}

/** A table's columns in order of discovery, which is the same each time it is read. */
export class JsonColumns {
  readonly all: JsonColumn[] = [];

  /** With `plans`, only the columns that have one are read. Columns past `mostCells` are counted but not read. */
  constructor(
    private readonly fileName: string,
    readonly rowCount: number,
    readonly conventions: Conventions,
    private readonly plans?: readonly (Plan | undefined)[],
    private readonly mostCells = Infinity,
  ) {
    checkSize(fileName, rowCount, 1);
  }

  get cells(): number {
    return this.rowCount * this.all.length;
  }

  add(name: string): JsonColumn {
    checkSize(this.fileName, this.rowCount, this.all.length + 1);
    const planned = this.plans && (this.plans[this.all.length] ?? 'skip');
    const column = new JsonColumn(name, this, this.cells + this.rowCount > this.mostCells ? 'skip' : planned);
    this.all.push(column);
    return column;
  }
}
