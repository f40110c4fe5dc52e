/** How a column is to be read, judged from what has been seen of it. */
import { COMMA, POINT } from '../bytes/ascii';
import type { ReadOptions } from '../readOptions';
import { MissingMarkers } from './missing';
import { NumberSink, type CellTally } from './numberSink';

export type CellPlan = { readonly kind: 'number'; readonly mark: number } | { readonly kind: 'text' };

/** What holds for all the cells of a file. */
export interface Conventions {
  readonly markers: MissingMarkers;
  /** The user's missing markers and roles, some of which are for one column. */
  readonly missing: readonly string[];
  readonly roles: readonly string[];
  /** The user's decimal mark. */
  readonly mark?: number;
  /** The likelier decimal mark, going by the delimiter. */
  readonly likelyMark: number;
}

export function conventionsOf(options: ReadOptions, likelyMark = POINT): Conventions {
  const mark = { auto: undefined, point: POINT, comma: COMMA }[options.decimal];
  const { missing = [], roles = [] } = options;
  return { markers: new MissingMarkers(missing), missing, roles, mark, likelyMark };
}

/** The role that the user last gave a column. */
export function chosenRole(name: string, { roles }: Conventions): string | undefined {
  return roles
    .findLast((choice) => choice.startsWith(`${name}=`))
    ?.slice(name.length + 1)
    .trim();
}

export function hasRole(name: string, conventions: Conventions): boolean {
  return chosenRole(name, conventions) !== undefined;
}

/** The decimal mark that a column's own cells prove. One mistyped cell among many ambiguous ones proves nothing. */
export function provenMark({ counts }: CellTally): number | undefined {
  const sure = counts.point + counts.comma;
  if (sure === 0 || 20 * sure < counts.unsurePoint + counts.unsureComma) return undefined;
  return counts.comma > counts.point ? COMMA : POINT;
}

/**
 * The decimal mark to read a column with; undefined where it makes no difference. `fileMark` is the mark that the other
 * columns prove.
 */
export function decimalMarkFor(tally: CellTally, conventions: Conventions, fileMark?: number): number | undefined {
  const { unsurePoint, unsureComma } = tally.counts;
  const known = conventions.mark ?? provenMark(tally);
  if (known !== undefined || unsurePoint + unsureComma === 0) return known;
  return fileMark ?? (unsureComma > unsurePoint ? conventions.likelyMark : POINT);
}

/** How many of a column's cells are finite numbers. */
export function numberCount({ counts }: CellTally, rows: number): number {
  return rows - counts.missing - counts.infinite - counts.stray;
}

/** Whole numbers, some with leading zeros: postcodes and the like. */
export function holdsCodes({ counts }: CellTally): boolean {
  return counts.padded > 0 && counts.point + counts.comma + counts.unsurePoint + counts.unsureComma === 0;
}

/** How many cells are words: no number, and no value beyond a limit such as <0.5. */
function wordCount({ counts }: CellTally): number {
  return counts.stray - counts.below - counts.above;
}

/**
 * Whether a column has few enough words to be read as numbers: up to a fifth of its filled cells, or two in a short
 * column. Cells beyond a limit, such as <0.5, do not count as words.
 */
export function hasFewWords(tally: CellTally, rows: number): boolean {
  const { stray, infinite } = tally.counts;
  const words = wordCount(tally);
  const numbers = numberCount(tally, rows) + infinite;
  return numbers > Math.max(words, Math.min(stray, 2)) && (words <= 2 || 5 * words <= numbers + stray);
}

export function holdsNumbers(tally: CellTally, rows: number): boolean {
  return hasFewWords(tally, rows) && !holdsCodes(tally);
}

const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/**
 * Whether to read a column as numbers or text, judged from some of its cells. In doubt it chooses numbers, because that
 * reading counts the cells that fail, and so can be corrected afterwards.
 */
export function planFor(cells: readonly string[], conventions: Conventions): CellPlan {
  if (conventions.mark !== COMMA && cells.every((cell) => PLAIN_DECIMAL.test(cell)))
    return { kind: 'number', mark: POINT };
  const tallyWith = (mark: number): CellTally => {
    const sink = new NumberSink(new Float64Array(cells.length), mark, conventions.markers);
    cells.forEach((cell, row) => sink.text(cell, row));
    return sink.tally();
  };
  const first = tallyWith(POINT);
  const mark = decimalMarkFor(first, conventions) ?? POINT;
  const tally = mark === POINT ? first : tallyWith(mark);
  const words = wordCount(tally) > numberCount(tally, cells.length) + tally.counts.infinite;
  return words || holdsCodes(tally) ? { kind: 'text' } : { kind: 'number', mark };
}
