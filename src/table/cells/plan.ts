/** How a column is to be read, judged from what has been seen of it. */
import { COMMA, POINT } from '../bytes/ascii';
import type { ReadOptions } from '../readOptions';
import { MissingMarkers } from './missing';
import { NumberSink, type CellTally } from './numberSink';

export type Plan = { readonly kind: 'number'; readonly mark: number } | { readonly kind: 'text' };

/** What holds for all the cells of a file. */
export interface Conventions {
  readonly markers: MissingMarkers;
  /** The user's decimal mark. */
  readonly mark?: number;
  /** The likelier decimal mark, going by the delimiter. */
  readonly likelyMark: number;
}

export function conventionsOf(options: ReadOptions, likelyMark = POINT): Conventions {
  const mark = { auto: undefined, point: POINT, comma: COMMA }[options.decimal];
  return { markers: new MissingMarkers(options.missing), mark, likelyMark };
}

/** The mark that a column's own cells prove. One mistyped cell among many unsure ones proves nothing. */
export function provenMark({ counts }: CellTally): number | undefined {
  const sure = counts.point + counts.comma;
  if (sure === 0 || 20 * sure < counts.unsurePoint + counts.unsureComma) return undefined;
  return counts.comma > counts.point ? COMMA : POINT;
}

/** The mark to read a column with; undefined where it makes no difference. `fileMark` is what other columns prove. */
export function markFor(tally: CellTally, conventions: Conventions, fileMark?: number): number | undefined {
  const { unsurePoint, unsureComma } = tally.counts;
  const known = conventions.mark ?? provenMark(tally);
  if (known !== undefined || unsurePoint + unsureComma === 0) return known;
  return fileMark ?? (unsureComma > unsurePoint ? conventions.likelyMark : POINT);
}

export function numbersIn({ counts }: CellTally, rows: number): number {
  return rows - counts.missing - counts.infinite - counts.stray;
}

/** Whole numbers, some with leading zeros: postcodes and the like. */
export function holdsCodes({ counts }: CellTally): boolean {
  return counts.padded > 0 && counts.point + counts.comma + counts.unsurePoint + counts.unsureComma === 0;
}

/** A few stray words are up to a fifth of the filled cells, or two in a short column. */
export function holdsNumbers(tally: CellTally, rows: number): boolean {
  const { stray, infinite } = tally.counts;
  const numbers = numbersIn(tally, rows) + infinite;
  return numbers > stray && (stray <= 2 || 4 * stray <= numbers) && !holdsCodes(tally);
}

/** The plan that some of a column's cells suggest. It leans to numbers, since only reading as numbers tests that. */
export function planFor(cells: readonly string[], conventions: Conventions): Plan {
  const tallyWith = (mark: number): CellTally => {
    const sink = new NumberSink(new Float64Array(cells.length), mark, conventions.markers);
    cells.forEach((cell, row) => sink.text(cell, row));
    return sink.tally();
  };
  const first = tallyWith(POINT);
  const mark = markFor(first, conventions) ?? POINT;
  const tally = mark === POINT ? first : tallyWith(mark);
  const words = tally.counts.stray > numbersIn(tally, cells.length) + tally.counts.infinite;
  return words || holdsCodes(tally) ? { kind: 'text' } : { kind: 'number', mark };
}
