import type { Chart } from '../../charts/chart';
import { cloudCaption, cloudCorners, cloudLayers } from '../../charts/cloud';
import type { GroupKey } from '../../charts/groups';
import type { Layer } from '../../charts/layers';
import { frameAround, type Plane, planeChart, planePanels } from '../../charts/plane';
import { type NamedWeb, webLayers } from '../../charts/web';
import type { Point, Web } from '../../shared/figures';
import { listOf, plural, shorten } from '../../shared/format';
import { panelsAcross } from '../wording/blocks';
import type { GroupWeb } from '.';
import type { WebResult } from './compute';

function cornersOf({ rings }: Web): Point[] {
  return rings.flatMap((ring) => ring.points);
}

/** `alike` gives the frame a fixed shape, for charts that stand in a row. */
function planeOf(
  results: readonly WebResult[],
  [xTitle, yTitle]: readonly string[],
  alike = false,
): Pick<Plane, 'frame' | 'xTitle' | 'yTitle'> {
  const corners = results.flatMap((result) => [...cornersOf(result), ...cloudCorners(result.figures.cloud)]);
  const natural = frameAround(corners);
  const square = natural.equal ? frameAround(corners, 'square') : { ...natural, aspect: 1 };
  return { frame: alike ? square : natural, xTitle, yTitle };
}

function layersOf(result: WebResult & NamedWeb, names: readonly string[], groups?: GroupKey): Layer[] {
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

function describe({ size }: WebResult, names: readonly string[]): string {
  return `Spider web of ${names[0]} and ${names[1]}, over ${plural(size, 'row')}.`;
}

/** One web over its rows. `alike` makes it square, to stand in a row of charts. */
export function webChart(title: string, result: WebResult, names: readonly string[], alike = false): Chart {
  const about = { title, description: describe(result, names), caption: webCaption([result]) };
  return planeChart({ ...about, ...planeOf([result], names, alike) }, layersOf(result, names));
}

/** A group's web in its own colour, on its own axes. */
export function groupWebChart(web: GroupWeb, names: readonly string[], groups: GroupKey): Chart {
  const about = { title: web.name, description: describe(web, names) };
  return planeChart({ ...about, ...planeOf([web], names, true) }, layersOf({ ...web, group: web.name }, names, groups));
}

/** A panel for each group, all on one frame. */
export function webPanels(webs: readonly GroupWeb[], names: readonly string[], groups: GroupKey): Chart {
  const description = `Spider webs of ${names[0]} and ${names[1]} for ${listOf(webs.map((web) => web.name))}.`;
  return planePanels(
    {
      title: `A web for each ${shorten(groups.title)}`,
      description,
      caption: webCaption(webs),
      ...planeOf(webs, names),
    },
    webs.map((web) => ({ title: shorten(web.name), layers: layersOf({ ...web, group: web.name }, names, groups) })),
    panelsAcross(webs.length),
  );
}

/** More webs than this in one picture are a tangle, so only their outer rings are drawn. */
const MOST_WHOLE_WEBS = 3;

/** The groups in one picture. */
export function togetherChart(webs: readonly GroupWeb[], names: readonly string[], groups: GroupKey): Chart {
  const whole = webs.length <= MOST_WHOLE_WEBS;
  const withRows = whole && webs.every(({ figures }) => !figures.cloud.density);
  const drawn = webs.map(({ name, median, rings }) => ({
    group: name,
    median,
    rings: whole ? rings : rings.slice(-1),
  }));
  const points = webs.flatMap(({ name, figures }) => figures.cloud.points.map((point) => ({ ...point, group: name })));
  const rows = withRows ? cloudLayers({ ...webs[0].figures.cloud, points }, { groups, fade: 0.6 }) : [];
  const what = whole ? 'web' : 'outer ring and the spatial median';
  return planeChart(
    {
      title: `The webs by ${shorten(groups.title)}`,
      description: `The ${what} of each of ${listOf(webs.map((web) => web.name))}.`,
      caption: withRows ? webCaption(webs) : `The ${what} of each group.`,
      ...planeOf(webs, names),
      ...(!withRows && { frame: frameAround(drawn.flatMap(cornersOf)) }),
    },
    webLayers(drawn, rows, { names, groups, legend: true }),
  );
}
