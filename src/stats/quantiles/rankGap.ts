/** The test of two groups: the mean distance between their rank functions, from 0 for equal groups to at most 2. */
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { defineSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { type SimulatedTest, simulatedTest } from '../inference/test';
import type { Points } from '../linear/points';
import { gapBetween, RankScores } from './rankScores';
import { type GroupScores, relabeller, scoreGroups } from './relabelling';

/**
 * Scores two groups, using every row. With `centred`, each must already be centred on its spatial median, and only
 * differences in spread and shape count.
 */
export function scorePair([first, second]: readonly Points[], centred: boolean, seed: number): GroupScores {
  const bySize = first.x.length <= second.x.length ? [first, second] : [second, first];
  return scoreGroups(bySize, new RankScores(bySize, new Random(seed, 'rank gap')), centred, seed);
}

function rankGap([first, second]: readonly Float64Array[]): number {
  return gapBetween(first, second);
}

const permutations = defineSimulation('rank gap permutations', (pair: GroupScores) => {
  const relabel = relabeller(pair);
  return (random) => rankGap(relabel(random));
});

export async function rankGapTest(pair: GroupScores, plan: SimulationPlan, work: Work): Promise<SimulatedTest> {
  return simulatedTest(rankGap(pair.means), await simulate(permutations, pair, plan, work, 'Permuting the groups'));
}
