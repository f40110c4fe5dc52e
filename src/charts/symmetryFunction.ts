import type { Interval, Point } from '../shared/figures';
import type { Chart } from './chart';
import type { Layer } from './layers';
import { frameAround, pathsLayer, type Plane, planeChart, planePanels } from './plane';

interface BandPanel {
  readonly title: string;
  /** An edge of the band is null where it is unbounded. */
  readonly curve: readonly {
    readonly quantile: number;
    readonly midpoint: number;
    readonly lower: number | null;
    readonly upper: number | null;
  }[];
  /** The heights at which a horizontal line fits. */
  readonly centres: Interval | null;
}

/** The heights that decide the test: the curve but for its far tails, and where the band is tightest. */
function telling({ curve }: BandPanel): Point[] {
  const inner = curve.filter(({ quantile }) => curve.length < 100 || Math.abs(quantile - 0.5) < 0.495);
  const tightest = [
    Math.max(...curve.map(({ lower }) => lower ?? -Infinity)),
    Math.min(...curve.map(({ upper }) => upper ?? Infinity)),
  ];
  return [...inner.map(({ midpoint }) => midpoint), ...tightest.filter(Number.isFinite)].map((y) => [0, y]);
}

function layersOf({ curve, centres }: BandPanel, [bottom, top]: Interval): Layer[] {
  const beyond = 10 * (top - bottom);
  const band: Layer = {
    name: 'band',
    values: curve.map(({ quantile, lower, upper }) => ({
      x: quantile,
      y: lower ?? bottom - beyond,
      y2: upper ?? top + beyond,
    })),
    marks: [{ mark: { type: 'area', style: 'muted', opacity: 0.35, clip: true }, encoding: { y2: { field: 'y2' } } }],
  };
  const path = curve.map(({ quantile, midpoint }): Point => [quantile, midpoint]);
  if (!centres) return [band, pathsLayer('rejected', [path], { role: 'highlight', width: 2 })];
  const level = (centres[0] + centres[1]) / 2;
  const line = [0, 1].map((x): Point => [x, level]);
  return [
    band,
    pathsLayer('centre', [line], { role: 'ink', width: 1, dashed: true }),
    pathsLayer('standing', [path], { role: 'accent', width: 2 }),
  ];
}

/** Blough's Figure 1: symmetry functions in their bands, with a horizontal line where one fits. */
export function symmetryFunctionChart(about: Omit<Plane, 'frame' | 'xTitle'>, panels: readonly BandPanel[]): Chart {
  const [low, high] = frameAround(panels.flatMap(telling), 'free').y;
  const y: Interval = [low - 0.2 * (high - low), high + 0.2 * (high - low)];
  const alone = panels.length === 1;
  const plane = {
    ...about,
    xTitle: 'Quantile',
    frame: { x: [0, 1] as const, y, aspect: alone ? 0.45 : 0.75, equal: false },
  };
  if (alone) return planeChart(plane, layersOf(panels[0], y));
  const across = panels.length % 3 === 0 || panels.length === 5 ? 3 : Math.min(4, panels.length);
  return planePanels(
    plane,
    panels.map((panel) => ({ title: panel.title, layers: layersOf(panel, y) })),
    across,
  );
}
