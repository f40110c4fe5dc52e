import type { Histogram, Point, RowArrow } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { simulatedP, type SimulationPlan } from '../../stats/inference/simulation';
import {
  type GroupQuantiles,
  matchGroups,
  type OutgoingArrows,
  type ScaledGroup,
} from '../../stats/quantiles/groupArrows';
import { difference, type Points } from '../../stats/linear/points';
import { permutedGaps, type RankGap, rankGap } from '../../stats/quantiles/rankGap';
import { scalePoints } from '../../stats/quantiles/scaling';
import type { WebSummary } from '../../stats/quantiles/web';

export interface GroupSummary extends Omit<WebSummary, 'ring'> {
  readonly name: string;
  readonly size: number;
  /** At (0, 0), (0.5, 0), (0, 0.5), (−0.5, 0) and (0, −0.5). */
  readonly quantiles: readonly Point[];
  readonly figures: Pick<WebSummary, 'ring'>;
}

export interface GapTest {
  /** The mean distance between the two groups' ranks. */
  readonly statistic: number;
  readonly p: number | null;
  readonly figures?: Histogram;
}

/** Two groups that follow each other in the order. All is in the file's units. */
export interface PairArrows {
  readonly from: string;
  readonly to: string;
  readonly meanArrow: Point;
  readonly medianShift: Point;
  /** In each column; null where the first group has no spread. */
  readonly spreadRatio: readonly (number | null)[];
  readonly leanChange: Point;
  /** The arrows that start at rows of the first group, and those that end at rows of the second. */
  readonly figures: readonly [readonly RowArrow[], readonly RowArrow[]];
}

export interface PairResult extends PairArrows {
  /** Do the groups differ at all? */
  readonly test: GapTest;
  /** Do they differ once each is centred on its spatial median? */
  readonly centredTest: GapTest;
}

export interface NamedGroup extends ScaledGroup {
  readonly name: string;
}

const ARROWS_FROM_A_GROUP = 150;

function summaryOf({ name, points }: NamedGroup, { summary, landmarks }: GroupQuantiles): GroupSummary {
  const { ring, ...rest } = summary;
  return { name, size: points.x.length, ...rest, quantiles: landmarks, figures: { ring } };
}

function pairOf(from: GroupSummary, to: GroupSummary, forward: OutgoingArrows, back: OutgoingArrows): PairArrows {
  const meanAlong = (axis: 0 | 1): number =>
    (from.size * forward.mean[axis] - to.size * back.mean[axis]) / (from.size + to.size);
  return {
    from: from.name,
    to: to.name,
    meanArrow: [meanAlong(0), meanAlong(1)],
    medianShift: difference(to.median, from.median),
    spreadRatio: from.spread.map((spread, axis) => (spread > 0 ? to.spread[axis] / spread : null)),
    leanChange: difference(to.lean, from.lean),
    figures: [forward.shown, back.shown.map((arrow) => ({ index: arrow.index, from: arrow.to, to: arrow.from }))],
  };
}

/** Marden's section 5: the arrows from each group to the next, at the ranks of all the rows of both. */
export async function groupArrows(
  groups: readonly NamedGroup[],
  work: Work,
): Promise<{ groups: GroupSummary[]; pairs: PairArrows[] }> {
  const { quantiles, steps } = await matchGroups(groups, ARROWS_FROM_A_GROUP, work);
  const summaries = groups.map((group, i) => summaryOf(group, quantiles[i]));
  const pairs = steps.map(({ forward, back }, i) => pairOf(summaries[i], summaries[i + 1], forward, back));
  return { groups: summaries, pairs };
}

interface GapInput {
  readonly groups: readonly { readonly points: Points; readonly median: Point }[];
  readonly seed: number;
}

/** Pieces 2i and 2i + 1 are the pair that starts at group i: as it is, and centred. */
export const gaps = defineTask('rank gaps', ({ groups, seed }: GapInput) => (piece): RankGap => {
  const centred = piece % 2 === 1;
  const [first, second] = groups
    .slice(piece >> 1, (piece >> 1) + 2)
    .map(({ points, median }) => (centred ? scalePoints(points, { origin: median, slope: 0, units: [1, 1] }) : points));
  return rankGap([first, second], centred, seed);
});

export async function gapTest(gap: RankGap, plan: SimulationPlan, work: Work): Promise<GapTest> {
  const replicates = await permutedGaps(gap, plan, work);
  const { statistic } = gap;
  return {
    statistic,
    p: simulatedP(statistic, replicates),
    ...(replicates.length > 0 && { figures: histogramOf(replicates, 36) }),
  };
}
