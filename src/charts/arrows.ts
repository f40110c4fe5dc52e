import type { Point, RowMark } from '../shared/figures';
import type { Ink } from './chart';
import { type GroupKey, groupColour } from './groups';
import { type Layer, tooltip } from './layers';
import type { Frame } from './plane';

export interface Arrow extends Partial<RowMark> {
  readonly from: Point;
  readonly to: Point;
  /** Its colour, where the layer is coloured by group. */
  readonly group?: string;
}

export interface ArrowStyle {
  readonly role?: Ink;
  readonly groups?: GroupKey;
  readonly width?: number;
  readonly opacity?: number;
  /** The length of a full-size head, in pixels. */
  readonly head?: number;
}

/** A notched head that points up with its tip at the origin. Vega draws it √size pixels long. */
const HEAD = 'M0,0L0.8,2L0,1.5L-0.8,2Z';

const angle = { field: 'angle', type: 'quantitative', scale: null } as const;

function valuesOf(arrows: readonly Arrow[], frame: Frame): object[] {
  return arrows.map(({ from, to, ...rest }) => {
    // In widths of the plot, since that is the geometry on screen.
    const across = (to[0] - from[0]) / (frame.x[1] - frame.x[0]);
    const up = (frame.aspect * (to[1] - from[1])) / (frame.y[1] - frame.y[0]);
    const angle = (Math.atan2(across, up) * 180) / Math.PI;
    return { tip: '', ...rest, x: to[0], y: to[1], x2: from[0], y2: from[1], angle, reach: Math.hypot(across, up) };
  });
}

/** Heads alone, at the arrows' tips. */
export function headsLayer(name: string, arrows: readonly Arrow[], frame: Frame, style: ArrowStyle = {}): Layer {
  const { role = 'accent', groups, opacity = 0.9, head = 7 } = style;
  const mark = { type: 'point', style: role, filled: true, shape: HEAD, size: head * head, opacity } as const;
  const encoding = { tooltip, angle, ...(groups && { color: groupColour(groups) }) };
  return { name, values: valuesOf(arrows, frame), marks: [{ mark, encoding }] };
}

/** Shafts and heads. A head takes at most half its arrow, so it shrinks on short arrows and vanishes on empty ones. */
export function arrowsLayer(name: string, arrows: readonly Arrow[], frame: Frame, style: ArrowStyle = {}): Layer {
  const { role = 'accent', groups, width = 1.2, opacity = 0.9, head = 7 } = style;
  const values = valuesOf(arrows, frame);
  const encoding = { tooltip, ...(groups && { color: groupColour(groups) }) };
  const size = { expr: `pow(min(${head}, 0.5 * datum.reach * span(range('x'))), 2)` };
  return {
    name,
    values,
    marks: [
      {
        mark: { type: 'rule', style: role, strokeWidth: width, strokeCap: 'round', opacity },
        encoding: { ...encoding, x2: { field: 'x2' }, y2: { field: 'y2' } },
      },
      {
        mark: { type: 'point', style: role, filled: true, shape: HEAD, size, opacity },
        encoding: { ...encoding, angle },
      },
    ],
  };
}
