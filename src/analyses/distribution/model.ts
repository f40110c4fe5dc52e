/** The model that suits a count or a pile. Only a column's own page names one, since the user has chosen the column. */
import { newFindings } from '../../findings/ranking';
import { isFault, isPile, pilesIn } from '../../findings/traits';
import type { Step } from '../../report/report';
import { formatNumber } from '../../shared/format';
import type { DistributionResult } from './result';

/** A count whose variance is this many times its mean is too spread for a Poisson. */
const OVERDISPERSED = 1.5;

function countText(result: DistributionResult): string {
  const { mean, deviation, minimum } = result;
  const dispersion = (deviation ?? 0) ** 2 / (mean ?? 1);
  const family = dispersion >= OVERDISPERSED ? 'negative binomial' : 'Poisson';
  const inflated = pilesIn(result).some(({ value }) => value === 0);
  const zeros = inflated
    ? ', zero-inflated or with a hurdle'
    : minimum === 1
      ? ', zero-truncated if 0 cannot occur'
      : '';
  return `Its variance is ${formatNumber(dispersion, 2)} times its mean, where a Poisson count has 1. If it is your outcome, start from a ${family} model${zeros}.`;
}

export function modelSteps(result: DistributionResult): Step[] {
  const { quantity, groups, role } = result;
  const findings = newFindings(result);
  if (groups || findings.some(isFault)) return [];
  if (quantity === 'count') return [{ title: 'A model for a count', text: countText(result) }];
  if (quantity === 'score' || role === 'discrete' || !findings.some(isPile)) return [];
  const model = pilesIn(result).some(({ value }) => value === 0)
    ? 'If it is your outcome, a two-part model takes the zeros and the other values in turn.'
    : 'If it is your outcome and the pile is a limit, a censored model allows for that.';
  return [{ title: 'A model for the pile', text: `No transform spreads out a pile. ${model}` }];
}
