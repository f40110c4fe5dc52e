import { defineTask, type Task, type Work } from '../../shared/work';
import { Random } from '../basic/random';

export interface SimulationPlan {
  /** 0 skips the simulation. */
  readonly replicates: number;
  readonly seed: number;
}

export const REPLICATES_PER_PIECE = 16;

export type Simulation<Input, Output> = Task<{ input: Input; plan: SimulationPlan }, Output[]>;

/** Like `defineTask`, for a function that draws a piece's replicates together, each from a random stream of its own. */
export function defineBatchSimulation<Input, Output>(
  name: string,
  prepare: (input: Input) => (streams: readonly Random[]) => Output[],
): Simulation<Input, Output> {
  return defineTask(name, ({ input, plan }) => {
    const draw = prepare(input);
    return (piece) => {
      const first = piece * REPLICATES_PER_PIECE;
      const length = Math.min(REPLICATES_PER_PIECE, plan.replicates - first);
      return draw(Array.from({ length }, (_, i) => new Random(plan.seed, name, first + i)));
    };
  });
}

/** Like `defineBatchSimulation`, for a function that draws one replicate at a time. */
export function defineSimulation<Input, Output = number>(
  name: string,
  prepare: (input: Input) => (random: Random) => Output,
): Simulation<Input, Output> {
  return defineBatchSimulation(name, (input: Input) => {
    const draw = prepare(input);
    return (streams) => streams.map((random) => draw(random));
  });
}

/** Every replicate's output, in order. */
export async function simulate<Input, Output>(
  simulation: Simulation<Input, Output>,
  input: Input,
  { replicates, seed }: SimulationPlan,
  work: Work,
  label = 'Simulating the p-value',
): Promise<Output[]> {
  if (replicates === 0) return [];
  const pieces = Math.ceil(replicates / REPLICATES_PER_PIECE);
  return (await work.map(simulation, { input, plan: { replicates, seed } }, pieces, label)).flat();
}

/**
 * (1 + replicates at least as large) / (1 + replicates), which is never 0; null without replicates.
 * A replicate that equals the statistic but for rounding counts, as it must for the test to hold its level.
 */
export function simulatedP(statistic: number, replicates: ArrayLike<number>): number | null {
  if (replicates.length === 0) return null;
  const threshold = statistic - 1e-10 * Math.abs(statistic) - 1e-20;
  let count = 0;
  for (let i = 0; i < replicates.length; i++) if (!(replicates[i] < threshold)) count++;
  return (1 + count) / (1 + replicates.length);
}
