/** The null distribution of the line statistic: residuals whose signs are flipped at random. */
import { gather } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { dealRows, MOST_BLOCKS } from '../inference/blocks';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import type { SimulatedTest } from '../inference/test';
import { affine } from '../linear/vectors';
import { centreRows } from '../location/flipCentre';
import { median } from '../order/order';
import { GaussianGrid } from './gaussianGrid';
import type { LineCoordinates } from './lines';
import { typicalSize } from './typicalSize';

export interface FlipOptions {
  /** The a of the weight function exp(−at²). */
  readonly weight: number;
  /** A component is fitted to the data, and so again to each replicate. Any other line only moves with the mean. */
  readonly fitted: boolean;
}

/** With ε a row's residual from the robust line, s its score and b its Gaussian kernel: all that a replicate needs. */
interface Blocks {
  readonly size: number;
  readonly fitted: boolean;
  /** Σε² and Σs² over all rows. */
  readonly residualSquares: number;
  readonly scoreSquares: number;
  /** Σb and Σsb over all rows, at each node. */
  readonly density: Float64Array;
  readonly leverage: Float64Array;
  /** Σε and Σsε of each block. */
  readonly totals: Float64Array;
  readonly products: Float64Array;
  /** Σεb at the nodes that a block's rows reach, block after block; `starts` says where each block's run starts. */
  readonly values: Float64Array;
  readonly nodes: Int32Array;
  readonly starts: Int32Array;
}

/**
 * Once the kernel is far wider than the scores' range, more width only scales the statistic down, until rounding
 * swamps it. So the weight is capped for the replicates, which leaves the p-value as it is.
 */
function usableWeight(scores: Float64Array, weight: number): number {
  let total = 0;
  for (let i = 0; i < scores.length; i++) total += Math.abs(scores[i]);
  return Math.min(weight, ((20 * total) / scores.length) ** 2);
}

const REWEIGHTING_ROUNDS = 8;

/**
 * The line residual = intercept + slope·score through the bulk of the rows; level unless it may `tilt`.
 * Least squares, reweighted by the inverse square of a far row's distance as in Tyler's estimate of scatter.
 * Every replicate is refitted, which cancels this line's error, so a subset of many rows will do.
 */
function robustLine(coordinates: LineCoordinates, tilt: boolean, seed: number): { intercept: number; slope: number } {
  const rows = centreRows(coordinates.scores.length, seed);
  const picked = gather(coordinates.scores, rows);
  const middle = median(picked);
  const scores = affine(picked, 1, middle);
  const residuals = gather(coordinates.residuals, rows);
  const reach = typicalSize(scores);
  const offsets = new Float64Array(rows.length);
  let [level, slope] = [median(residuals), 0];
  for (let round = 0; round < REWEIGHTING_ROUNDS; round++) {
    for (let i = 0; i < rows.length; i++) offsets[i] = residuals[i] - level - slope * scores[i];
    const width = typicalSize(offsets);
    let [total, s, e, ss, se] = [0, 0, 0, 0, 0];
    for (let i = 0; i < rows.length; i++) {
      const weight = 1 / Math.max(2, (scores[i] / reach) ** 2 + (offsets[i] / width) ** 2);
      total += weight;
      s += weight * scores[i];
      e += weight * residuals[i];
      ss += weight * scores[i] * scores[i];
      se += weight * scores[i] * residuals[i];
    }
    if (tilt) slope = (se - (s * e) / total) / (ss - (s * s) / total);
    level = (e - slope * s) / total;
  }
  return { intercept: level - slope * middle, slope };
}

