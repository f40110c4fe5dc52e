import type { Histogram } from '../../shared/figures';
import type { Transform } from '../../stats/transforms/transform';
import type { JudgedColumn } from '../../findings/result';
import type { Kind } from './options';
import type { Proposal } from './propose';
import type { Suggestion } from './suggest';

/** A transform that could be picked, with about the skewness that it would leave. */
export interface Alternative {
  readonly kind: Kind;
  readonly transform: Transform;
  readonly after: number;
}

/** What the page shows of a column whose transforms were tried. */
export interface ColumnFigures {
  /** The skewness as it is, within the groups if there are any. */
  readonly skewness: number;
  readonly alternatives: readonly Alternative[];
  /** What it gets when the user picks nothing. */
  readonly suggested?: Transform;
  /** Before and after. With groups, of each value less its group's median. */
  readonly histograms?: readonly [Histogram, Histogram];
  /** The mean of the transformed values, taken back to the column's units. */
  readonly meanTakenBack?: number;
}

/** Why a skewed column has no transform. */
export interface Withheld extends Omit<Suggestion, 'effect'> {
  /** The first of the values that spoil it, farthest first, and how many there are. */
  readonly wild?: {
    readonly count: number;
    readonly rows: readonly { readonly row: number; readonly value: number }[];
  };
  /** The user chose none. */
  readonly declined?: true;
}

/** A numeric column with what the page knows of it. */
export interface Listed {
  readonly column: JudgedColumn;
  readonly figures?: ColumnFigures;
  readonly withheld?: Withheld;
}

export interface Remedy extends Proposal {
  /** The value of the column as a function of y, the new one. */
  readonly inverse: string;
  /** Whether the user picked it. */
  readonly picked: boolean;
}

export interface Entry extends Listed {
  readonly remedy?: Remedy;
}

export interface JointTest {
  /** Mardia's skewness, with its p-value corrected as the overview corrects it. */
  readonly statistic: number;
  readonly p: number | null;
}

export interface RemediesResult {
  /** One for each column that is transformed, in the file’s order. */
  readonly columns: readonly Remedy[];
  /** The columns that have a finding and stay as they are. */
  readonly untransformed: readonly Pick<JudgedColumn, 'name' | 'skewness' | 'findings'>[];
  /** Null where fewer than two columns can be tested together, or nothing is changed. */
  readonly joint: { readonly before: JointTest; readonly after: JointTest } | null;
  readonly rowsLeftOut: readonly number[];
  readonly figures: {
    /** Every numeric column, most in need first. */
    readonly listed: readonly Listed[];
  };
}
