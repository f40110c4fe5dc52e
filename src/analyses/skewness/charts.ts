import { barList, weightsChart } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { heatmapChart } from '../../charts/heatmap';
import { histogramChart, histogramPanels, nullFigure } from '../../charts/histogram';
import { plural, shorten } from '../../shared/format';
import { measureNames } from '../../stats/moments/measures';
import { largestIndices } from '../../stats/order/order';
import type { Selection } from '../selection/sample';
import { formatUnitless, NEGLIGIBLE_SKEW, skewWords, standardisedWeights, withoutNoise } from '../wording/skew';
import type { DescribedGroup } from './groups';
import { measureLabels } from './measures';
import type { SkewnessResult } from './result';

const MOST_BARS = 20;
const MOST_HEATMAP_COLUMNS = 12;

export function fisherChart({ fisher, figures }: SkewnessResult, { names, covariance }: Selection): Chart {
  if (figures.column) {
    const about = { title: shorten(names[0], 60), xTitle: names[0], description: `Histogram of ${names[0]}.` };
    const normal = { mean: covariance.means[0], deviation: covariance.deviations[0] };
    const caption = 'The curve is the normal distribution with the same mean and standard deviation.';
    return histogramChart({ ...about, caption }, { histogram: figures.column, normal });
  }
  const kept = largestIndices(fisher.map(Math.abs), MOST_BARS);
  const some =
    kept.length < names.length ? ` These are the ${kept.length} most skewed of ${names.length} columns.` : '';
  const about = {
    title: 'Skewness of each column',
    valueTitle: 'Fisher skewness',
    description: 'Bar chart of each column’s Fisher skewness, largest first.',
    caption: `Above 0 the long tail points to high values, below 0 to low ones. Grey bars are too small to see in a histogram.${some}`,
  };
  return barList(
    about,
    kept.map((i) => ({
      label: names[i],
      value: Math.round(100 * fisher[i]) / 100 + 0,
      role: Math.abs(fisher[i]) < NEGLIGIBLE_SKEW ? 'muted' : 'accent',
      tip: `${names[i]}\n${formatUnitless(fisher[i])}: ${skewWords(fisher[i])}`,
    })),
  );
}

/** None where no direction has any skew. */
export function combinationCharts({ directional }: SkewnessResult, selection: Selection): Chart[] {
  if (withoutNoise(directional.skewness) === 0) return [];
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
    ...nullFigure(nulls[name].histogram, withoutNoise(nulls[name].observed)),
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
    leastReach: 1,
  };
  return heatmapChart(
    heatmap,
    groups.map(({ fisher }) => kept.map((i) => fisher[i] && withoutNoise(fisher[i]))),
  );
}
