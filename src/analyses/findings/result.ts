import type { Histogram, Interval } from '../../shared/figures';
import type { ColumnRole } from '../../shared/roles';
import type { Peak } from '../../stats/column/clusters';
import type { Pile } from '../../stats/column/piles';

/** In the order in which they are told: what is wrong with the file comes before what the data is like. */
export const FINDINGS = [
  'missing-code',
  'piled-up',
  'clusters',
  'skewed-right',
  'skewed-left',
  'looks-skewed',
  'outliers',
  'heavy-tails',
  'serial',
] as const;

export type Finding = (typeof FINDINGS)[number];

export function isSkew(finding: Finding): boolean {
  return finding === 'skewed-right' || finding === 'skewed-left' || finding === 'looks-skewed';
}

/** A row whose value lies far out. */
export interface FarRow {
  /** Counted from 1. */
  readonly row: number;
  readonly value: number;
  /** From the median, in robust standard deviations; negative below it. */
  readonly distance: number;
  readonly cause: 'missing-code' | 'outlier' | 'tail';
}

/** How many values lie far below and far above the rest. */
export interface FarCounts {
  readonly low: number;
  readonly high: number;
}

/** The sizes behind the findings. Each optional one is present only with its finding. */
export interface Sizes {
  /** The values that are left without codes for missing, piles and outliers. Skew is judged, and mended, on these. */
  readonly body: {
    readonly range: Interval;
    readonly mean: number;
    readonly median: number;
    readonly skewness: number;
    readonly excessKurtosis: number;
  };
  readonly codes?: readonly { readonly value: number; readonly count: number }[];
  readonly piles?: readonly Pile[];
  readonly peaks?: readonly Peak[];
  readonly outliers?: FarCounts;
  readonly tails?: FarCounts;
  /** `timed`: a column of times shows that the rows are in order of time. */
  readonly serial?: { readonly autocorrelation: number; readonly timed: boolean };
}

/** The statistics of all of a sample's values. They are null where it has none; the skewness also for a constant. */
export interface Description {
  readonly count: number;
  readonly mean: number | null;
  readonly median: number | null;
  /** With divisor n. */
  readonly deviation: number | null;
  readonly minimum: number | null;
  readonly maximum: number | null;
  readonly skewness: number | null;
}

/** What is found in one column, or in one group of it. */
export interface Judgement extends Description {
  /** The triples test of all its values. */
  readonly rawP: number | null;
  /** Corrected for all the tests of the overview, and for serial rows. Null where it takes no part in the verdict. */
  readonly p: number | null;
  readonly findings: readonly Finding[];
  /** Absent where it is set aside or constant. */
  readonly sizes?: Sizes;
  /** `binned`: it has too many different values for the exact sums of the triples test. */
  readonly figures: { readonly histogram?: Histogram; readonly farRows: readonly FarRow[]; readonly binned?: boolean };
}

export interface JudgedGroup extends Judgement {
  readonly name: string;
}

/** With groups, the statistics and `rawP` are still of all its values, but `p` and `findings` are of the groups' shapes. */
export interface JudgedColumn extends Judgement {
  readonly name: string;
  readonly role: ColumnRole;
  /** Why it has that role. */
  readonly roleReason: string;
  /** Whether it takes part in the verdict. */
  readonly judged: boolean;
  readonly groups?: readonly JudgedGroup[];
  /** The mean skewness of the groups' bodies, by their sizes. */
  readonly skewnessWithin?: number;
}
