import { weightsChart } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { cloudCaption } from '../../charts/cloud';
import { histogramPanels } from '../../charts/histogram';
import { scatterMatrix } from '../../charts/scatterMatrix';
import { range } from '../../shared/arrays';
import { groupKey } from '../figures/clouds';
import type { Selection } from '../selection/sample';
import { formatUnitless } from '../wording/skew';
import { MOST_SCATTERED, type ProjectionsResult, shownProjections, type Side } from './result';

export const projectionName = (index: number): string => `Projection ${index + 1}`;

/** The scatter matrix of the projections; none if there is only one. */
export function scatterCharts({ figures }: ProjectionsResult, side: Side, { grouping }: Selection): Chart[] {
  const { clouds, scattered } = figures[side];
  if (clouds.length === 0) return [];
  const about = {
    title: `The ${side} skewed projections against each other`,
    description: `Scatterplots of the rows’ scores on the first ${scattered} ${side} skewed projections.`,
    caption: `${cloudCaption(clouds[0].cloud)} Scores are in standard deviations.`,
  };
  return [scatterMatrix(about, range(scattered).map(projectionName), clouds, groupKey(grouping))];
}

export function scoresChart(result: ProjectionsResult, side: Side): Chart {
  const about = {
    title: `Scores on the ${side} skewed projections`,
    description: `Histograms of the rows’ scores on the ${side} skewed projections.`,
    caption: side === 'least' ? 'The curve is the standard normal distribution.' : undefined,
  };
  const panels = shownProjections(result, side).map(({ skewness }, i) => ({
    title: `${projectionName(i)}\nskewness ${formatUnitless(skewness)}`,
    histogram: result.figures[side].histograms[i],
    normal: side === 'least' ? { mean: 0, deviation: 1 } : undefined,
  }));
  return histogramPanels(about, panels);
}

/** A chart of weights for each projection. Only the first has the caption, which is the same for all. */
export function weightsCharts(result: ProjectionsResult, side: Side, names: readonly string[]): Chart[] {
  return shownProjections(result, side)
    .slice(0, MOST_SCATTERED)
    .map(({ weights }, i) => weightsChart(`What projection ${i + 1} is made of`, names, weights))
    .map((chart, i) => (i === 0 ? chart : { ...chart, caption: undefined }));
}
