/**
 * A file's data as typed columns.
 *
 * A table is plain data whose row-length arrays are all in shared memory: posting it to a thread costs nothing
 * in the number of rows. Rows are indexed from 0 in these arrays, and numbered from 1 everywhere else.
 */
export interface Table {
  /** The file's name without its folder. */
  readonly name: string;
  readonly rowCount: number;
  /** Names are unique and never empty. */
  readonly columns: readonly Column[];
  /** What the reader skipped, renamed or doubts. Every view shows these. */
  readonly notes: readonly string[];
}

export type Column = NumberColumn | TextColumn;

export interface NumberColumn {
  readonly kind: 'number';
  readonly name: string;
  /** Finite, or NaN where the cell is missing, infinite or a stray word. */
  readonly values: Float64Array;
  /** How many of the NaNs have each cause. */
  readonly missing: number;
  readonly infinite: number;
  readonly stray: number;
  /** A row counter or an id, which views do not pick by default. */
  readonly identifier: boolean;
}

export interface TextColumn {
  readonly kind: 'text';
  readonly name: string;
  /** Each cell's level, numbered in order of first appearance, or −1 where the cell is missing. */
  readonly codes: Int32Array;
  readonly missing: number;
  readonly levels: readonly string[];
}

export function levelCount(column: TextColumn): number {
  return column.levels.length;
}

export function levelText(column: TextColumn, code: number): string {
  return column.levels[code];
}

/** The memory that a table holds on to. */
export function tableBytes(table: Table): number {
  return table.columns.reduce(
    (sum, column) => sum + (column.kind === 'number' ? column.values : column.codes).byteLength,
    0,
  );
}

/** Where a table comes from: a file on disk, bytes from elsewhere, or an editor's text. `name` has the extension. */
export type Source =
  | { readonly name: string; readonly path: string }
  | { readonly name: string; readonly bytes: Uint8Array }
  | { readonly name: string; readonly text: string };
