/** Columns that are lined up with spaces, where a cell may hold a space or be blank. */
import { CR, LF, SPACE, TAB, utf16UnitsOf } from '../bytes/ascii';
import { isNumberText } from '../cells/written';
import type { Extent } from './dialect';

/** A run of anything but spaces: its bytes, and its characters in the line. */
interface Word {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

function wordsOf(bytes: Buffer, lineStart: number): Word[] {
  const words: Word[] = [];
  let character = 0;
  for (let at = lineStart; bytes[at] !== LF && bytes[at] !== CR;) {
    const [from, start] = [at, character];
    while (bytes[at] !== SPACE && bytes[at] !== TAB && bytes[at] !== LF && bytes[at] !== CR)
      character += utf16UnitsOf(bytes[at++]);
    if (at > from) words.push({ from, to: at, start, end: character });
    for (; bytes[at] === SPACE || bytes[at] === TAB; at++) character++;
  }
  return words;
}

function isNumber(bytes: Buffer, { from, to }: Word): boolean {
  return isNumberText(bytes.toString('utf8', from, to));
}

/** The bytes of a cell; undefined where it is blank. */
export type AlignedCell = { readonly from: number; readonly to: number } | undefined;

/** A cell for each column. A line that does not keep to the columns is split at every space instead. */
export function alignedCells(bytes: Buffer, lineStart: number, columns: readonly Extent[]): AlignedCell[] {
  const words = wordsOf(bytes, lineStart);
  const cells: AlignedCell[] = columns.map(() => undefined);
  let column = 0;
  for (const [index, word] of words.entries()) {
    for (; column + 1 < columns.length && word.end > columns[column + 1][0]; column++) {
      if (word.start < columns[column][1]) return words;
    }
    const cell = cells[column];
    if (cell && isNumber(bytes, word) && isNumber(bytes, words[index - 1]) && words.length >= columns.length)
      return words;
    cells[column] = { from: cell?.from ?? word.from, to: word.to };
  }
  return cells;
}

/** A stretch of characters that words cover, over some lines. */
interface Band {
  readonly start: number;
  readonly end: number;
  readonly words: number;
  readonly numbers: number;
}

function holdsNumbers({ words, numbers }: Band): boolean {
  return 2 * numbers > words;
}

function merged(bands: readonly Band[]): Band {
  return bands.reduce((a, b) => ({
    start: Math.min(a.start, b.start),
    end: Math.max(a.end, b.end),
    words: a.words + b.words,
    numbers: a.numbers + b.numbers,
  }));
}

/** Adds a line's words to the bands. Undefined where a word would join a band of numbers to another band. */
function withLine(bands: readonly Band[], line: readonly Band[]): Band[] | undefined {
  const all = [...bands, ...line].sort((a, b) => a.start - b.start);
  const old = new Set(bands);
  const joined: Band[] = [];
  for (let first = 0, next = 1; first < all.length; first = next++) {
    for (let end = all[first].end; next < all.length && all[next].start < end;) end = Math.max(end, all[next++].end);
    const touching = all.slice(first, next);
    const bridged = touching.filter((band) => old.has(band));
    // A number one space after a word, as in "Site 12", may belong to that word's cell.
    const apart = bridged.some(
      (band, i) => i > 0 && (band.start > bridged[i - 1].end + 1 || holdsNumbers(bridged[i - 1])),
    );
    if (apart && bridged.some(holdsNumbers)) return undefined;
    joined.push(merged(touching));
  }
  return joined;
}

/** Whether a line runs on, word after word, into a band of numbers. */
function isProse(line: readonly Band[], bands: readonly Band[]): boolean {
  const runsOn = (word: Band, i: number): boolean =>
    i > 0 && line[i - 1].numbers + word.numbers === 0 && word.start === line[i - 1].end + 1;
  return line
    .filter(runsOn)
    .some((word) =>
      bands.some(
        (band) => holdsNumbers(band) && word.start < band.end && word.end > band.start && word.end - word.start > 2,
      ),
    );
}

/** Joins the words of one cell: bands one space apart, of which the top line, or all the others, leave one empty. */
function columnsOf(bands: readonly Band[], top: readonly Band[]): Band[] {
  const named = top.every(({ numbers }) => numbers === 0);
  const heads = (band: Band): number => top.filter(({ start, end }) => start < band.end && end > band.start).length;
  const columns = [bands[0]];
  for (const band of bands.slice(1)) {
    const pair = [columns[columns.length - 1], band];
    const onlyName = named && pair.some((each) => each.words === heads(each));
    const unnamed = pair.some((each) => heads(each) === 0) && !holdsNumbers(pair[0]);
    const text = !holdsNumbers(band) || (named && heads(band) === 0);
    if (band.start <= pair[0].end + 1 && (onlyName || (unnamed && text))) columns[columns.length - 1] = merged(pair);
    else columns.push(band);
  }
  return columns;
}

/** The columns of the lines that start at these bytes, if most of them keep to any. Titles and footers need not. */
export function alignedColumns(bytes: Buffer, lineStarts: readonly number[]): Extent[] | undefined {
  const lines = lineStarts.map((at) =>
    wordsOf(bytes, at).map((word): Band => ({ ...word, words: 1, numbers: Number(isNumber(bytes, word)) })),
  );
  const rows = lines.filter((line) => line.length > 1 && line.some(({ numbers }) => numbers > 0));
  const padded = rows.some((line) => line.some(({ start }, i) => start > (line[i - 1]?.end ?? 0) + 1));
  if (!padded) return undefined;
  let top = rows[rows.length >> 1];
  let bands: readonly Band[] = top;
  let fitting = 0;
  for (const row of rows) {
    const joined = isProse(row, bands) ? undefined : withLine(bands, row);
    if (joined && fitting++ === 0) top = row;
    bands = joined ?? bands;
  }
  // The header is the nearest line above the rows that is not just a line of dashes.
  const above = lineStarts.slice(0, lines.indexOf(top));
  const header =
    lines[
      above.findLastIndex((at) =>
        wordsOf(bytes, at).some(({ from, to }) => /[^-=_+|]/.test(bytes.toString('latin1', from, to))),
      )
    ];
  const headed = header?.length > 1 ? withLine(bands, header) : undefined;
  const columns = headed ? columnsOf(headed, header) : columnsOf(bands, top);
  // Names that are not aligned over the rows would add empty columns.
  const unfilled = columns.length > Math.max(...rows.map(({ length }) => length));
  const spacedNames = header?.filter(({ start }, i) => i === 0 || start > header[i - 1].end + 1).length;
  if (headed && unfilled && spacedNames !== columns.length) return undefined;
  const aligned = fitting >= Math.max(2, 0.9 * rows.length - 2) && columns.length > 1 && columns.some(holdsNumbers);
  return aligned ? columns.map(({ start, end }) => [start, end]) : undefined;
}
