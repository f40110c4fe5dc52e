/** What the column does and what follows from that. */
import type { Report } from '../../report/report';
import { formatCount, formatPercent, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { isAccepted, judgedSkewness, newFindings, ownFindings } from '../../findings/ranking';
import {
  breaksSymmetry,
  isConfirmedSkew,
  isDependent,
  isFault,
  isPeaks,
  isRowOrder,
  rowLikeness,
} from '../../findings/traits';
import { ruleOf } from '../../findings/registry';
import { VISIBLE_SKEW } from '../../findings/rule';
import { acceptedSentence, leftOutOfBody, tell, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { groupsTrusted, methodFor, trustIn } from './mean';
import { amountIn, lSkewnessText } from './numbers';
import type { DistributionResult } from './result';
import { adviceIn, spreadAdvice, spreadWords } from './steps';

type Headline = Pick<Report, 'headline' | 'verdict'>;

/** The headline names a column that accounts for this share of the variance. */
const HEADLINE_SHARE = 0.3;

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

function consequence(result: DistributionResult, told: Told, alpha: number, derivation?: Derivation): string {
  const residual = derivation?.kind === 'residuals';
  if (derivation?.kind === 'changes' && isRowOrder(told.finding))
    return 'The changes follow each other too, so tests that take them as independent are too sure.';
  const best = result.explanations.at(0);
  if (isPeaks(told.finding) && best?.levels && best.share >= HEADLINE_SHARE && !residual && !isDependent(result))
    return 'One mean describes none of them, so split the rows by it.';
  if (!isConfirmedSkew(told.finding)) return (residual ? told.forResiduals : undefined) ?? told.consequence;
  const method = methodFor(derivation);
  const median = result.groups ? 'medians' : `the median (${amountIn(result, result.median)})`;
  const mean = result.groups ? 'means' : `the mean (${amountIn(result, result.mean)})`;
  const advice = residual ? 'Do not rely on prediction intervals' : `Quote ${median} beside ${mean}`;
  const poor = !result.groups && trustIn(result, alpha) === 'poor';
  return poor ? `${advice}; ${method} cannot be trusted at this size.` : `${advice}.`;
}

/** Tells at most two findings. That the rows are a series is always one of them, since it undoes every test. */
function foundHeadline(result: DistributionResult, alpha: number, derivation?: Derivation): Headline {
  const { findings, groups } = result;
  const unaccepted = findings.filter((finding) => !isAccepted(result, finding));
  if (unaccepted.length === 0) {
    const briefs = listOf(findings.map((finding) => tell(result, finding).brief));
    return {
      headline: `Nothing new was found in ${quoted(result.name)}. It ${briefs}, which is accepted.`,
      verdict: 'neutral',
    };
  }
  const [first, ...others] = unaccepted;
  const timed = (groups ?? [result]).some((sample) => rowLikeness(sample)?.timed);
  const series = timed ? others.find(isRowOrder) : undefined;
  const second = series ?? (isFault(first) || groups ? undefined : others.find(breaksSymmetry));
  const briefs = (second ? [first, second] : [first]).map((finding) => tell(result, finding).brief);
  const skewless =
    ownFindings(result).length === findings.length && !findings.some(breaksSymmetry) ? ', but no clear skew' : '';
  const deciding = tell(result, isFault(first) ? first : (series ?? adviceIn(result)[0].finding));
  const best = result.explanations.at(0);
  const goesWith =
    best && best.share >= HEADLINE_SHARE && breaksSymmetry(first) && !isFault(first) && !timed
      ? `; much of its variation goes with ${quoted(best.name)}`
      : '';
  return {
    headline: `${quoted(result.name)} ${briefs.join(' and ')}${skewless}${goesWith}. ${consequence(result, deciding, alpha, derivation)}`,
    verdict: findings.some(breaksSymmetry) ? 'found' : 'neutral',
  };
}

/** Residuals of unequal spread, with the first of their other findings. A likely fault comes before that. */
function spreadHeadline(result: DistributionResult, derivation?: Derivation): Headline | undefined {
  const { spread, findings, groups, name } = result;
  if (!spread || groups || derivation?.kind !== 'residuals' || newFindings(result).some(isFault)) return undefined;
  const first = newFindings(result).at(0);
  const also = first ? `${tell(result, first).brief}, and its spread` : 'has a spread that';
  return {
    headline: `${quoted(name)} ${also} ${spreadWords(spread)}. ${spreadAdvice(spread, derivation.source)}`,
    verdict: findings.some(breaksSymmetry) ? 'found' : 'neutral',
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
  if (result.figures.aside) return neutral(`${name} shows no clear skew${within}. ${result.figures.aside}`);
  if (result.spread && !decision.rejected)
    return neutral(`${name} shows no sign of skew${within}. But the groups differ in spread.`);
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
    isDependent(result) && 'serial rows',
  ].filter((words) => typeof words === 'string');
  let allowing = corrections.length > 0 ? `, allowing for ${listOf(corrections)}` : '';
  const removed = result.findings.map((finding) => ruleOf(finding).removes).find(Boolean);
  if (!allowing && !groups && removed && decision.p !== symmetry?.p) allowing = `, with and without ${removed}`;
  return `${size}; triples test of symmetry ${pPhrase(decision.p)}${allowing}.`;
}

export function headlineOf(
  result: DistributionResult,
  { grouping }: ColumnSelection,
  alpha: number,
  derivation?: Derivation,
): Pick<Report, 'headline' | 'detail' | 'verdict'> {
  const headline =
    spreadHeadline(result, derivation) ??
    (result.findings.length > 0
      ? foundHeadline(result, alpha, derivation)
      : quietHeadline(result, grouping?.name, alpha, methodFor(derivation)));
  return { ...headline, detail: `${detailOf(result, alpha)} ${acceptedSentence([result]) ?? ''}`.trim() };
}
