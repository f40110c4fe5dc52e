import type { Point, RowArrow } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import { arrowsToShow } from './arrowPlot';
import { difference, norm, type Points, sharedPoints } from '../linear/points';
import { QuantileSolver } from './quantileSolver';
import { type IndexedPoints, indexPoints, rankField, ranksOfEach, type RowRange, rowRangesOf } from './ranks';
import type { RankField } from './derivatives';
import { scalePoints, type Scaling, unscalePoint, unscaleVector } from './scaling';
import { type WebSummary, summariseWeb, webOf } from './web';

/** A group with its own origin, and the slope and units that all groups share. */
export interface ScaledGroup {
  readonly points: Points;
  readonly scaling: Scaling;
}

/** In the file's units. */
export interface GroupQuantiles {
  readonly summary: WebSummary;
  /** At (0, 0), (0.5, 0), (0, 0.5), (−0.5, 0) and (0, −0.5), as in Marden's example 5.2. */
  readonly landmarks: readonly Point[];
}

/** From each row of one group to the quantile of another at that row's rank, in the file's units. */
export interface OutgoingArrows {
  /** Over all rows. */
  readonly mean: Point;
  /** They hold the longest, both as they are and with the groups centred on their spatial medians. */
  readonly shown: readonly RowArrow[];
}

interface ReadyGroup extends GroupQuantiles {
  readonly scaling: Scaling;
  readonly indexed: IndexedPoints;
  /** After scaling. */
  readonly median: Point;
}

const preparing = defineTask('group quantiles', (groups: readonly ScaledGroup[]) => (index): ReadyGroup => {
  const { points, scaling } = groups[index];
  const indexed = indexPoints(scalePoints(points, scaling));
  const field = rankField(indexed);
  const cross = webOf(field, scaling, { radii: [0.5], spokes: 4 });
  const landmarks = [cross.median, ...cross.rings[0].points];
  const median = new QuantileSolver(field).quantile(0, 0);
  return { scaling, indexed, median, summary: summariseWeb(points, field, scaling), landmarks };
});

interface Matching {
  readonly samples: readonly IndexedPoints[];
  /** Each fills `tips` with the quantiles of the sample `to` at some ranks. */
  readonly routes: readonly { readonly to: number; readonly ranks: Points; readonly tips: Points }[];
  readonly ranges: readonly RowRange[];
}

const matching = defineTask('matching quantiles', ({ samples, routes, ranges }: Matching) => {
  const fields: RankField[] = [];
  return (piece) => {
    const {
      sample,
      rows: [start, end],
    } = ranges[piece];
    const { to, ranks, tips } = routes[sample];
    const solver = new QuantileSolver((fields[to] ??= rankField(samples[to])));
    for (let i = start; i < end; i++) {
      const tip = solver.quantile(ranks.x[i], ranks.y[i]);
      tips.x[i] = tip[0];
      tips.y[i] = tip[1];
    }
  };
});

function outgoing(own: ReadyGroup, other: ReadyGroup, tips: Points, mostShown: number): OutgoingArrows {
  const { indexed, scaling } = own;
  const { x, y } = indexed;
  const [originX, originY] = other.scaling.origin.map((value) => Float64Array.of(value));
  const {
    x: [offsetX],
    y: [offsetY],
  } = scalePoints({ x: originX, y: originY }, scaling);
  const [shiftX, shiftY] = difference(other.median, own.median);
  const [lengths, centredLengths] = [new Float64Array(x.length), new Float64Array(x.length)];
  let [sumX, sumY] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const dx = tips.x[i] - x[i];
    const dy = tips.y[i] - y[i];
    sumX += dx;
    sumY += dy;
    lengths[i] = norm(dx + offsetX, dy + offsetY);
    centredLengths[i] = norm(dx - shiftX, dy - shiftY);
  }
  return {
    mean: unscaleVector([sumX / x.length + offsetX, sumY / x.length + offsetY], scaling),
    shown: arrowsToShow(centredLengths, mostShown, lengths).map((i) => ({
      index: 'order' in indexed ? indexed.order[i] : i,
      from: unscalePoint([x[i], y[i]], scaling),
      to: unscalePoint([tips.x[i], tips.y[i]], other.scaling),
    })),
  };
}

/** Marden's equation 5 for each group and the next: the arrows from the rows of the first, and back from the second. */
export async function matchGroups(
  groups: readonly ScaledGroup[],
  mostShown: number,
  work: Work,
): Promise<{ quantiles: GroupQuantiles[]; steps: { forward: OutgoingArrows; back: OutgoingArrows }[] }> {
  work.progress('Sorting the rows');
  const ready = await work.map(preparing, groups, groups.length);
  const samples = ready.map((group) => group.indexed);
  const ranks = await ranksOfEach(samples, work);
  const route = (from: number, to: number): Matching['routes'][number] => ({
    to,
    ranks: ranks[from],
    tips: sharedPoints(ranks[from].x.length),
  });
  const routes = ready.slice(1).flatMap((_, i) => [route(i, i + 1), route(i + 1, i)]);
  const ranges = rowRangesOf(routes.map(({ tips }) => tips.x.length));
  await work.map(matching, { samples, routes, ranges }, ranges.length, 'Matching the quantiles');
  const steps = ready.slice(1).map((next, i) => ({
    forward: outgoing(ready[i], next, routes[2 * i].tips, mostShown),
    back: outgoing(next, ready[i], routes[2 * i + 1].tips, mostShown),
  }));
  return { quantiles: ready, steps };
}
