import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { afterBreak, BACKSLASH, CR, LF, nextBreak, NONE, SPACE, TAB } from '../bytes/ascii';
import { isNumberText } from '../cells/written';
import { alignedCells, type AlignedCell } from './aligned';
import type { Dialect } from './dialect';
import { plainBytes } from './plainBytes';

/** Splitting a row stops at this many fields. That is far past the limit on columns, which is checked later. */
export const MOST_FIELDS = 100_000;

export function unclosedQuote(name: string, line: number): InputError {
  return new InputError(
    `${name} has a quote that opens on line ${formatCount(line + 1)} and is never closed. Close it or remove it, or read quotes as text (--quote none).`,
  );
}

/**
 * Splits delimited text a field at a time. It follows RFC 4180, and also takes padding round a field, a quote inside an
 * unquoted field, a quote that is a field of its own, and quotes that were escaped with a backslash or not at all.
 * The bytes start at the start of a line, and end with a line feed.
 */
export class FieldReader {
  /** The field's text, without quotes or padding. */
  start = 0;
  end = 0;
  /** The delimiter or line break that ends it. */
  stop = 0;
  last = false;
  quoted = false;
  /** Whether its text holds escaped quotes. */
  escaped = false;
  /** The line breaks inside its quotes, and where the last of its lines starts. */
  breaks = 0;
  lineStart = 0;
  /** A quote that the bytes ran out in, or that a later line closed in mid-field. Such a field is read as unquoted. */
  unclosed: 'ran out' | 'misplaced' | undefined;

  /** Whether it is a quote and nothing else, as a ditto mark is. */
  lone = false;
  /** Whether the text goes on after these bytes. */
  partial = false;
  /** Whether spaces within quotes are kept, for a copy of the cells as they were written. */
  verbatim = false;
  readonly bytes: Buffer;

  private backslashes = false;
  private readonly delimiter: number;
  private readonly quote: number;
  /** A second delimiter: a tab where spaces delimit. */
  private readonly alternative: number;
  /** The cells of an aligned line that are still to come, last first. */
  private cellsLeft: AlignedCell[] = [];
  /** Whether every quote that stands alone is taken for a cell, to see what that makes of a line. */
  private probing = false;

  constructor(
    bytes: Buffer,
    private readonly dialect: Dialect,
  ) {
    this.bytes = plainBytes(bytes, dialect);
    this.delimiter = dialect.delimiter;
    this.quote = dialect.quote;
    this.alternative = dialect.delimiter === SPACE ? TAB : dialect.delimiter;
  }

  /** The next field starts after `stop`. The fields of an aligned line must all be read, in order. */
  read(from: number): void {
    if (this.dialect.columns) return this.readAligned(from, this.dialect.columns);
    const at = this.afterPadding(from);
    this.escaped = false;
    this.breaks = 0;
    this.unclosed = undefined;
    const opens = this.bytes[at] === this.quote;
    this.lone = opens && this.standsAlone(at);
    this.quoted = opens && !this.lone && this.readQuoted(at + 1);
    if (!this.quoted) this.readBare(at);
    if (this.delimiter === SPACE) {
      const next = this.afterPadding(this.stop);
      if (this.endsLine(next)) this.stop = next;
    }
    this.last = this.endsLine(this.stop);
    if (!(this.quoted && this.verbatim)) this.trim();
  }

  text(): string {
    const text = this.bytes.toString('utf8', this.start, this.end);
    if (!this.escaped) return text;
    const quote = String.fromCharCode(this.quote);
    const escapable = quote + (this.quoted ? '\\' : `\\${String.fromCharCode(this.delimiter)}`);
    if (!this.backslashes) return text.replaceAll(quote + quote, quote);
    return text.replace(/\\(.)/g, (pair, sign: string) => (escapable.includes(sign) ? sign : pair));
  }

  /** The fields of a line that has neither quotes nor padding, split at one go; undefined for any other line. */
  plainLine(from: number): string[] | undefined {
    const { bytes, delimiter, dialect } = this;
    if (delimiter === SPACE || delimiter === NONE || dialect.escapes) return undefined;
    this.stop = nextBreak(bytes, from);
    const text = bytes.toString('utf8', from, this.stop);
    const odd =
      /[ \u00a0]/.test(text) ||
      text.includes(String.fromCharCode(this.quote)) ||
      (delimiter !== TAB && text.includes('\t'));
    return odd ? undefined : text.split(String.fromCharCode(delimiter), MOST_FIELDS + 1);
  }

  private readAligned(from: number, columns: NonNullable<Dialect['columns']>): void {
    if (this.cellsLeft.length === 0) this.cellsLeft = alignedCells(this.bytes, from, columns).reverse();
    const cell = this.cellsLeft.pop();
    this.start = cell?.from ?? from;
    this.end = cell?.to ?? from;
    this.last = this.cellsLeft.length === 0;
    this.stop = this.last ? nextBreak(this.bytes, this.end) : this.end - 1;
  }

  /** The fields of one line, with every quote that stands alone as a field. */
  private probe(start: number): string[] {
    const { delimiter, quote, width } = this.dialect;
    const reader = new FieldReader(this.bytes.subarray(start, nextBreak(this.bytes, start) + 1), {
      delimiter,
      quote,
      width,
    });
    reader.probing = true;
    const cells: string[] = [];
    for (let at = 0; at === 0 || !reader.last; at = reader.stop + 1) {
      reader.read(at);
      cells.push(reader.text());
    }
    return cells;
  }

