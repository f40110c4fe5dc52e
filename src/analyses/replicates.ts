import { formatCount } from '../shared/format';
import { replicatesToReach } from '../stats/inference/corrections';

/**
 * The options, with more replicates if a simulated p-value could not otherwise reach the level once it is multiplied
 * by `tests`. With 0 replicates nothing is tested, and that stands.
 */
export function withEnoughReplicates<Plan extends { readonly replicates: number; readonly alpha: number }>(
  options: Plan,
  tests: number,
  note: (text: string) => void,
): Plan {
  const { replicates, alpha } = options;
  if (replicates === 0 || tests / (replicates + 1) <= alpha) return options;
  const enough = replicatesToReach(alpha, tests);
  note(
    `With ${formatCount(replicates)} replicates the verdict's p-value could not reach the level ${alpha}, so ${formatCount(enough)} were used.`,
  );
  return { ...options, replicates: enough };
}
