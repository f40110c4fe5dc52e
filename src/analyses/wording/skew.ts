import { strengthWord } from '../../findings/words';
import { LEADING_WEIGHT } from '../../charts/bars';
import { formatCount, formatNumber, listOf, quoted, shorten } from '../../shared/format';
import type { Selection } from '../selection/sample';

/** Below this size a skewness is hard to see in a histogram, however significant. */
export const NEGLIGIBLE_SKEW = 0.2;

/** A Fisher skewness in plain words, such as "strongly skewed to the right". */
export function skewWords(skewness: number | null): string {
  if (skewness === null) return 'constant';
  if (Math.abs(skewness) < NEGLIGIBLE_SKEW) return 'hardly skewed';
  return `${strengthWord(skewness)} skewed to the ${skewness > 0 ? 'right' : 'left'}`;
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

/** "high a and low b", for a direction given in standard deviations of each column. */
export function directionWords(names: readonly string[], direction: readonly number[]): string {
  return listOf(
    leadingTerms(direction, 3, LEADING_WEIGHT).map((i) => `${direction[i] < 0 ? 'low' : 'high'} ${shorten(names[i])}`),
  );
}

/** A combination's coefficients as weights on the standardised columns, which can be compared whatever the units. */
export function standardisedWeights(
  { coefficients }: { readonly coefficients: readonly number[] },
  { covariance }: Selection,
): number[] {
  return coefficients.map((coefficient, i) => coefficient * covariance.deviations[i]);
}

/** "“a”", "“a” and “b” together" or "“a” relative to “b”", for a combination's standardised weights. */
export function combinationWords(names: readonly string[], weights: readonly number[]): string {
  const terms = leadingTerms(weights, Infinity, LEADING_WEIGHT).sort(
    (a, b) => Math.abs(weights[b]) - Math.abs(weights[a]),
  );
  const named = (some: readonly number[]): string => listOf(some.map((i) => quoted(names[i])));
  if (terms.length > 3) return `a mix of ${terms.length} columns, led by ${named(terms.slice(0, 2))}`;
  const [same, opposite] = [1, -1].map((sign) => terms.filter((i) => sign * weights[i] * weights[terms[0]] > 0));
  if (opposite.length > 0) return `${named(same)} relative to ${named(opposite)}`;
  return same.length > 1 ? `${named(same)} together` : named(same);
}

/** The sentence that follows "no evidence" from a test with little power. */
export function tooFewRows({ size, names }: Selection): string {
  return `With ${formatCount(size)} rows for ${names.length} columns, even a plain skew could be missed.`;
}

/** A number without units that is this small is rounding error. */
export function withoutNoise(value: number): number {
  return Math.abs(value) < 1e-9 ? 0 : value;
}

export function formatUnitless(value: number | null | undefined, digits?: number): string {
  return formatNumber(value && withoutNoise(value), digits);
}
