import type { RawOptions, Widget } from '../shared/options';
import type { Choices, RecordedChoices } from './choices';

/** What the user asked for. */
export interface Request extends Choices {
  /** A view's id. */
  readonly analysis: string;
  /** Earlier choices of `group` on the same command line, which the last one replaced. */
  readonly replacedGroups?: readonly string[];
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
  /** `columns` and the factors are those that were used, whether chosen by the user or for them. */
  readonly input: RecordedChoices & {
    readonly files: readonly string[];
    readonly rows: number;
    readonly rowsUsed: number;
    /** How each derived column was made: its `kind`, `name` and sources, and for residuals the fit's coefficients. */
    readonly derived: readonly { readonly kind: string; readonly name: string }[];
    /** The reading options that the user has set. */
    readonly reading: RawOptions;
    /** The way from the first file to the project's file, and the choices that were taken from it. */
    readonly project: { readonly path: string; readonly choices: readonly object[] } | null;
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
    /** The view shows one column: where several are chosen, the first in the overview's order. */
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
  /** The metrics of a long table, from which columns can be derived too. */
  readonly metrics?: readonly string[];
  /** Its columns of dates or times, two of which have a difference. */
  readonly dates?: readonly string[];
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
