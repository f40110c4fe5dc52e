import type { PairCloud } from '../../charts/scatterMatrix';
import type { Histogram } from '../../shared/figures';
import type { Decision } from '../../stats/inference/decision';
import type { TestResult } from '../../stats/inference/test';
import type { Matrix } from '../../stats/linear/matrix';
import type { ColumnsAlone } from '../columnsAlone';

/** Charts and tables show this many projections of each set. */
export const MOST_SHOWN_PROJECTIONS = 8;
export const MOST_SCATTERED = 4;

export type Side = 'most' | 'least';

/** Its scores, Σ coefficient × (column − mean), have mean 0 and variance 1. */
export interface ProjectionResult {
  readonly skewness: number;
  readonly coefficients: readonly number[];
  /** The coefficients on the standardised columns. */
  readonly weights: readonly number[];
}

export interface JointSkewness {
  readonly mardia: number;
  readonly partial: number;
  /** The skewness of the most skewed combination. */
  readonly greatest: number;
}

export interface SideFigures {
  readonly histograms: readonly Histogram[];
  /** How many projections the clouds cover. */
  readonly scattered: number;
  readonly clouds: readonly PairCloud[];
}

export interface ProjectionsResult {
  /** From the directional test, Mardia's and the columns' own, since a column is a combination too. */
  readonly decision: Decision | null;
  /** Each column's skewness. */
  readonly fisher: readonly number[];
  readonly means: readonly number[];
  readonly mostSkewed: readonly ProjectionResult[];
  readonly leastSkewed: readonly ProjectionResult[];
  /** The test of the first most skewed projection, which allows for its having been searched for. */
  readonly directional: TestResult;
  readonly columnsAlone?: ColumnsAlone;
  /** Of Mardia's test, from the same flips. */
  readonly mardiaP: number | null;
  /** The smaller of those two p-values, corrected as in the decision. */
  readonly jointP: number | null;
  /** The joint skewness of all the columns (`before`), and of the least skewed projections. */
  readonly before: JointSkewness;
  readonly after: JointSkewness;
  /** The standardised third moments of the first few of each set, as K²×K matrices. */
  readonly thirdMoments: Readonly<Record<Side, Matrix>>;
  readonly figures: Readonly<Record<Side, SideFigures>>;
}

export function shownProjections(result: ProjectionsResult, side: Side): readonly ProjectionResult[] {
  return (side === 'most' ? result.mostSkewed : result.leastSkewed).slice(0, MOST_SHOWN_PROJECTIONS);
}
