import type { Work } from '../shared/work';
import type { EncodingHints } from './bytes/open';
import type { Store } from './bytes/store';
import type { ReadOptions } from './readOptions';
import type { Table } from './table';

export interface ReaderInput extends Omit<EncodingHints, 'override'> {
  /** Unpacked, if the file is compressed. */
  readonly store: Store;
  readonly options: ReadOptions;
  readonly work: Work;
}

/** Gets a row's cells, one for each of the table's columns, and the row's index from 0. */
export type RowVisitor = (cells: readonly string[], index: number) => void;

/** One format of files. */
export interface TableReader {
  /** Gives the table, and the choices that a second look at the file must repeat. */
  readonly read: (input: ReaderInput) => Promise<{ table: Table; chosen?: Partial<ReadOptions> }>;
  /** Goes over the rows of a table that it has read, with the cells as the file has them. */
  readonly forEachRow: (input: ReaderInput, table: Table, visit: RowVisitor) => Promise<void>;
}