  /**
   * Whether a quote before a delimiter is a cell of its own, such as a ditto mark. It is if that reading makes this
   * line and the next whole rows, with numbers in the same fields.
   */
  private standsAlone(at: number): boolean {
    const { bytes } = this;
    const { width } = this.dialect;
    if (width === undefined || this.stopAfterQuote(at + 1) < 0) return false;
    if (this.probing) return true;
    let start = at;
    while (start > 0 && !this.endsLine(start - 1)) start--;
    const own = this.probe(start);
    if (own.length !== width) return false;
    let next = afterBreak(bytes, nextBreak(bytes, at));
    while (this.endsLine(next)) next++;
    if (next >= bytes.length) return !this.partial;
    const below = this.probe(next);
    return below.length === width && own.some((cell, field) => isNumberText(cell) && isNumberText(below[field]));
  }

  /**
   * Whether every quote from a field's opening one to the end of the line at `within` is in order, if a quote within
   * quotes is doubled, or if it has a backslash before it.
   */
  private quotesInOrder(opening: number, within: number, backslashes: boolean): boolean {
    const { bytes, quote } = this;
    let state: 'before' | 'quoted' | 'bare' = 'before';
    for (let at = opening, end = nextBreak(bytes, within); at < end; at++) {
      const byte = bytes[at];
      if (state !== 'quoted') {
        if (byte === quote && state === 'bare') return false;
        if (byte === this.delimiter) state = 'before';
        else if (byte !== SPACE) state = byte === quote ? 'quoted' : 'bare';
      } else if (backslashes ? byte === BACKSLASH : byte === quote && bytes[at + 1] === quote) at++;
      else if (byte === quote) {
        if (this.stopAfterQuote(at + 1) < 0) return false;
        state = 'bare';
      }
    }
    return state !== 'quoted';
  }

  private endsLine(at: number): boolean {
    return this.bytes[at] === LF || this.bytes[at] === CR;
  }

  private afterPadding(at: number): number {
    const { bytes, delimiter } = this;
    while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
    return at;
  }

  private bareEnd(at: number): number {
    const { bytes, delimiter, alternative } = this;
    for (let byte = bytes[at]; byte !== delimiter && byte !== LF && byte !== CR && byte !== alternative;)
      byte = bytes[++at];
    return at;
  }

  private readBare(start: number): void {
    let end = this.bareEnd(start);
    while (this.dialect.escapes && this.bytes[end] === this.delimiter && this.followsBackslash(end)) {
      end = this.bareEnd(end + 1);
      this.escaped = this.backslashes = true;
    }
    this.start = start;
    this.end = this.stop = end;
  }

  /** A backslash that is itself escaped escapes nothing. */
  private followsBackslash(at: number): boolean {
    let first = at;
    while (this.bytes[first - 1] === BACKSLASH) first--;
    return (at - first) % 2 === 1;
  }

  /** Where the field stops, if nothing but padding follows the quote before `at`; else −1. */
  private stopAfterQuote(at: number): number {
    const next = this.afterPadding(at);
    if (this.delimiter === SPACE && next > at) return at;
    return this.bytes[next] === this.delimiter || this.endsLine(next) ? next : -1;
  }

  private readQuoted(start: number): boolean {
    const { bytes, quote } = this;
    const limit = bytes.length - 1;
    let breaks = 0;
    let escaped = false;
    // After a quote that neither ends the field nor is escaped, the field must end on the same line.
    let loose = false;
    let backslashes = false;
    for (let at = start; at < limit; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) {
        if (loose) return false;
        if (byte === LF || bytes[at + 1] !== LF) breaks++;
        this.lineStart = at + 1;
      }
      if (byte !== quote) continue;
      const afterBackslash = bytes[at - 1] === BACKSLASH && this.followsBackslash(at);
      if (
        afterBackslash &&
        !escaped &&
        !this.quotesInOrder(start - 1, at, false) &&
        this.quotesInOrder(start - 1, at, true)
      )
        backslashes = escaped = true;
      if (backslashes && afterBackslash) continue;
      if (bytes[at + 1] === quote) {
        escaped = true;
        at++;
        continue;
      }
      const stop = this.stopAfterQuote(at + 1);
      if (stop >= 0) {
        this.start = start;
        this.end = at;
        this.stop = stop;
        this.breaks = breaks;
        this.escaped = escaped;
        this.backslashes = backslashes;
        return true;
      }
      if (afterBackslash) backslashes = escaped = true;
      else if (breaks === 0) loose = true;
      else {
        this.unclosed = 'misplaced';
        return false;
      }
    }
    if (!loose) this.unclosed = 'ran out';
    return false;
  }

  /** Drops spaces, tabs and no-break spaces from both ends. */
  private trim(): void {
    const { bytes } = this;
    let { start, end } = this;
    while (start < end) {
      if (bytes[start] === SPACE || bytes[start] === TAB) start++;
      else if (bytes[end - 1] === SPACE || bytes[end - 1] === TAB) end--;
      else if (bytes[start] === 0xc2 && bytes[start + 1] === 0xa0) start += 2;
      else if (bytes[end - 1] === 0xa0 && bytes[end - 2] === 0xc2) end -= 2;
      else break;
    }
    this.start = start;
    this.end = end;
  }
}
