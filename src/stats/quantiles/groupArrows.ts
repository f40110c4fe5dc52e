import type { Point, RowArrow } from '../../shared/figures';
import { arrowsToShow } from './arrowPlot';
import { emptyPoints, norm, type Points } from './points';
import { QuantileSolver } from './quantileSolver';
import { ownRanks, rankField } from './ranks';
import { scalePoints, type Scaling, unscalePoint, unscaleVector } from './scaling';
import { type Outline, outlineOf, webOf } from './web';

/** A group with its own origin, and the slope and units that all groups share. */
export interface ScaledGroup {
  readonly points: Points;
  readonly scaling: Scaling;
}

/** The arrows that start at one group's rows, in the file's units. */
export interface OutgoingArrows {
  /** Over all rows. */
  readonly mean: Point;
  readonly shown: readonly RowArrow[];
  /** Of the group that they start at. */
  readonly outline: Outline;
  /** Its quantiles at (0, 0), (0.5, 0), (0, 0.5), (−0.5, 0) and (0, −0.5), as in Marden's example 5.2. */
  readonly landmarks: readonly Point[];
}

/**
 * One half of Marden's equation 5: from each row of `own` to the quantile of `other` at that row's rank.
 * Those shown hold the longest, both as they are and with the groups centred on their spatial medians.
 */
export function outgoingArrows(own: ScaledGroup, other: ScaledGroup, mostShown: number): OutgoingArrows {
  const field = rankField(scalePoints(own.points, own.scaling));
  const solver = new QuantileSolver(rankField(scalePoints(other.points, other.scaling)));
  const [ownMedian, otherMedian] = [new QuantileSolver(field).quantile(0, 0), solver.quantile(0, 0)];
  const [shiftX, shiftY] = [otherMedian[0] - ownMedian[0], otherMedian[1] - ownMedian[1]];
  const otherOrigin = scalePoints(
    { x: Float64Array.of(other.scaling.origin[0]), y: Float64Array.of(other.scaling.origin[1]) },
    own.scaling,
  );
  const { x, y } = field.points;
  const ranks = ownRanks(field);
  const tips = emptyPoints(x.length);
  const [lengths, centredLengths] = [new Float64Array(x.length), new Float64Array(x.length)];
  let [sumX, sumY] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const tip = solver.quantile(ranks.x[i], ranks.y[i]);
    const dx = (tips.x[i] = tip[0]) - x[i];
    const dy = (tips.y[i] = tip[1]) - y[i];
    sumX += dx;
    sumY += dy;
    lengths[i] = norm(dx + otherOrigin.x[0], dy + otherOrigin.y[0]);
    centredLengths[i] = norm(dx - shiftX, dy - shiftY);
  }
  const cross = webOf(field, own.scaling, { radii: [0.5], spokes: 4 });
  return {
    mean: unscaleVector([sumX / x.length + otherOrigin.x[0], sumY / x.length + otherOrigin.y[0]], own.scaling),
    shown: arrowsToShow(centredLengths, mostShown, lengths).map((i) => ({
      index: field.order?.[i] ?? i,
      from: unscalePoint([x[i], y[i]], own.scaling),
      to: unscalePoint([tips.x[i], tips.y[i]], other.scaling),
    })),
    outline: outlineOf(own.points, field, own.scaling),
    landmarks: [cross.median, ...cross.rings[0].points],
  };
}
