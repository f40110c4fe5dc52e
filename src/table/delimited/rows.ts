/** The scanner: a stretch of delimited text, straight into typed columns. */
import { isAscii } from 'node:buffer';
import {
  afterBreak,
  CR,
  HASH,
  LF,
  nextBreak,
  NONE,
  SLASH,
  SPACE,
  bytesWithLineFeed,
  utf16UnitsBetween,
} from '../bytes/ascii';
import type { LineStart } from '../bytes/survey';
import { readDecimal } from '../cells/decimal';
import type { TextSink } from '../cells/levels';
import { NumberSink } from '../cells/numberSink';
import { isNumberText } from '../cells/written';
import type { Spans } from '../places';
import type { Dialect } from './dialect';
import { FieldReader } from './fields';
import { startsRemark } from './records';

export interface RowFormat {
  readonly dialect: Dialect;
  readonly width: number;
  /** A row with fewer fields is short. */
  readonly used: number;
  /** Whether the first column holds numbers, so that a row which starts with # is a comment whatever its width. */
  readonly startsWithNumber: boolean;
  /** The header's bytes, to recognise it where it repeats because files were joined end to end. */
  readonly header: Uint8Array;
  /** A byte that starts a comment wherever it starts a line. */
  readonly comment?: number;
  /** The lines of rows to leave out. */
  readonly skipped?: ReadonlySet<number>;
}

export type OddityKind = 'blank' | 'comment' | 'header' | 'short' | 'long' | 'swallowing' | 'lone';

/** How many lines were odd in one way, and the first few. */
export interface Oddity {
  count: number;
  /** The latest. */
  line?: number;
  readonly first: { readonly line: number; readonly fields: number }[];
}

export type Oddities = Partial<Record<OddityKind, Oddity>>;

const ODD_LINES_KEPT = 6;

export class RowScanner {
  /** The next row's index in the columns. */
  row: number;
  line: number;
  readonly oddities: Oddities = {};
  /** Whether a row ends on a later line than it starts on. Only such rows get an end line, which spares memory. */
  multiline = false;
  /** The quote that stopped the scan. */
  unclosed?: { readonly line: number; readonly how: 'ran out' | 'misplaced' };

  private readonly reader: FieldReader;
  private readonly bytes: Buffer;
  /** Whether the bytes are as written, and no row is to be left out. */
  private readonly plain: boolean;
  private ascii?: boolean;
  private readonly numberSinks: readonly (NumberSink | undefined)[];
  /**
   * The current row's cells that were not plain numbers, as field, start and end. They are stored only once the line
   * proves to be a row.
   */
  private readonly waiting: Int32Array;
  private waitingLength = 0;
  private readonly unescaped = new Map<number, Buffer>();
  private emptyFields = 0;
  private overflows = false;
  private breaks = 0;
  private lastLineStart = 0;

  constructor(
    private readonly written: Buffer,
    private readonly format: RowFormat,
    private readonly sinks: readonly (NumberSink | TextSink | undefined)[],
    private readonly spans: Spans,
    first: { readonly row: number; readonly line: number; readonly lastPiece: boolean },
  ) {
    this.row = first.row;
    this.line = first.line;
    this.reader = new FieldReader(written, format.dialect);
    this.reader.partial = !first.lastPiece;
    this.bytes = this.reader.bytes;
    this.plain = this.bytes === written && !format.skipped;

    this.numberSinks = sinks.map((sink) => (sink instanceof NumberSink && !format.dialect.columns ? sink : undefined));
    this.waiting = new Int32Array(3 * format.width);
  }

  /** Scans to the end of the bytes, or to the row with an unclosed quote, and says where it stopped. */
  scan(): LineStart {
    const limit = this.bytes.length - 1;
    let at = 0;
    while (at < limit) {
      const end = this.scanRow(at);
      if (end < 0) break;
      at = afterBreak(this.bytes, end);
    }
    return { at: Math.min(at, limit), line: this.line };
  }

  /** Gives the index of the row's line break, or −1 at an unclosed quote. */
  private scanRow(start: number): number {
    const { bytes, numberSinks, row } = this;
    const { width, dialect } = this.format;
    const delimiter = dialect.delimiter === SPACE ? NONE : dialect.delimiter;
    this.waitingLength = this.emptyFields = this.breaks = 0;
    this.overflows = false;
    this.lastLineStart = start;
    for (let at = start, field = 0; ; field++) {
      const sink = field < width ? numberSinks[field] : undefined;
      if (sink !== undefined) {
        const end = readDecimal(bytes, at, sink.mark === delimiter ? NONE : sink.mark, sink.values, row, sink.marks);
        if (end >= 0) {
          const next = bytes[end];
          if (next === delimiter) {
            at = end + 1;
            continue;
          }
          if (next === LF || next === CR) {
            return field + 1 === width && this.waitingLength === 0 && this.plain
              ? this.keepNumbers(start, end)
              : this.endRow(start, end, field + 1);
          }
        }
      }
      if (!this.hold(at, field)) return this.isRemark(start) ? this.skipRemark(start) : -1;
      if (this.reader.last) return this.endRow(start, this.reader.stop, field + 1);
      at = this.reader.stop + 1;
    }
  }

