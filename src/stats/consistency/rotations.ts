/** The null distribution of the spherical statistic: rows turned at random about the spatial median. */
import type { Work } from '../../shared/work';
import type { Random } from '../basic/random';
import { MOST_BLOCKS } from '../inference/blocks';
import { defineSimulation, simulate, simulatedP, type SimulationPlan } from '../inference/simulation';
import { type SimulatedTest, simulatedTest } from '../inference/test';
import { distancesOf, emptyPoints, type Points } from '../linear/points';
import { CircleSum } from './circleSum';
import {
  fourierCoefficients,
  type HarmonicBlocks,
  harmonicBlocks,
  nullMean,
  type SphericalOptions,
  turnedSeries,
} from './fourierSeries';
import type { MeasuredCircle } from './spherical';
import { unitCloudOf } from './unitCloud';

/** Writes the cosines and sines of uniform angles, as twice the angle of a uniform point of the disc. */
function drawTurns(random: Random, { x: cosines, y: sines }: Points): void {
  for (let i = 0; i < cosines.length;) {
    const u = (random.bits() + 0.5) / 2 ** 31;
    const v = (random.bits() + 0.5) / 2 ** 31;
    const square = u * u + v * v;
    if (square > 1) continue;
    cosines[i] = (u * u - v * v) / square;
    sines[i++] = (2 * u * v) / square;
  }
}

interface Rows extends SphericalOptions {
  readonly distances: Float64Array;
  readonly coefficients: Float64Array;
}

/**
 * Gives the statistic over its `nullMean`. A skewed cloud's distances vary more about its median than about its mean,
 * so the plain statistic of the turned rows would run high, at a cost in power.
 */
const rowRotations = defineSimulation('row rotations', ({ distances, coefficients, weight, standardise }: Rows) => {
  const sum = new CircleSum(distances.length, weight);
  const turned = emptyPoints(distances.length);
  const { x, y } = turned;
  return (random) => {
    drawTurns(random, turned);
    for (let i = 0; i < distances.length; i++) {
      x[i] *= distances[i];
      y[i] *= distances[i];
    }
    unitCloudOf(turned, standardise, turned);
    return sum.of(x, y) / nullMean(turned, coefficients);
  };
});

const blockRotations = defineSimulation('block rotations', (blocks: HarmonicBlocks) => {
  const turns = emptyPoints(MOST_BLOCKS);
  return (random) => {
    drawTurns(random, turns);
    return turnedSeries(blocks, turns.x, turns.y);
  };
});

/** Calibrates the spherical statistic. Every row takes part, however many there are. */
export async function rotationTest(circle: MeasuredCircle, plan: SimulationPlan, work: Work): Promise<SimulatedTest> {
  const { cloud, offsets, statistic, weight, standardise } = circle;
  if (plan.replicates === 0) return simulatedTest(statistic, []);
  if (cloud.x.length <= MOST_BLOCKS) {
    const coefficients = fourierCoefficients(weight);
    const rows = { distances: distancesOf(offsets.pair), coefficients, weight, standardise };
    const scale = nullMean(cloud, coefficients);
    const ratios = await simulate(rowRotations, rows, plan, work);
    return simulatedTest(
      statistic,
      ratios.map((ratio) => ratio * scale),
    );
  }
  // With this many rows the null mean hardly varies between replicates, so they are not divided by it.
  const blocks = harmonicBlocks(offsets, circle, plan.seed);
  const observed = turnedSeries(blocks, new Float64Array(MOST_BLOCKS).fill(1), new Float64Array(MOST_BLOCKS));
  const draws = await simulate(blockRotations, blocks, plan, work);
  // The series of the data differs a little from its statistic: shift the draws with it, keeping them above 0.
  const aligned = (draw: number): number =>
    draw < observed ? (draw * statistic) / observed : draw - observed + statistic;
  return { statistic, p: simulatedP(observed, draws), replicates: draws.map(aligned) };
}
