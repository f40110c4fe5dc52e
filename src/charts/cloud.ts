import type { Cloud, Point } from '../shared/figures';
import { formatCount, plural } from '../shared/format';
import type { Ink } from './chart';
import { type GroupKey, groupColour, groupShape } from './groups';
import { type Layer, tooltip } from './layers';

export interface CloudStyle {
  readonly role?: Ink;
  readonly groups?: GroupKey;
  /** Scales the opacity down, where the cloud is a background. */
  readonly fade?: number;
}

function densityLayer({ x, y, density }: Cloud, role: Ink, fade: number): Layer {
  const { across, cells } = density ?? { across: 1, cells: [] };
  const edge = ([low, high]: Cloud['x'], index: number): number => low + ((high - low) * index) / across;
  const most = cells.reduce((largest, cell) => Math.max(largest, cell[2]), 1);
  return {
    name: 'density',
    values: cells.map(([column, row, count]) => ({
      x: edge(x, column),
      x2: edge(x, column + 1),
      y: edge(y, row),
      y2: edge(y, row + 1),
      shade: fade * (0.08 + 0.8 * Math.sqrt(count / most)),
      tip: plural(count, 'row'),
    })),
    marks: [
      {
        mark: { type: 'rect', style: role, clip: true },
        encoding: {
          x2: { field: 'x2' },
          y2: { field: 'y2' },
          fillOpacity: { field: 'shade', type: 'quantitative', scale: null },
          tooltip,
        },
      },
    ],
  };
}

/** The rows as points, over a shaded grid where there are too many to draw. */
export function cloudLayers(cloud: Cloud, { role = 'data', groups, fade = 1 }: CloudStyle = {}): Layer[] {
  const few = cloud.points.length <= 300 && !cloud.density;
  const points: Layer = {
    name: 'points',
    values: cloud.points,
    marks: [
      {
        mark: {
          type: 'point',
          style: role,
          filled: true,
          clip: true,
          size: few ? 28 : 14,
          opacity: fade * (few ? 0.8 : 0.6),
        },
        encoding: { tooltip, ...(groups && { color: groupColour(groups), shape: groupShape(groups) }) },
      },
    ],
  };
  return [densityLayer(cloud, groups ? 'muted' : role, fade), points];
}

/** The corners that a frame must hold to show the cloud whole. */
export function cloudCorners({ x, y }: Cloud): Point[] {
  return [
    [x[0], y[0]],
    [x[1], y[1]],
  ];
}

/** For a caption: what stands for the rows. */
export function cloudCaption({ size, points, density }: Cloud): string {
  if (!density) return 'Each point is a row.';
  return `The shading counts all ${formatCount(size)} rows; ${formatCount(points.length)} of them, the outermost included, are also drawn as points.`;
}
