import type { Point, RowArrow } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import { Random } from '../basic/random';
import { arrowsToShow } from './arrowPlot';
import { difference, norm, pickPoints, type Points, sharedPoints } from '../linear/points';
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
  /** Over all the rows that were matched. */
  readonly mean: Point;
  /** They hold the longest, both as they are and with the groups centred on their spatial medians. */
  readonly shown: readonly RowArrow[];
}

interface ReadyGroup extends GroupQuantiles {
  readonly scaling: Scaling;
  readonly indexed: IndexedPoints;
  /** The group's spatial median, after scaling. */
  readonly median: Point;
}

const prepareGroupTask = defineTask('group quantiles', (groups: readonly ScaledGroup[]) => (index): ReadyGroup => {
  const { points, scaling } = groups[index];
  const indexed = indexPoints(scalePoints(points, scaling));
  const field = rankField(indexed);
  const cross = webOf(field, scaling, { radii: [0.5], spokes: 4 });
  const landmarks = [cross.median, ...cross.rings[0].points];
  const median = new QuantileSolver(field).quantile(0, 0);
  return { scaling, indexed, median, summary: summariseWeb(points, field, scaling), landmarks };
});

/** To fill `tips` with the quantiles of the group `to` at the `ranks` of rows of the group `from`. */
interface Route {
  readonly from: number;
  readonly to: number;
  /** Where not all rows are matched: those that are, by their places in the group's `indexed`. */
  readonly rows: Int32Array | undefined;
  readonly ranks: Points;
  readonly tips: Points;
}

interface Matching {
  readonly samples: readonly IndexedPoints[];
  readonly routes: readonly Route[];
  readonly ranges: readonly RowRange[];
}

const matchTask = defineTask('matching quantiles', ({ samples, routes, ranges }: Matching) => {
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

function outgoing(ready: readonly ReadyGroup[], { from, to, rows, tips }: Route, mostShown: number): OutgoingArrows {
  const [own, other] = [ready[from], ready[to]];
  const { indexed, scaling } = own;
  const { x, y } = rows ? pickPoints(indexed, rows) : indexed;
  const indexAt = (place: number): number => ('order' in indexed ? indexed.order[place] : place);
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
      index: indexAt(rows?.[i] ?? i),
      from: unscalePoint([x[i], y[i]], scaling),
      to: unscalePoint([tips.x[i], tips.y[i]], other.scaling),
    })),
  };
}

/** Two groups to match, by their indices. */
export interface Match {
  readonly from: number;
  readonly to: number;
  /** Of a larger group, only this many rows, picked at random, get an arrow. */
  readonly mostRows?: number;
}

/** Marden's equation 5 for each match: the arrows from the rows of the first group, and back from the second. */
export async function matchGroups(
  groups: readonly ScaledGroup[],
  matches: readonly Match[],
  mostShown: number,
  work: Work,
): Promise<{ quantiles: GroupQuantiles[]; steps: { forward: OutgoingArrows; back: OutgoingArrows }[] }> {
  work.progress('Sorting the rows');
  const ready = await work.map(prepareGroupTask, groups, groups.length);
  const samples = ready.map((group) => group.indexed);
  const ranks = await ranksOfEach(samples, work);
  const route = (from: number, to: number, mostRows = Infinity): Route => {
    const size = ranks[from].x.length;
    const rows = size > mostRows ? new Random(0, 'matched rows').subset(size, mostRows) : undefined;
    const wanted = rows ? pickPoints(ranks[from], rows) : ranks[from];
    return { from, to, rows, ranks: wanted, tips: sharedPoints(wanted.x.length) };
  };
  const routes = matches.flatMap(({ from, to, mostRows }) => [route(from, to, mostRows), route(to, from, mostRows)]);
  const ranges = rowRangesOf(routes.map(({ tips }) => tips.x.length));
  await work.map(matchTask, { samples, routes, ranges }, ranges.length, 'Matching the quantiles');
  const steps = matches.map((_, i) => ({
    forward: outgoing(ready, routes[2 * i], mostShown),
    back: outgoing(ready, routes[2 * i + 1], mostShown),
  }));
  return { quantiles: ready, steps };
}
