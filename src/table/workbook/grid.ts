/** A sheet's cells as text, by row and column. */
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { checkLimit, checkSize } from '../limits';
import type { XmlVisitor } from './archive';
import { includesDate, serialText } from './numberFormats';
import { ColumnNumbers } from './typedNumbers';
import { isTrue, unescaped, type Sheet, type Workbook } from './workbook';

/** Some cells or rows of one kind, and the first of them as the spreadsheet names it. */
export interface CellCount {
  count: number;
  first: string;
}

/** A row is kept as one string, since a string for each cell would take several times the memory. */
const SEPARATOR = '\0';

const A = 'A'.charCodeAt(0);

/** The column of a reference such as AB12, counted from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= A; at++) column = 26 * column + reference.charCodeAt(at) - A + 1;
  return column - 1;
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(A + (column % 26));
}

const STATISTIC_FUNCTION =
  /\b(?:SUM|AVERAGE|MEDIAN|MODE|STDEV|VAR|MIN|MAX|COUNT|SUBTOTAL|AGGREGATE|SKEW|KURT|QUARTILE|PERCENTILE|GEOMEAN|HARMEAN|TRIMMEAN|AVEDEV|DEVSQ|LARGE|SMALL|CONFIDENCE)[A-Z.]*\(/i;
/** A range down one column of the same sheet. */
const COLUMN_RANGE = /(?<![!\w$])\$?([A-Z]{1,3})\$?(\d+):\$?\1\$?(\d+)/g;
/** What the row of totals in an Excel table holds. */
const TABLE_TOTAL = /^SUBTOTAL\(\d+,[^[\]]*\[[^@#]+\]\)$/i;

/**
 * Whether a formula sums up its own column, as =AVERAGE(B2:B31) does in B32. Such a cell is no observation.
 * `letters` name that column.
 */
function sumsUpColumn(formula: string, letters: string): boolean {
  if (!formula.includes('(') || !STATISTIC_FUNCTION.test(formula)) return false;
  const ranges = [...formula.matchAll(COLUMN_RANGE)];
  return ranges.some(([, column, top, bottom]) => column === letters && top !== bottom) || TABLE_TOTAL.test(formula);
}

/** It is filled by visiting the XML of its sheet. */
export class Grid implements XmlVisitor {
  filled = 0;
  numbers = 0;
  /** The places of the columns that hold anything, counted from 0. */
  usedColumns: number[] = [];
  /** Whether some formula has a stored value other than 0. */
  computed = false;
  /** The rows in which at least half the numbers are formulas that sum up their own column. */
  readonly summaryRows = new Set<number>();
  /** The places of the columns that have cells formatted as durations. */
  readonly durationColumns = new Set<number>();
  readonly errorTexts = new Set<string>();
  readonly seen: Partial<Record<'errors' | 'uncomputed' | 'zeros' | 'hidden' | 'merged', CellCount>> = {};

  private readonly rows: (string | undefined)[] = [];
  private readonly used: boolean[] = [];
  private readonly numbersByPlace: (ColumnNumbers | undefined)[] = [];
  private row = -1;
  private column = -1;
  private cells: string[] = [];
  private hidden = false;
  private type?: string;
  private style = 0;
  private value = '';
  private formula?: { text: string; readonly shared?: string };
  private inFormula = false;
  /** Whether each formula that several cells share sums up its column. Only the first of them has its text. */
  private readonly sharedSummaries = new Map<string, boolean>();
  private inRow = { numbers: 0, summaries: 0 };
  private inValue = false;
  private phonetic = false;

  private constructor(
    private readonly workbook: Workbook,
    readonly sheet: Sheet,
  ) {}

  static async of(workbook: Workbook, sheet: Sheet): Promise<Grid> {
    const grid = new Grid(workbook, sheet);
    await workbook.archive.parse(sheet.path, grid);
    grid.usedColumns = grid.used.flatMap((_, column) => column);
    checkSize(workbook.archive.name, grid.height, grid.usedColumns.length);
    return grid;
  }

  /** The rows up to the last that holds anything. */
  get height(): number {
    return this.rows.length;
  }

  /** A row's cells, without the columns that are empty all through; none for an empty row. */
  cellsAt(row: number): string[] {
    const cells = this.rows[row]?.split(SEPARATOR);
    return cells ? this.usedColumns.map((column) => cells[column] ?? '') : [];
  }

  numbersAt(place: number): ColumnNumbers {
    return (this.numbersByPlace[place] ??= new ColumnNumbers());
  }

  open(element: string, attributes: Parameters<XmlVisitor['open']>[1]): void {
    if (element === 'c') {
      const { r, t, s } = attributes();
      this.column = r === undefined ? this.column + 1 : columnOf(r);
      this.type = t;
      this.style = Number(s ?? 0);
      this.value = '';
      this.formula = undefined;
    } else if (element === 'v' || element === 't') this.inValue = !this.phonetic;
    else if (element === 'f') {
      this.formula = { text: '', shared: attributes().si };
      this.inFormula = true;
    } else if (element === 'rPh') this.phonetic = true;
    else if (element === 'row') {
      const { r, hidden } = attributes();
      this.row = r === undefined ? this.row + 1 : Number(r) - 1;
      this.column = -1;
      this.hidden = isTrue(hidden);
      this.inRow = { numbers: 0, summaries: 0 };
    } else if (element === 'mergeCell') this.fillMerged(attributes().ref ?? '');
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    else if (this.inFormula && this.formula) this.formula.text += text;
  }

  close(element: string): void {
    this.inValue = this.inFormula = false;
    if (element === 'c') this.endCell();
    else if (element === 'rPh') this.phonetic = false;
    else if (element === 'row' && this.cells.length > 0) {
      checkLimit(this.workbook.archive.name, 'rows', this.row);
      if (this.hidden) this.see('hidden', String(this.row + 1));
      const { numbers, summaries } = this.inRow;
      if (summaries > 0 && 2 * summaries >= numbers) this.summaryRows.add(this.row);
      this.rows[this.row] = this.cells.join(SEPARATOR);
      this.cells = [];
    }
  }

  private get reference(): string {
    return `${columnLetters(this.column)}${this.row + 1}`;
  }

  private see(kind: keyof Grid['seen'], first: string): void {
    (this.seen[kind] ??= { count: 0, first }).count++;
  }

  private isSummary(): boolean {
    if (!this.formula) return false;
    const { text, shared } = this.formula;
    if (text === '') return this.sharedSummaries.get(shared ?? '') ?? false;
    const summary = sumsUpColumn(text, columnLetters(this.column));
    if (shared !== undefined) this.sharedSummaries.set(shared, summary);
    return summary;
  }

  private endCell(): void {
    if (this.isSummary()) this.inRow.summaries++;
    if (this.value === '') {
      // A formula may give the empty text, but no empty number.
      if (this.formula && this.type !== 'str') this.see('uncomputed', this.reference);
      return;
    }
    if (this.formula && this.value === '0') this.see('zeros', this.reference);
    else this.computed ||= this.formula !== undefined;
    const text = this.cellText();
    if (text === '') return;
    checkLimit(this.workbook.archive.name, 'columns', this.column + 1);
    this.cells[this.column] = text;
    this.used[this.column] = true;
    this.filled++;
  }

  private cellText(): string {
    const { type = 'n', value, workbook } = this;
    if (type === 'n' && !Number.isNaN(Number(value))) {
      const calendrical = workbook.timeKinds[this.style];
      if (calendrical === 'duration' && !includesDate(Number(value), calendrical))
        this.durationColumns.add(this.column);
      if (calendrical) return serialText(Number(value), calendrical, workbook.from1904);
      this.numbers++;
      this.inRow.numbers++;
      this.numbersAt(this.column).takeNumber(Number(value));
      return String(Number(value));
    }
    if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
    if (type === 'e') {
      this.errorTexts.add(value);
      this.see('errors', `${value} in ${this.reference}`);
    }
    const text = type === 's' ? workbook.strings.at(Number(value)) : unescaped(value);
    if (text === undefined) {
      const place = `cell ${this.reference} of ${quoted(this.sheet.name)}`;
      throw new InputError(`${workbook.archive.name} is a damaged workbook: the text of ${place} is missing.`);
    }
    this.numbersAt(this.column).takeText(text.trim(), this.row);
    return text.replaceAll(SEPARATOR, ' ');
  }

  /** A label that is merged down a column stands for each of its rows. A number would count several times. */
  private fillMerged(range: string): void {
    const [, letters, top, bottom] = /^([A-Z]+)(\d+):\1(\d+)$/.exec(range) ?? [];
    if (!letters) return;
    const column = columnOf(letters);
    const label = this.rows[Number(top) - 1]?.split(SEPARATOR)[column];
    if (!label || !/\p{L}/u.test(label) || !Number.isNaN(Number(label))) return;
    for (let row = Number(top); row < Math.min(Number(bottom), this.height); row++) {
      const cells = this.rows[row]?.split(SEPARATOR);
      if (!cells) continue;
      cells[column] ||= label;
      this.rows[row] = cells.join(SEPARATOR);
    }
    this.see('merged', range);
  }
}
