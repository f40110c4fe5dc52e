import type { Action, Block, Cell, Report, TableBlock } from '../../report/report';
import { formatNumber, shorten } from '../../shared/format';
import { joinList } from '../../shared/lists';
import { isVisibleLean } from '../../stats/quantiles/web';
import { skippedWarnings } from '../quantilePairs/groups';
import { leansTable, placesTable } from '../quantilePairs/summaryTable';
import type { Selection } from '../selection/sample';
import {
  chartsBlock,
  foldedBlock,
  numericColumns,
  pCell,
  sectionBlock,
  textBlock,
  verdictFor,
} from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { formatUnitless } from '../wording/skew';
import { permutationCharts, stepChart, traceChart } from './charts';
import type { CompareOptions } from './options';
import type { CompareResult } from './result';
import {
  beyondShiftSentences,
  ratioText,
  signedNumberText,
  type GroupPair,
  groupPairOf,
  pairSentences,
  compareSummary,
} from './wording';

const HELP = [
  'Each row has a rank within its own group: the average direction from the other rows to it. An arrow joins the places of one rank in two groups, so every row is the tail or the tip of an arrow (Marden, 1998). Click an arrow to go to its row.',
  'Parallel arrows of one length are a pure shift. A large shift hides all else, so the second picture moves both spatial medians to 0. There, arrows that point outwards show more spread in the second group, arrows that all point one way show more skew in that direction, and one long arrow is an outlier. The outlines are the rings of radius 0.8 of the groups’ spider webs.',
  'The headline rests on one test of all the groups at once, which looks at position, spread and skew together. The pair that differs most is picked from all pairs; the other arrows join each group to the next.',
  'The rank gap is the average distance between the two groups’ ranks at 17 fixed places: 0 for equal groups and at most 2. Its p-value comes from relabelling the rows at random, and assumes only that the rows are independent. The centred test sets the shift aside, and is approximate. With many rows even a tiny gap is significant, so look at its size.',
];

const MOST_OTHER_PAIRS = 4;

function pairName({ from, to }: { readonly from: string; readonly to: string }): string {
  return `${shorten(from)} → ${shorten(to)}`;
}

function orderAction(names: readonly string[]): Action {
  return { kind: 'view', analysis: 'compare', options: { order: joinList(names) } };
}

/** How each column changes from one group to the other. */
function changesTable({ pair, labels }: GroupPair, names: readonly string[]): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, ...numericColumns('Spatial median', 'Mean arrow', 'Spread', 'Lean')],
    rows: names.map((name, axis) => [
      name,
      signedNumberText(pair.medianShift[axis]),
      signedNumberText(pair.meanArrow[axis]),
      ratioText(pair.spreadRatio[axis]),
      formatUnitless(pair.leanChange[axis], 2),
    ]),
    caption: `How ${labels[1]} differs from ${labels[0]}.`,
  };
}

function pairsTable(steps: readonly GroupPair[], alpha: number): TableBlock {
  const cells = ({ pair }: GroupPair): Cell[] =>
    [pair.test, pair.centredTest].flatMap(({ statistic, p }) => [formatNumber(statistic, 2), pCell(p, alpha)]);
  return {
    kind: 'table',
    columns: [{ label: 'Groups' }, ...numericColumns('Rank gap', 'p', 'Without the shift', 'p')],
    rows: steps.map((step) => [pairName(step.pair), ...cells(step)]),
    caption: 'The rank gap runs from 0, for equal groups, to 2. These p-values are not corrected for their number.',
  };
}

/** Reverses the order, or puts first one of the pairs that differ much and have no arrows yet. */
function orderLinks({ groups, largestGaps, decision }: CompareResult, steps: readonly GroupPair[]): Block {
  const shown = new Set(steps.map(({ pair }) => joinList([pair.from, pair.to])));
  const others = largestGaps
    .filter(({ from, to }) => !shown.has(joinList([from, to])))
    .slice(0, decision?.rejected === false ? 0 : MOST_OTHER_PAIRS)
    .map((pair) => ({ text: `Compare ${pairName(pair)}`, action: orderAction([pair.from, pair.to]) }));
  const reversed = orderAction(groups.map((group) => group.name).reverse());
  return { kind: 'links', links: [...others, { text: 'Reverse the order', action: reversed }] };
}

export function compareReport(
  result: CompareResult,
  selection: Selection,
  { alpha }: CompareOptions,
): Omit<Report, 'notes'> {
  const { names, grouping } = selection;
  const { groups, pairs, decision } = result;
  const key = { title: grouping?.name ?? '', names: (grouping?.groups ?? groups).map((group) => group.name) };
  const most = groupPairOf(result.differMost, groups, selection);
  const others = pairs.filter(({ from, to }) => from !== most.pair.from || to !== most.pair.to);
  const steps = [most, ...others.map((pair) => groupPairOf(pair, groups, selection))];
  const several = groups.length > 2;
  const arrows = (step: GroupPair, sentences: readonly string[] = []): Block[] => [
    ...sentences.map(textBlock),
    ...chartsBlock(
      [false, true].map((centred) => stepChart(step, selection, key, centred)),
      'medium',
    ),
    changesTable(step, names),
  ];
  const trace = chartsBlock([traceChart(groups, names, key)]);
  const described = groups.map((group) => ({ ...group, clearLean: isVisibleLean(group.lean, group.size) }));
  const tests = pairsTable(steps, alpha);
  const permutations = chartsBlock(steps.flatMap(permutationCharts));
  return {
    ...compareSummary(result, most, names, alpha),
    verdict: verdictFor(decision),
    blocks: [
      ...pairWarnings(selection),
      ...skippedWarnings(result.skipped),
      ...(several
        ? [
            ...sectionBlock(pairName(most.pair), arrows(most, beyondShiftSentences(most, result, names, alpha))),
            ...(decision?.rejected === false ? foldedBlock : sectionBlock)('Pairs of groups', [tests]),
          ]
        : arrows(most)),
      orderLinks(result, steps),
      ...steps
        .slice(1)
        .flatMap((step) => foldedBlock(pairName(step.pair), arrows(step, [pairSentences(step, result, names, alpha)]))),
      ...foldedBlock('Each group', [...trace, placesTable(described, names), leansTable(described, names)]),
      ...foldedBlock('The permutations', several ? permutations : [tests, ...permutations]),
    ],
    help: HELP,
  };
}
