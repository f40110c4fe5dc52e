import { bulkCaption, bulkLayers } from '../../charts/bulk';
import type { Chart } from '../../charts/chart';
import type { GroupKey } from '../../charts/groups';
import type { Layer } from '../../charts/layers';
import { type Frame, frameAround, type Plane, planeChart } from '../../charts/plane';
import { type NamedWeb, webLayers } from '../../charts/web';
import { plural } from '../../shared/format';
import { mirroredRing } from '../../stats/quantiles/web';
import type { WebResult } from './web';

/** `alike` gives the frame a fixed shape, for charts that stand in a row. */
export function webPlane(
  results: readonly WebResult[],
  [xTitle, yTitle]: readonly string[],
  alike = false,
): Pick<Plane, 'frame' | 'xTitle' | 'yTitle'> {
  const corners = results.flatMap(({ figures }) => figures.corners);
  const natural = frameAround(corners);
  const square = natural.equal ? frameAround(corners, 'square') : { ...natural, aspect: 1 };
  return { frame: alike ? square : natural, xTitle, yTitle };
}

/** One web with its mirror image, over its rows. */
export function mirroredWebLayers(
  result: WebResult & NamedWeb,
  frame: Frame,
  names: readonly string[],
  groups?: GroupKey,
): Layer[] {
  const web = { ...result, mirrored: mirroredRing(result) };
  return webLayers([web], bulkLayers(result.figures, frame, { fade: 0.7 }), { names, groups });
}

const MIRROR_MEANING = 'The data leans to the side where the outer ring reaches beyond its dashed mirror image.';

/** What the rings and the points are, for one or more webs of the same rings and spokes. */
export function webCaption(results: readonly WebResult[]): string {
  const radii = results[0].rings.map((ring) => ring.radius);
  const rings =
    radii.length > 1
      ? `rings are the quantiles of radius ${radii[0]} to ${radii.at(-1)}`
      : `ring is the quantiles of radius ${radii[0]}`;
  const rows = bulkCaption(results.map(({ figures }) => figures));
  return `${MIRROR_MEANING} The diamond is the spatial median, and the ${rings}. ${rows}`;
}

function webDescription({ size }: WebResult, names: readonly string[]): string {
  return `Spider web of ${names[0]} and ${names[1]} with the mirror image of its outer ring, over ${plural(size, 'row')}.`;
}

/** One web over its rows. `alike` makes it square, to stand in a row of charts. */
export function webChart(title: string, result: WebResult, names: readonly string[], alike = false): Chart {
  const about = { title, description: webDescription(result, names), caption: webCaption([result]) };
  const plane = webPlane([result], names, alike);
  return planeChart({ ...about, ...plane }, mirroredWebLayers(result, plane.frame, names));
}
