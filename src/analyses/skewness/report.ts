import type { Block, Report } from '../../report/report';
import { quoted } from '../../shared/format';
import { measureNames } from '../../stats/moments/measures';
import type { ColumnAlone } from '../columnsAlone';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, textBlock } from '../wording/blocks';
import { distributionLink } from '../wording/loneColumn';
import { jointWarnings } from '../wording/jointWarnings';
import { bootstrapSection } from './bootstrap';
import { mostSkewedCharts, fisherChart, groupsChart, oneColumnCharts, nullCharts } from './charts';
import { driverSections } from './drivers';
import { isMeasured } from './groups';
import { skewnessHeadline } from './headline';
import type { SkewnessOptions } from './options';
import type { SkewnessResult } from './result';
import { classicalTable, columnsTable, groupsTable, loneGroupsTable, measuresTable } from './tables';
import { thirdMomentSections } from './thirdMoments';
import { disagreements, otherMeasureHints, JOINT_HELP, LONE_HELP, mixedGroupsWords } from './wording';

function groupBlocks(result: SkewnessResult, { names, size, grouping }: Selection, alpha: number): Block[] {
  if (!grouping) return [];
  const { groups, fisher } = result;
  let name = 'All rows';
  while (groups.some((group) => group.name === name)) name = `(${name})`;
  const measured = groups.filter(isMeasured);
  return [
    ...chartsBlock([groupsChart(names, [{ name, size, fisher }, ...groups])]),
    ...(measured.length > 0 ? [groupsTable(grouping.name, measured, alpha)] : []),
    ...groups.flatMap((group): Block[] =>
      isMeasured(group)
        ? []
        : [{ kind: 'warning', text: `${quoted(group.name)} has no joint measures: ${group.problem}.` }],
    ),
  ];
}

function jointBlocks(result: SkewnessResult, selection: Selection, alpha: number): Block[] {
  const action = { kind: 'view', analysis: 'projections' } as const;
  const allRows: Block[] = [
    ...chartsBlock([fisherChart(result, selection), ...mostSkewedCharts(result, selection)], 'medium'),
    { kind: 'links', links: [{ text: 'See the most and least skewed projections', action }] },
    measuresTable(result, alpha),
    ...otherMeasureHints(result, alpha).map(textBlock),
  ];
  if (!selection.grouping) return [...jointWarnings(result, selection), ...allRows];
  // Where no group can be tested, the verdict is about all rows.
  const together = result.groups.some(isMeasured) ? foldedBlock('All rows together', allRows) : allRows;
  return [
    ...jointWarnings(result, selection),
    ...groupBlocks(result, selection, alpha),
    ...mixedGroupsWords(result, alpha).map(textBlock),
    ...together,
  ];
}

function loneBlocks(result: SkewnessResult, column: ColumnAlone, selection: Selection, alpha: number): Block[] {
  const { grouping } = selection;
  return [
    ...chartsBlock(oneColumnCharts(column, selection)),
    ...(grouping ? [loneGroupsTable(grouping.name, result.groups, column, alpha)] : []),
    distributionLink(column),
  ];
}

export function skewnessReport(
  result: SkewnessResult,
  selection: Selection,
  { alpha }: SkewnessOptions,
): Omit<Report, 'notes'> {
  const { column, decision } = result;
  const skewed = decision?.rejected !== false && !result.groups.some(isMeasured);
  const classical = [classicalTable(result), ...(column ? [] : disagreements(result, alpha).map(textBlock))];
  const blocks: Block[] = [
    ...(column ? loneBlocks(result, column, selection, alpha) : jointBlocks(result, selection, alpha)),
    ...driverSections(result.drivers, result.mardia.statistic, selection, skewed),
    ...(column ? [] : foldedBlock('Each column in numbers', [columnsTable(result, selection.names)])),
    ...(column ? [] : foldedBlock('What chance alone gives', chartsBlock(nullCharts(result)))),
    ...foldedBlock('Classical tests of normality', classical),
    ...(result.figures.nulls ? [bootstrapSection(result.bootstrap, result, column ? ['mardia'] : measureNames)] : []),
    ...thirdMomentSections(result.thirdMoments),
  ];
  return { ...skewnessHeadline(result, selection, alpha), blocks, help: column ? LONE_HELP : JOINT_HELP };
}
