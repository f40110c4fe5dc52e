import type { Interval } from '../../../shared/figures';

export interface Percentile {
  /** Between 0 and 100. */
  readonly percent: number;
  readonly value: number;
  /** At the confidence 1 − alpha. Null where too few rows lie beyond it, or `percentileBasis` allows none. */
  readonly interval: Interval | null;
}

/**
 * What the intervals take the rows for: independent, alike in `runs`, or alike within `units`. There is no interval
 * for a series that `wanders`, or with too `few-units`.
 */
export type PercentileBasis = 'independent' | 'runs' | 'units' | 'wanders' | 'few-units';

/** Of an amount, or of any column where they are asked for. */
export interface Percentiles {
  /** Ascending. */
  readonly percentiles: readonly Percentile[];
  readonly percentileBasis: PercentileBasis;
  /** The share of the total that the highest 1% of the rows hold. Null under 100 rows, or with a negative value. */
  readonly topShare: number | null;
}

/** The values from the median upwards, of the column or of one group. */
export interface TailCurve {
  readonly name: string;
  readonly size: number;
  readonly points: readonly { readonly percent: number; readonly value: number }[];
}
