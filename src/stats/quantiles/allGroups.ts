/** The test of all groups at once: an analysis of variance of their rank scores, with a p-value from relabelling. */
import { range } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import type { TestResult } from '../inference/test';
import type { Points } from '../linear/points';
import { addMultiple, dot } from '../linear/vectors';
import { gapBetween, type Hessian, RankScores, removeShift } from './rankScores';
import { type GroupScores, relabeller, scoreGroups } from './relabelling';

export interface AllGroups extends GroupScores {
  readonly hessians: readonly Hessian[];
  /** The total variance of one row's score: as it is, and less what a shift explains. */
  readonly variance: number;
  readonly shapeVariance: number;
}

function totalVariance(vectors: readonly Float64Array[]): number {
  const mean = new Float64Array(vectors[0].length);
  for (const vector of vectors) addMultiple(mean, 1 / vectors.length, vector);
  return vectors.reduce((sum, vector) => sum + dot(vector, vector), 0) / vectors.length - dot(mean, mean);
}

/** Scores every row, at places that all groups share. */
export function scoreAllGroups(groups: readonly Points[], seed: number): AllGroups {
  const scores = new RankScores(groups, new Random(seed, 'all groups'));
  const { sample, hessians } = scores;
  const rows = Array.from(sample.x, (x, i) => {
    const score = new Float64Array(scores.width);
    scores.add(score, x, sample.y[i]);
    return score;
  });
  const variance = totalVariance(rows);
  const shapeVariance = totalVariance(rows.map((score) => removeShift(score, hessians)));
  // Where the sample has only two or three distinct rows, a shift can explain every score.
  const floor = 1e-6;
  return {
    ...scoreGroups(groups, scores, false, seed),
    hessians,
    variance: Math.max(variance, floor),
    shapeVariance: Math.max(shapeVariance, floor),
  };
}

/**
 * The share of the scores' variance that lies between the groups, averaged with that share for what no shift explains.
 * Shifts dominate the first, so without the second a difference in spread or skew would often be missed.
 */
function betweenShare({ sizes, hessians, variance, shapeVariance }: AllGroups, means: readonly Float64Array[]): number {
  const shape = new Float64Array(means[0].length);
  let [sum, size] = [0, 0];
  means.forEach((mean, group) => {
    shape.set(mean);
    removeShift(shape, hessians);
    sum += sizes[group] * (dot(mean, mean) / variance + dot(shape, shape) / shapeVariance);
    size += sizes[group];
  });
  return sum / (2 * size);
}

const permutations = defineSimulation('all groups permutations', (groups: AllGroups) => {
  const relabel = relabeller(groups);
  return (random) => betweenShare(groups, relabel(random));
});

export async function allGroupsTest(groups: AllGroups, plan: SimulationPlan, work: Work): Promise<TestResult> {
  const statistic = betweenShare(groups, groups.means);
  return {
    statistic,
    p: simulatedP(statistic, await simulate(permutations, groups, plan, work, 'Permuting the groups')),
  };
}

export interface PairGap {
  /** Indices of groups, with `from` the lower. */
  readonly from: number;
  readonly to: number;
  /** Their rank gap at the places that all groups share. */
  readonly gap: number;
}

/** Every pair of groups, by how far its gap exceeds what chance gives, so that tiny groups do not win by their noise. */
export function pairsByGap({ sizes, means, hessians, variance }: AllGroups): PairGap[] {
  const excess = ({ from, to, gap }: PairGap): number =>
    gap - Math.sqrt((variance / hessians.length) * (1 / sizes[from] + 1 / sizes[to]));
  return range(sizes.length)
    .flatMap((to) => range(to).map((from) => ({ from, to, gap: gapBetween(means[from], means[to]) })))
    .sort((a, b) => excess(b) - excess(a));
}
