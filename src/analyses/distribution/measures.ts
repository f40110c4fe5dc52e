import { rowLikeness } from '../../findings/traits';
import { lowerBound, massOf, quantileOf } from '../../stats/column/frequencies';
import { momentsOf } from '../../stats/column/moments';
import { varianceInflation } from '../../stats/column/serial';
import { triplesTest } from '../../stats/column/triples';
import { adjustedKurtosis, adjustedSkewness } from '../../stats/describe/adjusted';
import { lSkewnessInterval } from '../../stats/describe/lSkewnessInterval';
import { medcouple } from '../../stats/describe/medcouple';
import { shapiroWilk } from '../../stats/describe/shapiroWilk';
import type { Judgement } from '../../findings/result';
import { zeroIfNegligible } from '../wording/skew';
import { estimatesOf, type Estimation, NO_INTERVALS } from './intervals';
import type { DistributionOptions } from './options';
import type { Part } from './part';
import type { Measures } from './result';

const NO_SHAPE = {
  adjusted: null,
  kurtosis: null,
  lSkewness: null,
  lSkewnessInterval: null,
  medcouple: null,
  bowley: null,
  symmetry: null,
  shapiro: null,
  tInterval: null,
  intervals: { ...NO_INTERVALS, withheld: 'constant' },
} as const;

export function measuresOf(
  part: Part,
  judged: Judgement,
  estimation: Estimation,
  options: DistributionOptions,
): Measures {
  const { frequencies } = part;
  const n = massOf(frequencies);
  if (n === 0)
    return { effectiveCount: 0, standardDeviation: null, quartiles: null, shareBelowMean: null, ...NO_SHAPE };
  const moments = momentsOf(frequencies);
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantileOf(frequencies, share));
  const place = {
    effectiveCount: n,
    standardDeviation: n > 1 ? moments.deviation * Math.sqrt(n / (n - 1)) : null,
    quartiles: [lower, upper] as const,
    shareBelowMean: massOf(frequencies, 0, lowerBound(frequencies.values, moments.mean)) / n,
  };
  if (n < 3 || moments.deviation === 0) return { ...place, ...NO_SHAPE };
  const inflation = Math.max(
    judged.units?.inflation ?? 1,
    varianceInflation(rowLikeness(judged)?.autocorrelation ?? 0),
  );
  return {
    ...place,
    adjusted: adjustedSkewness(zeroIfNegligible(moments.skewness), n),
    kurtosis: adjustedKurtosis(moments.excessKurtosis, n),
    lSkewness: zeroIfNegligible(moments.lSkewness),
    lSkewnessInterval: lSkewnessInterval(frequencies, moments.lSkewness, options.alpha, inflation),
    medcouple: zeroIfNegligible(medcouple(frequencies)),
    bowley: upper > lower ? zeroIfNegligible((upper - median - (median - lower)) / (upper - lower)) : null,
    symmetry: triplesTest(frequencies),
    shapiro: shapiroWilk(frequencies, moments.deviation),
    ...estimatesOf(part, judged, estimation, options),
  };
}
