import { identity } from '../linear/matrix';
import { dot } from '../linear/vectors';
import { weightsOf } from '../linear/sphering';
import { diagonalOf, entryOf, type Tensor, tensorOf, transformTensor } from '../linear/tensor';
import type { Standardised } from './thirdMoments';

export const momentKinds = ['standardised', 'central', 'raw'] as const;
export type MomentKind = (typeof momentKinds)[number];

export interface MomentKinds extends Readonly<Record<MomentKind, Tensor>> {
  /** Each column's third standardised moment (Franceschini and Loperfido, equation 1). */
  readonly fisher: readonly number[];
}

/** Moments without units that are this small are rounding error, which the columns' units could make look large. */
const ROUNDING = 1e-11;

function withoutRounding({ dimension, entries }: Tensor): Tensor {
  return { dimension, entries: entries.map((value) => (Math.abs(value) < ROUNDING ? 0 : value)) };
}

/** The third moments of the columns, each centred and divided by its deviation but not decorrelated. */
export function unitlessMoments({ covariance: { correlations }, sphering, third }: Standardised): Tensor {
  const weights = identity(correlations.length).map((axis) => weightsOf(axis, sphering));
  // Row i holds the correlations of column i with the sphered columns.
  const loadings = correlations.map((row) => weights.map((weight) => dot(row, weight)));
  return transformTensor(third, loadings);
}

/**
 * The other third moments from the standardised ones, with no pass over the rows: equations 8 and 6 in reverse.
 * Central and raw ones are in the cubes of the columns' units, so they overflow for columns beyond about 1e102.
 */
export function allThirdMoments(data: Standardised): MomentKinds {
  const { means: m, deviations: s, correlations: r } = data.covariance;
  const unitless = withoutRounding(unitlessMoments(data));
  const central = tensorOf(m.length, (i, j, k) => entryOf(unitless, i, j, k) * s[i] * s[j] * s[k]);
  const cross = (i: number, j: number, k: number): number => m[i] * r[j][k] * s[j] * s[k];
  const raw = tensorOf(m.length, (i, j, k) => {
    const product = m[i] * m[j] * m[k];
    const sum = entryOf(central, i, j, k) + cross(i, j, k) + cross(j, i, k) + cross(k, i, j) + product;
    // Where sparse columns never meet, the terms cancel but for rounding.
    return Math.abs(sum) < ROUNDING * (Math.abs(product) + s[i] * s[j] * s[k]) ? 0 : sum;
  });
  return { standardised: withoutRounding(data.third), central, raw, fisher: diagonalOf(unitless) };
}
