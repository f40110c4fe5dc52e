import { range } from '../../shared/arrays';
import { midMedian } from './flipPlan';
import type { Columns } from './linearMap';
import { dot, type Vector } from './matrix';
import { spatialMedian } from './spatialMedian';

/** Data counts as coarse where this share of the rows, and more than one, coincide nearest to the spatial median. */
const COARSE_SHARE = 0.03;
const SMOOTHING_STEPS = 20;

function squaredDistances(columns: Columns, point: Vector): Float64Array {
  const distances = new Float64Array(columns[0].length);
  columns.forEach((column, i) => {
    for (let row = 0; row < distances.length; row++) distances[row] += (column[row] - point[i]) ** 2;
  });
  return distances;
}

/**
 * The point through which sphered rows are flipped: their spatial median. In coarse data that is drawn to one of the
 * few distinct rows, and flips about it would change the data's shape, so there the centre minimises Σ √(1 + r²).
 */
export function flipCentre(sphered: Columns): Vector {
  if (sphered.length === 1) return [midMedian(sphered[0].slice())];
  const median = spatialMedian(sphered);
  const distances = squaredDistances(sphered, median);
  const least = distances.reduce((a, b) => Math.min(a, b));
  const copies = distances.filter((distance) => distance === least).length;
  if (copies < Math.max(2, COARSE_SHARE * distances.length)) return median;
  return range(SMOOTHING_STEPS).reduce((centre) => {
    const weights = squaredDistances(sphered, centre).map((distance) => 1 / Math.sqrt(1 + distance));
    const total = weights.reduce((sum, weight) => sum + weight);
    return sphered.map((column) => dot(column, weights) / total);
  }, median);
}
