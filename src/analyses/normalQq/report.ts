import { arrowFrame } from '../../charts/arrowPlot';
import type { Chart } from '../../charts/chart';
import { histogramPanels, nullChart, nullFigure } from '../../charts/histogram';
import type { Block, Report, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, listOf, plural, shorten } from '../../shared/format';
import { rowsTable } from '../figures/rowMarks';
import { arrowChart, type ArrowsWithRows } from '../quantilePairs/arrowChart';
import { arrowLength } from '../quantilePairs/arrows';
import { groupNamed, skippedWarnings } from '../quantilePairs/groups';
import { departureOf, NOTABLE_SHARE } from '../quantilePairs/patterns';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, panelsAcross, pCell, sectionBlock, verdictFor } from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { directionWords } from '../wording/skew';
import { arrowPanels, examplePanels } from './charts';
import type { NormalQqOptions } from './options';
import type { GroupArrows, NormalQqResult } from './result';
import { arrowsSummaryOfGroups, arrowsSummaryOfAllRows } from './wording';

const HELP = [
  'Each row has a rank: the average direction from all the other rows to it. Its arrow starts where a row of that rank would lie in normal data, and ends at the row. This is the qq-plot of two columns at once (Marden, 1998).',
  'The pair is first scaled so that normal data would be a round cloud: the trend of the second column on the first is taken out, and both are divided by a robust standard deviation. The circles are 1 and 2 of those from the centre.',
  'Short arrows with no pattern are what normal data gives. Arrows that all point one way show a skew in that direction. Arrows that point outwards show heavy tails, and inwards, light ones. One long arrow is an outlier. Click an arrow to go to its row.',
  'The p-value is the share of simulated normal samples whose mean arrow is at least as long as yours. It tests normality, which asks more than symmetry: symmetric data with heavy tails, or coarsely rounded data, fails it too. With many rows even short arrows are significant, so look at their length.',
];

function testTable(drawn: readonly ArrowsWithRows[], groups: readonly GroupArrows[], alpha: number): TableBlock {
  const several = groups.length > 1;
  const figures = ['Rows', 'Mean arrow', 'If normal', 'p', ...(several ? ['Corrected p'] : [])];
  const correction = several ? ` The corrected p allows for testing ${plural(groups.length, 'group')}.` : '';
  return {
    kind: 'table',
    columns: [{ label: 'Sample' }, ...figures.map((label) => ({ label, numeric: true })), { label: 'Leans towards' }],
    rows: drawn.map(({ title, result, sample }, i) => {
      const { statistic, typical, p } = result.meanArrow;
      const ps = several ? [formatP(p), pCell(groups.at(i)?.correctedP ?? null, alpha)] : [pCell(p, alpha)];
      const departs = (groups.at(i)?.correctedP ?? p ?? 0) <= alpha;
      const lean =
        departs && result.oneWay >= NOTABLE_SHARE ? directionWords(sample.names, result.lean) : 'no clear side';
      return [title, formatCount(result.size), formatNumber(statistic), formatNumber(typical), ...ps, lean];
    }),
    caption: `“If normal” is the typical mean arrow of a normal sample of that size.${correction}`,
  };
}

function longestTable({ result, sample }: ArrowsWithRows, title?: string): TableBlock {
  const arrows = result.figures.arrows.slice(0, result.longest.length);
  const { slope, scales } = result;
  const towards = arrows.map(({ from, to }) => {
    const [across, up] = [to[0] - from[0], to[1] - from[1]];
    const trend = slope * scales[0];
    return directionWords(sample.names, [across, (up * scales[1] + across * trend) / Math.hypot(scales[1], trend)]);
  });
  return rowsTable(sample, {
    title,
    indices: arrows.map((arrow) => arrow.index),
    facts: [
      { label: 'Arrow length', cells: arrows.map((arrow) => formatNumber(arrowLength(arrow))) },
      { label: 'Points towards', numeric: false, cells: towards },
    ],
  });
}

