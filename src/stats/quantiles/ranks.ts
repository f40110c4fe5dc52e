import { MultipoleField } from './multipoleField';
import { buildTree } from './pointTree';
import { emptyPoints, type Points } from './points';
import { Reading, type RankField } from './reading';

/** Up to this many rows, ranks are direct sums. */
export const MOST_DIRECT_ROWS = 2000;

/** A sample's rank function. The points should be centred. */
export function rankField(points: Points): RankField {
  if (points.x.length > MOST_DIRECT_ROWS) return new MultipoleField(buildTree(points));
  return {
    points,
    tolerance: 1e-12,
    read(x, y, reading) {
      reading.restart(x, y);
      reading.add(points, 0, points.x.length, 1);
    },
  };
}

/** The rank of each of the field's `points` among them all (Marden, equation 3). A tie adds nothing to the sum. */
export function ownRanks(field: RankField): Points {
  const size = field.points.x.length;
  const ranks = size > MOST_DIRECT_ROWS ? readPulls(field) : sumPulls(field.points);
  const { x, y } = ranks;
  for (let i = 0; i < size; i++) {
    // No more than the other rows can pull, though an approximate sum might say so.
    const square = x[i] * x[i] + y[i] * y[i];
    const factor = square > (size - 1) ** 2 ? (size - 1) / Math.sqrt(square) / size : 1 / size;
    x[i] *= factor;
    y[i] *= factor;
  }
  return ranks;
}

function readPulls(field: RankField): Points {
  const { x, y } = field.points;
  const pulls = emptyPoints(x.length);
  const reading = new Reading();
  for (let i = 0; i < x.length; i++) {
    if (x[i] !== reading.x || y[i] !== reading.y) field.read(x[i], y[i], reading);
    pulls.x[i] = reading.pullX;
    pulls.y[i] = reading.pullY;
  }
  return pulls;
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
