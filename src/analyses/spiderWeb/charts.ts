import type { Chart } from '../../charts/chart';
import { cloudLayers } from '../../charts/cloud';
import type { GroupKey } from '../../charts/groups';
import { frameAround, planeChart, planePanels } from '../../charts/plane';
import { webLayers } from '../../charts/web';
import { listOf, shorten } from '../../shared/format';
import { panelsAcross } from '../wording/blocks';
import type { GroupWeb } from '.';
import { cornersOf, describe, layersOf, planeOf, webCaption } from '../quantilePairs/webChart';

export { webChart } from '../quantilePairs/webChart';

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
