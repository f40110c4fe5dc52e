/** What the column does and what follows from that. */
import type { Report } from '../../report/report';
import { formatCount, formatPercent, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { VISIBLE_SKEW } from '../findings/examine';
import { departs, judgedSkewness } from '../findings/ranking';
import type { Finding } from '../findings/result';
import { findingWords, formatSkewness, isSeries, leftOutOfBody } from '../findings/sentences';
import { consequenceOf } from '../findings/steps';
import type { Derivation } from '../selection/derivation';
import type { Selection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { groupsTrusted, methodFor, trustIn } from './mean';
import { lSkewnessText, placeIn } from './numbers';
import type { DistributionResult } from './result';

type Headline = Pick<Report, 'headline' | 'verdict'>;

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** What the resamples say, as a clause; nothing where they cannot tell. */
function trustClause(result: DistributionResult, alpha: number, method: string): string | undefined {
  if (result.groups) {
    const poor = groupsTrusted(result, alpha, 'poor');
    if (poor.length > 0) return `a t interval for the mean misses too often in ${listOf(poor, 3)}`;
    const fine = groupsTrusted(result, alpha, 'good', 'lopsided').length === result.groups.length;
    return fine ? 'a t interval for each group’s mean holds up' : undefined;
  }
  const trust = trustIn(result, alpha);
  if (trust === 'poor') return `${method} cannot be trusted at this size`;
  if (trust === 'lopsided') return `${method} holds up if it is two-sided`;
  return trust === 'good' ? `${method} holds up at this size` : undefined;
}

/** Of the findings that a headline tells, the first of these decides what follows. */
const URGENCY: readonly Finding[] = ['missing-code', 'serial', 'clusters', 'piled-up', 'outliers'];

/** The mean of residuals is always 0, so what follows for them is about the fit. */
const FOR_RESIDUALS: Partial<Record<Finding, string>> = {
  serial: 'The fit misses a trend or a link between rows, so its tests do not apply.',
  clusters: 'The fit likely lacks a predictor that tells them apart.',
  outliers: 'Check the far rows, which may pull the fit.',
  'heavy-tails': 'A few rows can sway the fit, so compare it with a robust one.',
  'looks-skewed': 'The rows are too few to be sure, but check the fit for a curve or a missing predictor.',
};

function consequence(result: DistributionResult, finding: Finding, alpha: number, derivation?: Derivation): string {
  const residual = derivation?.kind === 'residuals';
  if (!finding.startsWith('skewed'))
    return (residual ? FOR_RESIDUALS[finding] : undefined) ?? consequenceOf(finding, result);
  const method = methodFor(derivation);
  const trust = trustClause(result, alpha, method);
  const median = result.groups ? 'medians' : `the median (${placeIn(result, result.median)})`;
  const mean = result.groups ? 'means' : `the mean (${placeIn(result, result.mean)})`;
  const advice = residual ? 'Do not rely on prediction intervals' : `Quote ${median} beside ${mean}`;
  if (trust) return `${advice}; ${trust}.`;
  const doubted = result.tInterval !== null && !result.groups;
  return doubted ? `${advice}, and treat ${method} with care.` : `${advice}.`;
}

/** At most two findings are told. That the rows are a series is always one of them, since it undoes every test. */
function foundHeadline(result: DistributionResult, alpha: number, derivation?: Derivation): Headline {
  const [first, ...others] = findingWords(result);
  const series = isSeries(result) ? others.find(({ finding }) => finding === 'serial') : undefined;
  const alone = first.finding === 'missing-code' || result.groups !== undefined;
  const second = series ?? (alone ? undefined : others.find(({ finding }) => departs(finding)));
  const told = second ? [first, second] : [first];
  const skewless = result.findings.every((finding) => finding === 'heavy-tails') ? ', but no clear skew' : '';
  const deciding = URGENCY.find((urgent) => told.some(({ finding }) => finding === urgent)) ?? first.finding;
  return {
    headline: `${quoted(result.name)} ${told.map(({ brief }) => brief).join(' and ')}${skewless}. ${consequence(result, deciding, alpha, derivation)}`,
    verdict: result.findings.some(departs) ? 'found' : 'neutral',
  };
}

function quietHeadline(result: DistributionResult, group: string | undefined, alpha: number, method: string): Headline {
  const { decision, count, pickedFrom } = result;
  const name = `${quoted(result.name)}${pickedFrom > 1 ? ', the most skewed column,' : ''}`;
  const within = group === undefined ? '' : ` within the groups of ${quoted(group)}`;
  const values = plural(count, 'value');
  const neutral = (headline: string): Headline => ({ headline, verdict: 'neutral' });
  if (!decision) return neutral(`${quoted(result.name)} has too few different values${within} to test for symmetry.`);
  const skewness = judgedSkewness(result);
  const size = Math.abs(skewness);
  if (size >= 2 * VISIBLE_SKEW || (size >= VISIBLE_SKEW && (decision.lowPower || decision.rejected))) {
    const chance =
      pickedFrom > 1
        ? `but with ${values} and ${formatCount(pickedFrom)} columns to pick from, that may be chance`
        : `but with ${values} that may be chance`;
    const doubt = decision.rejected ? 'though not strongly' : chance;
    return neutral(
      `${quoted(result.name)} leans to the ${skewness > 0 ? 'right' : 'left'}${within}, ${doubt}. That is no proof of symmetry.`,
    );
  }
  const trust = trustClause(result, alpha, method);
  if (decision.rejected) {
    const next = `It calls for no transform${trust ? `, and ${trust}` : ''}.`;
    return { headline: `${name} departs from symmetry${within}, but only slightly. ${next}`, verdict: 'clear' };
  }
  const next = decision.lowPower
    ? `With ${values} the test would miss all but a strong one.`
    : `${capitalised(trust ?? 'nothing here speaks against using the mean')}.`;
  return { headline: `${name} shows no sign of skew${within}. ${next}`, verdict: verdictFor(decision) };
}

/** A finding of skew is about the values without these, whose skewness may even have the other sign. */
function bodyText(result: DistributionResult): string {
  const without = leftOutOfBody(result);
  return without && ` (${formatSkewness(result.sizes?.body.skewness)} without ${without})`;
}

function detailOf(result: DistributionResult, alpha: number): string {
  const { decision, symmetry, pickedFrom, groups } = result;
  const size = groups
    ? `Skewness ${formatSkewness(result.skewnessWithin)} within the groups, on average`
    : `L-skewness ${lSkewnessText(result, `${formatPercent(1 - alpha, 4)} interval `)}, skewness ${formatSkewness(result.skewness)}${bodyText(result)}`;
  if (!decision) return `${size}.`;
  const corrections = [
    pickedFrom > 1 && `the choice among ${formatCount(pickedFrom)} columns`,
    groups && groups.length > 1 && `${formatCount(groups.length)} groups`,
    result.findings.includes('serial') && 'serial rows',
  ].filter((words) => typeof words === 'string');
  let allowing = corrections.length > 0 ? `, allowing for ${listOf(corrections)}` : '';
  if (!allowing && !groups && (result.sizes?.piles || result.sizes?.codes) && decision.p !== symmetry?.p)
    allowing = `, with and without the ${result.sizes.piles ? 'pile' : 'code'}`;
  return `${size}; triples test of symmetry ${pPhrase(decision.p)}${allowing}.`;
}

export function headlineOf(
  result: DistributionResult,
  { grouping }: Selection,
  alpha: number,
  derivation?: Derivation,
): Pick<Report, 'headline' | 'detail' | 'verdict'> {
  const headline =
    result.findings.length > 0
      ? foundHeadline(result, alpha, derivation)
      : quietHeadline(result, grouping?.name, alpha, methodFor(derivation));
  return { ...headline, detail: detailOf(result, alpha) };
}
