import type { RowMark } from '../shared/figures';
import { formatNumber } from '../shared/format';
import type { Chart, Role } from './chart';
import { type Layer, layeredSpec, nameLabels, tooltip } from './layers';
import { numberAxis } from './plane';

export interface Bar extends Partial<RowMark> {
  /** Unique within the chart. */
  readonly label: string;
  readonly value: number;
  readonly role?: Role;
}

function roleLayer(role: Role, bars: readonly Bar[]): Layer {
  const values = bars.map((bar) => ({ tip: `${bar.label}\n${formatNumber(bar.value)}`, ...bar }));
  return {
    name: `${role}Bars`,
    values,
    marks: [{ mark: { type: 'bar', style: role, cornerRadiusEnd: 2, height: { band: 0.7 } }, encoding: { tooltip } }],
  };
}

/** Labelled horizontal bars from zero, in the order given, each with its value written beside it. */
export function barList(
  about: Pick<Chart, 'title' | 'description' | 'caption'> & { readonly valueTitle: string },
  bars: readonly Bar[],
): Chart {
  const { valueTitle, ...rest } = about;
  const roleOf = (bar: Bar): Role => bar.role ?? 'accent';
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
  const high = Math.max(0, ...bars.map((bar) => bar.value));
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