function nullCharts(drawn: readonly ArrowsWithRows[]): Chart[] {
  const title = 'The mean arrow against normal samples';
  const tested = drawn.flatMap(({ title, result }) =>
    result.figures.null ? { title, histogram: result.figures.null, observed: result.meanArrow.statistic } : [],
  );
  if (tested.length < 2) {
    const about = { title, xTitle: 'mean arrow', simulated: 'simulated normal samples' };
    return tested.map(({ histogram, observed }) => nullChart(about, histogram, observed));
  }
  const description = `Histograms of the mean arrow in simulated normal samples, for ${listOf(tested.map((each) => each.title))}.`;
  const caption =
    'Bars: simulated normal samples of each size. The farther right your data stands, the stronger the evidence.';
  const figures = tested.map((each) => ({ title: shorten(each.title), ...nullFigure(each.histogram, each.observed) }));
  return [histogramPanels({ title, description, caption }, figures, 'replicate')];
}

const CHANCE_TITLE = 'The mean arrow by chance';

/**
 * The blocks for all rows together. The table of the longest arrows is folded unless those rows are what departs from
 * normal.
 */
function wholeBlocks(all: ArrowsWithRows, { examples }: NormalQqResult, links: Block): Block[] {
  const frame = arrowFrame([...all.result.figures.arrows, ...examples.figures.flatMap((plot) => plot.arrows)]);
  const farRows = departureOf(all.result, all.sample.names, null).kind === 'far rows';
  return [
    ...chartsBlock([arrowChart({ ...all, title: 'Arrows from the normal to your data' })]),
    ...chartsBlock([examplePanels(examples.figures, frame, all)]),
    links,
    ...(farRows ? sectionBlock : foldedBlock)('The longest arrows', [longestTable(all)]),
    ...foldedBlock(CHANCE_TITLE, chartsBlock(nullCharts([all]), 'medium')),
  ];
}

function groupBlocks(
  groups: readonly ArrowsWithRows[],
  all: readonly ArrowsWithRows[],
  result: NormalQqResult,
  alpha: number,
  links: Block,
): Block[] {
  const examples = result.examples.figures;
  const frame = arrowFrame(
    [...groups.map((group) => group.result.figures), ...examples].flatMap(({ arrows }) => arrows),
  );
  return [
    ...chartsBlock([arrowPanels('Arrows from the normal to each group', groups, frame, panelsAcross(groups.length))]),
    ...chartsBlock([examplePanels(examples, frame)]),
    testTable([...groups, ...all], result.groups, alpha),
    links,
    ...foldedBlock(CHANCE_TITLE, chartsBlock(nullCharts(groups))),
    ...foldedBlock(
      'The longest arrows',
      groups.map((group) => longestTable(group, group.title)),
    ),
    ...foldedBlock(
      'All rows together',
      all.flatMap((each) => [
        ...chartsBlock([arrowChart(each), ...nullCharts([each])], 'medium'),
        longestTable(each, 'The longest arrows'),
      ]),
    ),
  ];
}

export function normalQqReport(
  result: NormalQqResult,
  selection: Selection,
  { alpha }: NormalQqOptions,
): Omit<Report, 'notes'> {
  const { names } = selection;
  const all: ArrowsWithRows[] = 'problem' in result ? [] : [{ title: 'All rows', result, sample: selection }];
  const groups = result.groups.map((group) => ({
    title: group.name,
    result: group,
    sample: groupNamed(selection, group.name),
  }));
  const grouped = groups.length > 0;
  const { decision } = result;
  const pairViews: Block = {
    kind: 'links',
    links: [
      { text: 'Find a transform', action: { kind: 'view', analysis: 'transform', columns: names } },
      { text: 'See the spider web', action: { kind: 'view', analysis: 'spider-web', columns: names } },
    ],
  };
  return {
    ...(grouped || 'problem' in result
      ? arrowsSummaryOfGroups(result.groups, decision, selection, alpha)
      : arrowsSummaryOfAllRows(result, decision, names)),
    verdict: verdictFor(decision),
    blocks: [
      ...pairWarnings(selection),
      ...skippedWarnings(result.skipped, 'problem' in result ? result.problem : undefined),
      ...(grouped ? groupBlocks(groups, all, result, alpha, pairViews) : wholeBlocks(all[0], result, pairViews)),
    ],
    help: HELP,
  };
}
