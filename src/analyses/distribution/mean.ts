/** What the shape means for the mean: whether its t interval can be trusted. */
import { formatCount, listOf, quoted } from '../../shared/format';
import { breaksSymmetry, isDependent } from '../../findings/traits';
import { type Judgement } from '../../findings/result';
import type { Derivation } from '../selection/derivation';
import { fixed } from './numbers';
import type { DistributionResult, Measures } from './result';

export type Measured = Judgement & Measures;

/** `lopsided`: it covers often enough, but misses mostly on one side. `unsure`: the resamples cannot tell. `serial`: they take as independent rows that are not. */
export type Trust = 'good' | 'lopsided' | 'poor' | 'unsure' | 'serial';

/**
 * Resamples of fewer values lack the far ones that do the harm, and so flatter a skewed column. The rule is that of
 * Sugden, Smith and Jones (2000), "Cochran's rule for simple random sampling", Journal of the Royal Statistical
 * Society B 62, 787–793.
 */
function leastToClear(skewness: number | null): number {
  return Math.ceil(28 + 25 * (skewness ?? 0) ** 2);
}

/** An interval is poor if it misses half as often again as it claims, and lopsided if one side has the whole level. */
export function trustIn({ tInterval, intervals, findings, effectiveCount, skewness }: Measured, alpha: number): Trust {
  const { withheld, clusters, widening } = intervals;
  if (isDependent({ findings }) || withheld === 'series' || withheld === 'few-units' || clusters || widening)
    return 'serial';
  if (!tInterval) return 'unsure';
  const { tooLow, tooHigh } = tInterval;
  const trust = tooLow + tooHigh > 1.5 * alpha ? 'poor' : Math.max(tooLow, tooHigh) > alpha ? 'lopsided' : 'good';
  // The resamples of a small sample take its chance lean for the truth.
  if (findings.length === 0 && trust !== 'good') return 'unsure';
  return trust !== 'poor' && effectiveCount < leastToClear(skewness) ? 'unsure' : trust;
}

/** What rests on the mean of such a column. */
export function methodFor(derivation?: Derivation): string {
  if (derivation?.kind === 'difference') return 'a paired t test';
  return derivation?.kind === 'residuals' ? 'a t interval from the fit' : 'a t interval for the mean';
}

const TRUST_SENTENCES: Record<Exclude<Trust, 'serial'>, string> = {
  good: 'so it can be trusted',
  lopsided: 'but its misses fall mostly on one side, so a one-sided test will not keep its level',
  poor: 'so quote the bootstrap-t interval',
  unsure: 'but with so few values that is a rough guide',
};

function coverageSentence(sample: Measured, alpha: number): string {
  const trust = trustIn(sample, alpha);
  const { withheld, clusters, widening } = sample.intervals;
  if (trust === 'serial')
    return withheld || clusters || widening
      ? ''
      : 'The intervals take the rows as independent, though neighbours are alike.';
  if (!sample.tInterval) return '';
  const residuals = withheld === 'residuals';
  const flattered = `but resamples flatter a skew like this until there are about ${formatCount(leastToClear(sample.skewness))} values`;
  const verdict =
    trust === 'unsure' && sample.findings.some(breaksSymmetry) && sample.effectiveCount < leastToClear(sample.skewness)
      ? flattered
      : trust === 'poor' && !sample.intervals.mean
        ? 'which is too seldom'
        : TRUST_SENTENCES[trust];
  const held = `Student’s interval held the mean in ${fixed(100 * sample.tInterval.coverage, 1)}% of resamples, ${verdict}.`;
  return residuals ? `${held} That is a guide to the fitted means; slopes usually suffer less from skew.` : held;
}

/** The groups in which a t interval deserves the given trust, by name. */
export function groupsTrusted({ groups = [] }: DistributionResult, alpha: number, ...trusts: Trust[]): string[] {
  return groups.filter((group) => trusts.includes(trustIn(group, alpha))).map(({ name }) => quoted(name));
}

/** What the resamples say of Student's interval. Of groups, only where it fails. */
export function trustText(result: DistributionResult, alpha: number): string {
  if (!result.groups) return coverageSentence(result, alpha);
  const poor = groupsTrusted(result, alpha, 'poor');
  return poor.length > 0 ? `In resamples, Student’s interval misses the mean too often in ${listOf(poor)}.` : '';
}
