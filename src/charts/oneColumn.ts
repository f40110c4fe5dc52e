/** Charts of one column's shape: a histogram under its mirror image, and rows as points against a band for chance. */
import { range } from '../shared/arrays';
import type { CloudPoint, Histogram, Interval, Point } from '../shared/figures';
import { formatNumber, formatValue } from '../shared/format';
import type { Chart } from './chart';
import { cloudLayers } from './cloud';
import { type Layer, layeredSpec, type ChartPanel, panelledSpec, tooltip } from './layers';
import { frameAround, numberAxis, pathsLayer } from './plane';

type About = Pick<Chart, 'title' | 'description' | 'caption'>;

/** A chart that stands in a row with others. */
const SMALL_ASPECT = 0.8;

export interface Axis {
  readonly title: string;
  /** The coordinates are logarithms to base 10, and the ticks show the values themselves. */
  readonly log?: boolean;
}

/** The logarithms of round numbers, the rounder the wider the span. */
function logTicks([low, high]: Interval): number[] {
  const span = high - low;
  const leads = span > 3 ? [1] : span > 0.9 ? [1, 2, 5] : span > 0.3 ? [1, 1.5, 2, 3, 4, 5, 6, 8] : [];
  if (leads.length === 0) {
    const step = 10 ** Math.floor(Math.log10((10 ** high - 10 ** low) / 2));
    return range(21)
      .map((i) => Math.log10(step * (Math.ceil(10 ** low / step) + i)))
      .filter((tick) => tick <= high);
  }
  return range(Math.ceil(span) + 1)
    .flatMap((decade) => leads.map((lead) => Math.floor(low) + decade + Math.log10(lead)))
    .filter((tick) => tick >= low && tick <= high);
}

export function encodingOf(field: string, domain: Interval, { title, log }: Axis): object {
  const ticks = log
    ? { values: logTicks(domain), labelExpr: numberAxis.labelExpr.replaceAll('datum.value', 'pow(10, datum.value)') }
    : numberAxis;
  return {
    field,
    type: 'quantitative',
    scale: { domain: [...domain], nice: false, zero: false },
    axis: { ...ticks, title },
  };
}

/** A single panel has no title. */
function specOf(panels: readonly ChartPanel[], x: object, y: object): Chart['spec'] {
  return panels.length === 1 && panels[0].title === ''
    ? layeredSpec(panels[0].layers, { x, y })
    : panelledSpec(panels, { x, y });
}

export interface MirrorPanel {
  readonly title: string;
  /** In percent. */
  readonly histogram: Histogram;
  readonly mirrored: readonly number[];
  readonly median: number;
}

function mirrorLayers({ histogram, mirrored, median }: MirrorPanel, top: number, log?: boolean): Layer[] {
  const { start, width, counts } = histogram;
  const edge = (bin: number): number => start + bin * width;
  const place = (bin: number): string => (log ? formatNumber(10 ** edge(bin)) : formatValue(edge(bin)));
  // A lone value among a million still gets a visible bar.
  const height = (share: number): number => share && Math.max(share, top / 100);
  const bars = counts.flatMap((share, bin) => {
    const tip = `${place(bin)} to ${place(bin + 1)}\n${formatNumber(share, 2)}% of the values\n${formatNumber(mirrored[bin], 2)}% of the mirror image`;
    return share > 0 ? { x: edge(bin), x2: edge(bin + 1), y: height(share), tip } : [];
  });
  const [first, last] = [mirrored.findIndex(Boolean), mirrored.findLastIndex(Boolean)];
  const steps = range(last - first + 1).flatMap((i): Point[] => [
    [edge(first + i), height(mirrored[first + i])],
    [edge(first + i + 1), height(mirrored[first + i])],
  ]);
  return [
    {
      name: 'bars',
      values: bars,
      marks: [
        {
          mark: { type: 'rect', style: 'data', x2Offset: -0.5 },
          encoding: { x2: { field: 'x2' }, y2: { datum: 0 }, tooltip },
        },
      ],
    },
    pathsLayer('mirror', [[[edge(first), 0], ...steps, [edge(last + 1), 0]]], { role: 'highlight', width: 1.5 }),
    pathsLayer('median', [[0, top].map((y): Point => [median, y])], { role: 'ink', width: 1, dashed: true }),
  ];
}

/**
 * Histograms under their mirror images. The panels share their bins and both scales, and `across` of them stand in a
 * row.
 */
export function mirrorChart(about: About, axis: Axis, panels: readonly MirrorPanel[], across: number): Chart {
  const { start, width, counts } = panels[0].histogram;
  const top = 1.06 * Math.max(...panels.flatMap(({ histogram, mirrored }) => [...histogram.counts, ...mirrored]));
  const spec = specOf(
    panels.map((panel) => ({ title: panel.title, layers: mirrorLayers(panel, top, axis.log) })),
    encodingOf('x', [start - width / 2, start + (counts.length + 0.5) * width], axis),
    encodingOf('y', [0, top], { title: '% of values' }),
  );
  return { ...about, spec, across, aspect: panels[0].title === '' ? SMALL_ASPECT : across === 1 ? 0.22 : 0.5 };
}

export interface BandPanel {
  readonly title: string;
  readonly points: readonly CloudPoint[];
  /** The corners of a polygon. */
  readonly band: readonly Point[];
  readonly line: readonly Point[];
}

function bandLayer(corners: readonly Point[]): Layer {
  return {
    name: 'band',
    values: corners.map(([x, y], step) => ({ x, y, step })),
    marks: [
      {
        mark: { type: 'line', style: 'muted', interpolate: 'linear-closed', filled: true, opacity: 0.35, clip: true },
        encoding: { order: { field: 'step', type: 'quantitative' } },
      },
    ],
  };
}

/** Points against their band for chance. A `square` plot has equal scales from 0. */
export function bandChart(
  about: About,
  { x, y, square }: { readonly x: Axis; readonly y: Axis; readonly square?: boolean },
  panels: readonly BandPanel[],
  across: number,
): Chart {
  const corners = panels.flatMap(({ points, line }) => [...points.map((point): Point => [point.x, point.y]), ...line]);
  const frame = frameAround(corners, square ? 'square' : 'free');
  const spec = specOf(
    panels.map(({ title, points, band, line }) => ({
      title,
      layers: [
        bandLayer(band),
        pathsLayer('guide', [line], { role: 'ink', width: 1, dashed: true }),
        ...cloudLayers({ ...frame, size: points.length, points }, { role: 'accent' }),
      ],
    })),
    encodingOf('x', frame.x, x),
    encodingOf('y', frame.y, y),
  );
  return { ...about, spec, across, aspect: square ? 1 : SMALL_ASPECT };
}
