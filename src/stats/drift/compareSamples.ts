/** Compares one column before and after: whether it has changed, how, and by how much. */
import { massOf, quantileOf } from '../column/frequencies';
import { bonferroni } from '../inference/corrections';
import { bySize, type Change, changesOf, missingChange } from './changes';
import {
  type Difference,
  type LeastChange,
  massDifference,
  PARTS,
  pileDifferences,
  spreadOf,
  valueDifferences,
} from './differences';
import { inflationOf } from './runs';
import type { DriftSample } from './sample';
import { type Missable, missableShifts, type Shift, shiftAt } from './shifts';
import { type Both, mapBoth } from './twoSamples';

export interface ComparisonPlan {
  readonly alpha: number;
  /** How many comparisons share `alpha`. */
  readonly comparisons: number;
  readonly least: LeastChange;
  readonly percents: readonly number[];
  /** Where the two samples come from different units, such as patients: how many there are in all. */
  readonly units?: number;
}

export interface Comparison {
  /** The least among the differences that are large enough, or 1. It is not yet corrected for the other comparisons. */
  readonly p: number;
  /** Chief first. Empty unless the corrected `p` reaches the level. */
  readonly changes: readonly Change[];
  /** Some difference is beyond chance, large enough or not. */
  readonly differs: boolean;
  readonly percentiles: readonly Shift[];
  readonly missable: readonly Missable[];
  /** The unit of the least change. */
  readonly spread: number;
  /** How many independent rows each sample is worth. */
  readonly effectiveRows: Both<number>;
}

export function compareSamples(sides: Both<DriftSample>, plan: ComparisonPlan): Comparison {
  const { alpha, comparisons, least, percents, units = Infinity } = plan;
  const mostFreedom = Math.max(1, units - 2);
  const beyondChance = ({ p }: Difference): boolean => bonferroni(p, comparisons) <= alpha;
  const counts = (difference: Difference): boolean => difference.large && beyondChance(difference);
  const verdictOf = (all: readonly Difference[]): Pick<Comparison, 'p' | 'differs'> => ({
    p: Math.min(1, ...all.flatMap(({ p, large }) => (large ? p : []))),
    differs: all.some(beyondChance),
  });
  const missing = massDifference(
    mapBoth(sides, (side) => side.missing),
    mapBoth(sides, (side) => side.rows),
    inflationOf(
      sides.map((side) => side.runsOfGaps),
      mostFreedom,
    ),
    least,
    PARTS.missing,
  );
  const ofGaps = counts(missing) ? [missingChange(missing)] : [];
  const samples = mapBoth(sides, (side) => side.frequencies);
  const inflation = inflationOf(
    sides.map((side) => side.runs),
    mostFreedom,
  );
  const effectiveRows = mapBoth(samples, (each) =>
    Math.min(massOf(each), Math.max(1, massOf(each) / inflation.overall)),
  );
  if (samples.some(({ values }) => values.length === 0)) {
    return { ...verdictOf([missing]), changes: ofGaps, percentiles: [], missable: [], spread: 0, effectiveRows };
  }
  const spread = spreadOf(samples[0]) || spreadOf(samples[1]);
  const yardstick = { inflation, least, median: quantileOf(samples[0], 0.5), spread };
  const found = { values: valueDifferences(samples, yardstick), piles: pileDifferences(samples, yardstick) };
  // A column that is nearly empty changes few rows, however much its values move.
  const filled = Math.sqrt(1 - (sides[0].missing + sides[1].missing) / 2);
  const ofValues = changesOf(samples, found, yardstick, counts).map((change) => ({
    ...change,
    size: filled * change.size,
  }));
  const changes = [...ofGaps, ...ofValues].sort(bySize);
  return {
    ...verdictOf([missing, found.values.middle, ...found.values.cuts, ...found.piles]),
    changes,
    percentiles: percents.map((percent) => shiftAt(samples, percent, inflation, alpha)),
    missable: changes.length === 0 && spread > 0 ? missableShifts(samples, yardstick, alpha / comparisons) : [],
    spread,
    effectiveRows,
  };
}
