import { identity } from '../linear/matrix';
import { dot } from '../linear/vectors';
import { weightsOf } from '../linear/sphering';
import { entryOf, type Tensor, tensorOf, transformTensor } from '../linear/tensor';
import type { Standardised } from './thirdMoments';

export const momentKinds = ['standardised', 'central', 'raw'] as const;
export type MomentKind = (typeof momentKinds)[number];

export interface MomentKinds extends Readonly<Record<MomentKind, Tensor>> {
  /** Each column's third standardised moment (Franceschini and Loperfido, equation 1). */
  readonly fisher: readonly number[];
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
  const unitless = unitlessMoments(data);
  const central = tensorOf(m.length, (i, j, k) => entryOf(unitless, i, j, k) * s[i] * s[j] * s[k]);
  const cross = (i: number, j: number, k: number): number => m[i] * r[j][k] * s[j] * s[k];
  const raw = tensorOf(
    m.length,
    (i, j, k) => entryOf(central, i, j, k) + cross(i, j, k) + cross(j, i, k) + cross(k, i, j) + m[i] * m[j] * m[k],
  );
  return { standardised: data.third, central, raw, fisher: m.map((_, i) => entryOf(unitless, i, i, i)) };
}
