import { quantilesInPlace } from '../basic/order';
import { simulatedP } from '../basic/simulation';

/** Up to this many rows, each is randomised by itself. More are dealt at random into this many blocks. */
export const BLOCKS = 1000;

export interface Test {
  readonly statistic: number;
  /** Null without replicates. */
  readonly p: number | null;
  /** The null distribution, on the scale of `statistic`. */
  readonly replicates: readonly number[];
}

/**
 * A test whose replicates are of a stand-in for the statistic. `observed` is the same stand-in for the data, so
 * that like is compared with like whatever the stand-in leaves out.
 */
export function testByStandIn(statistic: number, observed: number, draws: readonly number[]): Test {
  const rescale = (draw: number): number =>
    observed > 0 && statistic > 0 ? (draw * statistic) / observed : draw - observed + statistic;
  return { statistic, p: simulatedP(observed, draws), replicates: draws.map(rescale) };
}

/** The upper quartile of the absolute values, which outliers cannot move; their mean where most are 0. */
export function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs);
  return quantilesInPlace(sizes, [0.75])[0] || sizes.reduce((sum, size) => sum + size) / sizes.length || 1;
}
