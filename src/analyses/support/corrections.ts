import { formatCount } from '../../shared/format';

type Plan = { readonly replicates: number; readonly alpha: number };

/** A simulated p-value has a floor, which a correction for several `tests` may lift above the level. */
export function canReachLevel(tests: number, { replicates, alpha }: Plan): boolean {
  return tests / (replicates + 1) <= alpha;
}

export function noteUnreachableLevel(tests: number, { replicates, alpha }: Plan, note: (text: string) => void): void {
  if (replicates === 0 || canReachLevel(tests, { replicates, alpha })) return;
  const needed = formatCount(Math.ceil(tests / alpha));
  note(
    `With ${formatCount(replicates)} replicates the verdict's p-value cannot reach the level ${alpha}, whatever the data. Use ${needed} or more (--replicates).`,
  );
}
