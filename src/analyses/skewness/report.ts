import type { Block, Report } from '../../report/report';
import { quoted } from '../../shared/format';
import { measureNames } from '../../stats/moments/measures';
import type { ColumnAlone } from '../columnsAlone';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, sectionBlock } from '../wording/blocks';
import { distributionLink } from '../wording/loneColumn';
import { jointWarnings } from '../wording/jointWarnings';
import { bootstrapSection } from './bootstrap';
import { combinationCharts, fisherChart, groupsChart, nullCharts } from './charts';
import { driverSections } from './drivers';
import { isMeasured } from './groups';
import { headlineOf } from './headline';
import type { SkewnessOptions } from './options';
import type { SkewnessResult } from './result';
import { classicalTable, columnsTable, groupsTable, loneGroupsTable, measuresTable } from './tables';
import { thirdMomentSections } from './thirdMoments';
import { explanations, JOINT_HELP, LONE_HELP, mixingWords } from './wording';

const textBlock = (text: string): Block => ({ kind: 'text', text });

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
    ...chartsBlock([fisherChart(result, selection), ...combinationCharts(result, selection)], 'medium'),
    { kind: 'links', links: [{ text: 'See the most and least skewed projections', action }] },
    ...chartsBlock(nullCharts(result)),
    measuresTable(result, alpha),
    ...explanations(result, alpha).map(textBlock),
  ];
  return [
    ...jointWarnings(result, selection),
    ...groupBlocks(result, selection, alpha),
    ...(selection.grouping
      ? sectionBlock('All rows together', [...mixingWords(result, alpha).map(textBlock), ...allRows])
      : allRows),
  ];
}

function loneBlocks(result: SkewnessResult, column: ColumnAlone, selection: Selection, alpha: number): Block[] {
  const { grouping } = selection;
  return [
    ...chartsBlock([fisherChart(result, selection)]),
    ...(grouping ? [loneGroupsTable(grouping.name, result.groups, column, alpha)] : []),
    distributionLink(column),
  ];
}

export function skewnessReport(
  result: SkewnessResult,
  selection: Selection,
  { alpha }: SkewnessOptions,
): Omit<Report, 'notes'> {
  const { column } = result;
  const blocks: Block[] = [
    ...(column ? loneBlocks(result, column, selection, alpha) : jointBlocks(result, selection, alpha)),
    ...driverSections(result.drivers, result.mardia.statistic, selection, result.decision?.rejected !== false),
    ...(column ? [] : foldedBlock('Each column in numbers', [columnsTable(result, selection.names)])),
    ...foldedBlock('Classical tests of normality', [classicalTable(result)]),
    ...(result.figures.nulls ? [bootstrapSection(result.bootstrap, result, column ? ['mardia'] : measureNames)] : []),
    ...thirdMomentSections(result.thirdMoments),
  ];
  return { ...headlineOf(result, selection, alpha), blocks, help: column ? LONE_HELP : JOINT_HELP };
}
