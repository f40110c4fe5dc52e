import { type ArrowCell, arrowGrid } from '../../charts/arrowGrid';
import { arrowFrame } from '../../charts/arrowPlot';
import { bulkCaption } from '../../charts/bulk';
import type { Chart } from '../../charts/chart';
import { formatNumber, shorten } from '../../shared/format';
import { norm } from '../../stats/linear/points';
import { extent, quantiles } from '../../stats/order/order';
import { arrowChart } from '../quantilePairs/arrowChart';
import { powerLabel } from '../quantilePairs/powerWords';
import { webChart } from '../quantilePairs/webChart';
import type { Selection } from '../selection/sample';
import type { GridCell, Stage, TransformResult } from './result';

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

/** In standard deviations: no arrow is drawn longer, so that each stays in its cell. */
const LONGEST_DRAWN = 1.3;
const MOST_MAGNIFICATION = 5;

/** The whole number that brings all but the longest tenth of the arrows close to the longest that fits. */
function magnificationOf(grid: readonly GridCell[]): number {
  const [long] = quantiles(
    grid.flatMap(({ figures }) => figures.map(({ mean }) => norm(...mean))),
    [0.9],
  );
  return Math.max(1, Math.min(MOST_MAGNIFICATION, Math.floor(LONGEST_DRAWN / long)));
}

/** Marden's figure 4: a small arrow plot for each pair of powers, with the arrows averaged by sector. */
export function gridChart(result: TransformResult, { names }: Selection): Chart {
  const magnification = magnificationOf(result.grid);
  const [, longest] = extent(result.grid.flatMap(({ meanArrow }) => meanArrow ?? []));
  const cellOf = ({ powers, meanArrow, figures }: GridCell): ArrowCell => {
    const framed = samePowers({ powers }, result.best);
    const figure = meanArrow === null ? 'no arrows' : formatNumber(meanArrow, 2);
    const lines = powers.map((power, axis) => `Power of ${shorten(names[axis])}: ${powerLabel(power)}`);
    return {
      arrows: figures.map(({ at, mean }) => {
        const factor = Math.min(magnification, LONGEST_DRAWN / norm(...mean));
        return { at, vector: [factor * mean[0], factor * mean[1]] };
      }),
      shade: meanArrow === null ? 0 : 1 - meanArrow / longest,
      label: framed ? `${figure}\nbest` : figure,
      tip: [...lines, `Mean arrow: ${figure}`].join('\n'),
      framed,
    };
  };
  const rows = gridRows(result);
  const labels = rows.map(([cell]) => powerLabel(cell.powers[0]));
  const magnified = magnification > 1 ? `, drawn ${magnification} times as long` : '';
  return arrowGrid(
    {
      title: 'How far from normal each pair of powers leaves it',
      description: `A grid of arrow plots of ${names[0]} and ${names[1]} under the powers ${labels.join(', ')}.`,
      caption: `The shorter a cell’s mean arrow, the bluer it is and the closer to normal. Its arrows are the averages in 16 parts of the cloud${magnified}.`,
    },
    { title: `Power of ${shorten(names[0])}`, labels },
    { title: `Power of ${shorten(names[1])}`, labels },
    rows.map((cells) => cells.map(cellOf)),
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
    webs: entries.map(([title, { figures, columns }], i) => {
      const chart = webChart(`Web ${title}`, figures.web, columns, true);
      return i === 0 ? chart : { ...chart, caption: bulkCaption([figures.web.figures]) };
    }),
  };
}
