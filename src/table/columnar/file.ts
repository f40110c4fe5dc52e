/** A file that stores typed columns, a group of rows at a time. */
import type { ValueType } from './valueTypes';

export interface ColumnarField extends ValueType {
  /** From a column of the file down through its structs. Two fields may have the same. */
  readonly path: readonly string[];
  /** Each row holds a list of such values. */
  readonly list: boolean;
}

export interface RowGroup {
  readonly rowStart: number;
  readonly rowEnd: number;
}

export interface ColumnarFile {
  readonly rowCount: number;
  readonly fields: readonly ColumnarField[];
  /** The paths of what makes no column. */
  readonly leftOut: readonly (readonly string[])[];
  readonly groups: readonly RowGroup[];
  /** A value or an array of them for each row of a group; null or undefined where there is none. `field` is an index. */
  readonly valuesOf: (field: number, group: RowGroup) => ArrayLike<unknown> | Promise<ArrayLike<unknown>>;
}
