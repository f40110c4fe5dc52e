import { arrowAxes, arrowPlotLayers } from '../../charts/arrowPlot';
import type { Chart } from '../../charts/chart';
import type { ChartPanel } from '../../charts/layers';
import { type Frame, planePanels } from '../../charts/plane';
import { formatCount, shorten } from '../../shared/format';
import type { ArrowPlot } from '../../stats/quantiles/arrowPlot';
import {
  ARROW_MEANING,
  type ArrowsWithRows,
  highlighted,
  linkedArrows,
  meanArrowWords,
  omissions,
} from '../quantilePairs/arrowChart';

export function arrowPanels(title: string, drawn: readonly ArrowsWithRows[], frame: Frame, across: number): Chart {
  const panels = drawn.map(({ title, result, sample }) => ({
    title: `${shorten(title)}\n${meanArrowWords({ ...result.meanArrow, p: null })}`,
    layers: arrowPlotLayers(linkedArrows(result, sample), frame, { highlighted: highlighted(result) }),
  }));
  const { names } = drawn[0].sample;
  const description = `Arrow plots of ${names[0]} and ${names[1]} against the bivariate normal, one a panel.`;
  const caption = ARROW_MEANING + omissions(drawn.map(({ result }) => result));
  return planePanels({ title, description, caption, frame, ...arrowAxes(names) }, panels, across);
}

/** Simulated normal samples, after the user's own where that is given, so that both are at one size. */
export function examplePanels(examples: readonly ArrowPlot[], frame: Frame, own?: ArrowsWithRows): Chart {
  const panels = examples.map(({ meanLength, arrows }, i): ChartPanel => ({
    title: `Normal sample ${i + 1}\n${meanArrowWords({ statistic: meanLength, p: null })}`,
    layers: arrowPlotLayers(arrows, frame, { muted: true }),
  }));
  if (own) {
    const title = `Your data\n${meanArrowWords({ ...own.result.meanArrow, p: null })}`;
    panels.unshift({ title, layers: arrowPlotLayers(linkedArrows(own.result, own.sample), frame) });
  }
  const simulated = `${examples.length} simulated normal samples of ${formatCount(examples[0].size)} rows`;
  return planePanels(
    {
      title: 'What chance alone looks like',
      description: `Arrow plots of ${simulated}.`,
      caption: `${simulated}, on the same scale. Arrows like theirs are no sign of anything.`,
      frame,
      xTitle: null,
      yTitle: null,
    },
    panels,
    panels.length,
  );
}
