import { LEADING_WEIGHT } from '../../charts/bars';
import type { Block, Cell, Report, TableBlock } from '../../report/report';
import { formatAmountWithin, formatNumber, plural, pPhrase } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, numericColumns, textBlock } from '../wording/blocks';
import { jointWarnings } from '../wording/jointWarnings';
import { combinationWords, formatUnitless, zeroIfNegligible } from '../wording/skew';
import { projectionName, scatterCharts, scoresChart, weightsCharts } from './charts';
import { projectionsHeadline } from './headline';
import type { ProjectionsOptions } from './options';
import { type ProjectionResult, type ProjectionsResult, shownProjections, type Side } from './result';

function coefficientsTable(result: ProjectionsResult, side: Side, { names, covariance }: Selection): TableBlock {
  const projections = shownProjections(result, side);
  const cell = ({ coefficients, weights }: ProjectionResult, i: number): Cell => {
    const text = formatNumber(zeroIfNegligible(weights[i]) && coefficients[i], 4);
    return Math.abs(weights[i]) >= LEADING_WEIGHT * Math.max(...weights.map(Math.abs)) ? { text, strong: true } : text;
  };
  const labels = ['Mean', ...projections.map((_, i) => projectionName(i))];
  return {
    kind: 'table',
    title: `The ${side} skewed projections`,
    columns: [{ label: 'Column' }, ...numericColumns(...labels)],
    rows: names.map((name, i) => {
      const [mean, deviation] = [result.means[i], covariance.deviations[i]];
      const place = formatAmountWithin(zeroIfNegligible(mean / deviation) && mean, deviation);
      return [name, place, ...projections.map((each) => cell(each, i))];
    }),
  };
}

function coefficientBlocks(result: ProjectionsResult, selection: Selection): Block[] {
  return [
    textBlock('A score is the sum of coefficient × (value − mean).'),
    { kind: 'text', text: 'The coefficients in bold matter most, allowing for the columns’ spread.', drawn: true },
    coefficientsTable(result, 'most', selection),
    coefficientsTable(result, 'least', selection),
  ];
}

function projectionsTable(result: ProjectionsResult, side: Side, names: readonly string[]): TableBlock {
  const p = side === 'most' ? result.directional.p : null;
  return {
    kind: 'table',
    columns: [{ label: 'Projection' }, { label: 'Made of' }, ...numericColumns('Skewness')],
    rows: shownProjections(result, side).map(({ weights, skewness }, i) => [
      String(i + 1),
      combinationWords(names, weights),
      formatUnitless(skewness),
    ]),
    caption: p === null ? undefined : `For projection 1 alone, allowing for the search, ${pPhrase(p)}.`,
  };
}

function scoresLink(side: Side): Block {
  const action = { kind: 'dataset', id: `${side}-skewed` } as const;
  return { kind: 'links', links: [{ text: `Open the ${side} skewed scores as a new CSV`, action }] };
}

function removalBlocks({ before, after, leastSkewed }: ProjectionsResult, names: readonly string[]): Block[] {
  const kept = plural(leastSkewed.length, 'projection');
  if (leastSkewed.length === names.length) {
    const text = `With as many projections as columns nothing is left out, so Mardia’s skewness stays at ${formatUnitless(before.mardia)}. Keep fewer to remove skew (--components).`;
    const action = { kind: 'view', analysis: 'projections', options: { components: names.length - 1 } } as const;
    return [
      textBlock(text),
      { kind: 'links', links: [{ text: `Keep ${plural(names.length - 1, 'projection')}`, action }] },
    ];
  }
  const row = (label: string, key: keyof typeof before): Cell[] => [
    label,
    formatUnitless(before[key]),
    formatUnitless(after[key]),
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
  return [table];
}

const help = [
  'A projection is a weighted sum of the columns, which gives each row one score. The first most skewed projection is the most lopsided view of the data that there is. Each later one is the most skewed of those uncorrelated with the ones before. They often bring out clusters and outliers that no single column shows.',
  'Even symmetric data has some skewed projection by chance. p allows for the search: it is the share of symmetric versions of your data, made by flipping rows through the centre, whose most skewed projection is at least as skewed as yours. A column is a combination too, so the verdict also counts each column’s own test, as in the overview, and Mardia’s test of all directions at once. A large p is no proof of symmetry.',
  'The least skewed projections are uncorrelated too, and together keep as little of the skew as their method can. Use their scores in place of the columns for a method that needs symmetric data. What made the data lopsided, such as a difference between groups, is then largely left out.',
];

export function projectionsReport(
  result: ProjectionsResult,
  selection: Selection,
  { alpha }: ProjectionsOptions,
): Omit<Report, 'notes'> {
  const { names } = selection;
  const scatter = chartsBlock(scatterCharts(result, 'most', selection));
  const scores = chartsBlock([scoresChart(result, 'most')]);
  const blocks: Block[] = [
    ...jointWarnings(result, selection),
    ...(scatter.length > 0 ? scatter : scores),
    ...chartsBlock(weightsCharts(result, 'most', names), 'medium'),
    projectionsTable(result, 'most', names),
    scoresLink('most'),
    ...foldedBlock('Histograms of the scores', scatter.length > 0 ? scores : []),
    ...foldedBlock('Least skewed projections', [
      ...removalBlocks(result, names),
      ...chartsBlock([scoresChart(result, 'least')]),
      ...chartsBlock(weightsCharts(result, 'least', names), 'medium'),
      ...chartsBlock(scatterCharts(result, 'least', selection)),
      projectionsTable(result, 'least', names),
      scoresLink('least'),
    ]),
    ...foldedBlock('Coefficients in the file’s units', coefficientBlocks(result, selection)),
  ];
  return { ...projectionsHeadline(result, selection, alpha), blocks, help };
}