function blocksOf(coordinates: LineCoordinates, { weight, fitted }: FlipOptions, seed: number): Blocks {
  const count = Math.min(coordinates.scores.length, MOST_BLOCKS);
  const { intercept, slope } = robustLine(coordinates, fitted, seed);
  const { order, starts } = dealRows(coordinates.scores.length, count, seed);
  const [scores, residuals] = [gather(coordinates.scores, order), gather(coordinates.residuals, order)];
  const grid = new GaussianGrid(scores, usableWeight(scores, weight), 13);
  const [density, leverage, sums] = [0, 0, 0].map(() => new Float64Array(grid.nodes));
  const [totals, products, runStarts] = [new Float64Array(count), new Float64Array(count), new Int32Array(count + 1)];
  const [nodes, values]: number[][] = [[], []];
  const { kernel } = grid;
  let [residualSquares, scoreSquares] = [0, 0];
  for (let block = 0; block < count; block++) {
    let low = grid.nodes;
    let high = 0;
    for (let at = starts[block]; at < starts[block + 1]; at++) {
      const score = scores[at];
      const residual = residuals[at] - intercept - slope * score;
      const first = grid.place(at);
      for (let k = 0; k < kernel.length; k++) {
        density[first + k] += kernel[k];
        leverage[first + k] += score * kernel[k];
        sums[first + k] += residual * kernel[k];
      }
      totals[block] += residual;
      products[block] += score * residual;
      residualSquares += residual * residual;
      scoreSquares += score * score;
      low = Math.min(low, first);
      high = Math.max(high, first + kernel.length);
    }
    for (let node = low; node < high; node++) {
      if (sums[node] === 0) continue;
      nodes.push(node);
      values.push(sums[node]);
      sums[node] = 0;
    }
    runStarts[block + 1] = nodes.length;
  }
  const runs = { values: new Float64Array(values), nodes: new Int32Array(nodes), starts: runStarts };
  return { size: scores.length, fitted, residualSquares, scoreSquares, density, leverage, totals, products, ...runs };
}

/** The line statistic over the residuals' variance, up to a factor; and the size of their correlation with the scores. */
type Draw = readonly [consistency: number, covariance: number];

/** `nextBits` gives 32 bits at a time, and a block flips where its bit is set. */
function flipper(blocks: Blocks): (nextBits: () => number) => Draw {
  const { size, fitted, residualSquares, scoreSquares, density, leverage, totals, products, values, nodes, starts } =
    blocks;
  const sums = new Float64Array(density.length);
  const unflipped = new Float64Array(density.length);
  for (let at = 0; at < nodes.length; at++) unflipped[nodes[at]] += values[at];
  return (nextBits) => {
    sums.set(unflipped);
    let total = 0;
    let product = 0;
    for (let block = 0, bits = 0; block < totals.length; block++) {
      bits = block % 32 === 0 ? nextBits() : bits >> 1;
      const sign = 1 - 2 * (bits & 1);
      total += sign * totals[block];
      product += sign * products[block];
      if (sign > 0) continue;
      for (let at = starts[block], end = starts[block + 1]; at < end; at++) sums[nodes[at]] -= 2 * values[at];
    }
    const level = total / size;
    const slope = fitted ? product / scoreSquares : 0;
    let squares = 0;
    for (let node = 0; node < sums.length; node++) {
      squares += (sums[node] - level * density[node] - slope * leverage[node]) ** 2;
    }
    // What is left can be no more than rounding where the refitted line passes through every row.
    const left = Math.max(residualSquares - level * total - slope * product, 1e-12 * residualSquares);
    return [squares / left, Math.abs(product) / Math.sqrt(residualSquares * scoreSquares)];
  };
}

const residualFlips = defineSimulation('residual flips', (blocks: Blocks) => {
  const flip = flipper(blocks);
  return (random) => flip(() => random.bits());
});

export interface LineTestResult extends SimulatedTest {
  /** For "scores and residuals are uncorrelated". Null for a fitted line, where they are by construction. */
  readonly uncorrelatedP: number | null;
}

/** Calibrates the line `statistic` of a cloud. Every row takes part, however many there are. */
export async function residualFlipTest(
  coordinates: LineCoordinates,
  statistic: number,
  options: FlipOptions,
  plan: SimulationPlan,
  work: Work,
): Promise<LineTestResult> {
  if (plan.replicates === 0) return { statistic, p: null, replicates: [], uncorrelatedP: null };
  const blocks = blocksOf(coordinates, options, plan.seed);
  const observed = flipper(blocks)(() => 0);
  const draws = await simulate(residualFlips, blocks, plan, work);
  const [consistency, covariance] = [0, 1].map((part) => draws.map((draw) => draw[part]));
  const scale = observed[0] > 0 ? statistic / observed[0] : 1;
  return {
    statistic,
    p: simulatedP(observed[0], consistency),
    replicates: consistency.map((draw) => draw * scale),
    uncorrelatedP: options.fitted ? null : simulatedP(observed[1], covariance),
  };
}
