import { readerCodesIn } from '../../findings/traits';
import { columnsBlock, type RowCounts } from '../../findings/columnsBlock';
import type { JudgedColumn } from '../../findings/result';
import type { Block, Link, Report } from '../../report/report';
import { formatCount, formatNumber, pPhrase, quoted } from '../../shared/format';
import { columnAlone } from '../selection/columnAlone';
import type { ColumnSelection, Sample } from '../selection/sample';
import { traitLines } from '../traits/report';
import { chartsBlock } from '../wording/blocks';
import { combinationCharts, pairCharts } from './charts';
import { headlineOf } from './headline';
import { layoutBlock } from './layoutBlock';
import type { OverviewResult } from './result';
import { rowsSection } from './rows';
import { overviewSteps, stepsSection } from './steps';
import { withLongTableOffer } from '../wording/longTable';

const HELP = [
  'Data is symmetric when it looks the same on both sides of its centre. Skewed data has a long tail on one side: its mean is pulled away from the typical row, and t-tests, regressions and error bars can mislead.',
  'Skewness is 0 for symmetry, positive for a long tail of high values and negative for one of low values. Under 0.5 either way it is hard to see and calls for nothing. Beyond 1 it is strong. A few wild values can make it large on their own, and are then named as outliers instead.',
  'A p-value is how often symmetric data would look this lopsided. A large one is no proof of symmetry, least of all with few rows, and with very many rows a tiny skew gets a small one. So a column is called skewed only if its skew is both beyond chance and large enough to see.',
  'A small histogram leaves out values that would squeeze the rest into a few bars. A number with an arrow counts them. A far row may be a mistake, or just the end of a long tail.',
  'Flags, codes, years, ids and weights have no shape worth judging, and a column of a few values is only described. Each role is a guess from the name and the values. Change it under the column’s name, and the choice is remembered for this file.',
  'Columns that each look symmetric can still be lopsided together, which Mardia’s test finds. The combination, the pair and the advice were picked by looking at the data, so fresh data would show somewhat less of each effect.',
];

function viewLink(text: string, analysis: string, columns: readonly string[]): Link {
  return { text, action: { kind: 'view', analysis, columns } };
}

function pairSection({ pair }: OverviewResult, selection: ColumnSelection): Block[] {
  if (!pair) return [];
  const links = [
    viewLink('Open the spider web', 'spider-web', pair.columns),
    viewLink('Open the arrow plot', 'normal-qq', pair.columns),
  ];
  const picked = pair.of > 1 ? `, picked from ${formatCount(pair.of)} pairs` : '';
  return [
    {
      kind: 'section',
      title: `${pair.columns.map(quoted).join(' and ')} together${picked}`,
      blocks: [{ kind: 'charts', size: 'small', charts: pairCharts(pair, selection), links }],
    },
  ];
}

/** Open only where the joint skew leads, and the headline has then given its figures. */
function jointSection({ joint, combination }: OverviewResult, selection: ColumnSelection): Block[] {
  if (joint.columns.length < 2) return [];
  const statistic = formatNumber(Math.round(1e4 * (joint.statistic ?? 0)) / 1e4, 2);
  const test =
    joint.p !== null &&
    !joint.leads &&
    `Mardia’s skewness, which is 0 for perfect symmetry, is ${statistic} (corrected ${pPhrase(joint.p)}).`;
  const links = [
    viewLink('All measures of skewness', 'skewness', joint.columns),
    viewLink('More combinations', 'projections', joint.columns),
    viewLink('Directions of symmetry', 'degree', joint.columns),
  ];
  const blocks: Block[] = test ? [{ kind: 'text', text: test }] : [];
  if (combination)
    blocks.push(...chartsBlock(combinationCharts(combination, joint, selection), 'medium'), { kind: 'links', links });
  if (blocks.length === 0) return [];
  return [{ kind: 'section', title: 'All the columns together', folded: !joint.leads, brief: '', blocks }];
}

/** With counts, a row stands for that many. */
function rowCount({ size, weighting }: Sample): number {
  return weighting?.kind === 'counts' ? weighting.values.reduce((sum, count) => sum + count, 0) : size;
}

function rowCounts(selection: ColumnSelection): RowCounts {
  const metrics = new Map(
    selection.listed.flatMap(({ name, own }) =>
      own ? [[name, rowCounts(columnAlone(selection, name))] as const] : [],
    ),
  );
  return { all: rowCount(selection), groups: selection.grouping?.groups.map(rowCount), metrics };
}

/** Whether the page tells of every code that the reader suspects in the columns that it shows, but for codes and ids that are set aside. */
function tellsCodes(columns: readonly JudgedColumn[], { listed }: ColumnSelection): boolean {
  const told = new Set(
    columns.flatMap((column) => ((column.groups ?? [column]).flatMap(readerCodesIn).length > 0 ? column.name : [])),
  );
  return (
    told.size > 0 &&
    listed.every(
      ({ name, likelyCodes, judged, role }) =>
        likelyCodes.length === 0 || told.has(name) || (!judged && ['code', 'id'].includes(role)),
    )
  );
}

export function overviewReport(result: OverviewResult, selection: ColumnSelection): Omit<Report, 'notes'> {
  const { columns, joint, figures } = result;
  const together = jointSection(result, selection);
  const traits = traitLines(columns, selection);
  return {
    ...headlineOf(result, selection),
    tellsCodes: tellsCodes(columns, selection),
    blocks: [
      withLongTableOffer(layoutBlock(result, selection), selection),
      columnsBlock(columns, rowCounts(selection)),
      ...(joint.leads ? together : []),
      ...traits,
      ...stepsSection(figures.preview ? [] : overviewSteps(result, selection), traits.length > 0),
      ...pairSection(result, selection),
      ...rowsSection(columns, selection),
      ...(joint.leads ? [] : together),
    ],
    help: HELP,
  };
}
