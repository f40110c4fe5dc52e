import { histogramChart, histogramPanels } from '../../charts/histogram';
import type { Block, Link, Report } from '../../report/report';
import { formatCount, formatNumber, formatP, quoted, shorten } from '../../shared/format';
import { arrowChart } from '../normalQq/charts';
import { driverSections } from '../skewness/drivers';
import { webChart } from '../spiderWeb/charts';
import { panelsAcross } from '../wording/blocks';
import type { Selection } from '../selection/sample';
import { combinationText, directionWords, skewWords } from '../wording/skew';
import { adviceSteps } from './advice';
import { pairSample } from './pair';
import { MOST_HISTOGRAMS, type OverviewOptions, type OverviewResult } from './run';
import { clearlySkewed, headlineOf, help, jointSentence } from './wording';

function viewLink(text: string, analysis: string, columns: readonly string[]): Link {
  return { text, action: { kind: 'view', analysis, columns } };
}

function columnsChart({ columns }: OverviewResult, alpha: number): Block {
  const figures = columns.flatMap(({ name, skewness, p, figures: histogram }) => {
    const title = `${shorten(name, 24)}\nskewness ${formatNumber(skewness, 2)}`;
    return histogram
      ? { title, histogram, role: clearlySkewed({ p, skewness }, alpha) ? ('highlight' as const) : ('data' as const) }
      : [];
  });
  const some =
    columns.length > MOST_HISTOGRAMS ? `The first ${MOST_HISTOGRAMS} of ${formatCount(columns.length)} columns. ` : '';
  const marked = figures.some(({ role }) => role === 'highlight')
    ? 'Orange ones are visibly skewed, and by more than chance would give with tails like theirs.'
    : '';
  const chart = histogramPanels(
    {
      title: columns.length > 1 ? 'Columns, most skewed first' : 'The column',
      description: `Histograms: ${figures.map(({ title }) => title.replace('\n', ', ')).join('; ')}.`,
      caption: (some + marked).trim(),
    },
    figures,
  );
  return { kind: 'charts', size: 'large', charts: [{ ...chart, across: panelsAcross(figures.length) }] };
}

function columnsTable({ columns }: OverviewResult, alpha: number): Block {
  return {
    kind: 'table',
    columns: [
      { label: 'Column' },
      { label: 'Skewness', numeric: true },
      { label: 'Corrected p', numeric: true },
      { label: 'In this sample' },
    ],
    rows: columns.map(({ name, skewness, p }) => [
      viewLink(name, 'skewness', [name]),
      formatNumber(skewness),
      p !== null && p <= alpha ? { text: formatP(p), strong: true } : formatP(p),
      skewWords(skewness),
    ]),
  };
}

function jointSection(result: OverviewResult, { names, covariance }: Selection, alpha: number): Block {
  const { skewness, coefficients, weights, figures } = result.combination;
  const formula = combinationText(names, coefficients, covariance.deviations);
  const chart = histogramChart(
    {
      title: `The most skewed combination: skewness ${formatNumber(skewness)}`,
      description: `Histogram of ${formula}.`,
      caption: `${formula}. Its long tail is the rows with ${directionWords(names, weights)}, given the rest.`,
      xTitle: 'standard deviations from the mean',
    },
    { histogram: figures },
  );
  const links = [
    viewLink('All measures of skewness', 'skewness', names),
    viewLink('More combinations', 'projections', names),
    viewLink('Directions of symmetry', 'degree', names),
  ];
  return {
    kind: 'section',
    title: 'All columns together',
    blocks: [
      { kind: 'text', text: jointSentence(result, alpha) },
      { kind: 'charts', size: 'medium', charts: [chart] },
      { kind: 'links', links },
    ],
  };
}

function pairSections({ pair }: OverviewResult, selection: Selection): Block[] {
  if (!pair) return [];
  const { columns, figures, of, mardia } = pair;
  const picked =
    of > 1
      ? `Picked from ${formatCount(of)} pairs by looking at the data, for its skew (Mardia’s ${formatNumber(mardia)}), so it gets no p-value here. `
      : '';
  const charts = [
    webChart('Spider web', figures.web, columns),
    arrowChart({ title: 'Arrow plot', result: figures.arrows, sample: pairSample(selection, columns) }),
  ];
  const links = [
    viewLink('Open the spider web', 'spider-web', columns),
    viewLink('Open the arrow plot', 'normal-qq', columns),
  ];
  const blocks: Block[] = [
    { kind: 'text', text: `${picked}A symmetric pair has an even web, and a normal one has short arrows.` },
    { kind: 'charts', size: 'medium', charts },
    { kind: 'links', links },
  ];
  return [
    {
      kind: 'section',
      title: `${of > 1 ? 'The pair to look at' : 'The pair'}: ${quoted(columns[0])} and ${quoted(columns[1])}`,
      blocks,
    },
  ];
}

export function overviewReport(
  result: OverviewResult,
  selection: Selection,
  { alpha }: OverviewOptions,
): Omit<Report, 'notes'> {
  const { names } = selection;
  const steps = adviceSteps(result, names);
  const verdicts = { lopsided: 'found', 'heavy-tailed': 'neutral', 'no-sign': 'clear' } as const;
  return {
    headline: headlineOf(result, alpha),
    verdict: result.verdict ? verdicts[result.verdict] : 'neutral',
    blocks: [
      columnsChart(result, alpha),
      ...(steps.length > 0
        ? [{ kind: 'section', title: 'What to do next', blocks: [{ kind: 'steps', steps }] } as const]
        : []),
      ...pairSections(result, selection),
      ...(names.length > 1 ? [jointSection(result, selection, alpha)] : []),
      ...driverSections(result.drivers, result.joint.statistic, selection),
      {
        kind: 'section',
        title: 'Each column’s skewness and p-value',
        folded: true,
        blocks: [columnsTable(result, alpha)],
      },
    ],
    help,
  };
}
