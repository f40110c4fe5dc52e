import type { Histogram } from '../shared/figures';
import type { ColumnRole } from '../shared/roles';

/** A number to sort by, and how it is written. */
export interface SortableNumber {
  readonly value: number | null;
  readonly text: string;
}

/** A column, or one group of it. */
export interface ShapeRow {
  readonly name: string;
  readonly count: SortableNumber;
  readonly skewness: SortableNumber;
  readonly p: SortableNumber;
  /** The findings in a word or two each, or what stands in their place, such as "no finding". */
  readonly labels: readonly string[];
  /** `found`: a departure from symmetry. `caution`: a finding that is none. `aside`: not judged. */
  readonly tone: 'found' | 'caution' | 'plain' | 'aside';
  /** The findings in full. */
  readonly sentence?: string;
  readonly histogram?: Histogram;
}

export interface ColumnRow extends ShapeRow {
  readonly role: ColumnRole;
  /** The lowest and the highest value, which label the ends of the histogram. */
  readonly ends?: readonly [string, string];
  readonly groups?: readonly ShapeRow[];
}

/** The columns, worst first: a table that can be sorted and searched, with a small histogram and a role in each row. */
export interface ColumnsBlock {
  readonly kind: 'columns';
  readonly rows: readonly ColumnRow[];
  readonly caption: string;
}
