import { Random } from '../basic/random';
import { chiSquaredTail } from '../inference/tails';
import { pickPoints, type Points } from '../linear/points';
import { RankScores, removeShift, SPOKES } from './rankScores';
import { scalePoints } from './scaling';

/** The test uses at most this many rows, which are enough to confirm any visible lean. */
const MOST_ROWS = 10_000;

/**
 * How often a symmetric cloud would lean as clearly as this one. In such a cloud the ranks at opposite places cancel,
 * so a row's scores round a mirrored outer ring sum to 0 on average, once the error of the median is taken out.
 * This is Hotelling's test of that mean, with the second moments about 0. Scores are bounded, so tails cannot mislead it.
 */
export function leanP(points: Points, seed: number): number {
  const random = new Random(seed, 'lean');
  const rows = pickPoints(points, random.subset(points.x.length, MOST_ROWS));
  const scores = new RankScores([rows], random, true);
  const { x, y } = scalePoints(rows, scores.scaling);
  const score = new Float64Array(scores.width);
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (let row = 0; row < x.length; row++) {
    scores.add(score.fill(0), x[row], y[row]);
    removeShift(score, scores.hessians);
    let [u, v] = [0, 0];
    for (let at = score.length - 2 * SPOKES; at < score.length; at += 2) {
      u += score[at];
      v += score[at + 1];
    }
    sumX += u;
    sumY += v;
    xx += u * u;
    xy += u * v;
    yy += v * v;
  }
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 1e-12 * xx * yy)) return 1;
  return chiSquaredTail((yy * sumX * sumX - 2 * xy * sumX * sumY + xx * sumY * sumY) / determinant, 2);
}
