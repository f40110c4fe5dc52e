/** The reflection test for many columns, where sphering each replicate afresh would take columns⁴ steps. */
import { range, sharedFloat64 } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import { dot, type Vector } from '../linear/vectors';
import { sumsLength, type BlockSums, type MomentSums } from '../moments/momentSums';
import { packedLength } from '../linear/tensor';

/** Sphered rows, summed in blocks, in coordinates of which the first `reflected` change sign about `centre`. */
interface Mirror extends BlockSums {
  readonly reflected: number;
  readonly centre: Vector;
}

/** Where the sum for i ≥ j ≥ k stands. The index d stands for the constant 1. */
function packedAt(i: number, j: number, k: number): number {
  return packedLength(i) + (j * (j + 1)) / 2 + k;
}

/** The entries i ≥ j ≥ k that a reflection negates, weighted so that the vector has the length of the tensor. */
function oddEntries(
  { dimension, reflected }: Mirror,
  entry: (i: number, j: number, k: number) => number,
): Float64Array {
  const kept = dimension - reflected;
  const values = new Float64Array(packedLength(reflected) + (reflected * kept * (kept + 1)) / 2);
  for (let i = 0, at = 0; i < dimension; i++) {
    for (let j = i < reflected ? 0 : reflected; j <= i; j++) {
      for (let k = 0; k <= j && k < reflected; k++) {
        values[at++] = Math.sqrt(i === k ? 1 : i === j || j === k ? 3 : 6) * entry(i, j, k);
      }
    }
  }
  return values;
}

/**
 * A block's share of the odd third moments, times n. Reflecting the block about the centre c negates its share.
 * It is Σzzz less, for each reflected index, c·Σ(zz − I) for the centre and Σz·I for the mean's move.
 */
function shareOf(mirror: Mirror, sums: MomentSums): Float64Array {
  const { dimension: d, reflected, centre } = mirror;
  const count = sums[packedAt(d, d, d)];
  const correction = (a: number, i: number, j: number): number =>
    centre[a] * (sums[packedAt(d, i, j)] - (i === j ? count : 0)) + (i === j ? sums[packedAt(d, d, a)] : 0);
  return oddEntries(mirror, (i, j, k) => {
    const share = sums[packedAt(i, j, k)] - correction(k, i, j);
    return i < reflected ? share - correction(i, j, k) - correction(j, i, k) : share;
  });
}

interface Products {
  readonly blocks: number;
  /** Of each block's share with each other's, scaled so that they add up to the change. */
  readonly products: Float64Array;
  readonly total: number;
}

/** ‖Σ ±share‖² is the total less four times the products of a reflected block with one left alone. */
const reflectedChanges = defineSimulation(
  'first-order changes of reflected rows',
  ({ blocks, products, total }: Products) => {
    const order = new Int32Array(blocks);
    return (random) => {
      let split = 0;
      for (let block = 0, end = blocks; block < blocks; block++) order[random.sign() > 0 ? split++ : --end] = block;
      let across = 0;
      for (let i = 0; i < split; i++) {
        for (let j = split, row = order[i] * blocks; j < blocks; j++) across += products[row + order[j]];
      }
      return Math.max(0, total - 4 * across);
    };
  },
);

function productsOf(shares: readonly Float64Array[], size: number): Products {
  const blocks = shares.length;
  const products = sharedFloat64(blocks * blocks);
  for (let i = 0; i < blocks; i++) {
    for (let j = 0; j <= i; j++) {
      products[i * blocks + j] = products[j * blocks + i] = (4 * dot(shares[i], shares[j])) / size / size;
    }
  }
  return { blocks, products, total: products.reduce((sum, product) => sum + product, 0) };
}

/**
 * The p-value of a reflection, with the centring of each replicate taken to first order. That leaves out the
 * variance which centring costs and sphering gives back, so Bessel's factor, cubed, stands in for it.
 */
export async function linearReflectionP(mirror: Mirror, plan: SimulationPlan, work: Work): Promise<number | null> {
  const length = sumsLength(mirror.dimension);
  const blocks = range(mirror.blocks).map((block) => mirror.sums.subarray(block * length, (block + 1) * length));
  const size = blocks.reduce((count, sums) => count + sums[length - 1], 0);
  const products = productsOf(
    blocks.map((sums) => shareOf(mirror, sums)),
    size,
  );
  const replicates = await simulate(reflectedChanges, products, plan, work, 'Reflecting rows');
  return simulatedP(products.total * (1 - 1 / size) ** 3, replicates);
}
