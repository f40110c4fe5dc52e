import { arrowFrame, cellArrowLayers } from '../../charts/arrowPlot';
import type { Chart } from '../../charts/chart';
import type { Layer } from '../../charts/layers';
import { type Frame, planeGrid } from '../../charts/plane';
import { formatNumber, pPhrase, shorten } from '../../shared/format';
import { arrowChart, linkedArrows, omissions } from '../quantilePairs/arrowChart';
import { webChart } from '../quantilePairs/webChart';
import type { Selection } from '../selection/sample';
import type { GridCell, TransformResult } from '.';
import type { Stage } from './stages';
import { powerLabel } from '../quantilePairs/powerWords';

export function samePowers(
  a: { readonly powers: readonly number[] },
  b: { readonly powers: readonly number[] },
): boolean {
  return a.powers.every((power, axis) => power === b.powers[axis]);
}

/** The grid's cells, a row for each power of the first column. */
export function gridRows({ grid }: TransformResult): GridCell[][] {
  const across = Math.sqrt(grid.length);
  return Array.from({ length: across }, (_, row) => grid.slice(row * across, (row + 1) * across));
}

/** The cell's figures in its corners, and a frame round the best. */
function labelLayers({ meanArrow, p }: GridCell, best: boolean, { x, y }: Frame): Layer[] {
  const style = best ? 'highlight' : 'ink';
  const label = (name: string, text: string, top: boolean): Layer => ({
    name: `${style}${name}`,
    values: text ? [{ x: x[0], y: y[top ? 1 : 0], text }] : [],
    marks: [
      {
        mark: {
          type: 'text',
          style,
          align: 'left',
          baseline: top ? 'top' : 'bottom',
          dx: 4,
          dy: top ? 4 : -3,
          fontWeight: top ? 600 : 400,
          fontSize: top ? 11 : 10,
        },
        encoding: { text: { field: 'text', type: 'nominal' } },
      },
    ],
  });
  const border: Layer = {
    name: 'best',
    values: best ? [{ x: x[0], x2: x[1], y: y[0], y2: y[1] }] : [],
    marks: [
      {
        mark: { type: 'rect', style: 'highlight', filled: false, strokeWidth: 2 },
        encoding: { x2: { field: 'x2' }, y2: { field: 'y2' } },
      },
    ],
  };
  const figure = meanArrow === null ? 'no arrows' : `${formatNumber(meanArrow, 2)}${best ? ' best' : ''}`;
  return [border, label('MeanArrow', figure, true), label('P', p === null ? '' : pPhrase(p), false)];
}

/** Adds a strip above the arrows and one below, for a cell's figures. */
function withLabelRoom(frame: Frame): Frame {
  const share = 0.11;
  const [bottom, top] = frame.y;
  const strip = share * (top - bottom);
  return { ...frame, y: [bottom - strip, top + strip], aspect: frame.aspect * (1 + 2 * share) };
}

/** Marden's figure 4. */
export function gridChart(result: TransformResult, selection: Selection): Chart {
  const { names } = selection;
  // Cells are small, so they show the heart of the cloud and cut arrows sooner.
  const reach = 4;
  const frame = withLabelRoom(
    arrowFrame(
      result.grid.flatMap((cell) => cell.figures),
      reach,
    ),
  );
  const rows = gridRows(result);
  const layersOf = (cell: GridCell): Layer[] => [
    ...cellArrowLayers(linkedArrows({ figures: { arrows: cell.figures } }, selection), frame, reach),
    ...labelLayers(cell, samePowers(cell, result.best), frame),
  ];
  const drawn = result.grid
    .filter((cell) => cell.meanArrow !== null)
    .map((cell) => ({ size: result.gridRows, figures: { arrows: cell.figures } }));
  const labels = rows.map(([cell]) => powerLabel(cell.powers[0]));
  return planeGrid(
    {
      title: 'An arrow plot for each pair of powers',
      description: `A grid of arrow plots of ${names[0]} and ${names[1]} under the powers ${labels.join(', ')}.`,
      caption: `Each cell gives its mean arrow; the shortest is framed. Arrows to the right call for a lower row, and arrows upwards for a column farther right.${omissions(drawn, reach)}`,
      frame,
    },
    { title: `Power of ${shorten(names[0])}`, labels },
    { title: `Power of ${shorten(names[1])}`, labels },
    rows.map((cells) => cells.map(layersOf)),
  );
}

/** The arrow plots of some stages on one frame, and their webs (Marden, figure 5). */
export function stageCharts(
  stages: Readonly<Record<string, Stage>>,
  selection: Selection,
): { arrows: Chart[]; webs: Chart[] } {
  const frame = arrowFrame(Object.values(stages).flatMap(({ figures }) => figures.arrows.figures.arrows));
  const entries = Object.entries(stages);
  return {
    arrows: entries.map(([title, { figures, columns }]) =>
      arrowChart({ title: `Arrows ${title}`, result: figures.arrows, sample: selection }, frame, columns),
    ),
    webs: entries.map(([title, { figures, columns }]) => webChart(`Web ${title}`, figures.web, columns, true)),
  };
}
