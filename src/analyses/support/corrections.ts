import { formatCount } from '../../shared/format';

/** A simulated p-value has a floor, which a correction for several `tests` may lift above the level. */
export function noteUnreachableLevel(
  tests: number,
  { replicates, alpha }: { readonly replicates: number; readonly alpha: number },
  note: (text: string) => void,
): void {
  if (replicates === 0 || tests / (replicates + 1) <= alpha) return;
  const needed = formatCount(Math.ceil(tests / alpha));
  note(
    `With ${formatCount(replicates)} replicates the verdict's p-value cannot reach the level ${alpha}, whatever the data. Use ${needed} or more (--replicates).`,
  );
}
