import { cloudCaption } from '../../charts/cloud';
import { histogramPanels } from '../../charts/histogram';
import { scatterMatrix } from '../../charts/scatterMatrix';
import type { Block, Cell, Report, TableBlock } from '../../report/report';
import { range } from '../../shared/arrays';
import { formatNumber, plural, pPhrase } from '../../shared/format';
import { groupKey } from '../figures/clouds';
import type { Selection } from '../selection/sample';
import { directionWords, NEGLIGIBLE_SKEW, verdictOf } from '../wording/skew';
import type { ProjectionsOptions } from './options';
import { MOST_SHOWN, type ProjectionResult, type ProjectionsResult, type Side } from './run';

/** A weight of at least this share of a projection's largest is set in bold. */
const LEADING_SHARE = 0.4;

const nameOf = (index: number): string => `Projection ${index + 1}`;

function projectionsOf(result: ProjectionsResult, side: Side): readonly ProjectionResult[] {
  return (side === 'most' ? result.mostSkewed : result.leastSkewed).slice(0, MOST_SHOWN);
}

function headlineOf(
  { mostSkewed, directional: { p } }: ProjectionsResult,
  names: readonly string[],
  alpha: number,
): string {
  const { skewness, weights } = mostSkewed[0];
  const size = `skewness ${formatNumber(skewness)}${p === null ? '' : `, ${pPhrase(p)}`}`;
  if (p !== null && p > alpha)
    return `No combination of the columns is more skewed than chance can explain (greatest ${size}).`;
  if (skewness < NEGLIGIBLE_SKEW) return `Even the most skewed combination of the columns is hardly skewed (${size}).`;
  return `The most skewed combination of the columns has its long tail towards ${directionWords(names, weights)} (${size}).`;
}

function scatterBlocks({ figures }: ProjectionsResult, side: Side, { grouping }: Selection): Block[] {
  const { clouds, scattered } = figures[side];
  if (clouds.length === 0) return [];
  const about = {
    title: `The ${side} skewed projections against each other`,
    description: `Scatterplots of the rows’ scores on the first ${scattered} ${side} skewed projections.`,
    caption: `${cloudCaption(clouds[0].cloud)} Scores are in standard deviations.`,
  };
  const chart = scatterMatrix(about, range(scattered).map(nameOf), clouds, groupKey(grouping));
  return [{ kind: 'charts', size: 'large', charts: [chart] }];
}

function histogramBlock(result: ProjectionsResult, side: Side): Block {
  const about = {
    title: `Scores on the ${side} skewed projections`,
    description: `Histograms of the rows’ scores on the ${side} skewed projections.`,
    caption: side === 'least' ? 'The curve is the standard normal distribution.' : undefined,
  };
  const panels = projectionsOf(result, side).map(({ skewness }, i) => ({
    title: `${nameOf(i)}\nskewness ${formatNumber(skewness)}`,
    histogram: result.figures[side].histograms[i],
    normal: side === 'least' ? { mean: 0, deviation: 1 } : undefined,
  }));
  return { kind: 'charts', size: 'large', charts: [histogramPanels(about, panels)] };
}

function coefficientsTable(result: ProjectionsResult, side: Side, names: readonly string[]): TableBlock {
  const projections = projectionsOf(result, side);
  const cell = ({ coefficients, weights }: ProjectionResult, i: number): Cell => {
    const text = formatNumber(coefficients[i], 4);
    return Math.abs(weights[i]) >= LEADING_SHARE * Math.max(...weights.map(Math.abs)) ? { text, strong: true } : text;
  };
  const labels = ['Mean', ...projections.map((_, i) => nameOf(i))];
  return {
    kind: 'table',
    title: 'Coefficients',
    columns: [{ label: 'Column' }, ...labels.map((label) => ({ label, numeric: true }))],
    rows: [
      ...names.map((name, i) => [name, formatNumber(result.means[i], 6), ...projections.map((each) => cell(each, i))]),
      ['Skewness of the scores', '', ...projections.map(({ skewness }) => formatNumber(skewness, 4))],
    ],
    caption:
      'A score is the sum of coefficient × (value − mean). The columns in bold matter most, allowing for their spread.',
  };
}

function scoresLink(side: Side): Block {
  const action = { kind: 'dataset', id: `${side}-skewed` } as const;
  return { kind: 'links', links: [{ text: `Open the ${side} skewed scores as a new CSV`, action }] };
}

function removalBlocks({ before, after, leastSkewed }: ProjectionsResult, names: readonly string[]): Block[] {
  const kept = plural(leastSkewed.length, 'projection');
  if (leastSkewed.length === names.length) {
    const text = `With as many projections as columns nothing is left out, so Mardia’s skewness stays at ${formatNumber(before.mardia)}. Keep fewer to remove skew.`;
    const action = { kind: 'view', analysis: 'projections', options: { components: names.length - 1 } } as const;
    return [
      { kind: 'text', text },
      { kind: 'links', links: [{ text: `Keep ${plural(names.length - 1, 'projection')}`, action }] },
    ];
  }
  const row = (label: string, key: keyof typeof before): Cell[] => [
    label,
    formatNumber(before[key]),
    formatNumber(after[key]),
  ];
  const table: TableBlock = {
    kind: 'table',
    title: 'Skewness before and after',
    columns: [
      { label: 'Measure' },
      { label: `Before: ${names.length} columns`, numeric: true },
      { label: `After: ${kept}`, numeric: true },
    ],
    rows: [row('Greatest skewness of a combination', 'greatest'), row('Mardia', 'mardia'), row('Partial', 'partial')],
    caption: 'The projections were chosen to look symmetric in these rows, so new data will be somewhat more skewed.',
  };
  const text = `Keeping ${kept} in place of the ${names.length} columns takes the greatest skewness from ${formatNumber(before.greatest)} to ${formatNumber(after.greatest)}.`;
  return [{ kind: 'text', text }, table];
}

const help = [
  'A projection is a weighted sum of the columns, which gives each row one score. The first most skewed projection is the most lopsided view of the data that there is. Each later one is the most skewed of those uncorrelated with the ones before. They often bring out clusters and outliers that no single column shows.',
  'Even symmetric data has some skewed projection by chance. p allows for the search: it is the share of symmetric versions of your data, made by flipping rows through the centre, whose most skewed projection is at least as skewed as yours. A large p is no proof of symmetry.',
  'The least skewed projections are uncorrelated too, and together keep as little of the skew as their method can. Use their scores in place of the columns for a method that needs symmetric data. What made the data lopsided, such as a difference between groups, is then largely left out.',
];

export function projectionsReport(
  result: ProjectionsResult,
  selection: Selection,
  { alpha }: ProjectionsOptions,
): Omit<Report, 'notes'> {
  const { names } = selection;
  const leastScatter = scatterBlocks(result, 'least', selection);
  const least: Block[] = [
    histogramBlock(result, 'least'),
    ...removalBlocks(result, names),
    coefficientsTable(result, 'least', names),
    scoresLink('least'),
  ];
  const blocks: Block[] = [
    ...scatterBlocks(result, 'most', selection),
    histogramBlock(result, 'most'),
    coefficientsTable(result, 'most', names),
    scoresLink('most'),
    { kind: 'section', title: 'Least skewed projections', blocks: least },
  ];
  if (leastScatter.length > 0)
    blocks.push({
      kind: 'section',
      title: 'Scatterplot of the least skewed projections',
      folded: true,
      blocks: leastScatter,
    });
  return { headline: headlineOf(result, names, alpha), verdict: verdictOf(result.directional.p, alpha), blocks, help };
}
