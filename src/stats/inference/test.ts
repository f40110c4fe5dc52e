import { simulatedP } from './simulation';

/** What every test gives. `p` is null where it needs a simulation and none was run. */
export interface TestResult {
  readonly statistic: number;
  readonly p: number | null;
}

export interface SimulatedTest extends TestResult {
  /** The null distribution, on the scale of `statistic`. */
  readonly replicates: readonly number[];
}

export function simulatedTest(statistic: number, replicates: readonly number[]): SimulatedTest {
  return { statistic, p: simulatedP(statistic, replicates), replicates };
}

/** Whether a p-value counts as evidence at the level. */
export function isEvidence(p: number | null, alpha: number): boolean {
  return p !== null && p <= alpha;
}
