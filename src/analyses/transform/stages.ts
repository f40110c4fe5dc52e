import type { Work } from '../../shared/work';
import { simulatedP } from '../../stats/inference/simulation';
import { pointsOf } from '../../stats/linear/points';
import { unusablePair } from '../quantilePairs/obstacles';
import { picturesOf } from '../quantilePairs/pictures';
import type { Sample } from '../selection/sample';
import { type CellFailure, type PowerPair, raisePair } from '../quantilePairs/powerSearch';
import { failureWords, powerFormula, powerLabel } from '../quantilePairs/powerWords';
import type { Stage } from './result';

/** The arrow plot and the web under each pair of powers. A pair that comes twice is computed once. */
export async function stagesOf(sample: Sample, pairs: readonly PowerPair[], work: Work): Promise<Stage[]> {
  const keyOf = (pair: PowerPair): string => pair.map(({ power }) => powerLabel(power)).join(' and ');
  const wanted = [...new Map(pairs.map((pair) => [keyOf(pair), pair])).values()];
  function usable<Value extends object>(value: Value | CellFailure, powers: PowerPair): Value {
    if (typeof value !== 'string') return value;
    throw unusablePair(`with the powers ${keyOf(powers)}, ${failureWords(value, sample)}`);
  }
  const versions = wanted.map((powers) => usable(raisePair(pointsOf(sample.columns), powers), powers));
  const found = await picturesOf(sample, versions, work);
  const stages = wanted.map((powers, i): Stage => {
    const pictures = usable(found[i], powers);
    return {
      powers: powers.map(({ power }) => power),
      shifts: powers.map(({ shift }) => shift),
      columns: powers.map((power, axis) => powerFormula(sample.names[axis], power)),
      meanArrow: pictures.arrows.meanArrow.statistic,
      p: null,
      figures: { powers, ...pictures },
    };
  });
  return pairs.map((pair) => stages[wanted.findIndex((each) => keyOf(each) === keyOf(pair))]);
}

export function withStageTest(stage: Stage, replicates: readonly number[]): Stage {
  return { ...stage, p: simulatedP(stage.meanArrow, replicates) };
}
