/** A percentile's interval, and the share of a total that its highest values hold. */
import type { Interval } from '../../shared/figures';
import { type Frequencies, indexAtRank, massOf } from '../column/frequencies';
import { binomialTail, normalTail } from '../inference/tails';

/** Beyond this variance the binomial is taken as normal, which moves a rank by one at most. */
const MOST_EXACT_VARIANCE = 1e5;

/** The least whole number from 1 to `most` at which a rising condition holds, or `most` + 1. */
function firstWhere(most: number, holds: (rank: number) => boolean): number {
  let [low, high] = [1, most + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The innermost order statistics that each miss the quantile at `share` at most alpha / 2 of the time, whatever the
 * distribution. Where the rows are worth only `size` independent ones, the ranks are those of a sample of that size,
 * scaled up. Null where too few rows lie beyond: at 95%, the 99th percentile needs 368.
 */
export function percentileInterval(
  frequencies: Frequencies,
  share: number,
  alpha: number,
  size = massOf(frequencies),
): Interval | null {
  const count = Math.round(massOf(frequencies));
  const variance = size * share * (1 - share);
  /** How often the value at a rank, counted from 1, lies below the quantile. */
  const below = (rank: number): number => {
    const scaled = (rank * size) / count;
    return variance > MOST_EXACT_VARIANCE
      ? normalTail((scaled - 0.5 - size * share) / Math.sqrt(variance))
      : binomialTail(scaled, size, share);
  };
  // How often the farthest value falls short. An effective size is an estimate, so it may miss its need by a half.
  const fallsShort = Math.max(share, 1 - share) ** Math.min(count, 2 * size);
  if (!(fallsShort <= alpha / 2)) return null;
  const low = firstWhere(count, (rank) => below(rank) < 1 - alpha / 2) - 1;
  const high = firstWhere(count, (rank) => below(rank) <= alpha / 2);
  const at = (rank: number): number => frequencies.values[indexAtRank(frequencies, rank - 1)];
  return [at(low), at(high)];
}

/** The share of the total that the highest `share` of the rows hold. A row on the border counts in part. */
export function topShareOf(frequencies: Frequencies, share: number): number {
  const { values } = frequencies;
  let [room, top, total] = [share * massOf(frequencies), 0, 0];
  for (let i = values.length - 1; i >= 0; i--) {
    const mass = massOf(frequencies, i, i + 1);
    const taken = Math.min(room, mass);
    room -= taken;
    top += taken * values[i];
    total += mass * values[i];
  }
  return top / total;
}
