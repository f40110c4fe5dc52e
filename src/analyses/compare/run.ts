import { range } from '../../shared/arrays';
import type { Point } from '../../shared/figures';
import { formatCount, quoted } from '../../shared/format';
import { defineTask, type Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { decide } from '../../stats/inference/decision';
import type { SimulationPlan } from '../../stats/inference/simulation';
import { type Points, difference } from '../../stats/linear/points';
import { allGroupsTest, pairsByGap, scoreAllGroups } from '../../stats/quantiles/allGroups';
import { type Match, type GroupQuantiles, matchGroups, type OutgoingArrows } from '../../stats/quantiles/groupArrows';
import { rankGapTest, scorePair } from '../../stats/quantiles/rankGap';
import { MOST_PLACING_ROWS } from '../../stats/quantiles/rankScores';
import { type GroupScores, hasBlocks } from '../../stats/quantiles/relabelling';
import { scalePoints } from '../../stats/quantiles/scaling';
import type { Context } from '../analysis';
import { typicalRows } from '../quantilePairs/groups';
import { noteFastRanks } from '../quantilePairs/notes';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import type { CompareOptions } from './options';
import { type NamedGroup, scaleGroups, usableGroups } from './prepare';
import type { CompareResult, GapTest, PairResult, GroupSummary, PairArrows } from './result';

const LISTED_GAPS = 10;
/** Two groups that are not neighbours are matched at no more than this many rows of each. */
const MOST_ROWS_OF_EXTRA_MATCH = 10_000;

/**
 * With fewer rows a group, the test finds one group that is shifted by half a standard deviation in one column less
 * than half the time. Fitted to simulations of 2 to 60 groups.
 */
function leastRowsForPower(groups: number): number {
  return 55 * (groups / 2) ** 0.3;
}

interface PairsInput {
  readonly groups: readonly { readonly points: Points; readonly median: Point }[];
  readonly matches: readonly Match[];
  readonly seed: number;
}

/**
 * Scores the pairs of groups in parallel. Piece 2i scores the i-th pair as it is, and piece 2i + 1 with both groups
 * centred.
 */
const pairScores = defineTask('rank gaps', ({ groups, matches, seed }: PairsInput) => (piece): GroupScores => {
  const centred = piece % 2 === 1;
  const { from, to } = matches[piece >> 1];
  const pair = [groups[from], groups[to]].map(({ points, median }) =>
    centred ? scalePoints(points, { origin: median, slope: 0, units: [1, 1] }) : points,
  );
  return scorePair(pair, centred, seed);
});

async function gapTest(pair: GroupScores, plan: SimulationPlan, work: Work): Promise<GapTest> {
  const { statistic, p, replicates } = await rankGapTest(pair, plan, work);
  return { statistic, p, ...(replicates.length > 0 && { figures: histogramOf(replicates, 36) }) };
}

/** Each group with the next, and then the pair that differs most if it is not among those. */
function matchesOf(groups: readonly NamedGroup[], { from, to }: Match, note: (text: string) => void): Match[] {
  const neighbours = range(groups.length - 1).map((i) => ({ from: i, to: i + 1 }));
  if (to === from + 1) return neighbours;
  if (Math.max(groups[from].points.x.length, groups[to].points.x.length) > MOST_ROWS_OF_EXTRA_MATCH) {
    note(
      `The arrows from ${quoted(groups[from].name)} to ${quoted(groups[to].name)}, and their mean, are those of at most ${formatCount(MOST_ROWS_OF_EXTRA_MATCH)} random rows of each. Name the two in the order (--order) to use every row.`,
    );
  }
  return [...neighbours, { from, to, mostRows: MOST_ROWS_OF_EXTRA_MATCH }];
}

function noteCaps(scores: readonly GroupScores[], note: (text: string) => void): void {
  if (scores.some(({ sizes }) => sizes.reduce((sum, size) => sum + size) > MOST_PLACING_ROWS)) {
    note(`The tests compare the ranks of all rows, at places set by ${MOST_PLACING_ROWS} rows picked at random.`);
  }
  if (scores.some(hasBlocks)) note('Large groups are dealt at random into blocks of rows, which are permuted whole.');
}

const ARROWS_FROM_A_GROUP = 150;

function groupSummaryOf({ name, points }: NamedGroup, { summary, landmarks }: GroupQuantiles): GroupSummary {
  const { ring, ...rest } = summary;
  return { name, size: points.x.length, ...rest, quantiles: landmarks, figures: { ring } };
}

function pairArrowsOf(from: GroupSummary, to: GroupSummary, forward: OutgoingArrows, back: OutgoingArrows): PairArrows {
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
  const summaries = groups.map((group, i) => groupSummaryOf(group, quantiles[i]));
  const pairs = matches.map(({ from, to }, i) =>
    pairArrowsOf(summaries[from], summaries[to], steps[i].forward, steps[i].back),
  );
  return { groups: summaries, pairs };
}

export async function runCompare(
  selection: Selection,
  chosen: CompareOptions,
  { work, note, methodNote, preview }: Context<CompareResult>,
): Promise<CompareResult> {
  const { seed, alpha } = chosen;
  const { usable, skipped } = await usableGroups(selection, chosen.order, work);
  const { scaled, scale } = scaleGroups(usable, chosen.scale, { note, methodNote });
  const all = scoreAllGroups(
    scaled.map(({ points }) => points),
    seed,
  );
  const ranked = pairsByGap(all).slice(0, LISTED_GAPS);
  const matches = matchesOf(scaled, ranked[0], methodNote);
  const { groups, pairs } = await groupArrows(scaled, matches, work);
  noteFastRanks(Math.max(...all.sizes), methodNote);
  const input = { groups: scaled.map(({ points }, i) => ({ points, median: groups[i].median })), matches, seed };
  const scores = await work.map(pairScores, input, 2 * matches.length, 'Comparing the ranks');
  noteCaps([all, ...scores], methodNote);

  const tested = async (plan: SimulationPlan): Promise<CompareResult> => {
    const { statistic, p } = await allGroupsTest(all, plan, work);
    const results: PairResult[] = [];
    for (const [i, pair] of pairs.entries()) {
      const test = await gapTest(scores[2 * i], plan, work);
      results.push({ ...pair, test, centredTest: await gapTest(scores[2 * i + 1], plan, work) });
    }
    return {
      decision: decide([{ ps: [p] }], alpha, typicalRows(groups) < leastRowsForPower(groups.length)),
      pairs: results.slice(0, groups.length - 1),
      differMost: results[matches.findIndex(({ from, to }) => from === ranked[0].from && to === ranked[0].to)],
      largestGaps: ranked.map(({ from, to, gap }) => ({ from: groups[from].name, to: groups[to].name, gap })),
      statistic,
      p,
      scale,
      groups,
      skipped,
    };
  };
  preview(await tested({ replicates: 0, seed }));
  return tested(withEnoughReplicates(chosen, 1, note));
}
