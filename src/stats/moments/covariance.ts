import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import { mean } from '../basic/univariate';

/** First and second moments, with divisor n, split into scales and correlations so that units cost no accuracy. */
export interface Covariance {
  readonly size: number;
  readonly means: readonly number[];
  /** Exactly 0 for a constant column, whose correlations are 0. */
  readonly deviations: readonly number[];
  readonly correlations: readonly (readonly number[])[];
}

interface Centred {
  readonly columns: readonly Float64Array[];
  readonly means: readonly number[];
}

function crossProducts({ columns, means }: Centred, start: number, end: number): number[][] {
  return columns.map((a, i) =>
    columns.slice(0, i + 1).map((b, j) => {
      const [meanA, meanB] = [means[i], means[j]];
      let sum = 0;
      for (let row = start; row < end; row++) sum += (a[row] - meanA) * (b[row] - meanB);
      return sum;
    }),
  );
}

const crossing = defineTask(
  'cross products',
  (input: Centred) => (piece) => crossProducts(input, ...rowsOfPiece(piece, input.columns[0].length)),
);

function fromPieces({ columns, means }: Centred, pieces: number[][][]): Covariance {
  const size = columns[0].length;
  const entry = (i: number, j: number): number =>
    pieces.reduce((sum, piece) => sum + piece[Math.max(i, j)][Math.min(i, j)], 0) / size;
  const deviations = means.map((_, i) => Math.sqrt(entry(i, i)));
  const correlations = deviations.map((a, i) => deviations.map((b, j) => (a > 0 && b > 0 ? entry(i, j) / a / b : 0)));
  return { size, means, deviations, correlations };
}

export async function covarianceOf(columns: readonly Float64Array[], work: Work): Promise<Covariance> {
  const centred = { columns, means: columns.map(mean) };
  return fromPieces(centred, await work.map(crossing, centred, rowPieces(columns[0].length)));
}

/** `covarianceOf` on this thread. */
export function covarianceSync(columns: readonly Float64Array[]): Covariance {
  const centred = { columns, means: columns.map(mean) };
  return fromPieces(centred, [crossProducts(centred, 0, columns[0].length)]);
}

/** The covariance of some of the columns. */
export function pickColumns(
  { size, means, deviations, correlations }: Covariance,
  kept: readonly number[],
): Covariance {
  return {
    size,
    means: kept.map((i) => means[i]),
    deviations: kept.map((i) => deviations[i]),
    correlations: kept.map((i) => kept.map((j) => correlations[i][j])),
  };
}
