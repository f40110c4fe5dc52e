import { readWritten } from './written';

const USUAL_MARKERS = [
  ...['na', 'n/a', 'n.a.', '<na>', 'nan', '-nan', 'nat', 'null', '(null)', '\\n', 'none'],
  ...['?', '-', '--', '–', '—', '.', '..'],
  ...['#n/a', '#na', '#div/0!', '#value!', '#num!', '#ref!', '#name?', '#null!'],
];

/** The cells that mean "missing", in any letter case. */
export class MissingMarkers {
  /** Markers such as −999, which match by value however they are written. */
  readonly numbers: readonly number[];
  private readonly texts: ReadonlySet<string>;
  private readonly firstBytes = new Uint8Array(256);
  private readonly longest: number;

  /** `changes` are the user's: a marker to add, or "not" and one to take away. */
  constructor(changes: readonly string[] = []) {
    const texts = new Set(USUAL_MARKERS);
    for (const change of changes.map((text) => text.toLowerCase())) {
      if (!(change.startsWith('not ') && texts.delete(change.slice(4))) && change !== '') texts.add(change);
    }
    for (const text of texts) for (const form of [text, text.toUpperCase()]) this.firstBytes[Buffer.from(form)[0]] = 1;
    this.texts = texts;
    this.longest = Math.max(0, ...[...texts].map((text) => Buffer.byteLength(text)));
    this.numbers = changes.flatMap((text) => {
      const written = readWritten(text);
      return written ? [Number.isNaN(written.withPoint) ? written.withComma : written.withPoint] : [];
    });
  }

  has(text: string): boolean {
    return text === '' || this.texts.has(text.toLowerCase());
  }

  /** As `has`, but most other cells are turned away before they become a string. */
  hasBytes(bytes: Buffer, start: number, end: number): boolean {
    if (start === end) return true;
    return (
      end - start <= this.longest && this.firstBytes[bytes[start]] === 1 && this.has(bytes.toString('utf8', start, end))
    );
  }
}
