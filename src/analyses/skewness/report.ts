import { barList } from '../../charts/bars';
import type { Chart } from '../../charts/chart';
import { histogramChart, histogramPanels, nullFigure } from '../../charts/histogram';
import type { Block, Cell, Report, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, formatPercent, NO_VALUE, plural, shorten } from '../../shared/format';
import { largestIndices } from '../../stats/order/order';
import { type ClassicalTest, type Measure, measureNames } from '../../stats/moments/measures';
import type { Selection } from '../selection/sample';
import { combinationText, NEGLIGIBLE_SKEW, skewWords, verdictOf } from '../wording/skew';
import { bootstrapSection } from './bootstrap';
import { driverSections } from './drivers';
import { groupSections } from './groups';
import { measureLabels } from './measures';
import type { SkewnessOptions } from './options';
import type { SkewnessResult } from './run';
import { thirdMomentSections } from './thirdMoments';
import { disagreements, headlineOf, help } from './wording';

const MOST_BARS = 20;

function fisherChart({ fisher, figures }: SkewnessResult, { names, covariance }: Selection): Chart {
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
      value: fisher[i],
      role: Math.abs(fisher[i]) < NEGLIGIBLE_SKEW ? 'muted' : 'accent',
      tip: `${names[i]}\n${formatNumber(fisher[i])}: ${skewWords(fisher[i])}`,
    })),
  );
}

function nullCharts(result: SkewnessResult, shown: readonly Measure[], replicates: number): Block[] {
  const { nulls } = result.figures;
  if (!nulls) return [];
  const about = {
    title: 'Your data against symmetric data',
    description:
      'Histograms of the skewness measures in symmetric versions of the data, with the observed values marked.',
    caption: `Bars: ${plural(replicates, 'symmetric version')} of your data, made by flipping rows through the centre. The farther right your data stands, the stronger the evidence.`,
  };
  const panels = shown.map((name) => ({
    title: measureLabels[name],
    ...nullFigure(nulls[name].histogram, nulls[name].observed),
  }));
  return [{ kind: 'charts', size: 'large', charts: [histogramPanels(about, panels, 'replicate')] }];
}

function measuresTable(result: SkewnessResult, shown: readonly Measure[], alpha: number): TableBlock {
  const labels = ['Your data', 'Chance limit', 'p', 'Classical p'];
  const limit = `Symmetric data with your tails stays below the chance limit ${formatPercent(1 - alpha, 4)} of the time.`;
  const single = shown.length === 1 ? ' For one column, all three measures are the square of its skewness.' : '';
  return {
    kind: 'table',
    columns: [{ label: 'Measure' }, ...labels.map((label) => ({ label, numeric: true }))],
    rows: shown.map((name): Cell[] => {
      const { statistic, p } = result[name];
      return [
        measureLabels[name],
        formatNumber(statistic, 4),
        formatNumber(result.criticalValues?.[name]),
        p !== null && p <= alpha ? { text: formatP(p), strong: true } : formatP(p),
        name === 'directional' ? NO_VALUE : formatP(result[name].classicalP),
      ];
    }),
    caption: `${limit} The classical p assumes normal data.${single}`,
  };
}

function combinationBlocks({ directional }: SkewnessResult, { names, covariance }: Selection): Block[] {
  if (names.length === 1) return [];
  const text = `Most skewed combination: ${combinationText(names, directional.coefficients, covariance.deviations)}`;
  const action = { kind: 'view', analysis: 'projections' } as const;
  return [
    { kind: 'text', text },
    { kind: 'links', links: [{ text: 'See the most and least skewed projections', action }] },
  ];
}

function detailSections({ fisher, mardia, partial, kurtosis }: SkewnessResult, names: readonly string[]): Block[] {
  const row = (label: string, { chiSquared, degreesOfFreedom, classicalP }: ClassicalTest): Cell[] => [
    label,
    `χ² = ${formatNumber(chiSquared, 4)} on ${formatCount(degreesOfFreedom)} df`,
    formatP(classicalP),
  ];
  const classical: TableBlock = {
    kind: 'table',
    columns: [{ label: 'Test' }, { label: 'Statistic' }, { label: 'Classical p', numeric: true }],
    rows: [
      row('Mardia’s skewness', mardia),
      row('With the small-sample correction', mardia.smallSample),
      row('Partial skewness', partial),
      [
        'Mardia’s kurtosis',
        `${formatNumber(kurtosis.statistic, 4)}, z = ${formatNumber(kurtosis.z)}`,
        formatP(kurtosis.classicalP),
      ],
    ],
    caption: `These test for normal data, whose kurtosis is ${formatCount(kurtosis.normal)}. More means heavier tails.`,
  };
  const columns: TableBlock = {
    kind: 'table',
    columns: [
      { label: 'Column' },
      { label: 'Fisher skewness', numeric: true },
      { label: 'In words' },
      { label: 'Partial vector', numeric: true },
    ],
    rows: names.map((name, i) => [
      name,
      formatNumber(fisher[i], 4),
      skewWords(fisher[i]),
      formatNumber(partial.vector[i], 4),
    ]),
    caption: 'The partial vector points to the side where the far rows lie, once scales and correlations are removed.',
  };
  return [
    { kind: 'section', title: 'Each column in numbers', folded: true, blocks: [columns] },
    { kind: 'section', title: 'Classical tests and kurtosis', folded: true, blocks: [classical] },
  ];
}

export function skewnessReport(
  result: SkewnessResult,
  selection: Selection,
  options: SkewnessOptions,
): Omit<Report, 'notes'> {
  const { names } = selection;
  const { alpha, replicates } = options;
  const shown = measureNames.slice(0, names.length === 1 ? 1 : undefined);
  const blocks: Block[] = [
    { kind: 'charts', size: 'large', charts: [fisherChart(result, selection)] },
    ...nullCharts(result, shown, replicates),
    measuresTable(result, shown, alpha),
    ...disagreements(result, names.length === 1, alpha).map((text): Block => ({ kind: 'text', text })),
    ...combinationBlocks(result, selection),
    ...groupSections(result.groups, result, selection, { shown, alpha }),
    ...driverSections(result.drivers, result.mardia.statistic, selection),
    ...detailSections(result, names),
    ...(result.figures.nulls ? [bootstrapSection(result.bootstrap, result, shown)] : []),
    ...thirdMomentSections(result.thirdMoments),
  ];
  return { headline: headlineOf(result, names, alpha), verdict: verdictOf(result.mardia.p, alpha), blocks, help };
}
