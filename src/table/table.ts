import type { ReadingChange } from '../shared/readingChange';
import type { ColumnRole, Quantity } from '../shared/roles';
import type { FloatBits } from './narrowFloats';
import { placesBytes, type Places } from './places';
import type { DateOrder } from './time/forms';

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
  /** Each column’s name as the file has it, before it is tidied or numbered. */
  readonly writtenNames?: readonly string[];
  /** What the reader skipped, renamed or doubts. Every view shows these. */
  readonly notes: readonly string[];
  /** The notes that the user must not miss. Each text is among `notes` too. */
  readonly doubts?: readonly Doubt[];
  /** The rows that look like totals of others but were kept, in order, and the column whose labels mark them, if one does. */
  readonly likelyTotals?: { readonly indices: Int32Array; readonly column?: string };
  /** What the user said of its layout. The names are those of columns. */
  readonly chosenLayout?: {
    readonly kind?: Layout['kind'];
    readonly unit?: readonly string[];
    readonly time?: readonly string[];
  };
  /** What the user said of its metrics: the column that names them, or null for none, and the columns that pool them. */
  readonly chosenMetrics?: { readonly key?: string | null; readonly values?: readonly string[] };
  /** The user's choices for names that are no column's, but may be a metric's. */
  readonly metricChoices?: ReadonlyMap<string, MetricChoice>;
  /** Present where a metric stands in the place of its pooled column: the table as it was read. */
  readonly asRead?: Table;
  /** Present where the project's file has choices for it. */
  readonly project?: ProjectUse;
  /** Where it stands in its sheet, or would stand in a sheet that the file is opened in. */
  readonly placement?: Placement;
  /** Present where it is a snapshot of a data frame, and not a file. */
  readonly frame?: FrameOrigin;
  /** How the file was read, in words. */
  readonly reading: readonly Fact[];
  readonly places: Places;
}

/** As for a column. A metric's `markers` of missing values are applied only once its rows are known. */
export type MetricChoice = Partial<NumberColumn> & { readonly markers?: readonly string[] };

export interface ProjectUse {
  /** The way from the data file to the project's file. */
  readonly path: string;
  /** Those that were applied: each a reading option's key and value, for one column or for the whole file. */
  readonly choices: readonly { readonly option: string; readonly column?: string; readonly value: unknown }[];
  /** The options that the user has set too. */
  readonly beaten: readonly string[];
}

export interface Placement {
  /** Each column's place from the left, counted from 0. Empty columns that the table lacks count too. */
  readonly columns: readonly number[];
  /** The first place to the right of all that is filled. */
  readonly width: number;
  /** Rows of the sheet, counted from 1. Null where there is no header. */
  readonly headerRow: number | null;
  readonly firstRow: number;
}

export interface FrameOrigin {
  /** The variable's name in the user's program. */
  readonly variable: string;
  readonly library: 'pandas' | 'polars' | 'numpy' | 'r';
  /** A series or a one-dimensional array, rather than a table. */
  readonly single: boolean;
  /** It came from a notebook, which can take new cells, and not from the debugger. */
  readonly notebook: boolean;
  /** For each column, whether the frame knows it by a name that is not a string, or by none. Code must take those by place. */
  readonly unnamed: readonly boolean[];
  /** Each column's place in the frame, counted from 0; null for one that is made from the index. */
  readonly positions: readonly (number | null)[];
}

/** How the rows relate: not at all, as one series in time, or as units that are each followed over time. */
export interface Layout {
  readonly kind: 'independent' | 'series' | 'panel';
  /** The column of times, or several as a list such as `year,month`. Null where only the order of the rows says it. */
  readonly time: string | null;
  /** The column that names the units, or several as a list. */
  readonly unit: string | null;
}

/** An ambiguity or a choice in reading a file, with the other readings. The text names the flag that gives them. */
export interface Doubt {
  /** Marks the doubt about likely codes for missing, which a view that has that finding tells itself. */
  readonly aboutCodes?: true;
  /** The doubt is about this column's shape. Where the column is set aside as a code or an id, the note is enough. */
  readonly ifSetAside?: { readonly column: string; readonly note: string };
  readonly text: string;
  readonly fixes: readonly { readonly text: string; readonly change: ReadingChange }[];
}

