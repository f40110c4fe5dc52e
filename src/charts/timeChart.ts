/** One column against time: a line for a series or for each drawn unit, with points that lead to their rows. */
import type { CloudPoint, Interval } from '../shared/figures';
import type { Chart, Ink } from './chart';
import { type GroupKey, groupColour } from './groups';
import { type Layer, layeredSpec, nameLabels, tooltip } from './layers';
import { type Axis, encodingOf } from './oneColumn';
import { numberAxis } from './plane';

export interface TimeAxis {
  readonly title: string;
  /** `dates`: the coordinates are milliseconds since 1970, shown in UTC. `clock`: the same, but the day or the year is unknown. */
  readonly scale: 'dates' | 'clock' | 'plain';
  /** Where the times are only labels in an order: what each coordinate is called, earliest first. */
  readonly labels?: ReadonlyMap<number, string>;
}

export interface TimeFigure {
  readonly time: TimeAxis;
  readonly values: Axis;
  /** The range of the times, and the ends of the other axis. */
  readonly frame: { readonly x: Interval; readonly y: Interval };
  /** Each in order of time. */
  readonly lines: readonly (readonly CloudPoint[])[];
  /** Colours the lines by their points' `group`. */
  readonly key?: GroupKey;
  /** The middle of the values at each time, and for many units their quartiles. The lines then step back. */
  readonly middle: readonly { readonly x: number; readonly y: number; readonly band?: Interval }[];
  /** Rows that are singled out. */
  readonly marked: readonly CloudPoint[];
}

const DAY = 86_400_000;
/** With more points than this, they are not drawn, but can still be pointed at. */
const MOST_DOTS = 160;
const DATE_TICKS =
  "{year: '%Y', quarter: '%b %Y', month: '%b %Y', week: '%-d %b', date: '%-d %b', hours: '%H:%M', minutes: '%H:%M', seconds: '%H:%M:%S'}";
const YEARLESS_TICKS = "{year: '%b', quarter: '%b', month: '%b', week: '%-d %b', date: '%-d %b', hours: '%H:%M'}";
const CLOCK_TICKS =
  "{year: '%H:%M', week: '%H:%M', date: '%H:%M', hours: '%H:%M', minutes: '%H:%M', seconds: '%H:%M:%S'}";

function timeEncoding({ title, scale: kind, labels }: TimeAxis, [start, end]: Interval): object {
  if (labels) {
    const axis = { ...nameLabels, title, labelAngle: 0, labelOverlap: true, labelSeparation: 12 };
    return {
      field: 'x',
      type: 'ordinal',
      scale: { type: 'point', domain: [...new Set(labels.values())], padding: 0.2 },
      axis,
    };
  }
  const scale = { nice: false, padding: 6 };
  if (kind !== 'plain') {
    const ticks = kind === 'dates' ? DATE_TICKS : end - start < 7 * DAY ? CLOCK_TICKS : YEARLESS_TICKS;
    const axis = { title, labelExpr: `utcFormat(datum.value, ${ticks})`, labelSeparation: 12 };
    return { field: 'x', type: 'temporal', scale: { ...scale, type: 'utc' }, axis };
  }
  // A year has no thousands separator, and a count of epochs no halves.
  const ticks = start >= 0 && end >= 1 && end < 10_000 ? { format: '.8~r' } : numberAxis;
  const whole = Number.isInteger(start) && Number.isInteger(end) && end - start >= 2 && { tickMinStep: 1 };
  return { field: 'x', type: 'quantitative', scale: { ...scale, zero: false }, axis: { ...ticks, ...whole, title } };
}

function layersOf({ lines, key, middle, marked }: TimeFigure): Layer[] {
  const points = lines.flatMap((line, path) => line.map((point, step) => ({ ...point, path, step })));
  const behind = middle.length > 0;
  const style: Ink = behind ? 'data' : 'accent';
  const colour = key && { color: groupColour(key) };
  const order = { field: 'step', type: 'quantitative' } as const;
  const opacity = behind ? (lines.length > 1 ? 0.4 : 0.6) : 1;
  const dots = points.length <= MOST_DOTS ? { size: 22, opacity } : { size: 70, opacity: 0 };
  return [
    {
      name: 'band',
      values: middle.flatMap(({ x, band }) => (band ? { x, y: band[0], y2: band[1] } : [])),
      marks: [{ mark: { type: 'area', style: 'accent', opacity: 0.2, clip: true }, encoding: { y2: { field: 'y2' } } }],
    },
    {
      name: 'rows',
      values: points,
      marks: [
        {
          mark: { type: 'line', style, strokeWidth: behind ? 0.8 : 1.3, strokeJoin: 'round', opacity },
          encoding: { detail: { field: 'path', type: 'nominal' }, order, ...colour },
        },
      ],
    },
    {
      name: 'middle',
      values: middle.map(({ x, y }, step) => ({ x, y, step })),
      marks: [
        {
          mark: { type: 'line', style: 'accent', strokeWidth: 2.2, strokeJoin: 'round', clip: true },
          encoding: { order },
        },
      ],
    },
    {
      name: 'points',
      values: points,
      marks: [{ mark: { type: 'point', style, filled: true, ...dots }, encoding: { tooltip, ...colour } }],
    },
    {
      name: 'marked',
      values: marked,
      marks: [
        {
          mark: { type: 'point', style: key ? 'ink' : 'highlight', size: 80, strokeWidth: 1.8, opacity: 1 },
          encoding: { tooltip },
        },
      ],
    },
  ];
}

export function timeChart(about: Pick<Chart, 'title' | 'description' | 'caption'>, figure: TimeFigure): Chart {
  const { time, values, frame } = figure;
  const labelled = (datum: object): object =>
    time.labels && 'x' in datum ? { ...datum, x: time.labels.get(datum.x as number) } : datum;
  const layers = layersOf(figure).map((layer) => ({ ...layer, values: layer.values.map(labelled) }));
  const spec = layeredSpec(layers, { x: timeEncoding(time, frame.x), y: encodingOf('y', frame.y, values) });
  return { ...about, spec, aspect: 0.34 };
}
