import { gather, sharedFloat64 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { covarianceFrom, covarianceOf } from '../linear/covariance';
import { type Columns, type LinearMap, mapColumnsSync } from '../linear/linearMap';
import { identity } from '../linear/matrix';
import { dot } from '../linear/vectors';
import { centralMoments, momentSums, rowsPerPiece } from './momentSums';
import { packingOf, pack } from './packed';
import { redundantColumns } from '../linear/rank';
import { triangularSphering } from '../linear/sphering';
import { entryOf, squaredNorm, tensorOf, transformTensor } from '../linear/tensor';
import { standardise, type Standardised } from './thirdMoments';
import { mappedTiles, TILE_ROWS } from '../linear/tiles';
import { scratch, spareLength } from '../kernels/workspace';

interface RowPass {
  readonly columns: Columns;
  readonly map: LinearMap;
  readonly distances: Float64Array;
  readonly cubic?: { readonly coefficients: Float64Array; readonly values: Float64Array };
}

/** Writes each row's squared length, and its value of the cubic if there is one. Gives the sum of fourth powers. */
const rowPass = defineTask('row influence', ({ columns, map, distances, cubic }: RowPass) => (piece) => {
  const d = columns.length;
  const start = piece * rowsPerPiece(d);
  const lengths = [TILE_ROWS, cubic?.coefficients.length ?? 0, spareLength(d)];
  const { tile, extras, pass } = mappedTiles(columns, map, ...lengths);
  const [results, coefficients, spare] = extras;
  const { heap, kernels } = scratch;
  if (cubic) heap.set(cubic.coefficients, coefficients);
  let fourth = 0;
  pass({ start, end: Math.min(distances.length, start + rowsPerPiece(d)) }, (rows, stride) => {
    const values = heap.subarray(results, results + rows.end - rows.start);
    kernels.squaredLengths(tile, d, stride, results);
    distances.set(values, rows.start);
    fourth += dot(values, values);
    if (!cubic) return;
    kernels.cubic(coefficients, d, tile, stride, results, spare);
    cubic.values.set(values, rows.start);
  });
  return fourth;
});

export interface Distances {
  /** Each row's squared Mahalanobis distance from the mean, in shared memory. */
  readonly squaredDistances: Float64Array;
  /** Mardia's kurtosis: the mean of their squares. */
  readonly kurtosis: number;
}

async function runPass(input: Omit<RowPass, 'distances'>, work: Work): Promise<Distances> {
  const size = input.columns[0].length;
  const distances = sharedFloat64(size);
  const pieces = Math.ceil(size / rowsPerPiece(input.columns.length));
  const sums = await work.map(rowPass, { ...input, distances }, pieces, 'Weighing the rows');
  return { squaredDistances: distances, kurtosis: sums.reduce((sum, piece) => sum + piece) / size };
}

/**
 * Each row's Mahalanobis distance, and Mardia's kurtosis. Any sphering of the columns will do, and no third moments are
 * needed.
 */
export function mahalanobis(columns: Columns, sphering: LinearMap, work: Work): Promise<Distances> {
  return runPass({ columns, map: sphering }, work);
}

export interface RowInfluence extends Distances {
  /** K(zᵢ, zᵢ, zᵢ)/n = Σⱼ (zᵢᵀzⱼ)³/n². They add up to Mardia's skewness; a row that offsets the skew is negative. */
  readonly contributions: Float64Array;
}

/** Each row's contribution to Mardia's skewness, in one pass and with no n×n matrix. */
export async function rowInfluence({ columns, sphering, third }: Standardised, work: Work): Promise<RowInfluence> {
  const size = columns[0].length;
  const { copies } = packingOf(third.dimension);
  const coefficients = pack(third).values.map((value, at) => (copies[at] * value) / size);
  const contributions = sharedFloat64(size);
  const distances = await runPass({ columns, map: sphering, cubic: { coefficients, values: contributions } }, work);
  return { ...distances, contributions };
}

/** Mardia's skewness of the other rows, centred and sphered anew; null where those are too few or singular. */
export async function mardiaWithout(data: Standardised, rows: readonly number[], work: Work): Promise<number | null> {
  const { columns, sphering, third } = data;
  const [n, d] = [columns[0].length, columns.length];
  if (n - rows.length < d + 2) return null;
  const picked = columns.map((column) => gather(column, rows));
  const z = mapColumnsSync(picked, sphering);
  // This leaves the rest over 1% of the variance in every direction, so subtracting their sums loses few digits.
  const exact = z.reduce((sum, column) => sum + dot(column, column), 0) < 0.99 * (n - rows.length);
  if (!exact) return mardiaAfresh(columns, rows, work);
  const whole = tensorOf(d + 1, (i, j, k) => n * (i < d ? entryOf(third, i, j, k) : j === k ? 1 : 0));
  const removed = momentSums(z, { origin: z.map(() => 0), matrix: identity(d) }, 0, rows.length);
  const sums = pack(whole).values.map((sum, at) => sum - removed[at]);
  const rest = centralMoments(sums, d);
  const again = triangularSphering(covarianceFrom(rest.size, rest.means, rest.second));
  return again ? squaredNorm(transformTensor(rest.third, again.matrix)) : null;
}

async function mardiaAfresh(columns: Columns, rows: readonly number[], work: Work): Promise<number | null> {
  const gaps = [-1, ...rows.toSorted((a, b) => a - b), columns[0].length];
  const rest = columns.map((column) => {
    const kept = sharedFloat64(column.length - rows.length);
    for (let i = 1; i < gaps.length; i++) kept.set(column.subarray(gaps[i - 1] + 1, gaps[i]), gaps[i - 1] + 2 - i);
    return kept;
  });
  return mardiaOf(rest, work);
}

/** Mardia's skewness of some columns; null where they are singular. */
export async function mardiaOf(columns: Columns, work: Work): Promise<number | null> {
  const covariance = await covarianceOf(columns, work);
  if (redundantColumns(covariance).length > 0) return null;
  return squaredNorm((await standardise(columns, covariance, work)).third);
}
