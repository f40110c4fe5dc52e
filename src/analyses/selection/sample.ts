import type { ListedColumn } from '../../findings/judge';
import type { LongTable } from '../../findings/long/longTable';
import type { MetricOrigin } from '../../findings/result';
import type { Request } from '../../report/request';
import type { Weighting } from '../../stats/column/frequencies';
import type { Covariance } from '../../stats/linear/covariance';
import type { Layout, Table } from '../../table/table';
import type { Derivation } from './derivation';

export interface NamedWeighting extends Weighting {
  /** The column that holds them. */
  readonly name: string;
}

/** Some rows of some columns. Arrays are in shared memory and may be the table's own: never write to them. */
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

/** What any view is given: the rows that pass the filter, in the chosen columns. */
export interface Chosen extends Sample {
  readonly grouping?: Grouping;
  /** What it was made from, so that its columns can be judged as the overview would. */
  readonly origin?: { readonly files: readonly Table[]; readonly request: Request };
  /** How the first table's derived columns were made, whether or not they are chosen. */
  readonly derived?: readonly Derivation[];
  /** Present where the rows are those of one metric of a long table. The table then has it as a column, by this name. */
  readonly metric?: MetricOrigin & { readonly name: string };
}

/** For views of a pair or of joint columns: only complete rows. */
export interface Selection extends Chosen {
  /** Of full rank. */
  readonly covariance: Covariance;
}

/**
 * For views that take each column on its own, with NaN at its gaps. `names` and `columns` are the judged ones. A metric
 * among them has rows of its own: see `columnAlone`.
 */
export interface ColumnSelection extends Chosen {
  /** All the numeric columns that are shown. */
  readonly listed: readonly ListedColumn[];
  readonly layout: Layout;
  /** Present where a long table's metrics are listed in the place of the columns that pool them. */
  readonly long?: LongTable;
}

export interface Grouping {
  /** The group column's name, "a × b" for two factors, or "File" where two files are compared. */
  readonly name: string;
  /** The one or two columns that make the groups; none for two files. */
  readonly factors: readonly string[];
  /** In order of first appearance; numbers in ascending order. */
  readonly groups: readonly Group[];
  /** Each selected row's index into `groups`. */
  readonly groupIds: Int32Array;
}
