import { barList, type Bar } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { cloudCaption } from '../../charts/cloud';
import { histogramPanels, nullFigure } from '../../charts/histogram';
import { locationRegionChart } from '../../charts/locationRegion';
import { symmetryFunctionChart } from '../../charts/symmetryFunction';
import { formatCount, formatNumber, formatPercent, plural, pPhrase, shorten } from '../../shared/format';
import { zeroIfNegligible } from '../wording/skew';
import type { DegreeResult, MaxWidth, Region, StepResult } from './result';

const MOST_BARS = 12;
const MOST_PANELS = 12;

/** The first item, and the last ones up to `end`, where there are more than `most`. */
function firstAndLast<Item>(items: readonly Item[], end: number, most: number): Item[] {
  const upTo = items.slice(0, Math.max(end, most));
  return upTo.length <= most ? upTo : [upTo[0], ...upTo.slice(1 - most)];
}

export function reflectionChart({ reflections, degree }: DegreeResult): Chart {
  const count = reflections.length;
  const bars = firstAndLast(reflections, count - (degree ?? 0) + 2, MOST_BARS).map(
    ({ reflected, skewness, p }): Bar => {
      const role = p === null ? 'muted' : reflected === degree ? 'accent' : 'highlight';
      const outcome = p === null ? '' : reflected === degree ? ' stands' : ' rejected';
      return {
        label: `Degree ${reflected}${outcome}`,
        value: zeroIfNegligible(skewness),
        role,
        tip: `Mirrored in ${plural(reflected, 'direction')}\n${p === null ? 'not tested' : pPhrase(p)}`,
      };
    },
  );
  const shown = bars.length < count ? ` ${bars.length} of the ${count} reflections are shown.` : '';
  return barList(
    {
      title: 'How well can the data be mirrored?',
      description: 'Bars of the skewness that contradicts the best reflection of each number of directions.',
      caption: `Each bar is the skew that mirroring so many directions leaves unexplained. The degree is the first from the top that chance can explain.${shown}`,
      valueTitle: 'Skewness that breaks the symmetry',
    },
    bars,
  );
}

export function stepOutcome({ band, withinRounding }: StepResult): string {
  return withinRounding ? 'fails within rounding' : band.rejected ? 'no line fits' : 'a line fits';
}

export function stepsChart({ steps, stepAlpha, intervals }: DegreeResult): Chart {
  const lone = intervals.length === 1;
  const all = steps.map((step, i) => ({
    title: lone ? `Band test: ${stepOutcome(step)}` : `Step ${i + 1}: ${stepOutcome(step)}`,
    curve: step.figures.curve,
    centres: step.band.centres,
  }));
  const panels = firstAndLast(all, all.length, MOST_PANELS);
  const shown = panels.length < all.length ? ` The first step and the last ${panels.length - 1} are shown.` : '';
  return symmetryFunctionChart(
    {
      title: lone ? 'The symmetry function in its band' : 'Each step’s symmetry function in its band',
      description: `The symmetry function and its confidence band. ${panels.map(({ title }) => title).join('. ')}.`,
      caption: `The curve is the point midway between opposite quantiles, which is flat for symmetric data. Symmetry stands if a horizontal line (dashed) fits in the shaded ${formatPercent(1 - stepAlpha, 4)} band. The far tails may run off the chart.${shown}`,
      yTitle: lone ? shorten(intervals[0].name) : 'Midpoint (sd)',
    },
    panels,
  );
}

export function widthNullCharts({ figures, tested, p, classicalP }: MaxWidth): Chart[] {
  if (!figures || !tested || p === null || classicalP === null) return [];
  const replicates = formatCount(figures.flipped.counts.reduce((sum, count) => sum + count, 0));
  const observed = zeroIfNegligible(tested.statistic);
  const chart = histogramPanels(
    {
      title: 'The maximum Q that chance alone gives',
      description: `Histograms of the maximum Q under sign flips and under normality, with the observed ${formatNumber(observed)} marked.`,
      caption: `Bars: ${replicates} replicates of ${plural(tested.rows, 'row')} each. They and your data get the same short search, so the marked value can differ from the maximum reported.`,
    },
    [
      { title: `Your rows, flipped at random\n${pPhrase(p)}`, ...nullFigure(figures.flipped, observed) },
      {
        title: `Normal samples, as in the paper\n${pPhrase(classicalP)}`,
        ...nullFigure(figures.normal, observed),
      },
    ],
    'replicate',
  );
  return [chart];
}

export function regionCharts({ columns, corners, mean, figures: { cloud } }: Region): Chart[] {
  const [xTitle, yTitle] = columns.map((name) => shorten(name));
  const whole = {
    title: 'The location region',
    description: `Scatter plot of ${yTitle} against ${xTitle}, with the polygon of their reasonable centres.`,
    caption: `Every point of the polygon is a reasonable centre of these two columns. ${cloudCaption(cloud)}`,
  };
  const close = {
    title: 'Close up',
    description: `The polygon of reasonable centres of ${xTitle} and ${yTitle}, enlarged.`,
    caption:
      'The cross is the mean. One symmetric direction flattens the region towards a line, and two shrink it towards a point.',
  };
  return [whole, close].map((about) =>
    locationRegionChart({ ...about, xTitle, yTitle }, { cloud, corners, mean }, about === close),
  );
}
