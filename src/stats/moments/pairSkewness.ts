import { unitlessMoments } from './momentKinds';
import { entryOf, squaredNorm, tensorOf, transformTensor } from '../linear/tensor';
import type { Standardised } from './thirdMoments';

export interface PairSkewness {
  readonly pair: readonly [number, number];
  readonly mardia: number;
}

/** Mardia's skewness of every pair of columns, greatest first, from the joint moments with no pass over the rows. */
export function pairSkewnesses(data: Standardised): PairSkewness[] {
  const unitless = unitlessMoments(data);
  const pairs = data.covariance.correlations.flatMap((row, second) =>
    row.slice(0, second).map((r, first): PairSkewness => {
      const pair = [first, second] as const;
      const own = tensorOf(2, (i, j, k) => entryOf(unitless, pair[i], pair[j], pair[k]));
      const rest = Math.sqrt(1 - r * r);
      const sphering = [
        [1, 0],
        [-r / rest, 1 / rest],
      ];
      return { pair, mardia: squaredNorm(transformTensor(own, sphering)) };
    }),
  );
  return pairs.sort((a, b) => b.mardia - a.mardia);
}
