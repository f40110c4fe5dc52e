import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { median } from '../../stats/order/order';
import { Random } from '../../stats/basic/random';
import { simulatedP } from '../../stats/inference/simulation';
import { arrowPlot, type ArrowPlot } from '../../stats/quantiles/arrowPlot';
import { normalArrowsOfEach, normalSampleArrows } from '../../stats/quantiles/normalArrows';
import { type ArrowResult, arrowResult, MOST_ARROWS } from '../quantilePairs/arrows';
import { LEAST_QUANTILE_ROWS, type Obstacle } from '../quantilePairs/obstacles';
import { pointsOf } from '../../stats/linear/points';
import type { Sample } from '../selection/sample';

/** Each sample's arrows, from every row, with no p-value yet. `mostArrows` bounds those kept for drawing. */
export async function arrowResults(
  samples: readonly Sample[],
  work: Work,
  mostArrows: (index: number) => number = () => MOST_ARROWS,
): Promise<(ArrowResult | Obstacle)[]> {
  const usable = samples.filter((sample) => sample.size >= LEAST_QUANTILE_ROWS);
  const found = await normalArrowsOfEach(
    usable.map(({ columns }) => pointsOf(columns)),
    work,
  );
  return samples.map((sample, index) => {
    const arrows = usable.includes(sample) ? found[usable.indexOf(sample)] : 'few';
    return typeof arrows === 'string' ? arrows : arrowResult(arrowPlot(arrows, mostArrows(index)), sample);
  });
}

/** Adds the test, from the sample's set of `meanArrowNulls`. */
export function withTest<Result extends ArrowResult>(result: Result, replicates: readonly number[]): Result {
  if (replicates.length === 0) return result;
  const { statistic } = result.meanArrow;
  return {
    ...result,
    meanArrow: { statistic, p: simulatedP(statistic, replicates), typical: median(replicates) },
    figures: { ...result.figures, null: histogramOf(replicates, 36) },
  };
}

/** A larger normal sample's arrows are too short to see. */
export const MOST_EXAMPLE_ROWS = 10_000;

/** Samples that really are normal, to calibrate the eye (Marden, figure 2). */
export function normalExamples(size: number, count: number, seed: number, mostArrows: number): ArrowPlot[] {
  return Array.from({ length: count }, (_, index) =>
    arrowPlot(
      normalSampleArrows(Math.min(size, MOST_EXAMPLE_ROWS), new Random(seed, 'normal example', index)),
      mostArrows,
    ),
  );
}
