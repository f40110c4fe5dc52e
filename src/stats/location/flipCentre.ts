import { range } from '../../shared/arrays';
import { extent } from '../order/order';
import { midMedian } from '../moments/flipPlan';
import { type Columns, squaredLengths } from '../linear/linearMap';
import { dot, type Vector } from '../linear/vectors';
import { spatialMedian } from './spatialMedian';

/** Data counts as coarse where this share of the rows, and more than one, coincide nearest to the spatial median. */
const COARSE_SHARE = 0.03;
/** Below this leverage a row's pull on the centre needs no damping. */
const SLIGHT_LEVERAGE = 0.01;
const REFINING_STEPS = 12;

function squaredDistances(columns: Columns, point: Vector): Float64Array {
  const distances = new Float64Array(columns[0].length);
  columns.forEach((column, i) => {
    for (let row = 0; row < distances.length; row++) distances[row] += (column[row] - point[i]) ** 2;
  });
  return distances;
}

/**
 * The point through which sphered rows, some or all of `size`, are flipped: their spatial median, refined in two cases.
 *
 * Sphering squashes the other rows in the direction of a far outlier, whose pull then moves the median by more than
 * their spread. Every flip would look less skewed than the data, so a row of leverage h has weight √(1 − h).
 * In coarse data the median is drawn to one of the few distinct rows, and flips about it would change the data's
 * shape, so there a distance r counts as √(1 + r²).
 */
export function flipCentre(sphered: Columns, size: number): Vector {
  if (sphered.length === 1) return [midMedian(sphered[0].slice())];
  const median = spatialMedian(sphered);
  const distances = squaredDistances(sphered, median);
  const [least] = extent(distances);
  const coarse =
    distances.filter((distance) => distance === least).length >= Math.max(2, COARSE_SHARE * distances.length);
  const leverages = squaredLengths(sphered, new Float64Array(distances.length)).map(
    (distance) => (1 + distance) / size,
  );
  if (!coarse && extent(leverages)[1] < SLIGHT_LEVERAGE) return median;
  const smoothing = coarse ? 1 : 1e-20;
  return range(REFINING_STEPS).reduce((centre) => {
    const weights = squaredDistances(sphered, centre).map((distance, row) =>
      Math.sqrt(Math.max(0, 1 - leverages[row]) / (smoothing + distance)),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    return sphered.map((column) => dot(column, weights) / total);
  }, median);
}
