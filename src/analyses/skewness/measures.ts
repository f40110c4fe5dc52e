/** The three measures of a sample or of one group, first without their calibrated p-values and then with them. */
import { dot } from '../../stats/linear/vectors';
import { classicalMardia, classicalPartial, smallSampleMardia } from '../../stats/moments/measures';
import type { ClassicalTest, PerMeasure } from '../../stats/moments/measures';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { mardiaSkewness, pack, partialVector } from '../../stats/moments/packed';
import type { FlipTest } from '../../stats/moments/signFlips';
import { coefficientsOf } from '../../stats/linear/sphering';
import type { Standardised } from '../../stats/moments/thirdMoments';

interface Tested {
  readonly statistic: number;
  /** From sign flips; null without replicates. */
  readonly p: number | null;
}

export interface Measures {
  readonly mardia: Tested & ClassicalTest & { readonly smallSample: ClassicalTest };
  /** The vector is in sphered coordinates. */
  readonly partial: Tested & ClassicalTest & { readonly vector: readonly number[] };
  /** The statistic is the square of `skewness`, which the combination with these coefficients reaches. */
  readonly directional: Tested & { readonly skewness: number; readonly coefficients: readonly number[] };
}

export const measureLabels: PerMeasure<string> = { mardia: 'Mardia', partial: 'Partial', directional: 'Directional' };

export function measuresOf({ third, sphering, covariance }: Standardised): Measures {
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

export function withPValues({ mardia, partial, directional }: Measures, { p }: FlipTest): Measures {
  return {
    mardia: { ...mardia, p: p.mardia },
    partial: { ...partial, p: p.partial },
    directional: { ...directional, p: p.directional },
  };
}
