import type { Block, Cell, Report, TableBlock } from '../../report/report';
import { formatNumber, plural, pPhrase, quoted, shorten } from '../../shared/format';
import { joinList } from '../../shared/lists';
import { summaryTable } from '../quantilePairs/summaryTable';
import { skippedWarnings } from '../quantilePairs/groups';
import { chartsBlock, foldedBlock } from '../wording/blocks';
import { pCell } from '../wording/blocks';
import type { Selection } from '../selection/sample';
import { verdictOf } from '../wording/skew';
import type { CompareResult } from '.';
import { permutationCharts, stepChart, traceChart } from './charts';
import { largestStep, leanChangeWords, leanText, ratioText, signed, type Step, stepSentence } from './wording';

const HELP = [
  'Each row has a rank within its own group: the average direction from the other rows to it. An arrow joins the places of one rank in two groups, so every row is the tail or the tip of an arrow (Marden, 1998). Click an arrow to go to its row.',
  'Parallel arrows of one length are a pure shift. A large shift hides all else, so the second picture moves both spatial medians to 0. There, arrows that point outwards show more spread in the second group, arrows that all point one way show more skew in that direction, and one long arrow is an outlier. The outlines are the rings of radius 0.8 of the groups’ spider webs.',
  'The rank gap is the average distance between the two groups’ ranks at 17 fixed places: 0 for equal groups and at most 2. Its p-value comes from relabelling the rows at random, and assumes only that the rows are independent. The centred test sets the shift aside, and is approximate. With many rows even a tiny gap is significant, so look at its size.',
];

/** Further pairs are folded away. */
const OPEN_STEPS = 2;

function stepName({ pair }: Step): string {
  return `${shorten(pair.from)} → ${shorten(pair.to)}`;
}

function headline(steps: readonly Step[], { p }: CompareResult, names: readonly string[], alpha: number): string {
  const largest = largestStep(steps);
  if (steps.length === 1) return stepSentence(largest, names, alpha);
  if (p !== null && p > alpha) {
    const gap = formatNumber(largest.pair.test.statistic, 2);
    return `No evidence that any of the ${steps.length + 1} groups differs from the next (largest rank gap ${gap}; ${pPhrase(p)} over ${plural(steps.length, 'pair')}).`;
  }
  const significant = steps.filter(({ pair }) => (pair.test.p ?? 0) * steps.length <= alpha);
  const { pair } = largestStep(significant.length > 0 ? significant : steps);
  const moves = pair.meanArrow.map((value, axis) => `${signed(value, 2)} in ${shorten(names[axis])}`).join(' and ');
  const evidence = p === null ? '' : ` (${pPhrase(p)} over ${plural(steps.length, 'pair')})`;
  return `The groups differ most from ${quoted(pair.from)} to ${quoted(pair.to)}, with a mean arrow of ${moves}${evidence}.`;
}

function effectsTable(steps: readonly Step[], names: readonly string[]): TableBlock {
  const [x, y] = names.map((name) => shorten(name, 24));
  const figures = [`Mean arrow ${x}`, `Mean arrow ${y}`, `Spread ${x}`, `Spread ${y}`, 'Change in lean'];
  return {
    kind: 'table',
    title: 'Shift, spread and skew',
    columns: [{ label: 'Groups' }, ...figures.map((label) => ({ label, numeric: true })), { label: 'Towards' }],
    rows: steps.map((step) => [
      stepName(step),
      ...step.pair.meanArrow.map((value) => signed(value)),
      ...step.pair.spreadRatio.map(ratioText),
      leanText(step.pair),
      leanChangeWords(step, names) ?? 'no clear side',
    ]),
  };
}

function testsTable(steps: readonly Step[], alpha: number): TableBlock {
  const figures = ['Rank gap', 'p', 'Centred rank gap', 'Centred p'].map((label) => ({ label, numeric: true }));
  const cells = ({ pair }: Step): Cell[] =>
    [pair.test, pair.centredTest].flatMap(({ statistic, p }) => [formatNumber(statistic), pCell(p, alpha)]);
  return {
    kind: 'table',
    title: 'Permutation tests',
    columns: [{ label: 'Groups' }, ...figures],
    rows: steps.map((step) => [stepName(step), ...cells(step)]),
    caption: `The rank gap runs from 0, for equal groups, to 2.${steps.length > 1 ? ' Only the headline’s p-value is corrected for the number of pairs.' : ''}`,
  };
}

export function compareReport(
  result: CompareResult,
  selection: Selection,
  { alpha }: { readonly alpha: number },
): Omit<Report, 'notes'> {
  const { names, grouping } = selection;
  const { groups, pairs } = result;
  const key = { title: grouping?.name ?? '', names: (grouping?.groups ?? groups).map((group) => group.name) };
  const steps = pairs.map((pair, i) => ({ pair, from: groups[i], to: groups[i + 1] }));
  const arrows = (step: Step): Block[] =>
    chartsBlock(
      [false, true].map((centred) => stepChart(step, selection, key, centred)),
      'medium',
    );
  const trace = chartsBlock([traceChart(groups, names, key)]);
  const sections = steps.map((step, i): Block => ({
    kind: 'section',
    title: stepName(step),
    folded: i >= OPEN_STEPS,
    blocks: [{ kind: 'text', text: stepSentence(step, names, alpha) }, ...arrows(step)],
  }));
  const order = joinList(groups.map((group) => group.name).reverse());
  return {
    headline: headline(steps, result, names, alpha),
    verdict: verdictOf(result.p, alpha),
    blocks: [
      ...skippedWarnings(result.skipped),
      ...(steps.length > 1 ? [...trace, ...sections] : arrows(steps[0])),
      effectsTable(steps, names),
      testsTable(steps, alpha),
      {
        kind: 'links',
        links: [{ text: 'Reverse the order', action: { kind: 'view', analysis: 'compare', options: { order } } }],
      },
      ...foldedBlock('Each group', [summaryTable(groups, names), ...(steps.length > 1 ? [] : trace)]),
      ...foldedBlock('The permutations', chartsBlock(steps.flatMap(permutationCharts))),
    ],
    help: HELP,
  };
}
