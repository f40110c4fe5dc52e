/** The measures and their tests within each group. */
import type { Work } from '../../shared/work';
import { shapeOf } from '../../stats/basic/univariate';
import { holm, type PValue } from '../../stats/inference/corrections';
import { covarianceOf } from '../../stats/linear/covariance';
import { type FlipPlan, type Flips, standardiseWithFlips } from '../../stats/moments/flips';
import { type PerMeasure, perMeasure } from '../../stats/moments/measures';
import { flipTests } from '../../stats/moments/signFlips';
import { problemWith } from '../selection/problems';
import type { Group } from '../selection/sample';
import { flipNotes } from '../wording/flipNotes';
import { type SkewnessMeasures, skewnessMeasuresOf, withPValues } from './measures';

export interface DescribedGroup {
  readonly name: string;
  readonly size: number;
  /** null for a column that is constant in the group. */
  readonly fisher: readonly (number | null)[];
}

export interface GroupSkewness extends DescribedGroup, SkewnessMeasures {
  /** Each measure's `p`, corrected for the number of groups. */
  readonly correctedP: PerMeasure<PValue>;
}

export type GroupResult = GroupSkewness | (DescribedGroup & { readonly problem: string });

export function isMeasured(group: GroupResult): group is GroupSkewness {
  return 'mardia' in group;
}

export interface PreparedGroup {
  readonly result: GroupResult;
  readonly flips?: Flips;
}

export async function measureGroup(group: Group, plan: FlipPlan, work: Work): Promise<PreparedGroup> {
  const { name, size, columns } = group;
  const fisher = columns.map((column) => (size < 3 ? null : shapeOf(column).skewness));
  const problem = await problemWith(group, work);
  if (problem !== undefined) return { result: { name, size, fisher, problem } };
  const { data, flips } = await standardiseWithFlips(columns, await covarianceOf(columns, work), plan, work);
  return { result: { name, size, fisher, ...skewnessMeasuresOf(data), correctedP: perMeasure(() => null) }, flips };
}

export async function testGroups(
  prepared: readonly PreparedGroup[],
  plan: FlipPlan,
  work: Work,
  note: (text: string) => void,
): Promise<GroupResult[]> {
  const groups: GroupResult[] = [];
  for (const { result, flips } of prepared) {
    if (flips && isMeasured(result)) {
      flipNotes(flips, result.size).forEach(note);
      groups.push({ ...result, ...withPValues(result, await flipTests(flips, plan, work)) });
    } else groups.push(result);
  }
  const corrected = perMeasure((name) => holm(groups.map((group) => (isMeasured(group) ? group[name].p : null))));
  return groups.map((group, i) =>
    isMeasured(group) ? { ...group, correctedP: perMeasure((name) => corrected[name][i]) } : group,
  );
}
