import { readerCodesIn } from '../../findings/traits';
import type { Block, Link, Report } from '../../report/report';
import { shorten } from '../../shared/format';
import { columnAlone } from '../selection/columnAlone';
import type { ColumnSelection } from '../selection/sample';
import { traitSection } from '../traits/report';
import { foldedBlock } from '../wording/blocks';
import { distributionCharts } from './charts';
import { CURVE_HELP, curveBlocks, curveHeadline, isAllCurve } from './curve';
import { estimateBlocks } from './estimates';
import { explanationBlocks } from './explain/report';
import { headlineOf } from './headline';
import type { DistributionOptions } from './options';
import { timeBlocks } from './overTime';
import { drawsTail, percentileBlocks } from './percentiles/report';
import type { DistributionResult } from './result';
import { methodsSentence } from './sentence';
import { stepBlocks } from './steps';
import { measureTables } from './tables';

const HELP = [
  'A symmetric column is its own mirror image about the median: the bars fill the outline, and the highest value is as far from the median as the lowest, and so on inwards. Click a point to go to its row.',
  'The triples test asks, of every three values, whether the middle one is nearer the lowest or the highest. It assumes no normal shape, and a few wild values hardly move it. Shapiro–Wilk tests normality, which symmetric data may well lack.',
  'L-skewness runs from −1 to 1, and is 0 for symmetric data, about 0.16 where the skewness is 1, and 0.33 for an exponential. It leads because its interval can be relied on. G1’s standard error is true of normal data only, and far too small where the tails are heavy.',
  'The 99th percentile is the value that 99% of the rows stay at or below. Its interval assumes no shape, and needs 368 rows at 95%: with fewer, even the highest value is too often below it.',
  'The median’s interval assumes no shape. The bootstrap-t interval leans towards a long tail, where Student’s is always symmetric about the mean. The geometric mean is the mean on the log scale, taken back to the column’s units.',
  'A few points outside a band mean little, and neighbouring points tend to stray together. The intervals and the p-values in the table of measures are each for one test alone. The p under the headline allows for everything that was looked at, such as the choice of the column.',
];

const MOST_COLUMN_LINKS = 8;

/** The other axis, and the other columns among those that the user chose or derived. */
function viewLinks(result: DistributionResult, { names, derived = [], origin }: ColumnSelection): Block[] {
  const { name, figures } = result;
  const chosen = origin?.request.columns !== undefined || derived.length > 0;
  const links = (chosen ? names.filter((other) => other !== name) : [])
    .slice(0, MOST_COLUMN_LINKS)
    .map((other): Link => ({
      text: `Show ${shorten(other)}`,
      action: { kind: 'view', analysis: 'distribution', columns: [other] },
    }));
  if (figures.crowded && !figures.log) {
    links.unshift({
      text: isAllCurve(result) ? 'Use a log axis' : 'The values crowd into a few bars: use a log axis',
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
  const { name } = result;
  const { alpha } = options;
  const derivation = selection.derived?.find((each) => each.name === name);
  const columns = selection.listed.flatMap((column) => (column.name === name ? [column.values] : []));
  const sentence = methodsSentence(result, selection, alpha, derivation);
  const weighted = selection.weighting?.kind === 'weights';
  const sample = { ...selection, names: [name], columns };
  const overTime = timeBlocks(result, columnAlone(selection, name));
  const percentiles = percentileBlocks(result, selection.grouping?.name ?? '', options);
  // Groups with long tails are compared by their percentiles first.
  const percentilesLead = result.groups !== undefined && drawsTail(result, options);
  if (isAllCurve(result))
    return {
      ...curveHeadline(result, derivation),
      blocks: [
        ...viewLinks(result, selection),
        ...overTime,
        ...traitSection(result, selection),
        ...percentiles,
        ...curveBlocks(result, selection, derivation),
        ...foldedBlock('The values, whatever their time', distributionCharts(result, sample, alpha)),
        ...foldedBlock('All the measures', measureTables(result, alpha, weighted)),
      ],
      help: CURVE_HELP,
    };
  return {
    ...headlineOf(result, selection, alpha, derivation),
    blocks: [
      ...viewLinks(result, selection),
      ...(percentilesLead ? percentiles : []),
      ...distributionCharts(result, sample, alpha),
      ...overTime,
      ...traitSection(result, selection),
      ...(percentilesLead ? [] : percentiles),
      ...explanationBlocks(result, sample, derivation),
      ...estimateBlocks(result, selection.grouping?.name ?? '', weighted, options),
      ...stepBlocks(result, selection, derivation),
      ...foldedBlock('A sentence for a paper', sentence ? [{ kind: 'snippet', text: sentence }] : []),
      ...foldedBlock('All the measures', measureTables(result, alpha, weighted)),
    ],
    tellsCodes:
      selection.listed.every((column) => column.name === name || column.likelyCodes.length === 0) &&
      readerCodesIn(result).length > 0 &&
      !derivation,
    help: HELP,
  };
}
