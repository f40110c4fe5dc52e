import type { Bulk } from '../../charts/bulk';
import type { Histogram, Point, Stretch } from '../../shared/figures';
import type { Decision } from '../../stats/inference/decision';
import type { TestResult } from '../../stats/inference/test';
import type { MaybeTransformed } from '../quantilePairs/transformed';
import type { LongResidual } from '../selfConsistency/residuals';

export interface SphericalTests {
  /** `criticalValue` is the paper's, at 5% for normal data; null for a weight that it does not table. */
  readonly test: TestResult & { readonly criticalValue: number | null };
  /** `elongation` is the cloud's length over its width. */
  readonly roundness: { readonly elongation: number; readonly p: number | null };
}

/** The circle of mean distance, and how the rows depart from it. */
export interface CircleFit {
  /** The radius in each column's units. */
  readonly circle: { readonly centre: Point; readonly radii: Point };
  /** The sector that departs most: its rows' mean distance exceeds the radius by the share `excess`. */
  readonly departure: { readonly degrees: number; readonly excess: number; readonly rows: number };
  readonly sectors: readonly Stretch[];
}

/** One version of the pair: as it is, or standardised. */
export interface Version extends SphericalTests, CircleFit {
  /** From its two tests. */
  readonly decision: Decision | null;
}

export interface SphericalResult extends Version, MaybeTransformed {
  /** The tests again on standardised columns, where the columns as they are were rejected. */
  readonly standardised: SphericalTests | null;
  readonly scalesExplain: boolean;
  /** One column is so much wider that this alone decides the verdict, so the standardised cloud is drawn. */
  readonly unlikeScales: boolean;
  readonly figures: {
    /** The version that is drawn, which the other figures belong to. */
    readonly drawn: Version;
    readonly bulk: Bulk;
    readonly longest: readonly LongResidual[];
    readonly nullHistogram?: Histogram;
  };
}
