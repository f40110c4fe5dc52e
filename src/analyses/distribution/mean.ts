/** What the shape means for the mean: how far it is from the median, and whether its t interval can be trusted. */
import type { Block } from '../../report/report';
import { formatCount, formatNumber, formatPercent, listOf, quoted } from '../../shared/format';
import { departs, isDependent } from '../../findings/ranking';
import { type Judgement } from '../../findings/result';
import type { Derivation } from '../selection/derivation';
import { placeIn } from './numbers';
import type { DistributionOptions } from './options';
import type { DistributionResult, Measures } from './result';

export type Measured = Judgement & Measures;

/** `lopsided`: it covers often enough, but misses mostly on one side. `unsure`: the resamples cannot tell. */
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
export function trustIn({ tInterval, findings, effectiveCount, skewness }: Measured, alpha: number): Trust {
  if (isDependent({ findings })) return 'serial';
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

function gapSentence(sample: Measured): string {
  const { mean, median, standardDeviation, shareBelowMean } = sample;
  if (mean === null || median === null || !standardDeviation || shareBelowMean === null) return '';
  const gap = (mean - median) / standardDeviation;
  const [meanText, medianText] = [mean, median].map((value) => placeIn(sample, value));
  if (Math.abs(gap) < 0.05) return `The mean (${meanText}) and the median (${medianText}) all but agree.`;
  return `The mean (${meanText}) lies ${formatNumber(Math.abs(gap), 1 + Number(Math.abs(gap) >= 0.1))} standard deviations ${gap > 0 ? 'above' : 'below'} the median (${medianText}), and ${formatPercent(shareBelowMean, shareBelowMean > 0.99 ? 4 : 2)} of the values are below it.`;
}

const TRUST_SENTENCES: Record<Trust, string> = {
  good: 'So it can be trusted with this many values, if they are independent.',
  lopsided: 'So a two-sided interval will do, but a one-sided test will not keep its level.',
  poor: 'So it promises more than it keeps. If you need the mean, use a bootstrap-t interval or a model that allows for the shape.',
  unsure: 'With so few values that is only a rough guide, since resamples repeat any chance lean.',
  serial:
    'But resamples take the rows as independent. If their order is one of time or place, the interval cannot be trusted.',
};

function coverageSentences(sample: Measured, alpha: number): string {
  if (!sample.tInterval) return '';
  const [held, low, high] = [sample.tInterval.coverage, sample.tInterval.tooLow, sample.tInterval.tooHigh].map(
    (share) => `${(100 * share).toFixed(1)}%`,
  );
  const trust = trustIn(sample, alpha);
  const verdict =
    trust === 'unsure' && sample.findings.some(departs)
      ? `That may flatter it: resamples lack the far values not yet seen, and for a skewness like this a common rule asks for ${formatCount(leastToClear(sample.skewness))} values.`
      : TRUST_SENTENCES[trust];
  return `In ${formatCount(sample.tInterval.resamples)} resamples, a ${formatPercent(1 - alpha, 4)} t interval held the mean ${held} of the time; ${low} fell below it and ${high} above. ${verdict}`;
}

/** The groups in which a t interval deserves the given trust, by name. */
export function groupsTrusted({ groups = [] }: DistributionResult, alpha: number, ...trusts: Trust[]): string[] {
  return groups.filter((group) => trusts.includes(trustIn(group, alpha))).map(({ name }) => quoted(name));
}

function groupSentences(result: DistributionResult, alpha: number): string {
  const says = (trust: Trust, words: string): string[] => {
    const names = groupsTrusted(result, alpha, trust);
    return names.length > 0 ? [`${words} ${listOf(names)}`] : [];
  };
  const clauses = [
    ...says('good', 'can be trusted in'),
    ...says('lopsided', 'will do if two-sided in'),
    ...says('poor', 'misses too often in'),
    ...says('serial', 'does not apply to the serial rows of'),
    ...says('unsure', 'cannot be judged from so few values in'),
  ];
  return `By resampling each group, a t interval for its mean ${clauses.join('; it ')}.`;
}

export function meanBlocks(result: DistributionResult, options: DistributionOptions, derivation?: Derivation): Block[] {
  const sentences = result.groups
    ? [options.replicates > 0 ? groupSentences(result, options.alpha) : '']
    : [gapSentence(result), coverageSentences(result, options.alpha)];
  if (derivation?.kind === 'residuals' && result.tInterval)
    sentences.push('For residuals that is a guide to the fitted means; slopes usually suffer less from skew.');
  const text = sentences.filter(Boolean).join(' ');
  return text ? [{ kind: 'text', text }] : [];
}
