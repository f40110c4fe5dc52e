import type { Step } from '../../report/report';
import type { Histogram } from '../../shared/figures';
import type { Decision } from '../../stats/inference/decision';
import type { KurtosisTest } from '../../stats/moments/measures';
import type { Account, JudgedColumn } from '../../findings/result';
import type { Layout } from '../../table/table';
import type { Pictures } from '../quantilePairs/pictures';
import type { Proposal } from '../remedies/propose';
import type { Drivers } from '../skewness/drivers';

/** Mardia's skewness of the columns that can be tested together. Its figures are null where none can. */
export interface Joint {
  readonly statistic: number | null;
  /** Corrected like the columns'. Null also where serial rows would make it meaningless. */
  readonly p: number | null;
  readonly kurtosis: KurtosisTest | null;
  readonly columns: readonly string[];
  readonly rowsUsed: number;
  /** What it had to leave out, in sentences. */
  readonly leftOut: readonly string[];
  /** It is significant and large enough to see, and no column's finding accounts for that. */
  readonly leads: boolean;
}

/** The most skewed combination. An id, a column with a likely fault, and one outside the joint test have the weight 0. */
export interface Combination {
  readonly skewness: number;
  readonly coefficients: readonly number[];
  /** The coefficients on the standardised columns. */
  readonly weights: readonly number[];
  readonly figures: Histogram;
}

export interface FeaturedPair {
  readonly columns: readonly string[];
  readonly mardia: number;
  /** How many pairs it was picked from. */
  readonly of: number;
  readonly meanArrow: number;
  /** `rows` and `values` are those that are drawn. */
  readonly figures: Pictures & { readonly rows: readonly number[]; readonly values: readonly (readonly number[])[] };
}

/** A column of the file whose groups lie apart. */
export interface Explanation {
  readonly group: string;
  /** The columns that lose their skew or their clusters within its groups. */
  readonly columns: readonly string[];
  /** Those, and the others of which it accounts for over half. Worst column first. */
  readonly accounts: readonly (Account & { readonly column: string })[];
}

/** A few rows that lie farthest out in several columns, and make most of the skewness of each. */
export interface SharedRows {
  /** Counted from 1. */
  readonly rows: readonly number[];
  /** Worst first, each with its skewness with and without those rows. */
  readonly columns: readonly { readonly name: string; readonly before: number; readonly after: number }[];
}

/** A step that the page prints. */
export interface StepSummary {
  /** A finding's id, or `split`, `weights`, `paired`, `joint`, `angle` or `p-value`. */
  readonly id: string;
  /** The columns that it advises on. */
  readonly columns: readonly string[];
}

export type OverviewStep = Step & StepSummary;

export type ColumnChange = Pick<Proposal, 'name' | 'newName' | 'formula' | 'power' | 'shift' | 'before' | 'after'>;

/**
 * `before` and `after` are Mardia's skewness, null where it cannot be had. For projections they are the greatest
 * skewness of any combination.
 */
export type Advice = { readonly before: number | null; readonly after: number | null } & (
  | { readonly kind: 'group'; readonly column: string }
  | { readonly kind: 'transform'; readonly columns: readonly ColumnChange[] }
  | { readonly kind: 'rows'; readonly rows: readonly number[] }
  | { readonly kind: 'projections'; readonly count: number }
);

export interface OverviewResult {
  readonly decision: Decision | null;
  /** `lopsided` where the decision rejects symmetry. Null where nothing was tested. */
  readonly verdict: 'lopsided' | 'heavy-tailed' | 'no-sign' | null;
  readonly layout: Layout;
  /** Worst first. */
  readonly columns: readonly JudgedColumn[];
  readonly joint: Joint;
  readonly combination: Combination | null;
  readonly pair: FeaturedPair | null;
  readonly drivers: Drivers | null;
  readonly explanations: readonly Explanation[];
  readonly sharedRows: SharedRows | null;
  readonly advice: readonly Advice[];
  readonly steps: readonly StepSummary[];
  /** `preview`: only the columns are known so far. */
  readonly figures: { readonly preview: boolean; readonly lowPower: boolean };
}
