import { defineTask, type Work } from '../../shared/work';
import { simulatedP } from '../../stats/basic/simulation';
import { arrowPlot } from '../../stats/quantiles/arrowPlot';
import { normalArrows } from '../../stats/quantiles/normalArrows';
import type { Points } from '../../stats/quantiles/points';
import { raise } from '../../stats/quantiles/powers';
import { outlineOf, PAPER_WEB, webOf } from '../../stats/quantiles/web';
import { type ArrowResult, arrowResult, MOST_ARROWS } from '../normalQq/compute';
import { type WebResult, webResult } from '../spiderWeb/compute';
import { pointsOf, unusablePair } from '../support/pairs';
import type { Sample } from '../support/sample';
import { type PowerPair, raisePair } from './search';
import { failureWords, formulaOf, powerLabel } from './wording';

/** The pair under two powers, from every row. */
export interface Stage {
  readonly powers: readonly number[];
  /** What is added to each column before its power is taken. */
  readonly shifts: readonly number[];
  /** The formulas of the two columns. */
  readonly columns: readonly string[];
  readonly meanArrow: number;
  readonly p: number | null;
  readonly figures: { readonly powers: PowerPair; readonly arrows: ArrowResult; readonly web: WebResult };
}

const pictures = defineTask(
  'transform stages',
  ({ points, wanted }: { points: Points; wanted: readonly PowerPair[] }) =>
    (index) => {
      const raised = raisePair(points, wanted[index]);
      if (typeof raised === 'string') return raised;
      const arrows = normalArrows(raised);
      if (typeof arrows === 'string') return arrows;
      const { field, scaling } = arrows;
      return {
        plot: arrowPlot(arrows, MOST_ARROWS),
        web: webOf(field, scaling, PAPER_WEB),
        outline: outlineOf(raised, field, scaling),
      };
    },
);

/** The arrow plot and the web under each pair of powers. A pair that comes twice is computed once. */
export async function stagesOf(sample: Sample, pairs: readonly PowerPair[], work: Work): Promise<Stage[]> {
  const keyOf = (pair: PowerPair): string => pair.map(({ power }) => powerLabel(power)).join(' and ');
  const wanted = [...new Map(pairs.map((pair) => [keyOf(pair), pair])).values()];
  const points = pointsOf(sample);
  work.progress('Ranking the rows');
  const found = await work.map(pictures, { points, wanted }, wanted.length);
  const stages = wanted.map((powers, i): Stage => {
    const picture = found[i];
    if (typeof picture === 'string')
      throw unusablePair(`with the powers ${keyOf(powers)}, ${failureWords(picture, sample)}`);
    const raised = { x: raise(points.x, powers[0]), y: raise(points.y, powers[1]) };
    return {
      powers: powers.map(({ power }) => power),
      shifts: powers.map(({ shift }) => shift),
      columns: powers.map((power, axis) => formulaOf(sample.names[axis], power)),
      meanArrow: picture.plot.meanLength,
      p: null,
      figures: { powers, arrows: arrowResult(picture.plot, sample), web: webResult(sample, raised, picture) },
    };
  });
  return pairs.map((pair) => stages[wanted.findIndex((each) => keyOf(each) === keyOf(pair))]);
}

export function withStageTest(stage: Stage, replicates: readonly number[]): Stage {
  return { ...stage, p: simulatedP(stage.meanArrow, replicates) };
}
