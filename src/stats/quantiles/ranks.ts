/**
 * Spatial ranks. This folder follows Marden (1998), "Bivariate qq-plots and spider web plots", Statistica Sinica 8,
 * 813–826, whose sections and equations its comments cite.
 */
import { range } from '../../shared/arrays';
import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import { MultipoleField } from './multipoleField';
import { buildTree, type PointTree } from './pointTree';
import { emptyPoints, type Points, sharedPoints } from '../linear/points';
import { Derivatives, type RankField } from './derivatives';

/** Up to this many rows, ranks are direct sums. */
export const MOST_DIRECT_ROWS = 2000;

/** A sample made ready for its rank function, as plain data that can go to other threads. */
export type IndexedPoints = Points | PointTree;

/** Prepares a sample for `rankField`. The points should be centred. */
export function indexPoints(points: Points): IndexedPoints {
  return points.x.length > MOST_DIRECT_ROWS ? buildTree(points) : points;
}

/** A sample's rank function. The points should be centred. */
export function rankField(sample: IndexedPoints): RankField {
  const points = 'moments' in sample ? sample : indexPoints(sample);
  if ('moments' in points) return new MultipoleField(points);
  return {
    points,
    tolerance: 1e-12,
    evaluate: (x, y, derivatives) => derivatives.sum(points, x, y),
  };
}

/** The rank of each of the field's `points` among them all (Marden, equation 3). A tie adds nothing to the sum. */
export function ownRanks(field: RankField): Points {
  const size = field.points.x.length;
  if (size <= MOST_DIRECT_ROWS) return gradientsToRanks(sumGradients(field.points));
  const gradients = emptyPoints(size);
  evaluateGradients(field, gradients, 0, size);
  return gradientsToRanks(gradients);
}

/** Rows of one of several samples. */
export interface RowRange {
  readonly sample: number;
  readonly rows: readonly [start: number, end: number];
}

/** Splits the rows of some samples into pieces of work. */
export function rowRangesOf(sizes: readonly number[]): RowRange[] {
  return sizes.flatMap((size, sample) =>
    range(rowPieces(size)).map((piece) => ({ sample, rows: rowsOfPiece(piece, size) })),
  );
}

interface Ranking {
  readonly samples: readonly IndexedPoints[];
  readonly ranges: readonly RowRange[];
  readonly gradients: readonly Points[];
}

const rankTask = defineTask('spatial ranks', ({ samples, ranges, gradients }: Ranking) => {
  const fields: RankField[] = [];
  return (piece) => {
    const { sample, rows } = ranges[piece];
    evaluateGradients((fields[sample] ??= rankField(samples[sample])), gradients[sample], ...rows);
  };
});

/** `ownRanks` of each sample, with the large ones spread over the threads. */
export async function ranksOfEach(samples: readonly IndexedPoints[], work: Work): Promise<Points[]> {
  const sizes = samples.map((sample) => ('moments' in sample ? sample.x.length : 0));
  const gradients = samples.map((sample, i) => (sizes[i] > 0 ? sharedPoints(sizes[i]) : sumGradients(sample)));
  const ranges = rowRangesOf(sizes);
  await work.map(rankTask, { samples, ranges, gradients }, ranges.length, 'Ranking the rows');
  return gradients.map(gradientsToRanks);
}

/** Divides by the number of rows, in place. */
function gradientsToRanks(gradients: Points): Points {
  const { x, y } = gradients;
  const size = x.length;
  for (let i = 0; i < size; i++) {
    // A sum of n − 1 unit vectors is at most n − 1 long, which an approximate sum might exceed.
    const square = x[i] * x[i] + y[i] * y[i];
    const factor = square > (size - 1) * (size - 1) ? (size - 1) / Math.sqrt(square) / size : 1 / size;
    x[i] *= factor;
    y[i] *= factor;
  }
  return gradients;
}

function evaluateGradients(field: RankField, gradients: Points, start: number, end: number): void {
  const { x, y } = field.points;
  const derivatives = new Derivatives();
  for (let i = start; i < end; i++) {
    if (x[i] !== derivatives.x || y[i] !== derivatives.y) field.evaluate(x[i], y[i], derivatives);
    gradients.x[i] = derivatives.gradientX;
    gradients.y[i] = derivatives.gradientY;
  }
}

/** Each pair's unit vector serves both of its points. */
function sumGradients({ x, y }: Points): Points {
  const gradients = emptyPoints(x.length);
  const { x: gradientX, y: gradientY } = gradients;
  for (let i = 1; i < x.length; i++) {
    const ownX = x[i];
    const ownY = y[i];
    let sumX = 0;
    let sumY = 0;
    for (let j = 0; j < i; j++) {
      const dx = ownX - x[j];
      const dy = ownY - y[j];
      const square = dx * dx + dy * dy;
      if (square === 0) continue;
      const inverse = 1 / Math.sqrt(square);
      sumX += dx * inverse;
      sumY += dy * inverse;
      gradientX[j] -= dx * inverse;
      gradientY[j] -= dy * inverse;
    }
    gradientX[i] = sumX;
    gradientY[i] = sumY;
  }
  return gradients;
}
