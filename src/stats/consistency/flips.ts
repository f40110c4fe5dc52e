/** The null distribution of the line statistic: residuals whose signs are flipped at random. */
import type { Work } from '../../shared/work';
import { Random } from '../basic/random';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../basic/simulation';
import { BellGrid } from './bellGrid';
import type { Frame } from './lines';
import { BLOCKS, testByStandIn, type Test } from './randomisation';
import { robustLine } from './robustLine';

export interface FlipOptions {
  /** The a of the weight function exp(−at²). */
  readonly weight: number;
  /** A component is fitted to the data, and so again to each replicate. Any other line only moves with the mean. */
  readonly fitted: boolean;
}

/** With ε a row's residual from the robust line, s its score and b its bell: all that a replicate needs. */
interface Blocks {
  readonly size: number;
  readonly fitted: boolean;
  /** Σε² and Σs² over all rows. */
  readonly residualSquares: number;
  readonly scoreSquares: number;
  /** Σb and Σsb over all rows, at each node. */
  readonly density: Float64Array;
  readonly leverage: Float64Array;
  readonly blocks: readonly Block[];
}

interface Block {
  /** Σε and Σsε. */
  readonly sum: number;
  readonly product: number;
  /** Σεb at the nodes that the block's rows reach. */
  readonly nodes: Int32Array;
  readonly values: Float64Array;
}

/** The rows in order of block, and where each block ends. Few rows get a block each. */
function deal(size: number, random: Random): { order: Int32Array; ends: Int32Array } {
  const owners = new Int32Array(size);
  const ends = new Int32Array(Math.min(size, BLOCKS));
  for (let row = 0; row < size; row++) ends[(owners[row] = size > BLOCKS ? random.below(BLOCKS) : row)]++;
  for (let block = 0, start = 0; block < ends.length; block++) [ends[block], start] = [start, start + ends[block]];
  const order = new Int32Array(size);
  for (let row = 0; row < size; row++) order[ends[owners[row]]++] = row;
  return { order, ends };
}

/**
 * A kernel far wider than the scores sees only their lowest powers, whatever its width, and rounding would drown
 * what it sees. So the replicates' kernel stops widening there.
 */
function usableWeight(scores: Float64Array, weight: number): number {
  let total = 0;
  for (let i = 0; i < scores.length; i++) total += Math.abs(scores[i]);
  return Math.min(weight, ((20 * total) / scores.length) ** 2);
}

function blocksOf(frame: Frame, { weight, fitted }: FlipOptions, random: Random): Blocks {
  const { scores, residuals } = frame;
  const { intercept, slope } = robustLine(frame, fitted, random);
  const { order, ends } = deal(scores.length, random);
  const grid = new BellGrid(scores, usableWeight(scores, weight), 13);
  const [density, leverage, sums] = [0, 0, 0].map(() => new Float64Array(grid.nodes));
  const { bell } = grid;
  let [residualSquares, scoreSquares] = [0, 0];
  const blocks: Block[] = [];
  for (let block = 0, at = 0; block < ends.length; block++) {
    let [sum, product, low, high] = [0, 0, grid.nodes, 0];
    for (; at < ends[block]; at++) {
      const row = order[at];
      const score = scores[row];
      const residual = residuals[row] - intercept - slope * score;
      const first = grid.place(row);
      for (let k = 0; k < bell.length; k++) {
        density[first + k] += bell[k];
        leverage[first + k] += score * bell[k];
        sums[first + k] += residual * bell[k];
      }
      sum += residual;
      product += score * residual;
      residualSquares += residual * residual;
      scoreSquares += score * score;
      low = Math.min(low, first);
      high = Math.max(high, first + bell.length);
    }
    blocks.push({ sum, product, ...takeNonZero(sums, low, high) });
  }
  return { size: scores.length, fitted, residualSquares, scoreSquares, density, leverage, blocks };
}

/** Lists the sums from `low` up to `high` that are not 0, and clears them. */
function takeNonZero(sums: Float64Array, low: number, high: number): Pick<Block, 'nodes' | 'values'> {
  const [nodes, values]: number[][] = [[], []];
  for (let node = low; node < high; node++) {
    if (sums[node] === 0) continue;
    nodes.push(node);
    values.push(sums[node]);
    sums[node] = 0;
  }
  return { nodes: Int32Array.from(nodes), values: Float64Array.from(values) };
}

/** The line statistic over the residuals' variance, up to a factor; and |Σsε|, which a principal axis makes 0. */
type Draw = readonly [consistency: number, covariance: number];

function flipper(input: Blocks): (nextSign: () => number) => Draw {
  const { size, fitted, residualSquares, scoreSquares, density, leverage, blocks } = input;
  const sums = new Float64Array(density.length);
  return (nextSign) => {
    sums.fill(0);
    let [total, products] = [0, 0];
    for (const { sum, product, nodes, values } of blocks) {
      const sign = nextSign();
      total += sign * sum;
      products += sign * product;
      for (let k = 0; k < nodes.length; k++) sums[nodes[k]] += sign * values[k];
    }
    const level = total / size;
    const slope = fitted ? products / scoreSquares : 0;
    let squares = 0;
    for (let node = 0; node < sums.length; node++) {
      squares += (sums[node] - level * density[node] - slope * leverage[node]) ** 2;
    }
    // What is left can be no more than rounding where the refitted line passes through every row.
    const left = Math.max(residualSquares - level * total - slope * products, 1e-12 * residualSquares);
    return [squares / left, Math.abs(products) / Math.sqrt(residualSquares * scoreSquares)];
  };
}

const residualFlips = defineSimulation('residual flips', (blocks: Blocks) => {
  const flip = flipper(blocks);
  return (random) => flip(() => random.sign());
});

export interface FlipTest extends Test {
  /** For "scores and residuals are uncorrelated". Null for a fitted line, where they are by construction. */
  readonly uncorrelatedP: number | null;
}

/** Calibrates the line `statistic` of a frame. Every row takes part, however many there are. */
export async function flipTest(
  frame: Frame,
  statistic: number,
  options: FlipOptions,
  plan: SimulationPlan,
  work: Work,
): Promise<FlipTest> {
  if (plan.replicates === 0) return { statistic, p: null, replicates: [], uncorrelatedP: null };
  const blocks = blocksOf(frame, options, new Random(plan.seed, 'flip blocks'));
  const observed = flipper(blocks)(() => 1);
  const draws = await simulate(residualFlips, blocks, plan, work);
  const [consistency, covariance] = [0, 1].map((part) => draws.map((draw) => draw[part]));
  return {
    ...testByStandIn(statistic, observed[0], consistency),
    uncorrelatedP: options.fitted ? null : simulatedP(observed[1], covariance),
  };
}
