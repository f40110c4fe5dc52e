import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatAmountWithin, formatNumber, shorten } from '../../shared/format';
import { groupKey } from '../figures/clouds';
import { skippedWarnings } from '../quantilePairs/groups';
import { columnsSummaryTable, leansTable, placesTable } from '../quantilePairs/summaryTable';
import type { WebResult } from '../quantilePairs/web';
import { webChart } from '../quantilePairs/webChart';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, longFoldedBlock } from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { togetherChart, webPanels } from './charts';
import type { GroupWeb, SpiderWebResult } from './result';
import { webSummaryOfGroups, webSummaryOfAllRows } from './wording';

const HELP = [
  'A spider web is the box plot of two columns at once (Marden, 1998). Its centre is the spatial median, the point with the least total distance to the rows. Each knot is a geometric quantile: the point to which the directions from all the rows average out at the ring’s radius, along its spoke.',
  'Symmetric data gives a web that looks the same when turned half way round, so the dashed mirror image lies on the outer ring. Where the outer ring reaches beyond its mirror image, the data is skewed towards that side. A long, tilted web only shows correlation.',
  'A ring’s radius is not the share of the rows inside it, and outer rings may pass outside a thin cloud. Outliers hardly move the web.',
  'Quantiles depend on the relative scale of the two columns. Robust scaling first makes the cloud round, then maps the web back to the file’s units. Turn it off when both columns are in one unit and distances between rows mean something.',
  'The web is a description. It names a lean only where a symmetric cloud would seldom show one as clear; for a p-value, see the arrow plot or the skewness view.',
];

function quantileTable({ name, rings, spread }: GroupWeb, names: readonly string[]): TableBlock {
  const spokes = rings[0].points.length;
  return {
    kind: 'table',
    title: name,
    columns: [{ label: 'Spoke' }, ...rings.map(({ radius }) => ({ label: `Radius ${radius}`, numeric: true }))],
    rows: rings[0].points.map((_, spoke) => [
      `${formatNumber((360 * spoke) / spokes)}°`,
      ...rings.map(({ points }) => points[spoke].map((value, i) => formatAmountWithin(value, spread[i])).join('; ')),
    ]),
    caption: `Each cell gives ${shorten(names[0])}; ${shorten(names[1])}.`,
  };
}

function picture(groups: readonly GroupWeb[], all: readonly WebResult[], { names, grouping }: Selection): Block[] {
  const key = groupKey(grouping);
  if (!key || groups.length === 0) return chartsBlock([webChart('Spider web', all[0], names)]);
  return chartsBlock([webPanels(groups, names, key)]);
}

export function spiderWebReport(result: SpiderWebResult, selection: Selection): Omit<Report, 'notes'> {
  const { names } = selection;
  const { groups } = result;
  const key = groupKey(selection.grouping);
  const all = 'problem' in result ? [] : [{ ...result, name: 'All rows' }];
  const link = (text: string, analysis: string): Link => ({ text, action: { kind: 'view', analysis } });
  const links = [
    link('Test it with the arrow plot', 'normal-qq'),
    ...(groups.length > 1 ? [link('Compare the groups', 'compare')] : []),
  ];
  return {
    ...(groups.length > 0 ? webSummaryOfGroups(groups, selection) : webSummaryOfAllRows(all[0], names)),
    verdict: 'neutral',
    blocks: [
      ...pairWarnings(selection),
      ...skippedWarnings(result.skipped, 'problem' in result ? result.problem : undefined),
      ...picture(groups, all, selection),
      groups.length > 0 ? leansTable([...groups, ...all], names) : columnsSummaryTable(all[0], names),
      { kind: 'links', links },
      ...foldedBlock('Medians and spreads', groups.length > 0 ? [placesTable([...groups, ...all], names)] : []),
      ...foldedBlock(
        'The groups in one picture',
        key && groups.length > 1 ? chartsBlock([togetherChart(groups, names, key)]) : [],
      ),
      ...foldedBlock(
        'All rows together',
        groups.length > 0 ? chartsBlock(all.map((web) => webChart(web.name, web, names))) : [],
      ),
      longFoldedBlock(
        'The quantiles',
        [...groups, ...all].map((web) => quantileTable(web, names)),
        'the quantiles',
      ),
    ],
    help: HELP,
  };
}
