/** The three measures of a sample or of one group, first without their calibrated p-values and then with them. */
import { dot } from '../../stats/linear/vectors';
import { classicalMardia, classicalPartial, smallSampleMardia } from '../../stats/moments/measures';
import type { ClassicalTest, PerMeasure } from '../../stats/moments/measures';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { mardiaSkewness, pack, partialVector } from '../../stats/moments/packed';
import type { TestResult } from '../../stats/inference/test';
import { coefficientsOf } from '../../stats/linear/sphering';
import type { Standardised } from '../../stats/moments/thirdMoments';

/** Each `p` is from sign flips. */
export interface SkewnessMeasures {
  readonly mardia: TestResult & ClassicalTest & { readonly smallSample: ClassicalTest };
  /** The vector is in sphered coordinates. */
  readonly partial: TestResult & ClassicalTest & { readonly vector: readonly number[] };
  /** The statistic is the square of `skewness`, which the combination with these coefficients reaches. */
  readonly directional: TestResult & { readonly skewness: number; readonly coefficients: readonly number[] };
}

export const measureLabels: PerMeasure<string> = { mardia: 'Mardia', partial: 'Partial', directional: 'Directional' };

export function skewnessMeasuresOf({ third, sphering, covariance }: Standardised): SkewnessMeasures {
  const [n, d] = [covariance.size, third.dimension];
  const packed = pack(third);
  const mardia = mardiaSkewness(packed);
  const vector = partialVector(packed);
  const partial = dot(vector, vector);
  const { direction, skewness } = mostSkewedDirection(third);
  return {
    mardia: {
      statistic: mardia,
      p: null,
      ...classicalMardia(mardia, n, d),
      smallSample: smallSampleMardia(mardia, n, d),
    },
    partial: { statistic: partial, p: null, ...classicalPartial(partial, n, d), vector },
    directional: { statistic: skewness ** 2, p: null, skewness, coefficients: coefficientsOf(direction, sphering) },
  };
}

export function withPValues(
  { mardia, partial, directional }: SkewnessMeasures,
  tests: PerMeasure<TestResult>,
): SkewnessMeasures {
  return {
    mardia: { ...mardia, p: tests.mardia.p },
    partial: { ...partial, p: tests.partial.p },
    directional: { ...directional, p: tests.directional.p },
  };
}
