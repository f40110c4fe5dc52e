/** The null distribution of the spherical statistic: rows turned at random about the spatial median. */
import { gather } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { median } from '../order/order';
import { Random } from '../basic/random';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import { mean } from '../basic/univariate';
import { MOST_CENTRE_ROWS } from '../location/flipCentre';
import { drawBlocks, MOST_BLOCKS } from '../inference/blocks';
import { type SimulatedTest, simulatedTest } from '../inference/test';
import { distancesOf, emptyPoints, type Points, pointsOf } from '../linear/points';
import { spatialMedian } from '../location/spatialMedian';
import { CircleSum } from './circleSum';
import { typicalSize } from './typicalSize';
import { affine, unitCloudOf, type UnitCloud } from './unitCloud';

export interface SphericalOptions {
  /** The a of the weight function exp(−at²). */
  readonly weight: number;
  readonly standardise: boolean;
}

/** How many rows fix the centre of the turns. Each replicate is centred again, which cancels its error to first order. */
export function centreRowCount(size: number): number {
  return Math.min(size, Math.max(MOST_CENTRE_ROWS, Math.ceil(20 * Math.sqrt(size))));
}

interface Offsets {
  readonly pair: Points;
  readonly typicalDistance: number;
}

/**
 * Each row's offset from the spatial median. Standard deviations would let one outlier squash the other rows, so
 * the offsets of standardised columns are first brought to equal typical sizes.
 */
export function offsetsOf({ x, y }: UnitCloud, standardise: boolean, seed: number): Offsets {
  const rows = new Random(seed, 'centre of turns').subset(x.length, centreRowCount(x.length));
  const some = [gather(x, rows), gather(y, rows)];
  const scales = some.map((values) => (standardise ? 1 / typicalSize(affine(values, 1, median(values))) : 1));
  const centre = spatialMedian(some.map((values, i) => affine(values, scales[i], 0)));
  const offsets = (columns: readonly Float64Array[]): Points =>
    pointsOf(columns.map((values, i) => affine(values, scales[i], centre[i])));
  return { pair: offsets([x, y]), typicalDistance: typicalSize(distancesOf(offsets(some))) };
}

/** Writes the cosines and sines of uniform angles, as twice the angle of a uniform point of the disc. */
function drawTurns(random: Random, cosines: Float64Array, sines: Float64Array): void {
  for (let i = 0; i < cosines.length;) {
    const u = (random.bits() + 0.5) / 2 ** 31;
    const v = (random.bits() + 0.5) / 2 ** 31;
    const square = u * u + v * v;
    if (square > 1) continue;
    cosines[i] = (u * u - v * v) / square;
    sines[i++] = (2 * u * v) / square;
  }
}

const rowRotations = defineSimulation(
  'row rotations',
  ({ distances, weight, standardise }: SphericalOptions & { distances: Float64Array }) => {
    const sum = new CircleSum(distances.length, weight);
    const pair = emptyPoints(distances.length);
    const { x, y } = pair;
    return (random) => {
      drawTurns(random, x, y);
      for (let i = 0; i < distances.length; i++) {
        x[i] *= distances[i];
        y[i] *= distances[i];
      }
      unitCloudOf(pair, standardise, pair);
      return sum.of(x, y);
    };
  },
);

/** With z = r·exp(iθ) a row's offset in mean distances: all that a replicate needs to know of each block. */
interface Blocks {
  /** For each block, as complex numbers: Σz, Σz², then Σ(r − 1)·exp(imθ) for m = 1, 2, … */
  readonly sums: Float64Array;
  /** The kernel's Fourier coefficient for each m, over the number of rows. */
  readonly coefficients: Float64Array;
  /** Centring on the mean adds this multiple of Σz to the first harmonic, to first order. */
  readonly centring: number;
  /** Standardising adds this multiple of Re Σz² to the second, to first order. */
  readonly standardising: number;
}

/** The kernel's Fourier cosine coefficients round the circle, by the midpoint rule. */
function fourierCoefficients(weight: number): Float64Array {
  const length = Math.max(8, Math.ceil(1 + Math.sqrt(10 / weight)));
  const step = Math.PI / (16 * length);
  return Float64Array.from({ length }, (_, i) => {
    let sum = 0;
    for (let angle = step / 2; angle < Math.PI; angle += step) {
      sum += Math.cos(angle) * Math.exp(-(angle * angle) / (4 * weight)) * Math.cos((i + 1) * angle);
    }
    return Math.max(0, (2 * sum * step) / Math.sqrt(Math.PI * weight));
  });
}

