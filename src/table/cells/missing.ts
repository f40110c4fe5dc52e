import { readWritten } from './written';

const USUAL_MARKERS = [
  ...['na', 'n/a', 'n.a.', '<na>', 'nan', '-nan', 'nat', 'null', '(null)', '\\n', 'none'],
  ...['?', '-', '--', '–', '—', '.', '..'],
  ...['#n/a', '#na', '#div/0!', '#value!', '#num!', '#ref!', '#name?', '#null!'],
];

/** The cells that mean "missing", in any letter case. */
export class MissingMarkers {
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

/** The user's markers that are for one column alone: of `age=99`, the 99. */
export function ownMarkers(changes: readonly string[], column: string): string[] {
  const start = `${column}=`;
  return changes.flatMap((change) => (change.startsWith(start) ? change.slice(start.length).trim() : []));
}

/** The values of the markers that are numbers, which match however they are written. */
export function markerValues(markers: readonly string[]): number[] {
  return markers.flatMap((text) => {
    const written = readWritten(text);
    return written ? [Number.isNaN(written.withPoint) ? written.withComma : written.withPoint] : [];
  });
}
