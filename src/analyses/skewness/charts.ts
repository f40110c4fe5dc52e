import { barList, weightsChart } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { heatmapChart } from '../../charts/heatmap';
import { histogramChart, histogramPanels, nullFigure } from '../../charts/histogram';
import { plural, shorten } from '../../shared/format';
import { measureNames } from '../../stats/moments/measures';
import { largestIndices } from '../../stats/order/order';
import type { ColumnAlone } from '../columnsAlone';
import { undrawnValuesWords } from '../figures/beyond';
import type { Selection } from '../selection/sample';
import { formatUnitless, standardisedWeights, zeroIfNegligible } from '../wording/skew';
import { lopsidedColumns } from '../wording/skewPlace';
import type { DescribedGroup } from './groups';
import { measureLabels } from './measures';
import { overviewLabels, type SkewnessResult } from './result';

const MOST_BARS = 12;
/** Charts leave room for a skewness of this size, so that a slight one looks slight. */
const PLAIN_SKEW = 1;
const MOST_HEATMAP_COLUMNS = 12;

export function oneColumnCharts({ name, figures: { histogram } }: ColumnAlone, { covariance }: Selection): Chart[] {
  if (!histogram) return [];
  const about = { title: shorten(name, 60), xTitle: name, description: `Histogram of ${name}.` };
  const beyond = undrawnValuesWords(histogram);
  if (beyond.length > 0)
    return [histogramChart({ ...about, caption: `Beyond the bars: ${beyond.join('; ')}.` }, { histogram })];
  const normal = { mean: covariance.means[0], deviation: covariance.deviations[0] };
  const caption = 'The curve is the normal distribution with the same mean and standard deviation.';
  return [histogramChart({ ...about, caption }, { histogram, normal })];
}

function colourWords(anyLopsided: boolean, { columnsAlone }: SkewnessResult): string {
  if (!columnsAlone?.figures.verdicts) return 'Grey bars are too small to see in a histogram.';
  return anyLopsided
    ? 'Coloured bars are large enough to see, and confirmed by the overview.'
    : 'None is both large enough to see and confirmed by the overview.';
}

export function fisherChart(result: SkewnessResult, { names }: Selection): Chart {
  const { fisher } = result;
  const kept = largestIndices(fisher.map(Math.abs), MOST_BARS);
  const lopsided = lopsidedColumns(names, result);
  const colours = colourWords(
    kept.some((i) => lopsided[i]),
    result,
  );
  const some = kept.length < names.length ? ` The ${kept.length} largest of ${names.length} are shown.` : '';
  const about = {
    title: 'Skewness of each column',
    valueTitle: 'Fisher skewness',
    leastReach: PLAIN_SKEW,
    description: 'Bar chart of each column’s Fisher skewness, largest first.',
    caption: `Above 0 the long tail points to high values. ${colours}${some}`,
  };
  return barList(
    about,
    kept.map((i) => ({
      label: names[i],
      value: Math.round(100 * fisher[i]) / 100 + 0,
      role: lopsided[i] ? 'accent' : 'muted',
      tip: [names[i], formatUnitless(fisher[i]), overviewLabels(result, names[i])].join('\n').trim(),
    })),
  );
}

/** The charts of the most skewed combination; none if no direction has any skew. */
export function mostSkewedCharts({ directional }: SkewnessResult, selection: Selection): Chart[] {
  if (zeroIfNegligible(directional.skewness) === 0) return [];
  const title = `The most skewed combination (skewness ${formatUnitless(directional.skewness, 2)})`;
  return [weightsChart(title, selection.names, standardisedWeights(directional, selection))];
}

export function nullCharts({ figures: { nulls } }: SkewnessResult): Chart[] {
  if (!nulls) return [];
  const replicates = nulls.mardia.histogram.counts.reduce((sum, count) => sum + count, 0);
  const about = {
    title: 'Your data against symmetric data',
    description:
      'Histograms of the skewness measures in symmetric versions of the data, with the observed values marked.',
    caption: `Bars: ${plural(replicates, 'symmetric version')} of your data, made by flipping rows through the centre, and scaled to its tails. The farther right your data stands, the stronger the evidence.`,
  };
  const panels = measureNames.map((name) => ({
    title: measureLabels[name],
    ...nullFigure(nulls[name].histogram, zeroIfNegligible(nulls[name].observed)),
  }));
  return [histogramPanels(about, panels, 'replicate')];
}

export function groupsChart(names: readonly string[], groups: readonly DescribedGroup[]): Chart {
  const sizes = names.map((_, i) => Math.max(...groups.map(({ fisher }) => Math.abs(fisher[i] ?? 0))));
  const kept = largestIndices(sizes, MOST_HEATMAP_COLUMNS).sort((a, b) => a - b);
  const heatmap = {
    title: 'Skewness of each column in each group',
    description: 'Heatmap of Fisher skewness, with a row for each group and a column for each column.',
    caption: kept.length < names.length ? `The ${kept.length} most skewed of ${names.length} columns.` : undefined,
    rows: groups.map(({ name }) => name),
    columns: kept.map((i) => names[i]),
    valueTitle: 'Fisher skewness',
    leastReach: PLAIN_SKEW,
  };
  return heatmapChart(
    heatmap,
    groups.map(({ fisher }) => kept.map((i) => fisher[i] && zeroIfNegligible(fisher[i]))),
  );
}
