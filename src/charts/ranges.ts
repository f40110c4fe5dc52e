/** Lists of labelled ranges on one axis: box plots, and estimates with their intervals. */
import type { Interval } from '../shared/figures';
import { formatAmount } from '../shared/format';
import type { Chart, Ink } from './chart';
import { type Layer, layeredSpec, nameLabels, tooltip } from './layers';
import { numberAxis } from './plane';

type About = Pick<Chart, 'title' | 'description' | 'caption'>;

const ROW_HEIGHT = 24;

interface Span {
  readonly label: string;
  readonly x: number;
  readonly x2: number;
  readonly tip: string;
}

function spanLayer(name: string, values: readonly Span[], role: Ink, strokeWidth: number, yOffset = 0): Layer {
  const mark = { type: 'rule', style: role, strokeWidth, yOffset, y2Offset: yOffset } as const;
  return { name, values, marks: [{ mark, encoding: { x2: { field: 'x2' }, tooltip } }] };
}

function rangeList(
  about: About,
  title: string,
  labels: readonly string[],
  layers: readonly Layer[],
  height: number,
): Chart {
  const spec = layeredSpec(layers, {
    x: {
      field: 'x',
      type: 'quantitative',
      scale: { zero: false, nice: false, padding: 10 },
      axis: { ...numberAxis, title, tickCount: 4 },
    },
    y: { field: 'label', type: 'nominal', scale: { domain: [...labels] }, axis: { title: null, ...nameLabels } },
  });
  return { ...about, spec: Object.assign(spec, { height }) };
}

function spanText([low, high]: Interval): string {
  return `${formatAmount(low)} to ${formatAmount(high)}`;
}

export interface Box {
  /** Unique within the chart. */
  readonly label: string;
  readonly median: number;
  readonly quartiles: Interval;
  /** The middle 90%. */
  readonly reach: Interval;
}

/** The rows share this height, between these bounds each. */
const BOXES = { height: 200, leastRow: 16, mostRow: 60 };

export function boxChart(about: About, title: string, boxes: readonly Box[]): Chart {
  const spans = (endsOf: (box: Box) => Interval): Span[] =>
    boxes.map((box) => {
      const { label, median, quartiles, reach } = box;
      const tip = `${label}\nMedian: ${formatAmount(median)}\nMiddle half: ${spanText(quartiles)}\nMiddle 90%: ${spanText(reach)}`;
      return { label, x: endsOf(box)[0], x2: endsOf(box)[1], tip };
    });
  const row = Math.max(BOXES.leastRow, Math.min(BOXES.mostRow, BOXES.height / boxes.length));
  const size = Math.round(0.55 * row);
  const medians: Layer = {
    name: 'medians',
    values: spans(({ median }) => [median, median]),
    marks: [{ mark: { type: 'tick', style: 'highlight', thickness: 3, size, opacity: 1 }, encoding: { tooltip } }],
  };
  const layers = [
    spanLayer(
      'reach',
      spans(({ reach }) => reach),
      'data',
      1.5,
    ),
    spanLayer(
      'boxes',
      spans(({ quartiles }) => quartiles),
      'data',
      size,
    ),
    medians,
  ];
  return rangeList(
    about,
    title,
    boxes.map(({ label }) => label),
    layers,
    Math.round(row * boxes.length),
  );
}

export interface Estimate {
  /** The estimates of one label share a row: `accent` ones stand above `highlight` ones. */
  readonly label: string;
  /** For the tooltip. */
  readonly kind: string;
  readonly role: Ink;
  readonly value: number;
  readonly interval: Interval;
}

export function intervalChart(about: About, title: string, estimates: readonly Estimate[]): Chart {
  const labels = [...new Set(estimates.map(({ label }) => label))];
  const shared = labels.length < estimates.length;
  const layers = [...new Set(estimates.map(({ role }) => role))].flatMap((role): Layer[] => {
    const own = estimates.filter((each) => each.role === role);
    const spans = own.map(({ label, kind, value, interval }) => ({
      label,
      x: interval[0],
      x2: interval[1],
      tip: `${kind}\n${formatAmount(value)} (${spanText(interval)})`,
    }));
    const yOffset = shared ? (role === 'accent' ? -5 : 5) : 0;
    const shape = role === 'highlight' ? 'diamond' : 'circle';
    const mark = { type: 'point', style: role, shape, filled: true, size: 60, opacity: 1, yOffset } as const;
    const points = spans.map((span, i) => ({ ...span, x: own[i].value }));
    return [
      spanLayer(`${role}Spans`, spans, role, 2, yOffset),
      { name: `${role}Points`, values: points, marks: [{ mark, encoding: { tooltip } }] },
    ];
  });
  return rangeList(about, title, labels, layers, (shared ? 1.25 : 1) * ROW_HEIGHT * labels.length);
}
