/** The two-sample qq-plot drawn as a shift: how far each percentile has moved, on an axis that gives the tails room. */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Interval } from '../shared/figures';
import { formatNumber, ordinal } from '../shared/format';
import type { Chart } from './chart';
import { type Layer, layeredSpec, tooltip } from './layers';
import { encodingOf } from './oneColumn';
import { pathsLayer } from './plane';

export interface ShiftPoint {
  readonly percent: number;
  readonly shift: number;
  readonly interval: Interval | null;
}

const MARGIN = 0.2;

/** `points` ascend. Their shifts are `inPercent` of the earlier value, or else in the column's units. */
export function shiftChart(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  points: readonly ShiftPoint[],
  inPercent: boolean,
): Chart {
  const places = points.map(({ percent }) => normalQuantile(percent / 100, 0, 1));
  const words = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(value)}${inPercent ? '%' : ''}`;
  const across: Interval = [places[0] - MARGIN, places[places.length - 1] + MARGIN];
  const layers: Layer[] = [
    {
      name: 'band',
      values: points.flatMap(({ interval }, i) => (interval ? { x: places[i], y: interval[0], y2: interval[1] } : [])),
      marks: [
        { mark: { type: 'area', style: 'muted', opacity: 0.3 }, encoding: { y2: { field: 'y2' } } },
        { mark: { type: 'rule', style: 'muted' }, encoding: { y2: { field: 'y2' } } },
      ],
    },
    pathsLayer('zero', [across.map((x) => [x, 0] as const)], { role: 'ink', width: 1, dashed: true }),
    {
      name: 'shifts',
      values: points.map(({ percent, shift, interval }, i) => ({
        x: places[i],
        y: shift,
        tip: `${ordinal(percent)} percentile: ${words(shift)}${interval ? `\n${interval.map(words).join(' to ')}` : ''}`,
      })),
      marks: [
        { mark: { type: 'line', style: 'accent', strokeWidth: 2, strokeJoin: 'round' } },
        { mark: { type: 'point', style: 'accent', filled: true, opacity: 1, size: 50 }, encoding: { tooltip } },
      ],
    },
  ];
  const labels = points.map(({ percent }) => `'${percent}'`).join(', ');
  const x: object = {
    field: 'x',
    type: 'quantitative',
    scale: { domain: across, nice: false, zero: false },
    axis: { title: 'Percentile', values: places, labelExpr: `[${labels}][indexof([${places.join()}], datum.value)]` },
  };
  const heights = [0, ...points.flatMap(({ shift, interval }) => [shift, ...(interval ?? [])])];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const margin = 0.08 * (high - low || 1);
  const y = encodingOf('y', [low - margin, high + margin], { title: inPercent ? 'Change, in %' : 'After − before' });
  Object.assign((y as { axis: object }).axis, { tickCount: 5 });
  return { ...about, spec: Object.assign(layeredSpec(layers, { x, y }), { height: 170 }) };
}
