import { range } from '../../shared/arrays';
import type { MissingMarkers } from '../cells/missing';
import { limitSide } from '../cells/limit';
import { suffixOf } from '../cells/suffixes';
import { isInfinity, isNumberText, roughValue } from '../cells/written';
import { usualWidth, type TextRecord } from './records';

const ROWS_JUDGED = 30;
const COLUMNS_JUDGED = 200;

/** What a file's rows look like, which tells them from the titles, names, units and footers round them. */
export class RowPattern {
  /** The usual number of fields. */
  readonly width: number;
  /** That number less the last fields where they are always empty, as after a trailing delimiter. */
  readonly used: number;
  /** The columns that mostly hold numbers. */
  readonly numeric: readonly number[];
  /** Some records that are rows for sure: the later ones of the usual width. */
  readonly rows: readonly TextRecord[];
  /** All the records of the usual width. */
  readonly full: readonly TextRecord[];
  /** Whether the first field may hold R's row names: in every row, all different and without decimals. */
  readonly rowNames: boolean;

  constructor(
    records: readonly TextRecord[],
    private readonly markers: MissingMarkers,
  ) {
    const width = usualWidth(records);
    const full = records.filter(({ cells }) => cells.length === width);
    this.width = width;
    this.full = full;
    this.used = Math.max(1, ...full.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1));
    this.rows = full.slice(Math.floor(full.length / 3)).slice(-ROWS_JUDGED);
    const firsts = full.map(({ cells }) => cells[0]);
    const oneShort = records.filter(({ cells }) => cells.length === width - 1 && cells.some(isNumberText)).length;
    this.rowNames =
      10 * oneShort < full.length &&
      new Set(firsts).size === firsts.length &&
      firsts.every((cell) => /^\d+$/.test(cell) || !isNumberText(cell));
    this.numeric = range(Math.min(width, COLUMNS_JUDGED)).filter((column) => {
      const cells = this.cellsOf(column).filter((cell) => !markers.has(cell) && !this.standsForNumber(cell));
      const numbers = cells.filter((cell) => isNumberText(cell) || suffixOf(cell) !== undefined);
      return cells.length > 0 && 2 * numbers.length >= cells.length;
    });
  }

  private cellsOf(column: number): string[] {
    return this.rows.map(({ cells }) => cells[column]);
  }

  private standsForNumber(cell: string): boolean {
    return !isNumberText(cell) && (this.markers.hasAmongNumbers(cell) || limitSide(cell) !== undefined);
  }

  /**
   * What a record's cell is. Cells such as x, T, <5 or 400 nm could be column names too, so they count as values only
   * where the rows have similar ones.
   */
  private kindOf(record: TextRecord, column: number): 'number' | 'missing' | 'word' {
    const cell = record.cells[column] ?? '';
    if (isNumberText(cell)) return 'number';
    if (this.markers.has(cell) || isInfinity(cell)) return 'missing';
    const suffix = suffixOf(cell);
    const standIn = this.standsForNumber(cell);
    if (suffix === undefined && !standIn) return 'word';
    const others = this.rows
      .filter(({ cells }) => cells.some((each, field) => each !== record.cells[field]))
      .map(({ cells }) => cells[column]);
    if (standIn) {
      const company = this.numeric.some((other) => isNumberText(record.cells[other] ?? ''));
      if (!/\d/.test(cell))
        return (others.includes(cell) && (company || record !== this.full[0])) || !/\p{L}/u.test(cell)
          ? 'missing'
          : 'word';

      return company || this.numeric.length === 1 || others.some(limitSide) ? 'number' : 'word';
    }
    return others.some((other) => suffixOf(other) === suffix) ? 'number' : 'word';
  }

  private cellsOfKind(record: TextRecord, kind: 'number' | 'word'): string[] {
    return this.numeric.filter((column) => this.kindOf(record, column) === kind).map((column) => record.cells[column]);
  }

  /** The numbers among the record's cells in numeric columns. */
  numbers(record: TextRecord): string[] {
    return this.cellsOfKind(record, 'number');
  }

  /** The words among the record's cells in numeric columns. */
  words(record: TextRecord): string[] {
    return this.cellsOfKind(record, 'word');
  }

  /** How many of the record's numbers are of a size with those of the next rows, and how many lie far from them. */
  nearAndFar(record: TextRecord): [near: number, far: number] {
    const next = this.full.filter(({ line }) => line !== record.line);
    const rows = next
      .filter(({ line }) => line > record.line || record.line > next[next.length - 1].line)
      .slice(0, ROWS_JUDGED);
    const counts: [number, number] = [0, 0];
    for (const column of this.numeric) {
      const value = roughValue(record.cells[column] ?? '');
      const values = rows.map(({ cells }) => roughValue(cells[column])).filter(Number.isFinite);
      if (Number.isNaN(value) || values.length < 3) continue;
      const [low, high] = [Math.min(...values), Math.max(...values)];
      counts[Number(Math.max(low - value, value - high) > high - low)]++;
    }
    return counts;
  }

  isRow(record: TextRecord): boolean {
    return 2 * this.numbers(record).length > this.numeric.length;
  }
}
