import { COMMA, POINT } from '../bytes/ascii';
import type { Stray } from '../table';
import { readDecimal, SURE_MARK, UNSURE_MARK } from './decimal';
import { extremesOf, type Extremes } from './likelyCodes';
import { limitSide } from './limit';
import type { MissingMarkers } from './missing';
import { suffixOf } from './suffixes';
import { isInfinity, readWritten, type WrittenNumber } from './written';

const NO_COUNTS = {
  missing: 0,
  infinite: 0,
  stray: 0,
  /** How many of the stray cells lie beyond a limit, like <0.5 and >100. */
  below: 0,
  above: 0,
  /** Above 0 if some stray cell is a number with a suffix, like 12 kg. */
  suffixed: 0,
  /** Cells that are numbers only if the decimal mark is a point, and only if it is a comma. */
  point: 0,
  comma: 0,
  /** Cells like 1.234, and like 1,234, that are numbers either way. */
  unsurePoint: 0,
  unsureComma: 0,
  /** Cells like 007. */
  padded: 0,
  grouped: 0,
  bracketed: 0,
  /** Numbers with a percent or currency sign. */
  signed: 0,
};

/** What was seen in a column while it was read as numbers. */
export interface CellTally {
  readonly counts: typeof NO_COUNTS;
  readonly symbols: readonly string[];
  /** The missing markers found in the column, of the kind that means "missing" only in a column of numbers. */
  readonly markers: readonly string[];
  readonly strays: readonly Stray[];
  /** The lowest and highest value, where they were measured. */
  readonly extremes?: Extremes;
}

export const STRAYS_KEPT = 20;
const STRAY_LENGTH = 200;

/** Reads a column's cells as numbers with one decimal mark, and keeps the evidence for and against that. */
export class NumberSink {
  readonly marks = new Int32Array(2);
  private readonly counts = { ...NO_COUNTS };
  private readonly symbols: string[] = [];
  private readonly markersMet: string[] = [];
  private extremes?: Extremes;
  private readonly strays: Stray[] = [];

  constructor(
    readonly values: Float64Array,
    readonly mark: number,
    private readonly markers: MissingMarkers,
  ) {}

  cell(bytes: Buffer, start: number, end: number, row: number): void {
    const { marks } = this;
    const sure = marks[SURE_MARK];
    const unsure = marks[UNSURE_MARK];
    if (start < end && readDecimal(bytes, start, this.mark, this.values, row, marks) === end) return;
    marks[SURE_MARK] = sure;
    marks[UNSURE_MARK] = unsure;
    this.text(start === end ? '' : bytes.toString('utf8', start, end), row);
  }

  text(text: string, row: number): void {
    this.values[row] = NaN;
    if (this.markers.has(text)) {
      this.counts.missing++;
      return;
    }
    const written = readWritten(text);
    if (written) this.weigh(written);
    const value = (this.mark === COMMA ? written?.withComma : written?.withPoint) ?? NaN;
    if (Number.isFinite(value)) this.values[row] = value;
    else if (!Number.isNaN(value) || isInfinity(text)) this.counts.infinite++;
    else if (!this.markers.hasAmongNumbers(text)) this.stray(text, row);
    else {
      this.counts.missing++;
      if (this.markersMet.length < STRAYS_KEPT && !this.markersMet.includes(text)) this.markersMet.push(text);
    }
  }

  /** Leaves a cell out as no number. */
  stray(text: string, row: number): void {
    const { counts } = this;
    this.values[row] = NaN;
    if (counts.stray++ < STRAYS_KEPT) this.strays.push({ row: row + 1, text: text.slice(0, STRAY_LENGTH) });
    const side = limitSide(text);
    if (side) counts[side]++;
    else if (counts.suffixed === 0 && suffixOf(text)) counts.suffixed = 1;
  }

  private weigh({ withPoint, withComma, digits, symbol, bracketed }: WrittenNumber): void {
    const { counts } = this;
    if (Number.isNaN(withComma)) counts.point++;
    else if (Number.isNaN(withPoint)) counts.comma++;
    else if (withPoint !== withComma) counts[digits.includes('.') ? 'unsurePoint' : 'unsureComma']++;
    if (Number.isNaN(this.mark === COMMA ? withComma : withPoint)) return;
    if (/^0\d+$/.test(digits)) counts.padded++;
    if ((this.mark === COMMA ? /[.' ]/ : /[,' ]/).test(digits)) counts.grouped++;
    if (bracketed) counts.bracketed++;
    if (symbol === '') return;
    counts.signed++;
    if (this.symbols.length < STRAYS_KEPT && !this.symbols.includes(symbol)) this.symbols.push(symbol);
  }

  /** Finds the extremes of the rows just read while they are still in the cache, which spares a later pass. */
  measure(start: number, end: number): void {
    this.extremes = extremesOf(this.values, start, end);
  }

  tally(): CellTally {
    const counts = { ...this.counts };
    counts[this.mark === POINT ? 'point' : 'comma'] += this.marks[SURE_MARK];
    counts[this.mark === POINT ? 'unsurePoint' : 'unsureComma'] += this.marks[UNSURE_MARK];
    return { counts, symbols: this.symbols, markers: this.markersMet, strays: this.strays, extremes: this.extremes };
  }
}

/** Joins the tallies of a column's pieces, whose rows have since moved up by `shifts`. */
export function joinTallies(tallies: readonly CellTally[], shifts: readonly number[]): CellTally {
  if (tallies.length === 1 && shifts[0] === 0) return tallies[0];
  const ends = tallies.flatMap(({ extremes }) => extremes ?? []);
  const counts = { ...NO_COUNTS };
  for (const key of Object.keys(counts) as (keyof typeof counts)[]) {
    for (const tally of tallies) counts[key] += tally.counts[key];
  }
  const strays = tallies.flatMap((tally, i) => tally.strays.map(({ row, text }) => ({ row: row - shifts[i], text })));
  return {
    counts,
    symbols: [...new Set(tallies.flatMap((tally) => tally.symbols))],
    markers: [...new Set(tallies.flatMap((tally) => tally.markers))],
    strays: strays.slice(0, STRAYS_KEPT),
    extremes:
      ends.length === 2 * tallies.length ? extremesOf(Float64Array.from(ends.filter(Number.isFinite))) : undefined,
  };
}
