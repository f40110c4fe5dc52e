/** A line for a paper's methods section. */
import { isDependent, unitsAllowedFor } from '../../findings/traits';
import type { Interval } from '../../shared/figures';
import { formatAmount, formatCount, formatPercent, listOf, quoted } from '../../shared/format';
import { type Derivation, derivationWords } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { meanInterval } from './estimates';
import type { Measured } from './mean';
import { amountIn, fixed, intervalText, lSkewnessText } from './numbers';
import type { DistributionResult } from './result';

/** Beyond this many groups a sentence gives the range of their skewnesses. */
const MOST_NAMED_GROUPS = 6;

/** As journals print it. */
function pText(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(p < 0.1 ? 3 : 2)}`;
}

function sizeText({ count, effectiveCount }: Measured): string {
  const effective = Math.round(effectiveCount);
  return `n = ${formatCount(count)}${effective === count ? '' : `, effective n = ${formatCount(effective)}`}`;
}

function shapeText(sample: Measured, alpha: number): string {
  const { adjusted } = sample;
  return `skewness G1 = ${fixed(adjusted?.skewness, 2)} (SE ${fixed(adjusted?.se, 2 + Number(sample.effectiveCount > 5000))}) and L-skewness ${lSkewnessText(sample, `${formatPercent(1 - alpha, 4)} CI `, Infinity)}`;
}

/** The mean, the median and any geometric mean, each with its interval. Residuals have only a spread to tell. */
function placeText(sample: Measured, alpha: number): string {
  const { mean, median, geometricMean, standardDeviation, intervals } = sample;
  const deviation = `SD ${formatAmount(standardDeviation)}`;
  if (intervals.withheld === 'residuals') return deviation;
  const ci = (interval: Interval | null | undefined, method = ''): string[] =>
    interval ? [`${formatPercent(1 - alpha, 4)} ${method}CI ${intervalText(sample, interval)}`] : [];
  const figure = (name: string, value: number | null, about: readonly string[]): string =>
    `${name} ${amountIn(sample, value)}${about.length > 0 ? ` (${about.join('; ')})` : ''}`;
  return [
    figure('mean', mean, [deviation, ...ci(meanInterval(intervals), intervals.mean ? 'bootstrap-t ' : '')]),
    figure('median', median, ci(intervals.median)),
    ...(geometricMean === undefined ? [] : [figure('geometric mean', geometricMean, ci(intervals.geometricMean))]),
  ].join(', ');
}

/** A sentence on the dependence that the intervals allow for, with a space before it. */
function allowanceText(samples: readonly Measured[]): string {
  const by = [...new Set(samples.flatMap(({ intervals }) => intervals.clusters?.by ?? []))].map(quoted);
  const allowed = [
    ...(by.length > 0 ? [`clustering by ${listOf(by, Infinity, 'or')}`] : []),
    ...(samples.some(({ intervals }) => intervals.widening) ? ['first-order autocorrelation'] : []),
  ];
  return allowed.length > 0 ? ` The intervals of the mean and the median allow for ${listOf(allowed)}.` : '';
}

function groupsText({ groups = [] }: DistributionResult, by: string, alpha: number): string {
  const shaped = groups.filter(({ adjusted }) => adjusted !== null);
  if (shaped.length <= MOST_NAMED_GROUPS)
    return shaped
      .map(
        (group) =>
          `${placeText(group, alpha)}, ${shapeText(group, alpha)} in ${quoted(group.name)} (${sizeText(group)})`,
      )
      .join('; ');
  const all = shaped.map(({ adjusted }) => adjusted?.skewness ?? 0);
  return `skewness G1 from ${fixed(Math.min(...all), 2)} to ${fixed(Math.max(...all), 2)} in ${shaped.length} groups of ${quoted(by)}`;
}

/** Undefined where nothing was tested. */
export function methodsSentence(
  result: DistributionResult,
  { grouping, weighting, origin, layout }: ColumnSelection,
  alpha: number,
  derivation?: Derivation,
): string | undefined {
  const { decision, symmetry, pickedFrom } = result;
  if (!decision || !symmetry?.p) return undefined;
  const where = origin?.request.where ?? [];
  const about = [
    sizeText(result),
    ...(weighting?.kind === 'weights' ? [`weighted by ${quoted(weighting.name)}`] : []),
    ...(where.length > 0 ? [`rows with ${listOf(where, Infinity)}`] : []),
  ];
  const subject = derivation ? `The ${derivationWords(derivation)}` : `The values of ${quoted(result.name)}`;
  const figures = grouping
    ? groupsText(result, grouping.name, alpha)
    : `${placeText(result, alpha)}, ${shapeText(result, alpha)}`;
  const adjusted = `adjusted ${pText(decision.p)}${pickedFrom > 1 ? ` as one of ${formatCount(pickedFrom)} variables` : ''}`;
  const same = pickedFrom === 1 && pText(decision.p) === pText(symmetry.p);
  const test = grouping
    ? `within the groups (${adjusted})`
    : `(z = ${fixed(symmetry.statistic, 2)}, ${pText(symmetry.p)}${same ? '' : `; ${adjusted}`})`;
  const units = unitsAllowedFor(result);
  const clustered = units && `, allowing for clustering by ${quoted(layout[units.by] ?? units.by)}`;
  const serial = clustered ?? (isDependent(result) ? ', allowing roughly for autocorrelation' : '');
  return `${subject} (${about.join('; ')}) had ${figures}; the triples test (Randles et al., 1980) gave ${decision.rejected ? '' : 'no '}evidence of asymmetry ${test}${serial}.${allowanceText(result.groups ?? [result])}`;
}
