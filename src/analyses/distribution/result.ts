import type { Histogram, Interval, Point } from '../../shared/figures';
import type { AdjustedSkewness } from '../../stats/describe/adjusted';
import type { TCoverage } from '../../stats/describe/tCoverage';
import type { Decision } from '../../stats/inference/decision';
import type { TestResult } from '../../stats/inference/test';
import type { JudgedColumn, JudgedGroup } from '../../findings/result';
import type { Change } from '../columnAdvice';
import type { Explained } from './explain/result';
import type { Percentiles, TailCurve } from './percentiles/result';

/** At the confidence 1 − alpha. Each is null where it cannot be had. */
export interface Intervals {
  /** Bootstrap-t. */
  readonly mean: Interval | null;
  readonly student: Interval | null;
  /** From order statistics; Woodruff's where rows are weighted or dependent. With `percentiles`, that of the 50th. */
  readonly median: Interval | null;
  /** Student's on the logs, where a plain log is advised. */
  readonly geometricMean?: Interval;
  /** The units or times of a panel whose totals the intervals rest on. */
  readonly clusters?: { readonly by: string; readonly count: number };
  /** The factor by which they are widened for alike neighbours. */
  readonly widening?: number;
  /** Why none is given. */
  readonly withheld?: 'series' | 'few-units' | 'residuals' | 'constant';
}

/** A group, a level of a factor, or a stretch of fitted values. */
interface SpreadPart {
  readonly name: string;
  /** Its mean; for residuals, that of the response. */
  readonly level: number;
  readonly standardDeviation: number;
}

/** A spread that differs between the groups, or within a fit. */
export interface Spread {
  /** The column that it differs by; null for the fitted values. */
  readonly by: string | null;
  readonly narrowest: SpreadPart;
  readonly widest: SpreadPart;
  /** Of Brown and Forsythe's test, corrected for the ways to divide the rows. */
  readonly p: number;
  /** It grows with the level, so that a log would even it. */
  readonly logEvens: boolean;
  /** For residuals that a log would even: the predictors of that fit. */
  readonly logPredictors?: readonly string[];
}

/** Of all of a sample's values. Each is null where they are too few for it, or all equal. */
export interface Measures extends Partial<Percentiles> {
  /** The number of values; under survey weights, Kish's effective size. */
  readonly effectiveCount: number;
  /** With divisor n − 1. */
  readonly standardDeviation: number | null;
  readonly quartiles: Interval | null;
  readonly shareBelowMean: number | null;
  /** G1. */
  readonly adjusted: AdjustedSkewness | null;
  /** G2. */
  readonly kurtosis: number | null;
  readonly lSkewness: number | null;
  /** At the confidence 1 − alpha. */
  readonly lSkewnessInterval: Interval | null;
  readonly medcouple: number | null;
  readonly bowley: number | null;
  /** The triples test, corrected for nothing. */
  readonly symmetry: TestResult | null;
  readonly shapiro: TestResult | null;
  /** Null also with no replicates. */
  readonly tInterval: TCoverage | null;
  readonly intervals: Intervals;
  /** Present where a plain log is advised. */
  readonly geometricMean?: number;
}

/** A point that stands for the selection's row at `index`. */
export interface RowPoint {
  readonly x: number;
  readonly y: number;
  readonly index: number;
  /** In a symmetry plot, the row at the same depth on the other side, which is the nearer to the median. */
  readonly partner?: number;
}

export interface BandedPlot {
  readonly points: readonly RowPoint[];
  /** The corners of the band for chance; none without replicates. */
  readonly band: readonly Point[];
  /** What the points would follow. */
  readonly line: readonly Point[];
}

/** The charts of one sample. On a log axis every coordinate is a logarithm to base 10. */
export interface Portrait {
  /** The group's name, or the column's. */
  readonly name: string;
  readonly size: number;
  readonly median: number;
  /** Its counts are percentages. All portraits have the same bins. */
  readonly histogram: Histogram;
  readonly mirrored: readonly number[];
  readonly symmetry: BandedPlot;
  readonly normal: BandedPlot;
}

export interface Portraits {
  readonly portraits: readonly Portrait[];
  readonly log: boolean;
  /** The values crowd into a bar or two, which a log axis would spread. */
  readonly crowded: boolean;
  /** How many values lie beyond the ends of the histograms. */
  readonly beyond: number;
}

export interface MeasuredGroup extends JudgedGroup, Measures {}

export interface DistributionResult extends Omit<JudgedColumn, 'groups' | 'figures'>, Measures {
  /** How many columns it was picked from, for which `p` is corrected; 1 if it was named. */
  readonly pickedFrom: number;
  readonly groups?: readonly MeasuredGroup[];
  /** The columns that account for much of it, best first. */
  readonly explanations: Explained['explanations'];
  readonly remainders: Explained['remainders'];
  readonly spread: Spread | null;
  readonly decision: Decision | null;
  /** `change` is the transform that is on offer. */
  readonly figures: JudgedColumn['figures'] &
    Portraits &
    Pick<Explained, 'scatter'> & {
      readonly tails: readonly TailCurve[];
      readonly aside?: string;
      readonly change?: Change;
    };
}
