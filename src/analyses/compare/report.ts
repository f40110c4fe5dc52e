import type { Action, Block, Cell, Report, TableBlock } from '../../report/report';
import { formatNumber, shorten } from '../../shared/format';
import { joinList } from '../../shared/lists';
import { norm } from '../../stats/linear/points';
import { isVisibleLean } from '../../stats/quantiles/web';
import { skippedWarnings } from '../quantilePairs/groups';
import { summaryTable } from '../quantilePairs/summaryTable';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, pCell, verdictFor } from '../wording/blocks';
import { permutationCharts, stepChart, traceChart } from './charts';
import type { Chosen } from './options';
import type { CompareResult } from './result';
import { leanChangeWords, ratioText, signed, type GroupPair, groupPairOf, pairSentences, summaryOf } from './wording';

const HELP = [
  'Each row has a rank within its own group: the average direction from the other rows to it. An arrow joins the places of one rank in two groups, so every row is the tail or the tip of an arrow (Marden, 1998). Click an arrow to go to its row.',
  'Parallel arrows of one length are a pure shift. A large shift hides all else, so the second picture moves both spatial medians to 0. There, arrows that point outwards show more spread in the second group, arrows that all point one way show more skew in that direction, and one long arrow is an outlier. The outlines are the rings of radius 0.8 of the groups’ spider webs.',
  'The headline rests on one test of all the groups at once, which looks at position, spread and skew together. The pair that differs most is picked from all pairs; the other arrows join each group to the next.',
  'The rank gap is the average distance between the two groups’ ranks at 17 fixed places: 0 for equal groups and at most 2. Its p-value comes from relabelling the rows at random, and assumes only that the rows are independent. The centred test sets the shift aside, and is approximate. With many rows even a tiny gap is significant, so look at its size.',
];

function pairName({ from, to }: { readonly from: string; readonly to: string }): string {
  return `${shorten(from)} → ${shorten(to)}`;
}

function orderAction(names: readonly string[]): Action {
  return { kind: 'view', analysis: 'compare', options: { order: joinList(names) } };
}

function gapsTable({ largestGaps, groups }: CompareResult): TableBlock {
  const pairs = (groups.length * (groups.length - 1)) / 2;
  return {
    kind: 'table',
    title: pairs > largestGaps.length ? `The ${largestGaps.length} of ${pairs} pairs that differ most` : 'Every pair',
    columns: [{ label: 'Groups' }, { label: 'Gap', numeric: true }],
    rows: largestGaps.map((pair) => [
      { text: pairName(pair), action: orderAction([pair.from, pair.to]) },
      formatNumber(pair.gap, 2),
    ]),
    caption:
      'Rank gaps at places that all groups share, in the order of how far each exceeds chance. Click a pair to put it first, with its arrows and tests.',
  };
}

function effectsTable(steps: readonly GroupPair[], names: readonly string[]): TableBlock {
  const [x, y] = names.map((name) => shorten(name, 24));
  const figures = [`Mean arrow ${x}`, `Mean arrow ${y}`, `Spread ${x}`, `Spread ${y}`, 'Change in lean'];
  return {
    kind: 'table',
    title: 'Shift, spread and skew',
    columns: [{ label: 'Groups' }, ...figures.map((label) => ({ label, numeric: true })), { label: 'Towards' }],
    rows: steps.map((step) => [
      pairName(step.pair),
      ...step.pair.meanArrow.map((value) => signed(value)),
      ...step.pair.spreadRatio.map(ratioText),
      formatNumber(norm(...step.pair.leanChange), 2),
      leanChangeWords(step, names) ?? 'no clear side',
    ]),
  };
}

function testsTable(steps: readonly GroupPair[], alpha: number): TableBlock {
  const figures = ['Rank gap', 'p', 'Centred rank gap', 'Centred p'].map((label) => ({ label, numeric: true }));
  const cells = ({ pair }: GroupPair): Cell[] =>
    [pair.test, pair.centredTest].flatMap(({ statistic, p }) => [formatNumber(statistic), pCell(p, alpha)]);
  return {
    kind: 'table',
    title: 'Permutation tests',
    columns: [{ label: 'Groups' }, ...figures],
    rows: steps.map((step) => [pairName(step.pair), ...cells(step)]),
    caption: `The rank gap runs from 0, for equal groups, to 2. These p-values are not corrected: the headline rests on one test of all groups at once.`,
  };
}

export function compareReport(result: CompareResult, selection: Selection, { alpha }: Chosen): Omit<Report, 'notes'> {
  const { names, grouping } = selection;
  const { groups, pairs, decision } = result;
  const key = { title: grouping?.name ?? '', names: (grouping?.groups ?? groups).map((group) => group.name) };
  const most = groupPairOf(result.differMost, groups, selection);
  const others = pairs.filter(({ from, to }) => from !== most.pair.from || to !== most.pair.to);
  const steps = [most, ...others.map((pair) => groupPairOf(pair, groups, selection))];
  const several = groups.length > 2;
  const arrows = (step: GroupPair): Block[] =>
    chartsBlock(
      [false, true].map((centred) => stepChart(step, selection, key, centred)),
      'medium',
    );
  const section = (step: GroupPair): Block => ({
    kind: 'section',
    title: pairName(step.pair),
    folded: step !== most,
    blocks: [{ kind: 'text', text: pairSentences(step, result, names, alpha) }, ...arrows(step)],
  });
  const trace = chartsBlock([traceChart(groups, names, key)]);
  const described = groups.map((group) => ({ ...group, clearLean: isVisibleLean(group.lean, group.size) }));
  const reversed = groups.map((group) => group.name).reverse();
  return {
    ...summaryOf(result, most, names, alpha),
    verdict: verdictFor(decision),
    blocks: [
      ...skippedWarnings(result.skipped),
      ...(several ? [...trace, section(most), gapsTable(result), ...steps.slice(1).map(section)] : arrows(most)),
      effectsTable(steps, names),
      testsTable(steps, alpha),
      { kind: 'links', links: [{ text: 'Reverse the order', action: orderAction(reversed) }] },
      ...foldedBlock('Each group', [summaryTable(described, names), ...(several ? [] : trace)]),
      ...foldedBlock('The permutations', chartsBlock(steps.flatMap(permutationCharts))),
    ],
    help: HELP,
  };
}
