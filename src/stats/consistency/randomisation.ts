import { quantilesInPlace } from '../basic/order';

/** Up to this many rows, each is randomised by itself. More are dealt at random into this many blocks. */
export const BLOCKS = 1000;

export interface Test {
  readonly statistic: number;
  /** Null without replicates. */
  readonly p: number | null;
  /** The null distribution, on the scale of `statistic`. */
  readonly replicates: readonly number[];
}

/** The upper quartile of the absolute values, which outliers cannot move; their mean where most are 0. */
export function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs);
  return quantilesInPlace(sizes, [0.75])[0] || sizes.reduce((sum, size) => sum + size) / sizes.length || 1;
}
