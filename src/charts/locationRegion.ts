import type { Cloud, Interval, Point } from '../shared/figures';
import { formatNumber } from '../shared/format';
import type { Chart } from './chart';
import { cloudCorners, cloudLayers } from './cloud';
import { type Layer, tooltip } from './layers';
import { type Frame, frameAround, type Plane, planeChart } from './plane';

interface RegionFigure {
  readonly cloud: Cloud;
  readonly corners: readonly Point[];
  readonly mean: Point;
}

/** The frame shrunk round some points, keeping its shape, but no more than a thousandfold. */
function zoomed(whole: Frame, points: readonly Point[]): Frame {
  const spans = [0, 1]
    .map((axis) => points.map((point) => point[axis]))
    .map((all) => [Math.min(...all), Math.max(...all)]);
  const lengths = [whole.x, whole.y].map(([low, high]) => high - low);
  const share = Math.max(1e-3, ...spans.map(([low, high], axis) => (1.3 * (high - low)) / lengths[axis]));
  const [x, y] = spans.map(([low, high], axis): Interval => [
    (low + high - share * lengths[axis]) / 2,
    (low + high + share * lengths[axis]) / 2,
  ]);
  return { ...whole, x, y };
}

/** A filled polygon, with the mean marked in it: over all the rows, or close up. */
export function locationRegionChart(
  plane: Omit<Plane, 'frame'>,
  { cloud, corners, mean }: RegionFigure,
  closeUp: boolean,
): Chart {
  const outline = { type: 'line', style: 'accent', interpolate: 'linear-closed', strokeJoin: 'round' } as const;
  const encoding = { order: { field: 'step', type: 'quantitative' } } as const;
  const region: Layer = {
    name: 'region',
    values: corners.map(([x, y], step) => ({ x, y, step })),
    marks: [
      { mark: { ...outline, filled: true, fillOpacity: 0.3 }, encoding },
      { mark: { ...outline, strokeWidth: 2 }, encoding },
    ],
  };
  const centre: Layer = {
    name: 'mean',
    values: [{ x: mean[0], y: mean[1], tip: `Mean\n${formatNumber(mean[0], 5)}, ${formatNumber(mean[1], 5)}` }],
    marks: [
      {
        mark: { type: 'point', style: 'highlight', shape: 'cross', filled: true, size: 50, opacity: 1 },
        encoding: { tooltip },
      },
    ],
  };
  const whole = frameAround([...cloudCorners(cloud), ...corners]);
  if (!closeUp) return planeChart({ ...plane, frame: whole }, [...cloudLayers(cloud, { fade: 0.7 }), region, centre]);
  return planeChart({ ...plane, frame: zoomed(whole, corners) }, [region, centre]);
}
