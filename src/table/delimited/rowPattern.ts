import { range } from '../../shared/arrays';
import type { MissingMarkers } from '../cells/missing';
import { isInfinity, isNumberText } from '../cells/written';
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
  /** Whether the first field may hold R's row names: in every row, all different and without decimals. */
  readonly rowNames: boolean;

  constructor(
    records: readonly TextRecord[],
    private readonly markers: MissingMarkers,
  ) {
    const width = usualWidth(records);
    const full = records.filter(({ cells }) => cells.length === width);
    this.width = width;
    this.used = Math.max(1, ...full.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1));
    this.rows = full.slice(Math.floor(full.length / 3)).slice(-ROWS_JUDGED);
    const firsts = full.map(({ cells }) => cells[0]);
    const oneShort = records.filter(({ cells }) => cells.length === width - 1 && cells.some(isNumberText)).length;
    this.rowNames =
      10 * oneShort < full.length &&
      new Set(firsts).size === firsts.length &&
      firsts.every((cell) => /^\d+$/.test(cell) || !isNumberText(cell));
    this.numeric = range(Math.min(width, COLUMNS_JUDGED)).filter((column) => {
      const cells = this.rows.map(({ cells }) => cells[column]).filter((cell) => !markers.has(cell));
      return cells.length > 0 && 2 * cells.filter(isNumberText).length >= cells.length;
    });
  }

  /** The record's numbers, of its cells in numeric columns. */
  numbers({ cells }: TextRecord): string[] {
    return this.numeric.map((column) => cells[column] ?? '').filter(isNumberText);
  }

  /** The record's words, of its cells in numeric columns. */
  words({ cells }: TextRecord): string[] {
    return this.numeric
      .map((column) => cells[column] ?? '')
      .filter((cell) => !isNumberText(cell) && !this.markers.has(cell) && !isInfinity(cell));
  }

  isRow(record: TextRecord): boolean {
    return 2 * this.numbers(record).length > this.numeric.length;
  }
}
