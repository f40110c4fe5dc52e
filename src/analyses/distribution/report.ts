import type { Block, Link, Report, Step } from '../../report/report';
import { formatCount, formatValue, quoted, shorten } from '../../shared/format';
import { isSkew } from '../../findings/ranking';
import { tell, type Told } from '../../findings/tell';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { foldedBlock, sectionBlock } from '../wording/blocks';
import { distributionCharts } from './charts';
import { headlineOf } from './headline';
import { meanBlocks } from './mean';
import type { DistributionOptions } from './options';
import type { DistributionResult } from './result';
import { methodsSentence } from './sentence';
import { groupTable, measureTables } from './tables';

const HELP = [
  'A symmetric column is its own mirror image about the median: the bars fill the outline, and each value above the median is as far from it as its partner below. Click a point to go to its row.',
  'The triples test asks, of every three values, whether the middle one is nearer the lowest or the highest. It assumes no normal shape, and a few wild values hardly move it. Shapiro–Wilk tests normality, which symmetric data may well lack.',
  'L-skewness runs from −1 to 1, and is 0 for symmetric data, about 0.16 where the skewness is 1, and 0.33 for an exponential. It leads because its interval can be relied on. G1’s standard error is true of normal data only, and far too small where the tails are heavy.',
  'A few points outside a band mean little, and neighbouring points tend to stray together. The intervals and the p-values in the table of measures are each for one test alone. The p under the headline allows for everything that was looked at, such as the choice of the most skewed column.',
];

const MOST_ROW_LINKS = 6;
const MOST_COLUMN_LINKS = 8;

function linksFor({ finding, links = [] }: Told, result: DistributionResult, derivation?: Derivation): readonly Link[] {
  const { name, figures, role } = result;
  if (isSkew(finding)) {
    const action = { kind: 'view', analysis: 'remedies', columns: [name] } as const;
    return role === 'measurement' && !derivation ? [{ text: 'Find a transform', action }] : [];
  }
  // A derived column is not in the file, so no reading of the file changes it and it has no changes of its own.
  if (links.length > 0) return derivation ? [] : links;
  return figures.farRows
    .filter((row) => row.finding === finding)
    .slice(0, MOST_ROW_LINKS)
    .map(({ row, value }) => ({
      text: `Row ${formatCount(row)}: ${formatValue(value)}`,
      action: { kind: 'row', row },
    }));
}

/** A skew of differences or residuals is mended in the columns that they come from, or by another test. */
const DERIVED_SKEW_STEPS: Partial<Record<Derivation['kind'], string>> = {
  difference:
    'Wilcoxon’s signed-rank test assumes symmetric differences, and the sign test does not. If the two columns are amounts, their ratio may be the better measure of change.',
  residuals:
    'Look for a missing predictor or a curve, fit a transform of the response, or use a model that allows for skew, such as a gamma or quantile regression.',
};

function findingSteps(result: DistributionResult, derivation?: Derivation): Block[] {
  const steps = result.findings.map((finding): Step => {
    const told = tell(result, finding);
    const own = isSkew(finding) && derivation ? DERIVED_SKEW_STEPS[derivation.kind] : undefined;
    return {
      title: `${quoted(result.name)} ${told.clause}`,
      text: own ?? told.advice,
      links: linksFor(told, result, derivation),
    };
  });
  return steps.length > 0 ? [{ kind: 'steps', steps }] : [];
}

/** The other axis, and the other columns among those that the user chose or derived. */
function viewLinks({ name, figures }: DistributionResult, { names, derived = [], origin }: ColumnSelection): Block[] {
  const chosen = origin?.request.columns !== undefined || derived.length > 0;
  const links = (chosen ? names.filter((other) => other !== name) : [])
    .slice(0, MOST_COLUMN_LINKS)
    .map((other): Link => ({
      text: `Show ${shorten(other)}`,
      action: { kind: 'view', analysis: 'distribution', columns: [other] },
    }));
  if (figures.crowded && !figures.log) {
    links.unshift({
      text: 'The values crowd into a few bars: use a log axis',
      action: { kind: 'view', analysis: 'distribution', options: { logAxis: 'true' } },
    });
  }
  return links.length > 0 ? [{ kind: 'links', links }] : [];
}

export function distributionReport(
  result: DistributionResult,
  selection: ColumnSelection,
  options: DistributionOptions,
): Omit<Report, 'notes'> {
  const { name, groups } = result;
  const { alpha } = options;
  const derivation = selection.derived?.find((each) => each.name === name);
  const columns = selection.listed.flatMap((column) => (column.name === name ? [column.values] : []));
  const sentence = methodsSentence(result, selection, alpha, derivation);
  const measures = measureTables(result, alpha, selection.weighting?.kind === 'weights');
  return {
    ...headlineOf(result, selection, alpha, derivation),
    blocks: [
      ...viewLinks(result, selection),
      ...(groups ? [groupTable(selection.grouping?.name ?? '', groups, alpha)] : []),
      ...distributionCharts(result, { ...selection, names: [name], columns }, alpha),
      ...sectionBlock('What follows', [
        ...findingSteps(result, derivation),
        ...meanBlocks(result, options, derivation),
      ]),
      ...(groups && measures.length > 2 ? foldedBlock : sectionBlock)('The numbers', measures),
      ...sectionBlock('Copy as a sentence', sentence ? [{ kind: 'snippet', text: sentence }] : []),
    ],
    help: HELP,
  };
}
