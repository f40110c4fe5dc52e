import type { Cloud, Histogram, Point, Stretch } from '../../shared/figures';
import type { LongResidual } from '../selfConsistency/residuals';

export interface SphericalTests {
  /** `criticalValue` is the paper's, at 5% for normal data; null for a weight that it does not table. */
  readonly test: { readonly statistic: number; readonly p: number | null; readonly criticalValue: number | null };
  /** `elongation` is the cloud's length over its width. */
  readonly roundness: { readonly elongation: number; readonly p: number | null };
}

export interface SphericalResult extends SphericalTests {
  /** The tests again on standardised columns, where the columns as they are were rejected. */
  readonly standardised: SphericalTests | null;
  readonly scalesExplain: boolean;
  /** The radius in each column's units. */
  readonly circle: { readonly centre: Point; readonly radii: Point };
  /** The sector that departs most: its rows' mean distance exceeds the radius by the share `excess`. */
  readonly departure: { readonly degrees: number; readonly excess: number; readonly rows: number };
  readonly sectors: readonly Stretch[];
  readonly figures: {
    readonly cloud: Cloud;
    readonly longest: readonly LongResidual[];
    readonly nullHistogram?: Histogram;
  };
}
