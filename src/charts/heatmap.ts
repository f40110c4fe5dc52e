import { formatNumber } from '../shared/format';
import type { Chart } from './chart';
import { type Layer, layeredSpec, nameLabels, panelledSpec, type SharedEncoding, tooltip } from './layers';

/** Signed values by row and column. null leaves a cell blank. */
export type HeatmapValues = readonly (readonly (number | null)[])[];

export interface Heatmap extends Pick<Chart, 'title' | 'description' | 'caption'> {
  /** Names are unique along each side. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly valueTitle: string;
  /** The colours reach at least this far each way, so that small values look small. */
  readonly leastReach?: number;
}

const CELL_OPACITY = 0.75;
const legend = {
  direction: 'horizontal',
  gradientLength: 170,
  gradientThickness: 8,
  gradientOpacity: CELL_OPACITY,
  format: '.3~g',
} as const;

/** A value as text that is short enough to fit its cell. */
function cellText(value: number, reach: number): string {
  if (reach < 0.1 || reach >= 1e4) return value.toExponential(0).replaceAll('-', '−').replace('+', '');
  const text = Math.abs(value).toFixed(reach < 10 ? 2 : reach < 100 ? 1 : 0);
  return value < 0 && Number(text) > 0 ? `−${text}` : text;
}

function reachOf({ leastReach = 0 }: Heatmap, grids: readonly HeatmapValues[]): number {
  return grids.flat(2).reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), leastReach) || 1;
}

function cellsLayer(
  { rows, columns, valueTitle }: Heatmap,
  grid: HeatmapValues,
  reach: number,
  heading: string[],
): Layer {
  const values = grid.flatMap((line, i) =>
    line.flatMap((value, j) => {
      if (value === null) return [];
      const tip = [...heading, rows[i], columns[j], formatNumber(value, 4)].join('\n');
      return [{ down: rows[i], along: columns[j], value, text: cellText(value, reach), tip }];
    }),
  );
  // Numbers are shown where the cells are wide enough, so the colours stay pale enough to read them on.
  const opacity = { expr: "bandwidth('x') < 31 ? 0 : 1" };
  const scale = { domain: [-reach, 0, reach], range: 'diverging' as const, interpolate: 'rgb' as const };
  return {
    name: 'cells',
    values,
    marks: [
      {
        mark: { type: 'rect', cornerRadius: 2, fillOpacity: CELL_OPACITY },
        encoding: {
          color: { field: 'value', type: 'quantitative', scale, legend: { ...legend, title: valueTitle } },
          tooltip,
        },
      },
      {
        mark: { type: 'text', style: 'ink', fontSize: 10, opacity },
        encoding: { text: { field: 'text', type: 'nominal' }, tooltip },
      },
    ],
  };
}

function sides({ rows, columns }: Heatmap, labels: object): SharedEncoding {
  const side = (field: string, names: readonly string[], axis: object): object => ({
    field,
    type: 'nominal',
    scale: { domain: [...names], paddingInner: 0.06 },
    axis: { title: null, ...nameLabels, ...axis },
  });
  return { x: side('along', columns, labels), y: side('down', rows, {}) };
}

/** One grid of coloured cells, blue below zero and orange above. */
export function heatmapChart(heatmap: Heatmap, grid: HeatmapValues): Chart {
  const { title, description, caption, rows } = heatmap;
  const layer = cellsLayer(heatmap, grid, reachOf(heatmap, [grid]), []);
  const level = { labelAngle: 0, labelLimit: { expr: "bandwidth('x')" } };
  const labels = heatmap.columns.length <= 4 ? level : { labelAngle: -45 };
  const spec = Object.assign(layeredSpec([layer], sides(heatmap, labels)), { height: 24 * rows.length });
  return { title, description, caption, spec };
}

/** Square grids side by side on one colour scale. */
export function heatmapPanels(heatmap: Heatmap, grids: readonly { title: string; grid: HeatmapValues }[]): Chart {
  const { title, description, caption } = heatmap;
  const reach = reachOf(
    heatmap,
    grids.map(({ grid }) => grid),
  );
  const panels = grids.map((panel) => ({
    title: panel.title,
    layers: [cellsLayer(heatmap, panel.grid, reach, [panel.title])],
  }));
  const across = grids.length <= 4 ? grids.length : 3;
  return {
    title,
    description,
    caption,
    aspect: 1,
    across,
    margin: nameLabels.labelLimit + 12,
    spec: panelledSpec(panels, sides(heatmap, { labelAngle: -90 })),
  };
}
