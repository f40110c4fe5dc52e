import type { Verdict } from '../../report/report';
import { formatNumber, listOf, shorten } from '../../shared/format';

/** Below this size a skewness is hard to see in a histogram, however significant. */
export const NEGLIGIBLE_SKEW = 0.2;

/** "slightly", "moderately" or "strongly", for the size of a Fisher skewness. */
export function strengthWord(skewness: number): string {
  const size = Math.abs(skewness);
  return size < 0.5 ? 'slightly' : size < 1 ? 'moderately' : 'strongly';
}

/** A Fisher skewness in plain words, such as "strongly skewed to the right". */
export function skewWords(skewness: number | null): string {
  if (skewness === null) return 'constant';
  if (Math.abs(skewness) < NEGLIGIBLE_SKEW) return 'hardly skewed';
  return `${strengthWord(skewness)} skewed to the ${skewness > 0 ? 'right' : 'left'}`;
}

export function verdictOf(p: number | null, alpha: number): Verdict {
  return p === null ? 'neutral' : p <= alpha ? 'found' : 'clear';
}

/** The terms that matter most, in their original order: at most `most`, each at least `share` of the largest. */
function leadingTerms(weights: readonly number[], most: number, share: number): number[] {
  const bySize = [...weights.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  const floor = share * Math.abs(weights[bySize[0]]);
  return bySize
    .filter((i) => Math.abs(weights[i]) >= floor)
    .slice(0, most)
    .sort((a, b) => a - b);
}

/** "1.2 × a − 0.4 × b + …". The columns' `deviations` decide which terms matter most where some must go. */
export function combinationText(
  names: readonly string[],
  coefficients: readonly number[],
  deviations: readonly number[],
  most = 4,
): string {
  const terms = leadingTerms(
    coefficients.map((coefficient, i) => coefficient * deviations[i]),
    most,
    0.02,
  );
  const text = terms
    .map((i) => `${coefficients[i] < 0 ? '−' : '+'} ${formatNumber(Math.abs(coefficients[i]))} × ${shorten(names[i])}`)
    .join(' ');
  return `${text.replace(/^\+ /, '').replace(/^− /, '−')}${terms.length < names.length ? ' + …' : ''}`;
}

/** "high a and low b", for a direction given in standard deviations of each column. */
export function directionWords(names: readonly string[], direction: readonly number[]): string {
  return listOf(
    leadingTerms(direction, 3, 0.4).map((i) => `${direction[i] < 0 ? 'low' : 'high'} ${shorten(names[i])}`),
  );
}
