import { roughValue } from './written';

const USUAL_MARKERS = [
  ...['na', 'n/a', 'n.a.', '<na>', 'nan', '-nan', 'nat', 'null', '(null)', '\\n', 'none'],
  ...['?', '-', '--', '–', '—', '.', '..'],
  ...['#n/a', '#na', '#div/0!', '#value!', '#num!', '#ref!', '#name?', '#null!'],
];

/**
 * These mean "missing" among numbers only, since among words they may be values: Eurostat's colon with any flag, the .a
 * to .z of Stata and SAS, the MM of buoys, and the signs with which statistical offices withhold a figure.
 */
const AMONG_NUMBERS =
  /^(?::(?: [a-z]{1,3})?|\.[a-z_]|mm?|x{1,3}|[([](?:[cdsxz]|na)[)\]]|\*+|\/+|-{3,}|\.{3,}|…|#{3,}|n\.a|n\/d|n\.?r\.?|k\. ?a\.|missing)$/i;

/** The cells that mean "missing", in any letter case. */
export class MissingMarkers {
  private readonly texts: ReadonlySet<string>;
  private readonly firstBytes = new Uint8Array(256);
  private readonly longest: number;
  private readonly changes: readonly string[];

  /** `changes` are the user's: a marker to add, or "not" and one to take away. */
  constructor(changes: readonly string[] = []) {
    const texts = new Set(USUAL_MARKERS);
    this.changes = changes.map((text) => text.toLowerCase());
    for (const change of this.changes) {
      if (!(change.startsWith('not ') && texts.delete(change.slice(4))) && change !== '') texts.add(change);
    }
    for (const text of texts) for (const form of [text, text.toUpperCase()]) this.firstBytes[Buffer.from(form)[0]] = 1;
    this.texts = texts;
    this.longest = Math.max(0, ...[...texts].map((text) => Buffer.byteLength(text)));
  }

  has(text: string): boolean {
    return text === '' || this.texts.has(text.toLowerCase());
  }

  /** Whether a cell that `has` turns away is missing all the same, in a column of numbers. */
  hasAmongNumbers(text: string): boolean {
    return AMONG_NUMBERS.test(text) && !this.changes.includes(`not ${text.toLowerCase()}`);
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
  return markers.map(roughValue).filter((value) => !Number.isNaN(value));
}
