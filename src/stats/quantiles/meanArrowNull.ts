import type { Work } from '../../shared/work';
import { defineSimulation, simulate, type SimulationPlan } from '../inference/simulation';
import { normalSampleArrows } from './normalArrows';

/** The null distribution of a larger sample is rescaled from that of this many rows. */
export const MOST_NULL_ROWS = 300;

const meanArrows = defineSimulation(
  'mean arrow',
  (size: number) => (random) => normalSampleArrows(size, random).meanLength,
);

/**
 * √n × mean arrow settles as n grows: its 5% point stays near 0.575, and the rest of its distribution closes in on
 * that point in proportion to 1 + 2/√n. Both constants are fitted to simulations of 50 to 6,000 rows.
 */
function rescaled(meanArrow: number, from: number, to: number): number {
  const pivot = 0.575;
  const width = (size: number): number => 1 + 2 / Math.sqrt(size);
  return (pivot + ((meanArrow * Math.sqrt(from) - pivot) * width(to)) / width(from)) / Math.sqrt(to);
}

/**
 * For each size, the mean arrows of simulated normal samples (Marden, example 3.1), to pass to `simulatedP`.
 * They do not depend on the data, so one set serves every sample of its size.
 */
export async function meanArrowNulls(
  sizes: readonly number[],
  plan: SimulationPlan,
  work: Work,
  mostRows = MOST_NULL_ROWS,
): Promise<number[][]> {
  const simulated = new Map<number, number[]>();
  const nulls: number[][] = [];
  for (const size of sizes) {
    const rows = Math.min(size, mostRows);
    const replicates = simulated.get(rows) ?? (await simulate(meanArrows, rows, plan, work));
    simulated.set(rows, replicates);
    nulls.push(rows === size ? replicates : replicates.map((value) => rescaled(value, rows, size)));
  }
  return nulls;
}
