import type { RawOptions, Widget } from '../shared/options';

/** What the user asked for. Whatever is left out is chosen for them. */
export interface Request {
  /** A view's id. */
  readonly analysis: string;
  readonly columns?: readonly string[];
  /** A column's name; the empty string says "no group" where a view would pick one. */
  readonly group?: string;
  /** A second factor: with it, each cell of `group` and this column is a group. */
  readonly within?: string;
  /** Earlier choices of `group` on the same command line, which the last one replaced. */
  readonly replacedGroups?: readonly string[];
  /** Conditions that a row must all meet, such as `Species=setosa` or `age>=18`. */
  readonly where?: readonly string[];
  /** Derived columns: for each pair of names, the first column minus the second. */
  readonly difference?: readonly (readonly string[])[];
  /** A derived column: the least-squares residuals of this column on the `predictors`. */
  readonly residuals?: string;
  readonly predictors?: readonly string[];
  /** Derived columns: each value of these minus the one before. */
  readonly changes?: readonly string[];
  /** Derived columns: the natural log of each value of these over the one before. */
  readonly logChanges?: readonly string[];
  /** The column that says how many rows each row stands for. */
  readonly counts?: string;
  /** The column of survey weights. */
  readonly weights?: string;
  readonly options?: RawOptions;
}

/** What `--json` prints and the JSON export holds. */
export interface Envelope {
  readonly formatVersion: 1;
  /** The release that made it. */
  readonly version: string;
  readonly analysis: string;
  /** The sentence that the panel shows. */
  readonly headline: string;
  /** `p` is corrected for all that the headline rests on. Null where nothing is tested. */
  readonly decision: { readonly rejected: boolean; readonly p: number } | null;
  readonly input: {
    readonly files: readonly string[];
    readonly rows: number;
    readonly rowsUsed: number;
    readonly columns: readonly string[];
    readonly group: string | null;
    readonly within: string | null;
    readonly where: readonly string[];
    /** How each derived column was made: its `kind`, `name` and sources, and for residuals the fit's coefficients. */
    readonly derived: readonly { readonly kind: string; readonly name: string }[];
    readonly counts: string | null;
    readonly weights: string | null;
    /** The reading options that were overridden. */
    readonly reading: RawOptions;
    readonly notes: readonly string[];
  };
  readonly options: RawOptions;
  readonly result: object;
}

export interface OptionControl {
  readonly key: string;
  readonly label: string;
  readonly help: string;
  readonly advanced: boolean;
  readonly widget: Widget;
  readonly value: string;
}

/** What a view lets the user choose for this table, and what is chosen now. */
export interface Controls {
  /** Absent where the view takes every column. */
  readonly columns?: {
    readonly pair: boolean;
    /** The view shows one column: where several are chosen, the most skewed of them. */
    readonly single: boolean;
    readonly offered: readonly string[];
    readonly chosen: readonly string[];
  };
  /** Absent where the view has no use for a group. */
  readonly group?: {
    readonly required: boolean;
    readonly offered: readonly string[];
    readonly chosen: string;
    readonly within: string;
  };
  /** The columns to filter on, with their values where those are few. */
  readonly filters: readonly { readonly name: string; readonly values?: readonly string[] }[];
  /** The file's own columns of numbers, from which others can be derived. */
  readonly numbers: readonly string[];
  /** In views of each column, those that are judged unless others are chosen. */
  readonly measurements: readonly string[];
  /** The request's derived columns, by the names that they have in `columns`. */
  readonly derived: readonly string[];
  /** Whether the view takes counts and survey weights. */
  readonly weighable: boolean;
  /** Where to go if the view cannot be had. */
  readonly instead?: readonly { readonly text: string; readonly request: Request }[];
  readonly options: readonly OptionControl[];
}