  /** The fast path that finishes a row whose cells are all plain numbers. */
  private keepNumbers(start: number, end: number): number {
    this.spans.startLines[this.row] = this.line++;
    this.spans.endCharacters[this.row++] = end - start;
    return end;
  }

  private hold(at: number, field: number): boolean {
    const { reader, waiting, format } = this;
    reader.read(at);
    if (reader.unclosed !== undefined) {
      this.unclosed = { line: this.line + this.breaks, how: reader.unclosed };
      return false;
    }
    if (reader.breaks > 0) this.passBreaks();
    if (reader.lone && this.oddities.lone?.line !== this.line) this.count('lone', format.width);
    if (reader.start === reader.end) this.emptyFields++;
    else if (field >= format.used) this.overflows = true;
    if (field >= format.width) return true;
    if (reader.escaped) this.unescaped.set(field, bytesWithLineFeed(reader.text()));
    waiting[this.waitingLength++] = field;
    waiting[this.waitingLength++] = reader.escaped ? -1 : reader.start;
    waiting[this.waitingLength++] = reader.end;
    return true;
  }

  /**
   * Moves past a quoted cell's line breaks. If the cell holds many delimiters, two stray quotes may have swallowed the
   * rows between them.
   */
  private passBreaks(): void {
    const { reader, format } = this;
    let delimiters = 0;
    for (let at = reader.start; at < reader.end; at++) if (this.bytes[at] === format.dialect.delimiter) delimiters++;
    const wholeRows = delimiters > 0 && delimiters === reader.breaks * (format.width - 1) && !reader.escaped;
    if (wholeRows && (delimiters > 1 || this.holdsNumber())) this.count('swallowing', format.width);
    this.breaks += reader.breaks;
    this.lastLineStart = reader.lineStart;
  }

  /**
   * Whether a quoted cell has a number between delimiters. That suggests swallowed rows, whereas a lone delimiter is
   * common in prose.
   */
  private holdsNumber(): boolean {
    const delimiter = String.fromCharCode(this.format.dialect.delimiter);
    const lines = this.reader.text().split(/[\r\n]/);
    return lines.some((line) => line.includes(delimiter) && line.split(delimiter).some(isNumberText));
  }

  private endRow(start: number, end: number, fields: number): number {
    const { width, dialect, skipped } = this.format;
    const odd = this.waitingLength === 0 && fields === width ? undefined : this.oddityOf(start, end, fields);
    if (odd === 'comment') return this.skipRemark(start);
    if (odd !== undefined) this.count(odd, fields);
    // Between runs of spaces an empty cell leaves no trace, so a short row's cells could be any column's.
    const whole = odd === undefined || (odd === 'short' && dialect.delimiter !== SPACE);
    if (whole && !skipped?.has(this.line)) this.keepRow(end, fields);
    this.line += this.breaks + 1;
    return end;
  }

  private oddityOf(start: number, end: number, fields: number): OddityKind | undefined {
    const { bytes, format } = this;
    const { header } = format;
    if (this.emptyFields === fields) return format.width === 1 && this.reader.quoted ? undefined : 'blank';
    if (
      end - start === header.length &&
      bytes[start] === header[0] &&
      bytes.compare(header, 0, header.length, start, end) === 0
    )
      return 'header';
    if (bytes[start] === format.comment) return 'comment';
    const misfit = fields < format.used || (fields > format.width && this.overflows);
    if ((misfit || format.startsWithNumber || format.dialect.columns) && this.isRemark(start)) return 'comment';
    if (!misfit) return undefined;
    return fields < format.used ? 'short' : 'long';
  }

  private isRemark(start: number): boolean {
    const { bytes } = this;
    while (bytes[start] === SPACE) start++;
    if (bytes[start] === this.format.comment) return true;
    return (
      (bytes[start] === HASH || bytes[start] === SLASH) && startsRemark(bytes.toString('latin1', start, start + 12))
    );
  }

  /** Skips a comment line. A quote in it does not open a quoted cell. */
  private skipRemark(start: number): number {
    this.unclosed = undefined;
    this.count('comment', 0);
    this.line++;
    return nextBreak(this.bytes, start);
  }

  private keepRow(end: number, fields: number): void {
    const { bytes, sinks, waiting, spans, row } = this;
    for (let i = 0; i < this.waitingLength; i += 3) {
      const field = waiting[i];
      const own = waiting[i + 1] < 0 ? this.unescaped.get(field) : undefined;
      if (own) sinks[field]?.cell(own, 0, own.length - 1, row);
      else sinks[field]?.cell(bytes, waiting[i + 1], waiting[i + 2], row);
    }
    for (let field = fields; field < sinks.length; field++) sinks[field]?.cell(bytes, 0, 0, row);
    spans.startLines[row] = this.line;
    if (this.breaks > 0) {
      spans.endLines[row] = this.line + this.breaks;
      this.multiline = true;
    }
    this.ascii ??= isAscii(this.written);
    spans.endCharacters[row] = this.ascii
      ? end - this.lastLineStart
      : utf16UnitsBetween(this.written, this.lastLineStart, end);
    this.row++;
  }

  private count(kind: OddityKind, fields: number): void {
    const oddity = (this.oddities[kind] ??= { count: 0, first: [] });
    oddity.line = this.line;
    if (oddity.count++ < ODD_LINES_KEPT) oddity.first.push({ line: this.line, fields });
  }
}
