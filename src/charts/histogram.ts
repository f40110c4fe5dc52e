import type { Histogram, Point } from '../shared/figures';
import { formatCount, formatNumber, formatValue, plural } from '../shared/format';
import type { Chart, Ink } from './chart';
import { type Layer, layeredSpec, panelledSpec, type SharedEncoding, tooltip } from './layers';
import { numberAxis, pathsLayer } from './plane';

export interface HistogramFigure {
  readonly histogram: Histogram;
  readonly role?: Ink;
  /** Draws the normal curve of this mean and deviation over the bars. */
  readonly normal?: { readonly mean: number; readonly deviation: number };
  /** A value to mark with a labelled rule. */
  readonly marker?: { readonly value: number; readonly label: string };
}

type About = Pick<Chart, 'title' | 'description' | 'caption'>;

/** A marker farther out than this many widths of the histogram would squash it flat, so it is drawn at the edge. */
const FARTHEST_MARKER = 3;

function endOf({ start, width, counts }: Histogram): number {
  return start + width * counts.length;
}

function barsLayer({ start, width, counts }: Histogram, role: Ink, unit: string): Layer {
  const tallest = Math.max(...counts);
  const values = counts.flatMap((count, bin) => {
    const [x, x2] = [start + bin * width, start + (bin + 1) * width];
    // A lone outlier among a million rows still gets a visible bar.
    const y = Math.max(count, tallest / 80);
    return count > 0 ? [{ x, x2, y, tip: `${formatValue(x)} to ${formatValue(x2)}\n${plural(count, unit)}` }] : [];
  });
  return {
    name: `${role}Bars`,
    values,
    marks: [
      {
        mark: { type: 'rect', style: role, x2Offset: -0.5 },
        encoding: { x2: { field: 'x2' }, y2: { datum: 0 }, tooltip },
      },
    ],
  };
}

function normalLayer(histogram: Histogram, { mean, deviation }: NonNullable<HistogramFigure['normal']>): Layer {
  const area = histogram.width * histogram.counts.reduce((sum, count) => sum + count, 0);
  const curve = Array.from({ length: 61 }, (_, step): Point => {
    const z = (step - 30) / 9;
    return [mean + z * deviation, (area * Math.exp((-z * z) / 2)) / (deviation * Math.sqrt(2 * Math.PI))];
  });
  return pathsLayer('normal', [curve], { role: 'highlight' });
}

function markerLayer(histogram: Histogram, { value, label }: NonNullable<HistogramFigure['marker']>): Layer {
  const [start, end] = [histogram.start, endOf(histogram)];
  const offScale = value > end + FARTHEST_MARKER * (end - start);
  const x = offScale ? end + 0.6 * (end - start) : value;
  const text = offScale ? `${label}\noff the scale →` : label;
  const right = x > (start + end) / 2;
  const align = { expr: "datum.right ? 'right' : 'left'" };
  const dx = { expr: 'datum.right ? -4 : 4' };
  return {
    name: 'marker',
    values: [{ x, y: 1.18 * Math.max(...histogram.counts), text, right, shown: offScale ? 0 : 1 }],
    marks: [
      {
        mark: { type: 'rule', style: 'highlight', strokeWidth: 2, strokeOpacity: { expr: 'datum.shown' } },
        encoding: { y2: { datum: 0 } },
      },
      {
        mark: { type: 'text', style: 'highlight', align, dx, dy: 2, baseline: 'top', fontWeight: 600, lineBreak: '\n' },
        encoding: { text: { field: 'text', type: 'nominal' } },
      },
    ],
  };
}

function layersOf({ histogram, role = 'data', normal, marker }: HistogramFigure, unit: string): Layer[] {
  return [
    barsLayer(histogram, role, unit),
    ...(normal ? [normalLayer(histogram, normal)] : []),
    ...(marker ? [markerLayer(histogram, marker)] : []),
  ];
}

function axes(xTitle: string | null): SharedEncoding {
  return {
    x: {
      field: 'x',
      type: 'quantitative',
      scale: { zero: false, nice: false, padding: 6 },
      axis: { ...numberAxis, title: xTitle, grid: false },
    },
    y: { field: 'y', type: 'quantitative', scale: { nice: false }, axis: null },
  };
}

/** One histogram. `unit` is what the bars count. */
export function histogramChart(
  about: About & { readonly xTitle: string },
  figure: HistogramFigure,
  unit = 'row',
): Chart {
  const { xTitle, ...rest } = about;
  return { ...rest, aspect: 0.45, margin: 24, spec: layeredSpec(layersOf(figure, unit), axes(xTitle)) };
}

/** Small histograms side by side, each on its own scale. A title may hold a line break. */
export function histogramPanels(
  about: About,
  figures: readonly (HistogramFigure & { readonly title: string })[],
  unit = 'row',
): Chart {
  // Vega cannot scale a panel that lacks one of the layers, so each gets an empty bar in the colour of every other.
  const roles = [...new Set(figures.map(({ role = 'data' }) => role))];
  const blanks = ({ histogram, role: own = 'data' }: HistogramFigure): Layer[] =>
    roles
      .filter((role) => role !== own)
      .map((role) => ({
        ...barsLayer(histogram, role, unit),
        values: [{ x: histogram.start, x2: histogram.start, y: 0 }],
      }));
  const panels = figures.map((figure) => ({
    title: figure.title,
    layers: [...layersOf(figure, unit), ...blanks(figure)],
  }));
  return {
    ...about,
    aspect: 0.45,
    margin: 24,
    across: Math.min(5, figures.length),
    spec: panelledSpec(panels, axes(null), true),
  };
}

/** The simulated values of a statistic under a null hypothesis, with the observed one marked. */
export function nullFigure(histogram: Histogram, observed: number): HistogramFigure {
  return { histogram, role: 'muted', marker: { value: observed, label: `your data: ${formatNumber(observed)}` } };
}

/**
 * A histogram of a null distribution. `simulated` says what the replicates are, such as "symmetric versions of your
 * data".
 */
export function nullChart(
  { title, xTitle, simulated }: { readonly title: string; readonly xTitle: string; readonly simulated: string },
  histogram: Histogram,
  observed: number,
): Chart {
  const replicates = formatCount(histogram.counts.reduce((sum, count) => sum + count, 0));
  const caption = `Bars: ${replicates} ${simulated}. The farther right your data stands, the stronger the evidence.`;
  const description = `Histogram of ${xTitle} in ${replicates} ${simulated}, with the observed ${formatNumber(observed)} marked.`;
  return histogramChart({ title, xTitle, caption, description }, nullFigure(histogram, observed), 'replicate');
}
