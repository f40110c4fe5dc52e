import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { BACKSLASH, CR, LF, SPACE, TAB } from '../bytes/ascii';
import type { Dialect } from './dialect';

export function unclosedQuote(name: string, line: number): InputError {
  return new InputError(
    `${name} has a quote that opens on line ${formatCount(line + 1)} and is never closed. Close it or remove it.`,
  );
}

/**
 * Splits delimited text a field at a time. It follows RFC 4180, and also takes padding round a field, a quote inside an
 * unquoted field, and quotes that were escaped with a backslash or not at all. `bytes` ends with a line feed.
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

  private backslashes = false;
  private readonly delimiter: number;
  private readonly quote: number;
  /** A second delimiter: a tab where spaces delimit. */
  private readonly alternative: number;

  constructor(
    readonly bytes: Buffer,
    dialect: Dialect,
  ) {
    this.delimiter = dialect.delimiter;
    this.quote = dialect.quote;
    this.alternative = dialect.delimiter === SPACE ? TAB : dialect.delimiter;
  }

  read(from: number): void {
    const at = this.afterPadding(from);
    this.escaped = false;
    this.breaks = 0;
    this.unclosed = undefined;
    this.quoted = this.bytes[at] === this.quote && this.readQuoted(at + 1);
    if (!this.quoted) this.readBare(at);
    if (this.delimiter === SPACE) {
      const next = this.afterPadding(this.stop);
      if (this.endsLine(next)) this.stop = next;
    }
    this.last = this.endsLine(this.stop);
    this.trim();
  }

  text(): string {
    const text = this.bytes.toString('utf8', this.start, this.end);
    if (!this.escaped) return text;
    const quote = String.fromCharCode(this.quote);
    return text.replaceAll((this.backslashes ? '\\' : quote) + quote, quote);
  }

  private endsLine(at: number): boolean {
    return this.bytes[at] === LF || this.bytes[at] === CR;
  }

  private afterPadding(at: number): number {
    const { bytes, delimiter } = this;
    while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
    return at;
  }

  private readBare(start: number): void {
    const { bytes, delimiter, alternative } = this;
    let at = start;
    for (let byte = bytes[at]; byte !== delimiter && byte !== LF && byte !== CR && byte !== alternative;)
      byte = bytes[++at];
    this.start = start;
    this.end = this.stop = at;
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
      const afterBackslash = bytes[at - 1] === BACKSLASH;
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
