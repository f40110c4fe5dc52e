import { Random } from '../../stats/basic/random';
import {
  type Frequencies,
  frequenciesOf,
  lowerBound,
  massOf,
  quantileOf,
  type Weighting,
} from '../../stats/column/frequencies';
import { type ColumnMoments, momentsOf } from '../../stats/column/moments';
import { varianceInflation } from '../../stats/column/serial';
import { triplesTest } from '../../stats/column/triples';
import { adjustedKurtosis, adjustedSkewness } from '../../stats/describe/adjusted';
import { lSkewnessInterval } from '../../stats/describe/lSkewnessInterval';
import { medcouple } from '../../stats/describe/medcouple';
import { shapiroWilk } from '../../stats/describe/shapiroWilk';
import { type TCoverage, tCoverage } from '../../stats/describe/tCoverage';
import type { Judgement } from '../../findings/result';
import { withoutNoise } from '../wording/skew';
import type { DistributionOptions } from './options';
import type { Measures } from './result';

/** The column, or one group of it. */
export interface Part {
  readonly name: string;
  /** With NaN for gaps. */
  readonly values: Float64Array;
  readonly weighting?: Weighting;
  readonly frequencies: Frequencies;
  /** Each value's index in the selection, where it is a group. */
  readonly indices?: Int32Array;
}

/** Resamples of fewer values say nothing about their population. */
const LEAST_RESAMPLED = 8;
/** Telling 93% from 95% takes more draws than a p-value does. */
const RESAMPLES_PER_REPLICATE = 4;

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
};

/** The usual interval for a weighted mean is, to first order, that for the plain mean of weight × (value − mean). */
function coverageOf(part: Part, moments: ColumnMoments, options: DistributionOptions): TCoverage | null {
  const { values, weighting, frequencies } = part;
  if (options.replicates === 0 || massOf(frequencies) < LEAST_RESAMPLED) return null;
  const random = new Random(options.seed, 't interval');
  const resamples = RESAMPLES_PER_REPLICATE * (options.replicates + 1);
  if (weighting?.kind !== 'weights') return tCoverage(frequencies, moments, options.alpha, resamples, random);
  const linearised = frequenciesOf(values.map((value, i) => weighting.values[i] * (value - moments.mean)));
  return tCoverage(linearised, momentsOf(linearised), options.alpha, resamples, random);
}

export function measuresOf(part: Part, { sizes }: Judgement, options: DistributionOptions): Measures {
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
  const inflation = varianceInflation(sizes?.serial?.autocorrelation ?? 0);
  return {
    ...place,
    adjusted: adjustedSkewness(withoutNoise(moments.skewness), n),
    kurtosis: adjustedKurtosis(moments.excessKurtosis, n),
    lSkewness: withoutNoise(moments.lSkewness),
    lSkewnessInterval: lSkewnessInterval(frequencies, moments.lSkewness, options.alpha, inflation),
    medcouple: withoutNoise(medcouple(frequencies)),
    bowley: upper > lower ? withoutNoise((upper - median - (median - lower)) / (upper - lower)) : null,
    symmetry: triplesTest(frequencies),
    shapiro: shapiroWilk(frequencies, moments.deviation),
    tInterval: coverageOf(part, moments, options),
  };
}
