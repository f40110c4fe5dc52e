import { range } from '../../shared/arrays';
import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import { MultipoleField } from './multipoleField';
import { buildTree, type PointTree } from './pointTree';
import { emptyPoints, type Points, sharedPoints } from './points';
import { Reading, type RankField } from './reading';

/** Up to this many rows, ranks are direct sums. */
export const MOST_DIRECT_ROWS = 2000;

/** A sample made ready for its rank function, as plain data that can go to other threads. */
export type IndexedPoints = Points | PointTree;

/** The points should be centred. */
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
    read: (x, y, reading) => reading.sum(points, x, y),
  };
}

/** The rank of each of the field's `points` among them all (Marden, equation 3). A tie adds nothing to the sum. */
export function ownRanks(field: RankField): Points {
  const size = field.points.x.length;
  if (size <= MOST_DIRECT_ROWS) return pullsToRanks(sumPulls(field.points));
  const pulls = emptyPoints(size);
  readPulls(field, pulls, 0, size);
  return pullsToRanks(pulls);
}

/** Rows of one of several samples. */
export interface Stretch {
  readonly sample: number;
  readonly rows: readonly [start: number, end: number];
}

/** Splits the rows of some samples into pieces of work. */
export function stretchesOf(sizes: readonly number[]): Stretch[] {
  return sizes.flatMap((size, sample) =>
    range(rowPieces(size)).map((piece) => ({ sample, rows: rowsOfPiece(piece, size) })),
  );
}

interface Ranking {
  readonly samples: readonly IndexedPoints[];
  readonly stretches: readonly Stretch[];
  readonly pulls: readonly Points[];
}

const ranking = defineTask('spatial ranks', ({ samples, stretches, pulls }: Ranking) => {
  const fields: RankField[] = [];
  return (piece) => {
    const { sample, rows } = stretches[piece];
    readPulls((fields[sample] ??= rankField(samples[sample])), pulls[sample], ...rows);
  };
});

/** `ownRanks` of each sample, with the large ones spread over the threads. */
export async function ranksOfEach(samples: readonly IndexedPoints[], work: Work): Promise<Points[]> {
  const sizes = samples.map((sample) => ('moments' in sample ? sample.x.length : 0));
  const pulls = samples.map((sample, i) => (sizes[i] > 0 ? sharedPoints(sizes[i]) : sumPulls(sample)));
  const stretches = stretchesOf(sizes);
  await work.map(ranking, { samples, stretches, pulls }, stretches.length, 'Ranking the rows');
  return pulls.map(pullsToRanks);
}

/** In place. */
function pullsToRanks(pulls: Points): Points {
  const { x, y } = pulls;
  const size = x.length;
  for (let i = 0; i < size; i++) {
    // No more than the other rows can pull, though an approximate sum might say so.
    const square = x[i] * x[i] + y[i] * y[i];
    const factor = square > (size - 1) * (size - 1) ? (size - 1) / Math.sqrt(square) / size : 1 / size;
    x[i] *= factor;
    y[i] *= factor;
  }
  return pulls;
}

function readPulls(field: RankField, pulls: Points, start: number, end: number): void {
  const { x, y } = field.points;
  const reading = new Reading();
  for (let i = start; i < end; i++) {
    if (x[i] !== reading.x || y[i] !== reading.y) field.read(x[i], y[i], reading);
    pulls.x[i] = reading.pullX;
    pulls.y[i] = reading.pullY;
  }
}

/** Each pair's unit vector serves both of its points. */
function sumPulls({ x, y }: Points): Points {
  const pulls = emptyPoints(x.length);
  const { x: pullX, y: pullY } = pulls;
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
      pullX[j] -= dx * inverse;
      pullY[j] -= dy * inverse;
    }
    pullX[i] = sumX;
    pullY[i] = sumY;
  }
  return pulls;
}
