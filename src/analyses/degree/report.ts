import { weightsChart } from '../../charts/bars';
import type { Block, Report } from '../../report/report';
import type { Selection } from '../selection/sample';
import { chartsBlock, foldedBlock, longFoldedBlock, textBlock } from '../wording/blocks';
import { distributionLink } from '../wording/loneColumn';
import { jointWarnings } from '../wording/jointWarnings';
import { formatUnitless, standardisedWeights } from '../wording/skew';
import { reflectionChart, regionCharts, stepsChart, widthNullCharts } from './charts';
import { bandFindsMore, degreeHeadline } from './headline';
import type { DegreeOptions } from './options';
import type { DegreeResult, Direction } from './result';
import {
  directionTables,
  intervalsTable,
  reflectionsTable,
  stepsTable,
  summaryTable,
  weightsTable,
  directionInColumnWords,
} from './tables';

/** A direction with a smaller skewness is not lopsided on its own. */
const NEGLIGIBLE_SKEW = 0.2;

const JOINT_HELP = [
  'The degree of symmetry counts the directions that can be turned round together without changing the distribution. Degree 1 is a mirror. If all directions can, the data is symmetric about a point. Directions are combinations of your columns, scaled to a standard deviation (sd) of 1.',
  'The reflection check finds the reflection that changes the third moments least, and tests it by applying it to rows chosen at random. It starts with all directions and stops at the first reflection that stands. It sees only third moments, so it can overstate the degree; where a few extreme rows rule those moments, it can also understate it.',
  'Blough’s published procedure takes the direction that looks most symmetric, tests it, removes it and goes on. It sees one direction at a time, and a mix of skewed columns often looks symmetric, so its degree is a loose upper bound.',
];

const LONE_HELP = [
  'In symmetric data, the point midway between opposite quantiles is the same for every pair of them. A curve shaped like a valley means a longer right tail, and a hill a longer left one.',
  'The band test sees asymmetry of any kind, but is cautious. The triples test, as in the overview, sees only a lean to one side, and is quicker to find it. The column counts as symmetric (degree 1) unless these or the maximum-Q test find otherwise.',
];

const HELP = [
  'Q measures how lopsided a direction is: the distance, in standard deviations, between the highest and the lowest midpoint of opposite quantiles. Those two midpoints bound the location interval, which holds the mean, the median and every trimmed mean.',
  'The maximum-Q test asks whether the most lopsided direction is more so than chance allows. Trust the p-value from flipped rows. The paper’s assumes normal data, and takes heavy tails for asymmetry.',
  'A test that does not reject is no proof of symmetry, and with very many rows a trivial departure is rejected: look at the sizes too.',
];

function whyDegreesDiffer(result: DegreeResult): Block[] {
  const { degree, publishedDegree } = result;
  if (degree === null || degree === publishedDegree) return [];
  if (bandFindsMore(result))
    return [textBlock('The reflection check sees only skewness, and Blough’s procedure has found another asymmetry.')];
  const why =
    publishedDegree > degree
      ? 'Blough’s procedure tests one direction at a time, and a mix of skewed columns often looks symmetric'
      : 'what stopped Blough’s procedure could come from rounding alone';
  return [textBlock(`Go by the reflection check: ${why}.`)];
}

/** Where only some directions can be mirrored: the most skewed of those that cannot. */
function leadingDirection({ directions }: DegreeResult): Direction | undefined {
  return directions?.symmetric.length ? directions.other.at(0) : undefined;
}

function mirrorBlocks(result: DegreeResult, selection: Selection): Block[] {
  const first = leadingDirection(result);
  if (!first) return chartsBlock([reflectionChart(result)]);
  const others = result.directions?.other ?? [];
  const title =
    others.length === 1
      ? 'The direction that cannot be mirrored'
      : `One of ${others.length} directions that cannot be mirrored`;
  const chart = weightsChart(title, selection.names, standardisedWeights(first, selection));
  const why = others.every(({ skewness }) => Math.abs(skewness) < NEGLIGIBLE_SKEW)
    ? ' The asymmetry can lie in how the other directions spread along it.'
    : '';
  const caption = `Its skewness is ${formatUnitless(first.skewness, 2)}.${why} ${chart.caption}`;
  return chartsBlock([reflectionChart(result), { ...chart, caption }], 'medium');
}

function widthBlocks({ maxWidth, column }: DegreeResult, selection: Selection, alpha: number): Block[] {
  const { p, classicalP } = maxWidth;
  const lopsided = column
    ? []
    : [`The most lopsided direction found is ${directionInColumnWords(maxWidth, selection)}.`];
  const onlyNormal = p !== null && classicalP !== null && classicalP <= alpha && p > alpha;
  const why = onlyNormal
    ? ['Only the paper’s normal samples find asymmetry, as they do wherever tails are heavy.']
    : [];
  return [...[...lopsided, ...why].map(textBlock), ...chartsBlock(widthNullCharts(maxWidth))];
}

export function degreeReport(
  result: DegreeResult,
  selection: Selection,
  { alpha }: DegreeOptions,
): Omit<Report, 'notes'> {
  const { column, region } = result;
  const bands = chartsBlock([stepsChart(result)]);
  const [summary, intervals] = [summaryTable(result, alpha), intervalsTable(result, selection)];
  const width = widthBlocks(result, selection, alpha);
  const blocks: Block[] = column
    ? [...bands, summary, intervals, distributionLink(column), ...foldedBlock('The maximum-Q test', width)]
    : [
        ...jointWarnings(result, selection),
        ...mirrorBlocks(result, selection),
        summary,
        ...whyDegreesDiffer(result),
        ...foldedBlock('Blough’s procedure, step by step', [...bands, stepsTable(result, selection)]),
        ...foldedBlock('The maximum-Q test', width),
        ...foldedBlock('Where is the centre?', [
          ...chartsBlock(region ? regionCharts(region) : [], 'medium'),
          intervals,
        ]),
        ...foldedBlock('The reflection check in numbers', [
          reflectionsTable(result, alpha),
          ...directionTables(result, selection),
        ]),
        longFoldedBlock('The steps’ directions in full', [weightsTable('Step', result.steps, selection)]),
      ];
  return { ...degreeHeadline(result, selection, alpha), blocks, help: [...(column ? LONE_HELP : JOINT_HELP), ...HELP] };
}
