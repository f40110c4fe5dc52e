import { bulkLayers } from '../../charts/bulk';
import type { Chart } from '../../charts/chart';
import type { GroupKey } from '../../charts/groups';
import { frameAround, planeChart, planePanels } from '../../charts/plane';
import { webLayers } from '../../charts/web';
import { listOf, shorten } from '../../shared/format';
import { mirroredWebLayers, webCaption, webPlane } from '../quantilePairs/webChart';
import { panelsAcross } from '../wording/blocks';
import type { GroupWeb } from './result';

/** A panel for each group, all on one frame. */
export function webPanels(webs: readonly GroupWeb[], names: readonly string[], groups: GroupKey): Chart {
  const plane = {
    title: `A web for each ${shorten(groups.title)}`,
    description: `Spider webs of ${names[0]} and ${names[1]} for ${listOf(webs.map((web) => web.name))}.`,
    caption: webCaption(webs),
    ...webPlane(webs, names),
  };
  const panels = webs.map((web) => ({
    title: shorten(web.name),
    layers: mirroredWebLayers({ ...web, group: web.name }, plane.frame, names, groups),
  }));
  return planePanels(plane, panels, panelsAcross(webs.length));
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
  const plane = webPlane(webs, names);
  const rows = withRows
    ? webs.flatMap(({ name, figures }) => bulkLayers(figures, plane.frame, { groups, group: name, fade: 0.6 }))
    : [];
  const what = whole ? 'web' : 'outer ring and the spatial median';
  return planeChart(
    {
      title: `The webs by ${shorten(groups.title)}`,
      description: `The ${what} of each of ${listOf(webs.map((web) => web.name))}.`,
      caption: withRows ? 'The web of each group, over its rows.' : `The ${what} of each group.`,
      ...plane,
      ...(!withRows && { frame: frameAround(drawn.flatMap(({ rings }) => rings.flatMap((ring) => ring.points))) }),
    },
    webLayers(drawn, rows, { names, groups, legend: true }),
  );
}
