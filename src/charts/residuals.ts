/** Rows, a curve through them, and their residuals: Einbeck and Meintanis's Figure 1 and what sums it up. */
import type { Cloud, Point, Stretch } from '../shared/figures';
import type { Chart } from './chart';
import { type Layer, layeredSpec, tooltip } from './layers';
import { numberAxis } from './plane';

/** A thin line from each drawn row to its foot on the curve. The more there are, the fainter. */
export function residualsLayer({ points, density }: Cloud, footOf: (point: Point) => Point): Layer {
  const opacity = density ? 0.15 : Math.max(0.12, Math.min(0.5, 5 / Math.sqrt(points.length)));
  return {
    name: 'residuals',
    values: points.map(({ x, y }) => {
      const [x2, y2] = footOf([x, y]);
      return { x, y, x2, y2 };
    }),
    marks: [
      {
        mark: { type: 'rule', style: 'data', strokeWidth: 0.8, opacity, clip: true },
        encoding: { x2: { field: 'x2' }, y2: { field: 'y2' } },
      },
    ],
  };
}

export interface Mean {
  readonly at: Point;
  readonly tip: string;
}

/** Dots for the means of the stretches, joined in order. */
export function meansLayer(means: readonly Mean[]): Layer {
  return {
    name: 'means',
    values: means.map(({ at: [x, y], tip }, step) => ({ x, y, step, tip })),
    marks: [
      {
        mark: { type: 'line', style: 'highlight', strokeWidth: 1.8, strokeJoin: 'round', clip: true },
        encoding: { order: { field: 'step', type: 'quantitative' } },
      },
      {
        mark: { type: 'point', style: 'highlight', filled: true, size: 42, opacity: 1, clip: true },
        encoding: { tooltip },
      },
    ],
  };
}

export interface StretchFigure {
  readonly stretches: readonly (Stretch & { readonly tip: string })[];
  readonly xTitle: string;
  readonly yTitle: string;
  /** Places are degrees round a circle, and residuals are shares of its radius. */
  readonly round?: boolean;
}

/** Each stretch's mean residual, over a bar that shows how far chance would take it from 0. */
export function meanResidualChart(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  { stretches, xTitle, yTitle, round = false }: StretchFigure,
): Chart {
  const chance: Layer = {
    name: 'chance',
    values: stretches.map(({ place, margin, tip }) => ({ x: place, y: -margin, y2: margin, tip })),
    marks: [
      {
        mark: { type: 'rule', style: 'muted', strokeWidth: Math.min(14, 170 / stretches.length), opacity: 0.45 },
        encoding: { y2: { field: 'y2' }, tooltip },
      },
    ],
  };
  const zero: Layer = {
    name: 'zero',
    values: [{ y: 0 }],
    marks: [
      {
        mark: { type: 'rule', style: 'accent', strokeWidth: 1.8 },
        encoding: { x: { value: 0 }, x2: { value: 'width' } },
      },
    ],
  };
  const means = meansLayer(stretches.map(({ place, mean, tip }) => ({ at: [place, mean], tip })));
  const degrees = {
    values: [0, 90, 180, 270, 360],
    labelExpr: "['→ ', '↑ ', '← ', '↓ ', '→ '][datum.value / 90] + datum.value + '°'",
  };
  const spec = layeredSpec([chance, zero, means], {
    x: {
      field: 'x',
      type: 'quantitative',
      scale: { zero: false, nice: false, padding: 14, ...(round && { domain: [0, 360] }) },
      axis: { ...(round ? degrees : numberAxis), title: xTitle },
    },
    y: {
      field: 'y',
      type: 'quantitative',
      scale: { nice: false, padding: 8 },
      axis: {
        ...(round ? { labelExpr: "datum.value == 0 ? '0' : format(datum.value, '+,.3~p')" } : numberAxis),
        title: yTitle,
      },
    },
  });
  return { ...about, aspect: 0.5, spec };
}
