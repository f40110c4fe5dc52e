import { range } from '../shared/arrays';
import type { Point } from '../shared/figures';
import { shorten } from '../shared/format';
import { type Arrow, arrowsLayer } from './arrows';
import { type Layer, tooltip } from './layers';
import { type Frame, frameAround, pathsLayer, type Plane } from './plane';

/** Normal arrow plots, in robust standard deviations. */

/** One far outlier would shrink all else to a dot, so arrows are cut at this distance from the centre. */
export const REACH = 8;

function within(point: Point, limit: number): Point {
  const shrink = Math.min(1, limit / Math.hypot(...point));
  return [point[0] * shrink, point[1] * shrink];
}

export function isCut({ to }: Arrow): boolean {
  return Math.hypot(...to) > REACH;
}

/**
 * Shortens an arrow to fit the plot. Its tail is moved inwards too if the arrow would otherwise vanish, but never so
 * far that it grows longer.
 */
function cut(arrow: Arrow): Arrow {
  const length = Math.hypot(arrow.to[0] - arrow.from[0], arrow.to[1] - arrow.from[1]);
  const from = within(arrow.from, isCut(arrow) ? Math.max(0.85 * REACH, REACH - length) : REACH);
  return { ...arrow, from, to: within(arrow.to, REACH) };
}

/** One frame for all the plots that will be compared by eye. */
export function arrowFrame(arrows: readonly Arrow[]): Frame {
  const ends = arrows.map(cut).flatMap(({ from, to }) => [from, to]);
  return frameAround([...ends, [-2.2, -2.2], [2.2, 2.2]], 'square');
}

export function arrowAxes(names: readonly string[]): Pick<Plane, 'xTitle' | 'yTitle'> {
  return { xTitle: `${shorten(names[0])}, scaled`, yTitle: `${shorten(names[1])}, less trend` };
}

function circle(radius: number): Point[] {
  return range(49).map((step) => [radius * Math.cos((step * Math.PI) / 24), radius * Math.sin((step * Math.PI) / 24)]);
}

export interface ArrowPlotStyle {
  /** How many of the first arrows stand out. */
  readonly highlighted?: number;
  /** For simulated data. */
  readonly muted?: boolean;
}

/** An arrow's length in widths of the plot. */
function shareOf({ from, to }: Arrow, { x }: Frame): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]) / (x[1] - x[0]);
}

/** Arrows, longest first, over circles of one and two standard deviations. A dot keeps an empty arrow in sight. */
export function arrowPlotLayers(arrows: readonly Arrow[], frame: Frame, style: ArrowPlotStyle = {}): Layer[] {
  const { highlighted = 0, muted = false } = style;
  const shown = arrows.map(cut);
  const role = muted ? 'data' : 'accent';
  const stroke = arrows.length > 150 ? { width: 1, head: 6 } : { width: 1.3 };
  const short = shown.filter((arrow) => shareOf(arrow, frame) < 1 / 150);
  const dots: Layer = {
    name: `${role}Dots`,
    values: short.map(({ to, row, file, tip = '' }) => ({ x: to[0], y: to[1], row, file, tip })),
    marks: [{ mark: { type: 'circle', style: role, size: 7, opacity: 0.7 }, encoding: { tooltip } }],
  };
  return [
    pathsLayer('guides', [circle(1), circle(2)], { role: 'ink', width: 1, opacity: 0.2 }),
    dots,
    arrowsLayer(muted ? 'simulated' : 'arrows', shown.slice(highlighted), frame, { role, ...stroke }),
    arrowsLayer('longest', shown.slice(0, highlighted), frame, { role: 'highlight', opacity: 1, width: 1.6, head: 8 }),
  ];
}
