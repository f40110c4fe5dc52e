/**
 * Finds the decimal mark of numbers that a sheet stores as text. The sheet's true numbers have no mark, so only their
 * size can help.
 */
import { formatValue, listOf, quoted } from '../../shared/format';
import { splitAtDigits, suffixOf } from '../cells/suffixes';
import { readWritten } from '../cells/written';
import type { ReadOptions } from '../readOptions';
import type { Doubt } from '../table';

type Mark = 'point' | 'comma';

/** How many of a column's numbers are sampled to judge their size. */
const MOST_SIZES = 200;

function middleOf(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** What the cells of one column of a sheet say of its decimal mark. */
export class ColumnNumbers {
  /** By row, whether the cell is a number stored as text. */
  readonly typed: (true | undefined)[] = [];
  /** How many such cells are numbers under one mark only. */
  readonly sure = { point: 0, comma: 0 };
  /** The first cell that is a number under either mark, such as 4,606. */
  unsure?: { readonly digits: string } & Readonly<Record<Mark, number>>;
  /** Logarithms of the true numbers, and of the unsure cells under each mark. */
  private readonly sizes: Record<Mark | 'true', number[]> = { true: [], point: [], comma: [] };

  takeNumber(value: number): void {
    this.measure('true', value);
  }

  takeText(text: string, row: number): void {
    const digits = suffixOf(text) === undefined ? undefined : splitAtDigits(text)?.[1];
    const written = digits === undefined ? undefined : readWritten(digits);
    if (!written) return;
    const { withPoint: point, withComma: comma } = written;
    this.typed[row] = true;
    if (Number.isNaN(comma)) this.sure.point++;
    else if (Number.isNaN(point)) this.sure.comma++;
    else if (point !== comma) {
      this.unsure ??= { digits: written.digits, point, comma };
      this.measure('point', point);
      this.measure('comma', comma);
    }
  }

  /** The mark under which the unsure cells are nearer in size to the true numbers. */
  get markBySize(): Mark | undefined {
    const { sizes } = this;
    if (sizes.true.length < 2 || !this.unsure) return undefined;
    const gap = (mark: Mark): number => Math.abs(middleOf(sizes[mark]) - middleOf(sizes.true));
    return gap('comma') < gap('point') ? 'comma' : 'point';
  }

  private measure(kind: Mark | 'true', value: number): void {
    if (value !== 0 && this.sizes[kind].length < MOST_SIZES) this.sizes[kind].push(Math.log(Math.abs(value)));
  }
}

function provenMark(columns: readonly ColumnNumbers[]): Mark | undefined {
  const count = (mark: Mark): number => columns.reduce((sum, { sure }) => sum + sure[mark], 0);
  if (count('point') + count('comma') === 0) return undefined;
  return count('comma') > count('point') ? 'comma' : 'point';
}

export interface MarkChoice {
  readonly mark: Mark;
  /** The cell to show the user, where the mark is a guess. */
  readonly doubtful?: ColumnNumbers['unsure'];
}

/** The user's mark, or else the one that a column's own text proves, that its sizes suggest, or that the sheet's text proves. */
export function chooseMarks(columns: readonly ColumnNumbers[], decimal: ReadOptions['decimal']): MarkChoice[] {
  const sheetMark = provenMark(columns);
  return columns.map((column) => {
    const known = decimal === 'auto' ? provenMark([column]) : decimal;
    if (known) return { mark: known };
    const mark = column.markBySize ?? sheetMark ?? 'point';
    const usual = mark === 'point' && sheetMark === undefined && column.unsure?.digits.includes('.');
    return { mark, doubtful: usual || mark === sheetMark ? undefined : column.unsure };
  });
}

/** A number that was typed with a decimal comma, as it is written with a point. */
export function withDecimalPoint(text: string): string {
  const [before, digits, after] = splitAtDigits(text) ?? ['', '', ''];
  if (Number.isNaN(readWritten(digits)?.withComma ?? NaN)) return text;
  return before.replace(/,$/, '.') + digits.replace(/[.,]/g, (sign) => (sign === ',' ? '.' : ',')) + after;
}

export function typedMarkDoubts(columns: readonly (MarkChoice & { readonly name: string })[]): Doubt[] {
  return (['comma', 'point'] as const).flatMap((mark) => {
    const guessed = columns.filter((column) => column.doubtful && column.mark === mark);
    const example = guessed.at(0)?.doubtful;
    if (!example) return [];
    const other = mark === 'comma' ? 'point' : 'comma';
    return {
      text: `Numbers are stored as text in ${listOf(guessed.map(({ name }) => quoted(name)))}, and their decimal mark is ambiguous: ${quoted(example.digits)} was read as ${formatValue(example[mark])}. If that is wrong, set the decimal mark (--decimal).`,
      fixes: [
        { text: `Read decimal ${other}s`, change: { set: { decimal: other } } },
        { text: `Keep decimal ${mark}s`, change: { set: { decimal: mark } } },
      ],
    };
  });
}
