import type { RowMark } from '../shared/figures';
import { formatNumber } from '../shared/format';
import type { Chart, Ink } from './chart';
import { type Layer, layeredSpec, nameLabels, tooltip } from './layers';
import { numberAxis } from './plane';

export interface Bar extends Partial<RowMark> {
  /** Unique within the chart. */
  readonly label: string;
  readonly value: number;
  readonly role?: Ink;
}

function roleLayer(role: Ink, bars: readonly Bar[]): Layer {
  const values = bars.map((bar) => ({ tip: `${bar.label}\n${formatNumber(bar.value)}`, ...bar }));
  return {
    name: `${role}Bars`,
    values,
    marks: [{ mark: { type: 'bar', style: role, cornerRadiusEnd: 2, height: { band: 0.7 } }, encoding: { tooltip } }],
  };
}

/**
 * Labelled horizontal bars from zero, in the order given, each with its value written beside it. The axis spans
 * at least `leastReach`, so that small values look small.
 */
export function barList(
  about: Pick<Chart, 'title' | 'description' | 'caption'> & {
    readonly valueTitle: string;
    readonly leastReach?: number;
  },
  bars: readonly Bar[],
): Chart {
  const { valueTitle, leastReach = 0, ...rest } = about;
  const roleOf = (bar: Bar): Ink => bar.role ?? 'accent';
  const layers = [...new Set(bars.map(roleOf))].map((role) =>
    roleLayer(
      role,
      bars.filter((bar) => roleOf(bar) === role),
    ),
  );
  // Numbers stand right of zero or of the bar, whichever is farther, so they never run into the labels.
  const numbers: Layer = {
    name: 'numbers',
    values: bars.map(({ label, value }) => ({ label, value: Math.max(0, value), text: formatNumber(value) })),
    marks: [
      {
        mark: { type: 'text', style: 'ink', align: 'left', dx: 4 },
        encoding: { text: { field: 'text', type: 'nominal' } },
      },
    ],
  };
  const low = Math.min(0, ...bars.map((bar) => bar.value));
  const high = Math.max(0, leastReach + low, ...bars.map((bar) => bar.value));
  const span = high - low || 1;
  const domain = [low < 0 ? low - 0.03 * span : 0, high + 0.22 * span];
  const spec = layeredSpec([...layers, numbers], {
    x: {
      field: 'value',
      type: 'quantitative',
      stack: null,
      scale: { domain, nice: false },
      axis: { ...numberAxis, title: valueTitle },
    },
    y: {
      field: 'label',
      type: 'nominal',
      scale: { domain: bars.map((bar) => bar.label) },
      axis: { title: null, ...nameLabels },
    },
  });
  return { ...rest, spec: Object.assign(spec, { height: 22 * bars.length }) };
}

/** Beyond this many columns, only those with the largest weights get a bar. */
const MOST_WEIGHTS = 12;
/** A weight of at least this share of the largest is a leading one. */
export const LEADING_WEIGHT = 0.4;

/**
 * A combination of columns, as a bar for each one's weight. `weights` are for the standardised columns (a coefficient
 * times the column's standard deviation), on any scale: they are drawn with the largest as ±1.
 */
export function weightsChart(title: string, names: readonly string[], weights: readonly number[]): Chart {
  const largest = Math.max(...weights.map(Math.abs)) || 1;
  const bars = names
    .map((label, i): Bar => {
      const value = Math.round((100 * weights[i]) / largest) / 100 + 0;
      return { label, value, role: Math.abs(value) >= LEADING_WEIGHT ? 'accent' : 'muted' };
    })
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const rest = bars.length > MOST_WEIGHTS ? ` The ${MOST_WEIGHTS} largest of ${bars.length} are shown.` : '';
  const about = {
    title,
    description: 'Bars of the weight that each standardised column has in the combination.',
    caption: `Each column counts in its own standard deviations.${rest}`,
    valueTitle: 'Weight, relative to the largest',
  };
  return barList(about, bars.slice(0, MOST_WEIGHTS));
}
