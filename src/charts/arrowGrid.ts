/** A grid of small arrow fields. It is one plot rather than a facet, which Vega draws several times as fast. */
import type { Point } from '../shared/figures';
import { type Arrow, arrowsLayer } from './arrows';
import type { Chart } from './chart';
import { type Layer, layeredSpec, tooltip } from './layers';
import type { Frame } from './plane';

export interface ArrowCell {
  /** Each is drawn centred on `at`, in standard deviations from the middle of the cell. */
  readonly arrows: readonly { readonly at: Point; readonly vector: Point }[];
  /** From 0 to 1. */
  readonly shade: number;
  readonly label: string;
  readonly tip: string;
  readonly framed: boolean;
}

/** The rows or the columns of the grid. */
export interface GridAxis {
  readonly title: string;
  /** Fixed texts only, never the user's, since they go into a Vega expression. */
  readonly labels: readonly string[];
}

/** A cell's size in standard deviations. The label stands to the left of the arrows. */
const [WIDTH, HEIGHT, LABEL_ROOM, GAP] = [7, 5, 1.4, 0.1];

/** `cells` holds the rows from the top. */
export function arrowGrid(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  down: GridAxis,
  across: GridAxis,
  cells: readonly (readonly ArrowCell[])[],
): Chart {
  const [width, height] = [WIDTH * across.labels.length, HEIGHT * down.labels.length];
  const frame: Frame = { x: [0, width], y: [-height, 0], aspect: height / width, equal: true };
  const placed = cells.flatMap((row, i) =>
    row.map((cell, j) => ({
      ...cell,
      box: { x: j * WIDTH + GAP, x2: (j + 1) * WIDTH - GAP, y: -i * HEIGHT - GAP, y2: -(i + 1) * HEIGHT + GAP },
    })),
  );
  const arrows = placed.flatMap(({ arrows, box, tip }) =>
    arrows.map(({ at, vector }): Arrow => {
      const [x, y] = [(box.x + box.x2 + LABEL_ROOM) / 2 + at[0], (box.y + box.y2) / 2 + at[1]];
      return { from: [x - vector[0] / 2, y - vector[1] / 2], to: [x + vector[0] / 2, y + vector[1] / 2], tip };
    }),
  );
  const corners = { x2: { field: 'x2' }, y2: { field: 'y2' } };
  const fillOpacity = { field: 'shade', type: 'quantitative', scale: null } as const;
  const layers: Layer[] = [
    {
      name: 'cells',
      values: placed.map(({ box, shade, tip }) => ({ ...box, shade: 0.04 + 0.3 * shade, tip })),
      marks: [{ mark: { type: 'rect', style: 'accent' }, encoding: { ...corners, fillOpacity, tooltip } }],
    },
    {
      name: 'best',
      values: placed.filter(({ framed }) => framed).map(({ box }) => box),
      marks: [{ mark: { type: 'rect', style: 'highlight', filled: false, strokeWidth: 2 }, encoding: corners }],
    },
    arrowsLayer('arrows', arrows, frame, { role: 'ink', width: 1, opacity: 0.75, head: 5 }),
    {
      name: 'labels',
      values: placed.map(({ box, label }) => ({ x: box.x, y: box.y, label })),
      marks: [
        {
          mark: { type: 'text', align: 'left', baseline: 'top', dx: 4, dy: 4, fontWeight: 600, lineBreak: '\n' },
          encoding: { text: { field: 'label', type: 'nominal' } },
        },
      ],
    },
  ];
  const along = (field: 'x' | 'y', { title, labels }: GridAxis, step: number): object => ({
    field,
    type: 'quantitative',
    scale: { domain: [...frame[field]], nice: false },
    axis: {
      title,
      orient: field === 'x' ? 'top' : 'left',
      values: labels.map((_, i) => (i + 0.5) * step),
      labelExpr: `${JSON.stringify(labels)}[floor(datum.value / ${step})]`,
      labelFontWeight: 600,
      grid: false,
      ticks: false,
      labelPadding: 4,
    },
  });
  const spec = layeredSpec(layers, { x: along('x', across, WIDTH), y: along('y', down, -HEIGHT) });
  return { ...about, aspect: frame.aspect, spec };
}
