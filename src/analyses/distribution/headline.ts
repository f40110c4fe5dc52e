/** What the column does and what follows from that. */
import type { Report } from '../../report/report';
import { capitalised, formatCount, formatPercent, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { isAccepted, judgedSkewness, newFindings, ownFindings } from '../../findings/ranking';
import {
  breaksSymmetry,
  isConfirmedSkew,
  isDependent,
  isFault,
  isRowOrder,
  rowLikeness,
  unitsAllowedFor,
} from '../../findings/traits';
import { ruleOf } from '../../findings/registry';
import { VISIBLE_SKEW } from '../../findings/rule';
import { describedAs } from '../../findings/described';
import { leftOutOfBody } from '../../findings/subject';
import { nounFor, acceptedSentence, tell, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { Layout } from '../../table/table';
import type { Derivation } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { verdictFor } from '../wording/blocks';
import { groupsTrusted, methodFor, trustIn } from './mean';
import { lSkewnessText } from './numbers';
import type { DistributionResult } from './result';
import { adviceIn, spreadAdvice, spreadWords } from './steps';

type Headline = Pick<Report, 'headline' | 'verdict'>;

/** The headline names a column that accounts for this share of the variance. */
const HEADLINE_SHARE = 0.3;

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
  const next = (residual ? told.forResiduals : undefined) ?? told.consequence;
  const poor = isConfirmedSkew(told.finding) && !result.groups && trustIn(result, alpha) === 'poor';
  return poor ? `${next.slice(0, -1)}; ${methodFor(derivation)} cannot be trusted at this size.` : next;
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
  const advised = adviceIn(result, derivation).map(({ finding }) => finding);
  const [first, ...others] = new Set([...advised, ...unaccepted]);
  const timed = (groups ?? [result]).some((sample) => rowLikeness(sample)?.timed);
  const series = timed ? others.find(isRowOrder) : undefined;
  const second = series ?? (isFault(first) || groups ? undefined : others.find(breaksSymmetry));
  const briefs = (second ? [first, second] : [first]).map((finding) => tell(result, finding).brief);
  const skewless =
    result.decision?.rejected === false &&
    ownFindings(result).length === findings.length &&
    !findings.some(breaksSymmetry)
      ? ', but no clear skew'
      : '';
  const deciding = tell(result, isFault(first) ? first : (series ?? first));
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
  const name = `${quoted(result.name)}${pickedFrom > 1 ? `, the overview’s first ${nounFor([result])},` : ''}`;
  const within = group === undefined ? '' : ` within the groups of ${quoted(group)}`;
  const units = unitsAllowedFor(result);
  const values = `${plural(count, 'value')}${units?.by === 'unit' && !group ? ` from ${plural(units.count, 'unit')}` : ''}`;
  const neutral = (headline: string): Headline => ({ headline, verdict: 'neutral' });
  const described = describedAs(result);
  if (described) return neutral(`${quoted(result.name)} ${described.brief}.`);
  if (!decision) return neutral(`${quoted(result.name)} has too few different values${within} to test for symmetry.`);
  const skewness = judgedSkewness(result);
  const size = Math.abs(skewness);
  if (size >= 2 * VISIBLE_SKEW || (size >= VISIBLE_SKEW && (decision.lowPower || decision.rejected))) {
    const chance =
      pickedFrom > 1
        ? `but with ${values} and ${plural(pickedFrom, nounFor([result]))} to pick from, that may be chance`
        : `but with ${values} that may be chance`;
    const doubt = decision.rejected ? 'though the bulk of its values only slightly' : chance;
    return neutral(`${quoted(result.name)} leans to the ${skewness > 0 ? 'right' : 'left'}${within}, ${doubt}.`);
  }
  if (result.figures.aside && !decision.rejected)
    return neutral(`${name} shows no clear skew${within}. ${result.figures.aside}`);
  if (result.spread && !decision.rejected)
    return neutral(`${name} shows no sign of skew${within}. But the groups differ in spread.`);
  const trust = trustClause(result, alpha, method);
  if (decision.rejected) {
    const next = `It calls for no transform${trust ? `, and ${trust}` : ''}.`;
    return { headline: `${name} departs from symmetry${within}, but only slightly. ${next}`, verdict: 'neutral' };
  }
  const next = decision.lowPower
    ? `With ${values} the test would miss all but a strong one.`
    : `${capitalised(trust ?? 'no outliers, piles or clusters were found either')}.`;
  return { headline: `${name} shows no sign of skew${within}. ${next}`, verdict: verdictFor(decision) };
}

/** A finding of skew is about the values without these, whose skewness may even have the other sign. */
function bodyText(result: DistributionResult): string {
  const without = leftOutOfBody(result);
  return without && ` (${formatSkewness(result.sizes?.body.skewness)} without ${without})`;
}

function detailOf(result: DistributionResult, layout: Layout, alpha: number): string {
  const { decision, symmetry, pickedFrom, groups } = result;
  if (describedAs(result)) return '';
  const size = groups
    ? `Skewness ${formatSkewness(result.skewnessWithin)} within the groups, on average`
    : `L-skewness ${lSkewnessText(result, `${formatPercent(1 - alpha, 4)} interval `)}, skewness ${formatSkewness(result.skewness)}${bodyText(result)}`;
  if (!decision) return `${size}.`;
  const units = unitsAllowedFor(result);
  const corrections = [
    pickedFrom > 1 && `the choice among ${plural(pickedFrom, nounFor([result]))}`,
    groups && groups.length > 1 && `${formatCount(groups.length)} groups`,
    units ? `rows of the same ${quoted(layout[units.by] ?? units.by)}` : isDependent(result) && 'serial rows',
  ].filter((words) => typeof words === 'string');
  let allowing = corrections.length > 0 ? `, allowing for ${listOf(corrections)}` : '';
  const removed = result.findings.map((finding) => ruleOf(finding).removes).find(Boolean);
  if (!allowing && !groups && removed && decision.p !== symmetry?.p) allowing = `, with and without ${removed}`;
  return `${size}; triples test of symmetry ${pPhrase(decision.p)}${allowing}.`;
}

export function headlineOf(
  result: DistributionResult,
  { grouping, layout }: ColumnSelection,
  alpha: number,
  derivation?: Derivation,
): Pick<Report, 'headline' | 'detail' | 'verdict'> {
  const headline =
    spreadHeadline(result, derivation) ??
    (result.findings.length > 0
      ? foundHeadline(result, alpha, derivation)
      : quietHeadline(result, grouping?.name, alpha, methodFor(derivation)));
  return {
    ...headline,
    detail: `${detailOf(result, layout, alpha)} ${acceptedSentence([result]) ?? ''}`.trim() || undefined,
  };
}