export interface Fact {
  readonly label: string;
  readonly value: string;
}

export type Column = NumberColumn | TextColumn;

export interface NumberColumn {
  readonly kind: 'number';
  readonly name: string;
  /** Finite, or NaN where the cell is missing, infinite or a stray word. */
  readonly values: Float64Array;
  /** Present where the file or frame holds narrower floats, of which `values` are the shortest decimals. */
  readonly floatBits?: FloatBits;
  /** How many of the NaNs have each cause. */
  readonly missing: number;
  readonly infinite: number;
  readonly stray: number;
  /** How many of the strays lie beyond a limit of detection, like <0.5 and >100, where any does. */
  readonly censored?: { readonly below: number; readonly above: number };
  /** A row counter or an id, which views do not pick by default. */
  readonly identifier: boolean;
  /** The role that the user gave it, if any. */
  readonly role?: ColumnRole;
  /** The quantity that the user gave it, if any. */
  readonly quantity?: Quantity;
  /** Values such as −999, beyond all the others, that are likely codes for missing. They are kept as values. */
  readonly likelyCodes?: readonly number[];
  /** Where a sheet holds something other than these numbers: hundredths of them, as for 8.1%, or text in some cells. */
  readonly inSheet?: 'percent' | 'text';
  /** Values that the user has said are true, however odd they look. */
  readonly trueValues?: readonly number[];
  /** The findings that the user has accepted in it, by the names that `--fail-on` takes. */
  readonly accepted?: readonly string[];
  /** The first few stray words. */
  readonly strays: readonly Stray[];
  /** How the numbers are written, where they are not plain: "decimal commas", "%". */
  readonly notation: readonly string[];
  /** A point in its cells can only part thousands. */
  readonly commaMark?: true;
  /** Present where it holds lengths of time that were written as text. */
  readonly durations?: WrittenDurations;
}

export interface WrittenDurations {
  /** Where some have two parts, as 3:41 has: what the first part counts. */
  readonly pairs?: 'minutes' | 'hours';
  /** Plain numbers among them are seconds. */
  readonly bare: boolean;
}

/** The `notation` of a column of lengths of time. */
export const DURATIONS = 'durations, in seconds';

export interface Stray {
  /** Counted from 1. */
  readonly row: number;
  readonly text: string;
}

export interface TextColumn {
  readonly kind: 'text';
  readonly name: string;
  /** Each cell's level, numbered in order of first appearance, or −1 where the cell is missing. */
  readonly levelIds: Int32Array;
  readonly missing: number;
  readonly levels: Levels;
  /** What the cells are, where they might be taken for numbers. */
  readonly holds?: 'dates or times' | 'codes with leading zeros' | 'numbers and words';
  /** How its dates are read, where they are written like 01/02/2024. */
  readonly dateOrder?: DateOrder;
}

/** Distinct texts, end to end in UTF-8: level k runs from `offsets[k]` to `offsets[k + 1]`. */
export interface Levels {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

export function levelCount(column: Pick<TextColumn, 'levels'>): number {
  return column.levels.offsets.length - 1;
}

export function levelText(column: Pick<TextColumn, 'levels'>, levelId: number): string {
  const { bytes, offsets } = column.levels;
  return Buffer.from(
    bytes.buffer,
    bytes.byteOffset + offsets[levelId],
    offsets[levelId + 1] - offsets[levelId],
  ).toString();
}

function columnBytes(column: Column): number {
  if (column.kind === 'number') return column.values.byteLength;
  return column.levelIds.byteLength + column.levels.bytes.byteLength + column.levels.offsets.byteLength;
}

/** The memory that a table holds on to. */
export function tableBytes(table: Table): number {
  return table.columns.reduce((sum, column) => sum + columnBytes(column), placesBytes(table.places));
}

/** Where a table comes from: a file on disk, bytes from elsewhere, or an editor's text, which may be in pieces of UTF-8. */
export type Source = {
  /** With its extension, if it has one. */
  readonly name: string;
  /** The editor's encoding, as VS Code names it. The user's override and a byte-order mark rank above it. */
  readonly encoding?: string;
} & ({ readonly path: string } | { readonly bytes: Uint8Array } | { readonly text: string | readonly Uint8Array[] });
