import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { joinPoints, pointsOf } from '../../stats/linear/points';
import type { ScaledGroup } from '../../stats/quantiles/groupArrows';
import { centreAndScale, robustScaling, scalePoints, type Scaling } from '../../stats/quantiles/scaling';
import type { Context } from '../analysis';
import { obstacleWords, quantileObstacle, unusablePair } from '../quantilePairs/obstacles';
import { type SkippedGroup } from '../quantilePairs/groups';
import type { Group, Grouping, Selection } from '../selection/sample';

export interface NamedGroup extends ScaledGroup {
  readonly name: string;
}

/** The named groups first, then the others as they come. */
function inOrder({ name, groups }: Grouping, order: readonly string[] = []): Group[] {
  const named = order.map((wanted) => {
    const group = groups.find((each) => each.name === wanted);
    if (group) return group;
    const known = listOf(groups.map((each) => quoted(each.name)));
    throw new InputError(
      `The order (--order) names ${quoted(wanted)}, but the groups of ${quoted(name)} are ${known}.`,
    );
  });
  return [...new Set([...named, ...groups])];
}

/** The groups that can be compared, in order. There are at least two. */
export async function usableGroups(
  { grouping }: Selection,
  order: readonly string[] | undefined,
  work: Work,
): Promise<{ usable: Group[]; skipped: SkippedGroup[] }> {
  const usable: Group[] = [];
  const skipped: SkippedGroup[] = [];
  for (const group of grouping ? inOrder(grouping, order) : []) {
    const obstacle = await quantileObstacle(group, work);
    if (obstacle) skipped.push({ name: group.name, problem: obstacleWords(obstacle, group) });
    else usable.push(group);
  }
  if (usable.length >= 2) return { usable, skipped };
  const left = usable.length === 1 ? `only ${quoted(usable[0].name)} can be used` : 'none can be used';
  const reasons = skipped.slice(0, 3).map(({ name, problem }) => ` ${quoted(name)} cannot: ${problem}.`);
  throw new InputError(
    `A comparison needs two groups, and ${left}.${reasons.join('')} Choose another group column, or change the filter.`,
  );
}

export type ScaleChoice = 'auto' | 'none' | 'robust';

/** Past this ratio of the columns' scales, unscaled quantiles see only the wider column. */
const MOST_SCALE_RATIO = 20;

/**
 * Scales the groups for comparison. Each keeps its own origin, but all share one shear and one unit for each column,
 * which are found from the centred groups together.
 */
export function scaleGroups(
  groups: readonly Group[],
  choice: ScaleChoice,
  { note, methodNote }: Pick<Context<never>, 'note' | 'methodNote'>,
): { scaled: NamedGroup[]; scale: 'none' | 'robust' } {
  const measures = groups.map((group) => group.columns.map(centreAndScale));
  const plain = groups.map((group, i): NamedGroup => {
    const flat = measures[i].findIndex(({ scale }) => scale === 0);
    if (flat >= 0)
      note(
        `In ${quoted(group.name)}, ${obstacleWords(flat === 0 ? 'x' : 'y', group)}, and many of its quantiles coincide.`,
      );
    const scaling: Scaling = { origin: [measures[i][0].centre, measures[i][1].centre], slope: 0, units: [1, 1] };
    return { name: group.name, points: pointsOf(group.columns), scaling };
  });
  const [x, y] = [0, 1].map((axis) => measures.reduce((sum, each) => sum + each[axis].scale, 0));
  const unlike = Math.min(x, y) > 0 && Math.max(x, y) > MOST_SCALE_RATIO * Math.min(x, y);
  if (choice === 'none' || (choice === 'auto' && !unlike)) return { scaled: plain, scale: 'none' };

  const common = robustScaling(joinPoints(plain.map(({ points, scaling }) => scalePoints(points, scaling))));
  if (typeof common === 'string') {
    if (choice === 'auto') return { scaled: plain, scale: 'none' };
    throw unusablePair(
      obstacleWords(common, groups[0]),
      'Set Scaling to None (--scale none), or choose other columns.',
    );
  }
  if (choice === 'auto') {
    methodNote(
      `One column is over ${MOST_SCALE_RATIO} times as spread out as the other, so quantiles are found after one robust scaling of all the groups. Arrows are in the file's units.`,
    );
  }
  return {
    scaled: plain.map((group) => ({ ...group, scaling: { ...common, origin: group.scaling.origin } })),
    scale: 'robust',
  };
}
