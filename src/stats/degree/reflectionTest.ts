import type { Work } from '../../shared/work';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import { cholesky, invertLower } from '../linear/matrix';
import { centralMoments, sumsLength, totalOf, type BlockSums } from '../moments/momentSums';
import { transformTensor } from '../linear/tensor';
import { descend } from './reflectionSearch';

/** Rows summed in blocks, in coordinates of which the first `reflected` change sign about the origin. */
interface Mirror extends BlockSums {
  readonly reflected: number;
}

/** The places, among a block's sums, of the products that hold an odd number of reflected coordinates. */
function oddPlaces({ dimension, reflected }: Mirror): number[] {
  const places: number[] = [];
  for (let i = 0, at = 0; i <= dimension; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k <= j; k++, at++) if (i < reflected || (k < reflected && j >= reflected)) places.push(at);
    }
  }
  return places;
}

/**
 * The statistic after the blocks that `isReflected` picks are reflected: they are centred and sphered anew, and the
 * subspace is fitted again from where it is. The fit stops once the change is below `enough`. Infinite if singular.
 */
function changeAfter(mirror: Mirror): (isReflected: () => boolean, enough: number) => number {
  const { dimension, reflected, blocks, sums } = mirror;
  const length = sumsLength(dimension);
  const odd = Int32Array.from(oddPlaces(mirror));
  const unreflected = totalOf(mirror);
  const total = new Float64Array(length);
  return (isReflected, enough) => {
    total.set(unreflected);
    for (let start = 0; start < blocks * length; start += length) {
      if (isReflected()) for (let i = 0; i < odd.length; i++) total[odd[i]] -= 2 * sums[start + odd[i]];
    }
    const { second, third } = centralMoments(total, dimension);
    // A triangular sphering keeps the reflected coordinates, which come first, among themselves.
    const lower = cholesky(second, 1e-10);
    if (!lower || second.some((row, i) => row[i] < 1e-10)) return Infinity;
    return descend(transformTensor(third, invertLower(lower)), reflected, { sweeps: 8, tolerance: 0.02, enough });
  };
}

const reflectedChanges = defineSimulation(
  'changes of reflected rows',
  ({ mirror, observed }: { mirror: Mirror; observed: number }) => {
    const change = changeAfter(mirror);
    return (random) => change(() => random.sign() < 0, observed);
  },
);

/** The p-value of a fitted reflection, from reflecting blocks of rows at random. */
export async function reflectionP(mirror: Mirror, plan: SimulationPlan, work: Work): Promise<number | null> {
  const observed = changeAfter(mirror)(() => false, Infinity);
  return simulatedP(observed, await simulate(reflectedChanges, { mirror, observed }, plan, work, 'Reflecting rows'));
}
