import type { Block, Cell, Link, Report, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, shorten } from '../../shared/format';
import { optionText } from '../../shared/options';
import { departureOf } from '../quantilePairs/patterns';
import { powerLabel } from '../quantilePairs/powerWords';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, pCell, verdictFor } from '../wording/blocks';
import { gridChart, gridRows, samePowers, stageCharts } from './charts';
import type { Chosen } from './options';
import type { GridCell, Stage, TransformResult } from './result';
import { needsHigherPowers, summaryOf } from './wording';

const HELP = [
  'Each cell sums up the arrow plot of the pair after a power of each column (Marden, 1998): an arrow runs from where a row would be in normal data to where it is. The cell with the shortest mean arrow is the most nearly normal.',
  'Lower powers pull in a long right tail more strongly: from 1 (no change) through the square root and the cube root to the logarithm. Where the arrows swing round to point the other way, the power has gone too far. For a long left tail, try powers above 1, such as 2 and 3.',
  'A cell’s p-value is the share of simulated normal samples with a mean arrow at least as long. It is right for powers fixed in advance, and too high for the best of many.',
  'Neighbouring cells often do about as well. Prefer the one that is easier to explain, such as a logarithm or the same power for both columns.',
];

function stagesTable(stages: Readonly<Record<string, Stage>>, alpha: number): TableBlock {
  return {
    kind: 'table',
    columns: [
      { label: '' },
      { label: 'Columns' },
      { label: 'Mean arrow', numeric: true },
      { label: 'p', numeric: true },
      { label: 'The data' },
    ],
    rows: Object.entries(stages).map(([title, { columns, meanArrow, p, figures }]) => [
      title,
      columns.map((column) => shorten(column, 60)).join(', '),
      formatNumber(meanArrow),
      pCell(p, alpha),
      p !== null && p > alpha ? 'shows no clear departure' : departureOf(figures.arrows, columns, null).words,
    ]),
  };
}

function gridTable(result: TransformResult, { names }: Selection): TableBlock {
  const cellOf = (cell: GridCell): Cell => {
    if (cell.meanArrow === null) return 'no arrows';
    const text = `${formatNumber(cell.meanArrow)}${cell.p === null ? '' : ` (${formatP(cell.p)})`}${samePowers(cell, result.best) ? ' best' : ''}`;
    return { text, action: { kind: 'view', analysis: 'transform', options: { use: optionText(cell.powers) } } };
  };
  const rows = gridRows(result);
  return {
    kind: 'table',
    columns: [
      { label: `Power of ${shorten(names[0], 24)}` },
      ...rows[0].map((cell) => ({ label: powerLabel(cell.powers[1]), numeric: true })),
    ],
    rows: rows.map((cells) => [powerLabel(cells[0].powers[0]), ...cells.map(cellOf)]),
    caption: `Mean arrow, with its p-value, on ${formatCount(result.gridRows)} rows. Across: the power of ${shorten(names[1])}. Click a cell to use its powers.`,
  };
}

function emptyCellWarnings({ grid }: TransformResult): Block[] {
  return grid.flatMap(({ powers, problem }): Block[] =>
    problem
      ? [{ kind: 'warning', text: `The powers ${powers.map(powerLabel).join(' and ')} are not drawn: ${problem}.` }]
      : [],
  );
}

export function transformReport(
  result: TransformResult,
  selection: Selection,
  { alpha }: Chosen,
): Omit<Report, 'notes'> {
  const { before, after, best, grid } = result;
  const changed = !samePowers(before, after);
  const { arrows, webs } = stageCharts(changed ? { before, after } : { 'with no transform': before }, selection);
  const flattered = `The best cell’s p-value is flattered by having been chosen from ${grid.length}, so it is no proof that the transformed pair is normal.`;
  const open: Link = { text: 'Open the transformed data as a new CSV', action: { kind: 'dataset', id: 'transformed' } };
  const higher: Link = {
    text: 'Try powers above 1',
    action: { kind: 'view', analysis: 'transform', options: { powers: '3,2,1,1/2,log' } },
  };
  return {
    ...summaryOf(result, selection, alpha),
    verdict: verdictFor(result.decision),
    blocks: [
      ...emptyCellWarnings(result),
      ...chartsBlock([gridChart(result, selection)], 'medium'),
      stagesTable({ Before: before, After: after, ...(!samePowers(after, best) && { Best: best }) }, alpha),
      ...(grid.length > 1 ? [{ kind: 'text', text: flattered } as const] : []),
      { kind: 'links', links: needsHigherPowers(result) ? [higher, open] : [open] },
      ...(changed
        ? [...chartsBlock(webs, 'medium'), ...chartsBlock(arrows, 'medium')]
        : chartsBlock([...webs, ...arrows], 'medium')),
      ...foldedBlock('The grid in numbers', [gridTable(result, selection)]),
    ],
    help: HELP,
  };
}
