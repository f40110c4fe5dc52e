import type { Block, Cell, Link, Report, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, shorten } from '../../shared/format';
import { optionText } from '../../shared/options';
import { powerLabel } from '../quantilePairs/powerWords';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, numericColumns, pCell, verdictFor } from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { gridChart, gridRows, samePowers, stageCharts } from './charts';
import type { TransformViewOptions } from './options';
import type { GridCell, Stage, TransformResult } from './result';
import { needsHigherPowers, powersMatter, transformSummary } from './wording';

const HELP = [
  'Each cell sums up the arrow plot of the pair after a power of each column (Marden, 1998): an arrow runs from where a row would be in normal data to where it is. The cell with the shortest mean arrow is the most nearly normal.',
  'Lower powers pull in a long right tail more strongly: from 1 (no change) through the square root and the cube root to the logarithm. Where the arrows swing round to point the other way, the power has gone too far. For a long left tail, try powers above 1, such as 2 and 3.',
  'A cell’s p-value is the share of simulated normal samples with a mean arrow at least as long. It is right for powers fixed in advance, and too high for the best of many.',
  'Neighbouring cells often do about as well. Prefer the one that is easier to explain, such as a logarithm or the same power for both columns.',
];

function stagesTable({ before, after, best, grid }: TransformResult, alpha: number): TableBlock {
  const stages: Record<string, Stage> = {
    Before: before,
    ...(!samePowers(after, before) && { After: after }),
    ...(!samePowers(after, best) && { Best: best }),
  };
  const flattered = `The best p is flattered by being chosen from ${grid.length}, so it is no proof of normality.`;
  return {
    kind: 'table',
    columns: [{ label: '' }, { label: 'Columns' }, ...numericColumns('Mean arrow', 'p')],
    rows: Object.entries(stages).map(([title, { columns, meanArrow, p }]) => [
      title,
      columns.map((column) => shorten(column, 60)).join(', '),
      formatNumber(meanArrow),
      pCell(p, alpha),
    ]),
    caption: grid.length > 1 && best.p !== null && best.p > alpha ? flattered : undefined,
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
    caption: `Mean arrow, with its p-value, on ${formatCount(result.gridRows)} rows. Across: the power of ${shorten(names[1])}.`,
  };
}

function emptyCellWarnings({ grid }: TransformResult): Block[] {
  return grid.flatMap(({ powers, problem }): Block[] =>
    problem
      ? [{ kind: 'warning', text: `The powers ${powers.map(powerLabel).join(' and ')} are left out: ${problem}.` }]
      : [],
  );
}

export function transformReport(
  result: TransformResult,
  selection: Selection,
  { alpha }: TransformViewOptions,
): Omit<Report, 'notes'> {
  const { before, after } = result;
  const changed = !samePowers(before, after);
  const { arrows, webs } = stageCharts(changed ? { before, after } : { 'with no transform': before }, selection);
  const matter = powersMatter(result);
  const stages = changed || matter ? [stagesTable(result, alpha)] : [];
  const [webBlocks, arrowBlocks] = [webs, arrows].map((charts) => chartsBlock(charts, 'medium'));
  const open: Link = { text: 'Open the transformed data as a new CSV', action: { kind: 'dataset', id: 'transformed' } };
  const higher: Link = {
    text: 'Try powers above 1',
    action: { kind: 'view', analysis: 'transform', options: { powers: '3,2,1,1/2,log' } },
  };
  return {
    ...transformSummary(result, selection, alpha),
    verdict: verdictFor(result.decision),
    blocks: [
      ...pairWarnings(selection),
      ...emptyCellWarnings(result),
      ...chartsBlock([gridChart(result, selection)], 'medium'),
      ...(matter ? [...webBlocks, ...stages] : []),
      { kind: 'links', links: needsHigherPowers(result) ? [higher, open] : [open] },
      ...(matter
        ? foldedBlock('The arrow plots', arrowBlocks)
        : foldedBlock(changed ? 'Before and after the best powers' : 'The web and the arrow plot', [
            ...stages,
            ...webBlocks,
            ...arrowBlocks,
          ])),
      ...foldedBlock('The grid in numbers', [
        gridTable(result, selection),
        { kind: 'text', text: 'Click a cell to use its powers.', drawn: true },
      ]),
    ],
    help: HELP,
  };
}
