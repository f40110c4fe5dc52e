import type { Block, Link, Report } from '../../report/report';
import { formatCount, formatNumber, pPhrase, quoted } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { columnsBlock } from '../../findings/columnsBlock';
import { departs, weightyFindings } from '../../findings/ranking';
import type { ColumnSelection } from '../selection/sample';
import { chartsBlock, foldedBlock, sectionBlock } from '../wording/blocks';
import { combinationCharts, pairCharts } from './charts';
import { headlineOf } from './headline';
import { layoutBlock } from './layoutBlock';
import type { OverviewOptions } from './options';
import type { OverviewResult } from './result';
import { rowsSection } from './rows';
import { stepsOf } from './steps';

const HELP = [
  'Data is symmetric when it looks the same on both sides of its centre. Skewed data has a long tail on one side: its mean is pulled away from the typical row, and t-tests, regressions and error bars can mislead.',
  'Skewness is 0 for symmetry, positive for a long tail of high values and negative for one of low values. Under 0.5 either way it is hard to see and calls for nothing. Beyond 1 it is strong. A few wild values can make it large on their own, and are then named as outliers instead.',
  'A p-value is how often symmetric data would look this lopsided. A large one is no proof of symmetry, least of all with few rows, and with very many rows a tiny skew gets a small one. So a column is called skewed only if its skew is both beyond chance and large enough to see.',
  'Flags, codes, years, ids and weights have no shape worth judging, and a column of a few values is only described. Each role is a guess from the name and the values. Change it under the column’s name, and the choice is remembered for this file.',
  'Columns that each look symmetric can still be lopsided together, which Mardia’s test finds. The combination, the pair and the advice were picked by looking at the data, so fresh data would show somewhat less of each effect.',
];

function viewLink(text: string, analysis: string, columns: readonly string[]): Link {
  return { text, action: { kind: 'view', analysis, columns } };
}

function jointSentence({ joint, columns }: OverviewResult, alpha: number): string {
  const statistic = formatNumber(Math.round(1e4 * (joint.statistic ?? 0)) / 1e4, 2);
  if (joint.p === null) return `Mardia’s skewness, which is 0 for perfect symmetry, is ${statistic}.`;
  const figures = `(Mardia’s skewness ${statistic}, corrected ${pPhrase(joint.p)})`;
  if (joint.leads) return `Together the columns are lopsided ${figures}.`;
  const found = columns.some((column) => joint.columns.includes(column.name) && weightyFindings(column).some(departs));
  if (isEvidence(joint.p, alpha))
    return found
      ? `Together the columns are lopsided too, as the findings above would make them ${figures}.`
      : `Together the columns depart from symmetry, but not so as to change the advice ${figures}.`;
  return found
    ? `The joint test adds nothing to the columns’ own findings ${figures}.`
    : `Together the columns show no sign of skew ${figures}.`;
}

function pairBlocks({ pair }: OverviewResult, selection: ColumnSelection): Block[] {
  if (!pair) return [];
  const names = `${quoted(pair.columns[0])} and ${quoted(pair.columns[1])}`;
  const picked =
    pair.of > 1
      ? `Picked from ${formatCount(pair.of)} pairs by looking at the data, ${names} are the most lopsided. `
      : '';
  const links = [
    viewLink('Open the spider web', 'spider-web', pair.columns),
    viewLink('Open the arrow plot', 'normal-qq', pair.columns),
  ];
  return [
    { kind: 'text', text: `${picked}A symmetric pair has an even web, and a normal one has short arrows.` },
    ...chartsBlock(pairCharts(pair, selection), 'medium'),
    { kind: 'links', links },
  ];
}

function jointBlocks(result: OverviewResult, selection: ColumnSelection, alpha: number): Block[] {
  const { joint, combination } = result;
  const omissions = joint.leftOut.map((text): Block => ({ kind: 'text', text }));
  if (joint.columns.length < 2) return omissions;
  const charts = combination ? chartsBlock(combinationCharts(combination, joint, selection), 'medium') : [];
  const links = [
    viewLink('All measures of skewness', 'skewness', joint.columns),
    viewLink('More combinations', 'projections', joint.columns),
    viewLink('Directions of symmetry', 'degree', joint.columns),
  ];
  const pictures: Block[] = combination ? [...charts, { kind: 'links', links }] : [];
  const shown = joint.leads ? sectionBlock : foldedBlock;
  return [
    { kind: 'text', text: jointSentence(result, alpha) },
    ...omissions,
    ...(joint.leads ? pictures : foldedBlock('The most skewed combination', pictures)),
    ...shown('The pair to look at', pairBlocks(result, selection)),
  ];
}

export function overviewReport(
  result: OverviewResult,
  selection: ColumnSelection,
  { alpha }: OverviewOptions,
): Omit<Report, 'notes'> {
  const steps = result.figures.preview ? [] : stepsOf(result, selection);
  const advice = sectionBlock('What to do next', steps.length > 0 ? [{ kind: 'steps', steps }] : []);
  const together = sectionBlock('The columns together', jointBlocks(result, selection, alpha));
  const rows = rowsSection(result.columns, selection);
  return {
    ...headlineOf(result, selection),
    blocks: [
      layoutBlock(result, selection),
      columnsBlock(result.columns),
      ...(result.joint.leads ? [...together, ...advice, ...rows] : [...advice, ...rows, ...together]),
    ],
    help: HELP,
  };
}
