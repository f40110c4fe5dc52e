import { gather } from '../../shared/arrays';
import { Random } from '../basic/random';
import { distancesOf, type Points, pointsOf } from '../linear/points';
import { affine } from '../linear/vectors';
import { spatialMedian } from '../location/spatialMedian';
import { MOST_CENTRE_ROWS } from '../location/flipCentre';
import { median } from '../order/order';
import { typicalSize } from './typicalSize';

/** How many rows fix the centre of the turns. Each replicate is centred again, which cancels its error to first order. */
export function centreRowCount(size: number): number {
  return Math.min(size, Math.max(MOST_CENTRE_ROWS, Math.ceil(20 * Math.sqrt(size))));
}

export interface Offsets {
  readonly pair: Points;
  readonly typicalDistance: number;
}

/**
 * Each row's offset from the spatial median. Standard deviations would let one outlier squash the other rows, so
 * the offsets of standardised columns are first brought to equal typical sizes.
 */
export function offsetsOf({ x, y }: Points, standardise: boolean, seed: number): Offsets {
  const rows = new Random(seed, 'centre of turns').subset(x.length, centreRowCount(x.length));
  const some = [gather(x, rows), gather(y, rows)];
  const scales = some.map((values) => (standardise ? 1 / typicalSize(affine(values, 1, median(values))) : 1));
  const centre = spatialMedian(some.map((values, i) => affine(values, scales[i], 0)));
  const offsets = (columns: readonly Float64Array[]): Points =>
    pointsOf(columns.map((values, i) => affine(values, scales[i], centre[i])));
  return { pair: offsets([x, y]), typicalDistance: typicalSize(distancesOf(offsets(some))) };
}
