import type { Work } from '../../shared/work';
import { difference } from '../../stats/linear/points';
import { type GroupQuantiles, type Match, matchGroups, type OutgoingArrows } from '../../stats/quantiles/groupArrows';
import type { NamedGroup } from './prepare';
import type { GroupSummary, PairArrows } from './result';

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

/** Marden's section 5: the arrows for each match, at the ranks of all the rows of both. */
export async function groupArrows(
  groups: readonly NamedGroup[],
  matches: readonly Match[],
  work: Work,
): Promise<{ groups: GroupSummary[]; pairs: PairArrows[] }> {
  const { quantiles, steps } = await matchGroups(groups, matches, ARROWS_FROM_A_GROUP, work);
  const summaries = groups.map((group, i) => summaryOf(group, quantiles[i]));
  const pairs = matches.map(({ from, to }, i) =>
    pairOf(summaries[from], summaries[to], steps[i].forward, steps[i].back),
  );
  return { groups: summaries, pairs };
}
