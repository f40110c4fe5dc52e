import type { Cloud } from '../shared/figures';
import type { Chart } from './chart';
import { cloudCorners, cloudLayers } from './cloud';
import type { GroupKey } from './groups';
import type { Layer } from './layers';
import { frameAround, planeChart, planePanels } from './plane';

/** Variable `up` against variable `along`, where along < up. */
export interface PairCloud {
  readonly along: number;
  readonly up: number;
  readonly cloud: Cloud;
}

function mirrored({ along, up, cloud }: PairCloud): PairCloud {
  const { size, x, y, points, density } = cloud;
  const cells = density?.cells.map(([column, row, count]) => [row, column, count] as const) ?? [];
  const turned = points.map((point) => ({ ...point, x: point.y, y: point.x }));
  return {
    along: up,
    up: along,
    cloud: { size, x: y, y: x, points: turned, density: density && { ...density, cells } },
  };
}

function inCell(layers: readonly Layer[], along: number, up: number): { title: string; layers: Layer[] } {
  const placed = (layer: Layer): Layer => ({
    ...layer,
    values: layer.values.map((value) => ({ ...value, along, up })),
  });
  return { title: '', layers: layers.map(placed) };
}

/** Every variable against every other on equal scales, with their names on the diagonal. Two need one plot only. */
export function scatterMatrix(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  names: readonly string[],
  pairs: readonly PairCloud[],
  groups?: GroupKey,
): Chart {
  if (names.length === 2) {
    const { cloud } = pairs[0];
    const plane = { ...about, frame: frameAround(cloudCorners(cloud)), xTitle: names[0], yTitle: names[1] };
    return planeChart(plane, cloudLayers(cloud, { groups }));
  }
  const all = [...pairs, ...pairs.map(mirrored)];
  const frame = frameAround(
    all.flatMap(({ cloud }) => cloudCorners(cloud)),
    'square',
  );
  const middle = (frame.x[0] + frame.x[1]) / 2;
  const label = (text: string): Layer => ({
    name: 'names',
    values: [{ x: middle, y: middle, text }],
    marks: [
      {
        mark: { type: 'text', style: 'ink', fontSize: 12, fontWeight: 600 },
        encoding: { text: { field: 'text', type: 'nominal' } },
      },
    ],
  });
  const panels = [
    ...all.map(({ along, up, cloud }) => inCell(cloudLayers(cloud, { groups }), along, up)),
    ...names.map((name, i) => inCell([label(name)], i, i)),
  ];
  const chart = planePanels({ ...about, frame, xTitle: null, yTitle: null }, panels, names.length);
  // A grid by row and column keeps its shape on a narrow page, where panels in reading order would wrap.
  const side = (field: string): object => ({ field, type: 'ordinal', header: null });
  return {
    ...chart,
    spec: { ...chart.spec, facet: { row: side('up'), column: side('along') }, spacing: 8 },
  };
}
