import { InputError } from '../../shared/errors';
import { formatCount, quoted } from '../../shared/format';
import * as ascii from '../bytes/ascii';
import { checkLimit, LIMITS } from '../limits';
import type { Position } from '../places';

const { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, CR, LETTER_E, LF, MINUS, NONE } = ascii;
const { OPEN_LIST, OPEN_OBJECT, PLUS, POINT, QUOTE, SLASH, SPACE, STAR, TAB, ZERO } = ascii;

export class JsonSyntaxError extends InputError {}

/** A place to come back to. */
export interface Bookmark {
  readonly at: number;
  readonly line: number;
  readonly origin: number;
}

/** The bare words that are values. The last three are not JSON, but Python writes them. */
const WORDS = ['null', 'true', 'false', 'NaN', 'Infinity', '-Infinity'].map((word) => Buffer.from(word));

export function isContainer(byte: number): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_LIST;
}

/**
 * Walks JSON in UTF-8 without building any of it, and keeps count of lines and characters as an editor does. It
 * takes comments, trailing commas and Python's NaN and Infinity. `bytes` ends with a line feed.
 */
export class JsonCursor {
  at = 0;
  line = 0;
  /** The last string or key, without its quotes. */
  start = 0;
  end = 0;
  escaped = false;
  /**
   * The byte at which the line starts, plus the extra bytes of its multi-byte characters so far. Subtracting it from a
   * byte's position gives the character.
   */
  private origin = 0;
  private readonly limit: number;

  constructor(
    readonly bytes: Buffer,
    readonly name: string,
  ) {
    this.limit = bytes.length - 1;
  }

  get character(): number {
    return this.at - this.origin;
  }

  position(): Position {
    return { line: this.line, character: this.character };
  }

  bookmark(): Bookmark {
    return { at: this.at, line: this.line, origin: this.origin };
  }

  goTo({ at, line, origin }: Bookmark): void {
    this.at = at;
    this.line = line;
    this.origin = origin;
  }

  /** Moves to the next token and gives its first byte; NONE at the end. */
  peek(): number {
    const byte = this.bytes[this.at];
    return byte > SPACE && byte !== SLASH ? byte : this.passSpace();
  }

  /** Enters the list or object at the cursor, and says whether it has an entry. */
  enter(): boolean {
    const close = this.bytes[this.at++] + 2;
    return !this.leave(close);
  }

  /** After an entry, says whether another follows; if not, leaves the list or object that ends with `close`. */
  more(close: number): boolean {
    if (this.peek() === COMMA) {
      this.at++;
      return !this.leave(close);
    }
    if (!this.leave(close)) this.fail(`a comma or ${String.fromCharCode(close)}`);
    return false;
  }

  key(): void {
    if (this.peek() !== QUOTE) this.fail('a key in double quotes');
    this.string();
    if (this.peek() !== COLON) this.fail('a colon');
    this.at++;
  }

  string(): void {
    const { bytes } = this;
    let at = this.at + 1;
    this.start = at;
    this.escaped = false;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[++at]) {
      if (byte >= 0x80) this.origin += 1 - ascii.utf16UnitsOf(byte);
      else if (byte === BACKSLASH) this.checkEscape(at++);
      else if (byte < SPACE) this.fail('a closing quote', at);
    }
    this.end = at;
    this.at = at + 1;
  }

  /** The last string or key. */
  text(): string {
    const { bytes, start, end } = this;
    return this.escaped
      ? (JSON.parse(bytes.toString('utf8', start - 1, end + 1)) as string)
      : bytes.toString('utf8', start, end);
  }

  /** Passes a value that starts `depth` levels down, and gives the number of its entries. */
  skip(depth = 0): number {
    const first = this.peek();
    if (first === QUOTE) this.string();
    else if (!isContainer(first)) this.bare();
    else {
      if (depth >= LIMITS['levels of nesting']) checkLimit(this.name, 'levels of nesting', depth + 1);
      const close = first === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_LIST;
      let count = 0;
      for (let more = this.enter(); more; more = this.more(close), count++) {
        if (first === OPEN_OBJECT) this.key();
        this.skip(depth + 1);
      }
      return count;
    }
    return 0;
  }

  /** Passes a number or a word such as null. */
  private bare(): void {
    const { bytes } = this;
    const first = bytes[this.at] === MINUS ? this.at + 1 : this.at;
    if ((bytes[first] - ZERO) >>> 0 >= 10) return this.word();
    let at = bytes[first] === ZERO ? first + 1 : this.digits(first);
    if (bytes[at] === POINT) at = this.digits(at + 1);
    if ((bytes[at] | 0x20) === LETTER_E)
      at = this.digits(bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1);
    this.at = at;
  }

  private digits(start: number): number {
    const { bytes } = this;
    let at = start;
    while ((bytes[at] - ZERO) >>> 0 < 10) at++;
    if (at === start) this.fail('a digit', at);
    return at;
  }

  private word(): void {
    for (const word of WORDS) {
      let length = 0;
      while (length < word.length && this.bytes[this.at + length] === word[length]) length++;
      if (length < word.length) continue;
      this.at += length;
      return;
    }
    this.fail('a value');
  }

  private leave(close: number): boolean {
    if (this.peek() !== close) return false;
    this.at++;
    return true;
  }

  private checkEscape(at: number): void {
    this.escaped = true;
    const next = String.fromCharCode(this.bytes[at + 1]);
    if (next === 'u' ? /^[\da-f]{4}/i.test(this.bytes.toString('latin1', at + 2, at + 6)) : '"\\/bfnrt'.includes(next))
      return;
    this.fail('an escape such as \\n or \\\\', at);
  }

  private passSpace(): number {
    const { bytes } = this;
    while (this.at < this.limit) {
      const byte = bytes[this.at];
      if (byte === SPACE || byte === TAB) this.at++;
      else if (byte === LF || byte === CR) this.passByte();
      else if (byte === SLASH && (bytes[this.at + 1] === SLASH || bytes[this.at + 1] === STAR)) this.passComment();
      else return byte;
    }
    return NONE;
  }

  private passComment(): void {
    const { bytes, at } = this;
    const end = bytes[at + 1] === SLASH ? ascii.nextBreak(bytes, at) : bytes.indexOf('*/', at + 2) + 2;
    if (end < at + 2) this.fail('a comment that is closed');
    while (this.at < end) this.passByte();
  }

  private passByte(): void {
    const byte = this.bytes[this.at++];
    this.origin += 1 - ascii.utf16UnitsOf(byte);
    if (byte !== LF && (byte !== CR || this.bytes[this.at] === LF)) return;
    this.line++;
    this.origin = this.at;
  }

  private fail(expected: string, at = this.at): never {
    const next = /^[\w.+-]{1,20}|^[^\r\n]/u.exec(this.bytes.toString('utf8', at, at + 24));
    const end = at >= this.limit ? 'the end of the file' : 'the end of the line';
    const place = `line ${formatCount(this.line + 1)}, column ${formatCount(at - this.origin + 1)}`;
    throw new JsonSyntaxError(
      `${this.name} is not valid JSON at ${place}: expected ${expected}, but found ${next ? quoted(next[0]) : end}.`,
    );
  }
}
