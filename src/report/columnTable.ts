import type { BodyHistogram, SmallLine } from '../shared/figures';
import type { ColumnKind } from '../shared/roles';

/** A number to sort by, and how it is written. */
export interface SortableNumber {
  readonly value: number | null;
  readonly text: string;
}

/** A column, or one group of it. */
export interface ShapeRow {
  readonly name: string;
  readonly count: SortableNumber;
  /** Absent where no value is missing. */
  readonly missing?: SortableNumber;
  readonly skewness: SortableNumber;
  readonly p: SortableNumber;
  /** The findings in a word or two and a figure each, or what stands in their place, such as "no visible skew". */
  readonly labels: readonly string[];
  /** Why it is not judged. */
  readonly aside?: string;
  /** `found`: a departure from symmetry. `caution`: a finding that is none. `aside`: not judged. */
  readonly tone: 'found' | 'caution' | 'plain' | 'aside';
  /** The findings in full, for a tooltip. */
  readonly sentence?: string;
  readonly histogram?: BodyHistogram;
  /** Of a curve, which shows this in place of its histogram. */
  readonly line?: SmallLine;
}

export interface ColumnRow extends ShapeRow, ColumnKind {
  /** The lowest and the highest value in the histogram's bars. */
  readonly ends?: readonly [string, string];
  /** What lies past the bars, in words. */
  readonly beyond?: string;
  readonly groups?: readonly ShapeRow[];
}

/** The columns, worst first: a table that can be sorted and searched, with a small histogram and a role in each row. */
export interface ColumnsBlock {
  readonly kind: 'columns';
  readonly rows: readonly ColumnRow[];
  /** Some rows are the metrics of a long table. */
  readonly hasMetrics?: boolean;
  readonly caption: string;
}
