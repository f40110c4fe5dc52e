import type { Interval, Point } from '../shared/figures';
import type { Chart, Ink } from './chart';
import { type Layer, layeredSpec, type ChartPanel, panelledSpec, type SharedEncoding } from './layers';

/** The part of the plane that a chart shows. Its aspect is fixed, so that angles on screen can be worked out. */
export interface Frame {
  readonly x: Interval;
  readonly y: Interval;
  readonly aspect: number;
  /** Whether a unit is as long on one axis as on the other. */
  readonly equal: boolean;
}

/** Beyond this ratio of ranges the units are taken to differ, and equal scales would flatten the data to a line. */
const COMPARABLE_RANGES = 4;

function spanOf(values: readonly number[]): { middle: number; length: number } {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return { middle: (low + high) / 2, length: 1.1 * (high - low || Math.abs(low) || 1) };
}

function around(middle: number, length: number): Interval {
  return [middle - length / 2, middle + length / 2];
}

/** A frame round some points. `square` has equal scales; `natural` has them where the ranges are comparable. */
export function frameAround(points: readonly Point[], shape: 'square' | 'natural' | 'free' = 'natural'): Frame {
  const x = spanOf(points.map((point) => point[0]));
  const y = spanOf(points.map((point) => point[1]));
  const ratio = y.length / x.length;
  const equal = shape === 'square' || (shape === 'natural' && Math.max(ratio, 1 / ratio) <= COMPARABLE_RANGES);
  if (!equal) return { x: around(x.middle, x.length), y: around(y.middle, y.length), aspect: 0.8, equal };
  const aspect = shape === 'square' ? 1 : Math.min(1.1, Math.max(0.6, ratio));
  const width = Math.max(x.length, y.length / aspect);
  return { x: around(x.middle, width), y: around(y.middle, width * aspect), aspect, equal };
}

export function isInFrame([x, y]: Point, frame: Pick<Frame, 'x' | 'y'>): boolean {
  return x >= frame.x[0] && x <= frame.x[1] && y >= frame.y[0] && y <= frame.y[1];
}

/** Where a ray from a point in the frame leaves it. */
export function exitPoint(frame: Frame, [x, y]: Point, [dx, dy]: Point): Point {
  const room = (from: number, [low, high]: Interval, step: number): number =>
    step === 0 ? Infinity : ((step > 0 ? high : low) - from) / step;
  const length = Math.min(room(x, frame.x, dx), room(y, frame.y, dy));
  return [x + length * dx, y + length * dy];
}

export interface Plane extends Pick<Chart, 'title' | 'description' | 'caption'> {
  readonly frame: Frame;
  /** null hides an axis's title. */
  readonly xTitle: string | null;
  readonly yTitle: string | null;
}

/** Ticks in plain digits, then as 2M, 2B and 2T, and with an exponent only at the extremes. */
export const numberAxis = {
  labelExpr: [
    "datum.value != 0 && (abs(datum.value) >= 1e15 || abs(datum.value) < 1e-4) ? format(datum.value, '.6~e')",
    "abs(datum.value) >= 1e6 ? replace(format(datum.value, '.10~s'), 'G', 'B')",
    "format(datum.value, ',.8~r')",
  ].join(' : '),
};

function axesOf({ frame, xTitle, yTitle }: Plane): SharedEncoding {
  const along = (field: string, domain: Interval, title: string | null): object => ({
    field,
    type: 'quantitative',
    scale: { domain: [...domain], nice: false, zero: false },
    axis: { ...numberAxis, title },
  });
  return { x: along('x', frame.x, xTitle), y: along('y', frame.y, yTitle) };
}

function aboutPlane({ title, description, caption, frame }: Plane): Omit<Chart, 'spec'> {
  return { title, description, caption, aspect: frame.aspect };
}

/** Layers whose data have `x` and `y`. */
export function planeChart(plane: Plane, layers: readonly Layer[]): Chart {
  return { ...aboutPlane(plane), spec: layeredSpec(layers, axesOf(plane)) };
}

/** Several panels on the same frame, at most `across` in a row. */
export function planePanels(plane: Plane, panels: readonly ChartPanel[], across = Math.min(4, panels.length)): Chart {
  return { ...aboutPlane(plane), across, spec: panelledSpec(panels, axesOf(plane)) };
}

export interface Stroke {
  readonly role: Ink;
  readonly width?: number;
  readonly dashed?: boolean;
  readonly opacity?: number;
}

/** Lines through points in the order given. */
export function pathsLayer(name: string, paths: readonly (readonly Point[])[], stroke: Stroke): Layer {
  const { role, width = 1.5, dashed, opacity = 1 } = stroke;
  return {
    name,
    values: paths.flatMap((points, path) => points.map(([x, y], step) => ({ x, y, path, step }))),
    marks: [
      {
        mark: {
          type: 'line',
          style: role,
          strokeWidth: width,
          strokeJoin: 'round',
          opacity,
          clip: true,
          ...(dashed && { strokeDash: [5, 4] }),
        },
        encoding: { detail: { field: 'path', type: 'nominal' }, order: { field: 'step', type: 'quantitative' } },
      },
    ],
  };
}
