import type { Cloud, Point } from '../shared/figures';
import { formatNumber } from '../shared/format';
import type { Chart } from './chart';
import { cloudCorners, cloudLayers } from './cloud';
import { type Layer, tooltip } from './layers';
import { frameAround, type Plane, planeChart } from './plane';

interface RegionFigure {
  readonly cloud: Cloud;
  readonly corners: readonly Point[];
  readonly mean: Point;
}

/** A filled polygon, with the mean marked in it, over the rows. */
export function locationRegionChart(plane: Omit<Plane, 'frame'>, { cloud, corners, mean }: RegionFigure): Chart {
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
  const frame = frameAround([...cloudCorners(cloud), ...corners]);
  return planeChart({ ...plane, frame }, [...cloudLayers(cloud, { fade: 0.7 }), region, centre]);
}
