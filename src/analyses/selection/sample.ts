import type { Request } from '../../report/request';
import type { ColumnRole } from '../../shared/roles';
import type { Weighting } from '../../stats/column/frequencies';
import type { Covariance } from '../../stats/linear/covariance';
import type { Table } from '../../table/table';
import type { Derivation } from './derivation';

export interface NamedWeighting extends Weighting {
  /** The column that holds them. */
  readonly name: string;
}

/** Complete rows of some columns. Arrays are in shared memory and may be the table's own: never write to them. */
export interface Sample {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly size: number;
  /** Where the rows come from: one table, or the two being compared, with any derived columns at the end. */
  readonly tables: readonly Table[];
  /** Each row's number in its file, counted from 1. */
  readonly rows: Int32Array;
  /** Where two files are compared: the rows from this index on come from the second. */
  readonly secondFileFrom?: number;
  /** Only views of `each` column get one. */
  readonly weighting?: NamedWeighting;
}

/** A group's rows. It may be tiny, or have a constant column: see `problemWith`. */
export interface Group extends Sample {
  readonly name: string;
}

/** What a view is given: the rows that pass the filter and are complete in the chosen columns. */
export interface Selection extends Sample {
  /** Of full rank. */
  readonly covariance: Covariance;
  readonly grouping?: Grouping;
  /** What it was made from: see `selectAgain`. */
  readonly origin?: { readonly files: readonly Table[]; readonly request: Request };
  /** How the first table's derived columns were made, whether or not they are chosen. */
  readonly derived?: readonly Derivation[];
  /** The numeric columns that are shown, for views of `each` column, whose `names` and `columns` are the judged ones, and of the `table`. */
  readonly listed?: readonly ListedColumn[];
}

export interface ListedColumn {
  readonly name: string;
  /** One for each selected row, NaN at a gap. */
  readonly values: Float64Array;
  readonly likelyCodes: readonly number[];
  readonly role: ColumnRole;
  readonly reason: string;
  /** Whether it takes part in the verdict. */
  readonly judged: boolean;
}

export interface Grouping {
  /** The group column's name, or "File" where two files are compared. */
  readonly name: string;
  /** In order of first appearance; numbers in ascending order. */
  readonly groups: readonly Group[];
  /** Each selected row's index into `groups`. */
  readonly codes: Int32Array;
}
