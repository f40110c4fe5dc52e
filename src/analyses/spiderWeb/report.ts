import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatNumber, quoted, shorten } from '../../shared/format';
import { visibleLean } from '../../stats/quantiles/web';
import { groupKey } from '../figures/clouds';
import { coordinateText, summaryTable } from '../quantilePairs/summaryTable';
import { skippedWarnings } from '../quantilePairs/groups';
import { chartsBlock, foldedBlock } from '../wording/blocks';
import type { Selection } from '../selection/sample';
import { directionWords } from '../wording/skew';
import type { GroupWeb, SpiderWebResult } from '.';
import { groupWebChart, togetherChart, webPanels } from './charts';
import { webCaption, webChart } from '../quantilePairs/webChart';
import type { WebResult } from '../quantilePairs/web';

const HELP = [
  'A spider web is the box plot of two columns at once (Marden, 1998). Its centre is the spatial median, the point with the least total distance to the rows. Each knot is a geometric quantile: the point to which the directions from all the rows average out at the ring’s radius, along its spoke.',
  'Symmetric data gives a web that looks the same when turned half way round. Where the rings crowd together on one side and stretch out on the other, the data is skewed towards the stretched side. A long, tilted web only shows correlation.',
  'A ring’s radius is not the share of the rows inside it, and outer rings may pass outside a thin cloud. Outliers hardly move the web.',
  'Quantiles depend on the relative scale of the two columns. Robust scaling first makes the cloud round, then maps the web back to the file’s units. Turn it off when both columns are in one unit and distances between rows mean something.',
  'The web describes and does not test. For a p-value, see the arrow plot or the skewness view.',
];

/** Up to this many groups each get a frame of their own, which suits groups that lie far apart. */
const MOST_SEPARATE_WEBS = 6;

/** To follow "the web": "leans strongly towards high a". */
export function leanWords({ lean, size }: WebResult, names: readonly string[]): string {
  const length = visibleLean(lean, size);
  if (length === 0) return 'shows no clear lean';
  return `leans ${length < 0.15 ? 'slightly ' : length > 0.4 ? 'strongly ' : ''}towards ${directionWords(names, lean)}`;
}

function sentence(web: WebResult, names: readonly string[]): string {
  const [x, y] = web.median.map((value, i) => coordinateText(value, web.spread[i]));
  return `The web of ${shorten(names[0])} and ${shorten(names[1])} ${leanWords(web, names)}; its centre is at (${x}, ${y}).`;
}

function groupSentence(webs: readonly GroupWeb[], names: readonly string[]): string {
  const leanOf = ({ lean, size }: WebResult): number => visibleLean(lean, size);
  const leaning = webs.filter((web) => leanOf(web) > 0).sort((a, b) => leanOf(b) - leanOf(a));
  const pair = `${shorten(names[0])} and ${shorten(names[1])}`;
  if (leaning.length === 0) return `No group’s web of ${pair} shows a clear lean.`;
  const most = `${quoted(leaning[0].name)} ${leanWords(leaning[0], names)}`;
  if (leaning.length === 1) return `The web of ${most}${webs.length > 1 ? '; no other group shows a clear lean' : ''}.`;
  return `${leaning.length} of the ${webs.length} webs of ${pair} are lopsided; most of all, ${most}.`;
}

function quantileTable({ name, rings, spread }: GroupWeb, names: readonly string[]): TableBlock {
  const spokes = rings[0].points.length;
  return {
    kind: 'table',
    title: name,
    columns: [{ label: 'Spoke' }, ...rings.map(({ radius }) => ({ label: `Radius ${radius}`, numeric: true }))],
    rows: rings[0].points.map((_, spoke) => [
      `${formatNumber((360 * spoke) / spokes)}°`,
      ...rings.map(({ points }) => points[spoke].map((value, i) => coordinateText(value, spread[i])).join('; ')),
    ]),
    caption: `Each cell gives ${shorten(names[0])}; ${shorten(names[1])}.`,
  };
}

function pictures(groups: readonly GroupWeb[], all: readonly WebResult[], { names, grouping }: Selection): Block[] {
  const key = groupKey(grouping);
  if (!key || groups.length === 0) return chartsBlock([webChart('Spider web', all[0], names)]);
  const together = chartsBlock([togetherChart(groups, names, key)]);
  if (groups.length > MOST_SEPARATE_WEBS) return [...chartsBlock([webPanels(groups, names, key)]), ...together];
  const each = groups.map((web) => groupWebChart(web, names, key));
  const shaded = groups.length > 3 || groups.some(({ figures }) => figures.cloud.density);
  const caption: Block[] = shaded ? [{ kind: 'text', text: webCaption(groups) }] : [];
  return [
    ...together,
    ...chartsBlock(each, groups.length === 2 || groups.length === 4 ? 'medium' : 'small'),
    ...caption,
  ];
}

export function spiderWebReport(result: SpiderWebResult, selection: Selection): Omit<Report, 'notes'> {
  const { names } = selection;
  const { groups } = result;
  const all = 'problem' in result ? [] : [{ ...result, name: 'All rows' }];
  const link = (text: string, analysis: string): Link => ({ text, action: { kind: 'view', analysis, columns: names } });
  const links = [
    link('Test it with the arrow plot', 'normal-qq'),
    ...(groups.length > 1 ? [link('Compare the groups', 'compare')] : []),
  ];
  return {
    headline: groups.length > 0 ? groupSentence(groups, names) : sentence(all[0], names),
    verdict: 'neutral',
    blocks: [
      ...skippedWarnings(result.skipped, 'problem' in result ? result.problem : undefined),
      ...pictures(groups, all, selection),
      summaryTable([...groups, ...all], names),
      ...foldedBlock(
        'All rows together',
        groups.length > 0 ? chartsBlock(all.map((web) => webChart(web.name, web, names))) : [],
      ),
      ...foldedBlock(
        'The quantiles',
        [...groups, ...all].map((web) => quantileTable(web, names)),
      ),
      { kind: 'links', links },
    ],
    help: HELP,
  };
}
