import betainc from '@stdlib/math-base-special-betainc';

/** P(S ≥ height) for the end S of a ±1 walk: a binomial upper tail. */
function endTail(steps: number, height: number): number {
  const ups = Math.ceil((steps + height) / 2);
  return ups > steps ? 0 : betainc(0.5, ups, steps - ups + 1);
}

/**
 * P(max|Sⱼ| > bound) for a ±1 walk, which is the null law of Butler's statistic of symmetry. Exact at any
 * length, by the reflection principle: an alternating sum over the odd multiples of the barrier.
 */
export function walkTail(steps: number, bound: number): number {
  const barrier = bound + 1;
  // Staying inside so narrow a corridor has a chance below 1e-20, and the sum would need many terms to say so.
  if (barrier <= 1 || 40 * barrier * barrier < steps) return 1;
  let sum = 0;
  for (let height = barrier, sign = 1; height <= steps; height += 2 * barrier, sign = -sign) {
    const term = endTail(steps, height) + endTail(steps, height + 1);
    sum += sign * term;
    if (term <= 1e-17 * sum) break;
  }
  return Math.min(1, 2 * sum);
}

/** The least whole number from 0 to `most` that passes a test which, once passed, stays passed. */
export function leastPassing(most: number, passes: (value: number) => boolean): number {
  let low = 0;
  let high = most;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The least k with P(max|Sⱼ| > k) ≤ alpha. */
export function walkCriticalValue(steps: number, alpha: number): number {
  return leastPassing(steps, (bound) => walkTail(steps, bound) <= alpha);
}
