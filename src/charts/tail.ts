/** Values against their percentiles, on an axis that gives the 90th, the 99th and the 99.9th equal room. */
import { range } from '../shared/arrays';
import type { Interval } from '../shared/figures';
import { formatAmount, formatNumber, ordinal, shorten } from '../shared/format';
import type { Chart } from './chart';
import { groupColour, groupShape } from './groups';
import { type Layer, layeredSpec, tooltip } from './layers';
import { encodingOf } from './oneColumn';

/** A longer title would reach beyond the axis. */
const LONGEST_TITLE = 22;

/** Values above 0 that span this ratio get a log axis. */
const LOG_RATIO = 20;

interface TailPoint {
  readonly percent: number;
  readonly value: number;
}

export interface TailLine {
  readonly name: string;
  readonly points: readonly TailPoint[];
}

/** 1 at the 90th percentile, 2 at the 99th, and so on. */
function ninesOf(percent: number): number {
  return -Math.log10(1 - percent / 100);
}

function tipOf({ percent, value }: TailPoint, last: boolean): string {
  const rounded = Number(percent.toFixed(Math.max(0, Math.ceil(ninesOf(percent) - 1e-9) - 1)));
  return `${last ? 'Highest' : `${ordinal(rounded)} percentile`}: ${formatAmount(value)}`;
}

/** `marks` are drawn with their intervals. With a `groupTitle`, each line has a colour, and a shape at its end. */
export function tailChart(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  title: string,
  lines: readonly TailLine[],
  marks: readonly (TailPoint & { readonly interval: Interval | null })[],
  groupTitle?: string,
): Chart {
  const points = [...lines.flatMap((line) => line.points), ...marks];
  const values = [...points.map(({ value }) => value), ...marks.flatMap(({ interval }) => interval ?? [])];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const log = least > 0 && most >= LOG_RATIO * least;
  const scaled = (value: number): number => (log ? Math.log10(value) : value);
  const placed = ({ percent, value }: TailPoint): { x: number; y: number } => ({
    x: ninesOf(percent),
    y: scaled(value),
  });
  const key = groupTitle === undefined ? undefined : { title: groupTitle, names: lines.map(({ name }) => name) };
  const [style, colour] = key ? [{}, { color: groupColour(key) }] : [{ style: 'accent' }, {}];
  const curves = lines.flatMap(({ name, points }) =>
    points.map((point, i) => {
      const last = i === points.length - 1;
      return { ...placed(point), group: name, last, tip: `${key ? `${name}\n` : ''}${tipOf(point, last)}` };
    }),
  );
  const dot = { type: 'point', filled: true, opacity: 1, size: 50 } as const;
  const layers: Layer[] = [
    {
      name: 'tails',
      values: curves,
      marks: [
        { mark: { type: 'line', ...style, strokeWidth: 2, strokeJoin: 'round' }, encoding: colour },
        { mark: { ...dot, size: 160, opacity: 0 }, encoding: { tooltip } },
      ],
    },
    {
      name: 'ends',
      values: curves.filter(({ last }) => last),
      marks: [{ mark: { ...dot, ...style }, encoding: { ...colour, ...(key && { shape: groupShape(key) }), tooltip } }],
    },
    {
      name: 'intervals',
      values: marks.flatMap(({ percent, interval }) =>
        interval ? { x: ninesOf(percent), y: scaled(interval[0]), y2: scaled(interval[1]) } : [],
      ),
      marks: [{ mark: { type: 'rule', style: 'highlight', strokeWidth: 2 }, encoding: { y2: { field: 'y2' } } }],
    },
    {
      name: 'percentiles',
      values: marks.map((mark) => ({ ...placed(mark), tip: tipOf(mark, false) })),
      marks: [{ mark: { ...dot, style: 'highlight' }, encoding: { tooltip } }],
    },
  ];
  const reach = Math.max(...points.map(({ percent }) => ninesOf(percent)));
  const ticks = [50, ...range(Math.floor(reach + 1e-9)).map((i) => 100 - 10 ** (1 - i))];
  const labels = ticks.map((percent) => `'${formatNumber(percent, 15)}%'`).join(', ');
  const x: object = {
    field: 'x',
    type: 'quantitative',
    scale: { domain: [0.2, reach + 0.1], nice: false, zero: false },
    axis: { title: 'Percentile', values: ticks.map(ninesOf), labelExpr: `[${labels}][round(datum.value)]` },
  };
  const [low, high] = [log || least < 0 ? scaled(least) : 0, scaled(most)];
  const margin = 0.05 * (high - low || 1);
  const y = encodingOf('y', [low === 0 && !log ? 0 : low - margin, high + margin], {
    title: `${shorten(title, LONGEST_TITLE)}${log ? ' (log scale)' : ''}`,
    log,
  });
  return { ...about, spec: Object.assign(layeredSpec(layers, { x, y }), { height: 190 }) };
}
