import type { Cloud, Histogram, Interval, Point } from '../../shared/figures';
import type { BandPoint, BandTest } from '../../stats/degree/band';
import type { Decision } from '../../stats/inference/decision';
import type { ColumnAlone, ColumnsAlone } from '../columnsAlone';

/** The part of the level for the test of skewness. The band and maximum-Q tests, which see other asymmetry, get the rest. */
export const SKEWNESS_SHARE = 0.8;
/**
 * The rest of the level. It is written out, since the rounding error of 1 − 0.8 would put the level just below the
 * least simulated p-value.
 */
export const OTHER_SHARE = 0.2;

/** A direction, as the combination of the user's columns that has variance 1. */
export interface Direction {
  readonly coefficients: readonly number[];
  readonly skewness: number;
}

/** A step of the published procedure. Its scores have mean 0 and variance 1; a lone column keeps its units. */
export interface StepResult extends Direction {
  /** Q, in standard deviations. */
  readonly width: number;
  readonly band: BandTest;
  /** Whether the band test rejects, but by no more than rounding of the columns could cause. */
  readonly withinRounding: boolean;
  readonly figures: { readonly curve: readonly BandPoint[] };
}

export interface ReflectionResult {
  readonly reflected: number;
  /** ‖K − K(R,R,R)‖²/4: the part of Mardia's skewness that this symmetry forbids. */
  readonly skewness: number;
  /** Null without replicates, and below the degree, where no test is run. */
  readonly p: number | null;
}

export interface MaxWidth {
  /** The maximum of Q over all rows, from the long search. */
  readonly statistic: number;
  readonly coefficients: readonly number[];
  /** Whether rounding of the columns could give symmetric data so large a Q along this direction. */
  readonly withinRounding: boolean;
  readonly p: number | null;
  /** Against normal samples, as in the paper. */
  readonly classicalP: number | null;
  /**
   * The statistic behind both p-values: the maximum Q that the replicates' short search finds in the tested rows. Ties
   * in the `spread` columns were first spread over their rounding step.
   */
  readonly tested: { readonly statistic: number; readonly rows: number; readonly spread: readonly string[] } | null;
  readonly figures?: { readonly flipped: Histogram; readonly normal: Histogram };
}

export interface ColumnInterval {
  readonly name: string;
  readonly interval: Interval;
  readonly mean: number;
  readonly median: number;
  /** Q, in standard deviations. */
  readonly width: number;
  /** Of the band test of this column alone, allowing for rounding. */
  readonly bandP: number;
}

export interface Region {
  readonly columns: readonly [string, string];
  /** In the file's units. */
  readonly corners: readonly Point[];
  readonly mean: Point;
  readonly figures: { readonly cloud: Cloud };
}

export interface DegreeResult {
  /** On symmetry about a point. */
  readonly decision: Decision | null;
  /** Present where there is only one column, whose test of skewness is the overview's. */
  readonly column?: ColumnAlone;
  readonly columnsAlone?: ColumnsAlone;
  /** From the reflection check, and null without replicates. For a lone column, 1 unless the decision rejects. */
  readonly degree: number | null;
  readonly publishedDegree: number;
  readonly maxWidth: MaxWidth;
  /** From all directions down to one. */
  readonly reflections: readonly ReflectionResult[];
  /** What the reflection of `degree` directions turns round, and what it leaves alone. Null where `degree` is. */
  readonly directions: { readonly symmetric: readonly Direction[]; readonly other: readonly Direction[] } | null;
  /** The level of each step's band test. */
  readonly stepAlpha: number;
  readonly steps: readonly StepResult[];
  readonly intervals: readonly ColumnInterval[];
  /** Null for a lone column. */
  readonly region: Region | null;
}