function blocksOf(
  { pair: { x, y }, typicalDistance }: Offsets,
  { weight, standardise }: SphericalOptions,
  seed: number,
): Blocks {
  const size = x.length;
  const blockOf = drawBlocks(size, MOST_BLOCKS, seed);
  const distances = distancesOf({ x, y });
  const radius = mean(distances);
  // A row nearer the centre than the mean usually is would make the first-order term overshoot without bound.
  const near = typicalDistance / Math.sqrt(size);
  const coefficients = fourierCoefficients(weight).map((value) => value / size);
  const stride = 4 + 2 * coefficients.length;
  const sums = new Float64Array(MOST_BLOCKS * stride);
  let inverses = 0;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    if (distances[i] === 0) continue;
    const start = blockOf[i] * stride;
    const r = distances[i] / radius;
    const turnCos = x[i] / distances[i];
    const turnSin = y[i] / distances[i];
    if (distances[i] > near) inverses += 1 / r;
    squares += r * r;
    sums[start] += r * turnCos;
    sums[start + 1] += r * turnSin;
    sums[start + 2] += r * r * (turnCos * turnCos - turnSin * turnSin);
    sums[start + 3] += r * r * 2 * turnCos * turnSin;
    for (let at = start + 4, cos = r - 1, sin = 0; at < start + stride; at += 2) {
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      sums[at] += cos;
      sums[at + 1] += sin;
    }
  }
  const standardising = standardise ? -size / (4 * squares) : 0;
  return { sums, coefficients, centring: inverses / (2 * size) - 1, standardising };
}

/**
 * The statistic's Fourier series, with each block turned by its own angle. The data goes through it too, unturned,
 * so that the p-value compares like with like whatever the series leaves out.
 */
function turnedSeries(blocks: Blocks, cosines: Float64Array, sines: Float64Array): number {
  const { sums, coefficients, centring, standardising } = blocks;
  const totals = new Float64Array(2 * coefficients.length);
  for (let block = 0, at = 0; block < MOST_BLOCKS; block++) {
    const [turnCos, turnSin] = [cosines[block], sines[block]];
    totals[0] += centring * (sums[at] * turnCos - sums[at + 1] * turnSin);
    totals[1] += centring * (sums[at] * turnSin + sums[at + 1] * turnCos);
    totals[2] += standardising * (sums[at + 2] * (2 * turnCos * turnCos - 1) - sums[at + 3] * 2 * turnCos * turnSin);
    at += 4;
    for (let m = 0, cos = turnCos, sin = turnSin; m < totals.length; m += 2, at += 2) {
      totals[m] += sums[at] * cos - sums[at + 1] * sin;
      totals[m + 1] += sums[at] * sin + sums[at + 1] * cos;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
  }
  return coefficients.reduce((sum, value, m) => sum + value * (totals[2 * m] ** 2 + totals[2 * m + 1] ** 2), 0);
}

const blockRotations = defineSimulation('block rotations', (blocks: Blocks) => {
  const [cosines, sines] = [new Float64Array(MOST_BLOCKS), new Float64Array(MOST_BLOCKS)];
  return (random) => {
    drawTurns(random, cosines, sines);
    return turnedSeries(blocks, cosines, sines);
  };
});

/** Calibrates the spherical `statistic` of a cloud. Every row takes part, however many there are. */
export async function rotationTest(
  cloud: UnitCloud,
  statistic: number,
  { weight, standardise }: SphericalOptions,
  plan: SimulationPlan,
  work: Work,
): Promise<SimulatedTest> {
  if (plan.replicates === 0) return { statistic, p: null, replicates: [] };
  const offsets = offsetsOf(cloud, standardise, plan.seed);
  if (cloud.x.length <= MOST_BLOCKS) {
    const replicates = await simulate(
      rowRotations,
      { distances: distancesOf(offsets.pair), weight, standardise },
      plan,
      work,
    );
    return simulatedTest(statistic, replicates);
  }
  const blocks = blocksOf(offsets, { weight, standardise }, plan.seed);
  const observed = turnedSeries(blocks, new Float64Array(MOST_BLOCKS).fill(1), new Float64Array(MOST_BLOCKS));
  const draws = await simulate(blockRotations, blocks, plan, work);
  // The series of the data differs a little from its statistic: shift the draws with it, keeping them above 0.
  const aligned = (draw: number): number =>
    draw < observed ? (draw * statistic) / observed : draw - observed + statistic;
  return { statistic, p: simulatedP(observed, draws), replicates: draws.map(aligned) };
}
