import type { Chart } from '../../charts/chart';
import { cloudCaption, cloudCorners, cloudLayers } from '../../charts/cloud';
import type { GroupKey } from '../../charts/groups';
import type { Layer } from '../../charts/layers';
import { frameAround, type Plane, planeChart } from '../../charts/plane';
import { type NamedWeb, webLayers } from '../../charts/web';
import type { Point, Web } from '../../shared/figures';
import { plural } from '../../shared/format';
import type { WebResult } from './web';

export function cornersOf({ rings }: Web): Point[] {
  return rings.flatMap((ring) => ring.points);
}

/** `alike` gives the frame a fixed shape, for charts that stand in a row. */
export function planeOf(
  results: readonly WebResult[],
  [xTitle, yTitle]: readonly string[],
  alike = false,
): Pick<Plane, 'frame' | 'xTitle' | 'yTitle'> {
  const corners = results.flatMap((result) => [...cornersOf(result), ...cloudCorners(result.figures.cloud)]);
  const natural = frameAround(corners);
  const square = natural.equal ? frameAround(corners, 'square') : { ...natural, aspect: 1 };
  return { frame: alike ? square : natural, xTitle, yTitle };
}

export function layersOf(result: WebResult & NamedWeb, names: readonly string[], groups?: GroupKey): Layer[] {
  return webLayers([result], cloudLayers(result.figures.cloud, { fade: 0.7 }), { names, groups });
}

/** What the rings and the points are, for one or more webs of the same layout. */
export function webCaption(results: readonly WebResult[]): string {
  const radii = results[0].rings.map((ring) => ring.radius);
  const rings =
    radii.length > 1
      ? `rings are the quantiles of radius ${radii[0]} to ${radii.at(-1)}`
      : `ring is the quantiles of radius ${radii[0]}`;
  const shaded = results.length > 1 && results.some(({ figures }) => figures.cloud.density);
  const rows = shaded
    ? 'Where rows are many, shading counts them and the outermost are points.'
    : cloudCaption(results[0].figures.cloud);
  const beyond = results.reduce((sum, { figures }) => sum + figures.beyond, 0);
  const far = beyond > 0 ? ` Drawn at the edge, though farther out: ${plural(beyond, 'row')}.` : '';
  return `The diamond is the spatial median and the ${rings}. ${rows}${far}`;
}

export function describe({ size }: WebResult, names: readonly string[]): string {
  return `Spider web of ${names[0]} and ${names[1]}, over ${plural(size, 'row')}.`;
}

/** One web over its rows. `alike` makes it square, to stand in a row of charts. */
export function webChart(title: string, result: WebResult, names: readonly string[], alike = false): Chart {
  const about = { title, description: describe(result, names), caption: webCaption([result]) };
  return planeChart({ ...about, ...planeOf([result], names, alike) }, layersOf(result, names));
}
