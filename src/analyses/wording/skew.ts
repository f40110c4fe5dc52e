import { LEADING_WEIGHT } from '../../charts/bars';
import { formatCount, formatNumber, listOf, quoted, shorten } from '../../shared/format';
import type { Selection } from '../selection/sample';

/** A weight below this share of the largest adds nothing to a combination. */
const NEGLIGIBLE_WEIGHT = 0.02;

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

/**
 * "“a” and “b” together", "“a” relative to “b”" or "a combination led by “a”", for a combination's standardised weights.
 * Small weights can make all of a combination's skew, so a bare name stands only for a column on its own.
 */
export function combinationWords(names: readonly string[], weights: readonly number[]): string {
  const terms = leadingTerms(weights, Infinity, LEADING_WEIGHT).sort(
    (a, b) => Math.abs(weights[b]) - Math.abs(weights[a]),
  );
  const named = (some: readonly number[]): string => listOf(some.map((i) => quoted(names[i])));
  if (terms.length > 3) return `a mix of ${terms.length} columns, led by ${named(terms.slice(0, 2))}`;
  const [same, opposite] = [1, -1].map((sign) => terms.filter((i) => sign * weights[i] * weights[terms[0]] > 0));
  if (opposite.length > 0) return `${named(same)} relative to ${named(opposite)}`;
  if (same.length > 1) return `${named(same)} together`;
  return leadingTerms(weights, 2, NEGLIGIBLE_WEIGHT).length > 1 ? `a combination led by ${named(same)}` : named(same);
}

/** The sentence that follows "no evidence" from a test with little power. */
export function tooFewRows({ size, names }: Selection): string {
  return `With ${formatCount(size)} rows for ${names.length} columns, even a plain skew could be missed.`;
}

/** A number without units that is this small is rounding error. */
export function zeroIfNegligible(value: number): number {
  return Math.abs(value) < 1e-9 ? 0 : value;
}

export function formatUnitless(value: number | null | undefined, digits?: number): string {
  return formatNumber(value && zeroIfNegligible(value), digits);
}
