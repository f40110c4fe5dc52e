/** Hartigan and Hartigan (1985), "The dip test of unimodality", Annals of Statistics 13, 70–84. */

/** The convex hull of the points (x[i], i) from `low` to `high`, from below (`side` 1) or above (−1). */
function hull(x: Float64Array, low: number, high: number, side: number, heights: Float64Array): number[] {
  const corners: number[] = [];
  for (let i = low; i <= high; i++) {
    for (let top = corners.length - 1; top > 0; top--) {
      const a = corners[top - 1];
      const b = corners[top];
      if (side * ((x[b] - x[a]) * (i - a) - (x[i] - x[a]) * (b - a)) > 0) break;
      corners.pop();
    }
    corners.push(i);
  }
  heights[low] = low;
  for (let corner = 1; corner < corners.length; corner++) {
    const a = corners[corner - 1];
    const b = corners[corner];
    for (let i = a + 1; i < b; i++) heights[i] = x[b] > x[a] ? a + ((b - a) * (x[i] - x[a])) / (x[b] - x[a]) : i;
    heights[b] = b;
  }
  return corners;
}

/** How far the distribution function of ascending values lies from the nearest one with a single peak. */
export function dip(x: Float64Array): number {
  const [under, over] = [new Float64Array(x.length), new Float64Array(x.length)];
  let worst = 0;
  // The interval that must hold the peak narrows, and the misfit on either side of it is then settled.
  for (let low = 0, high = x.length - 1; low < high;) {
    const [convex, concave] = [hull(x, low, high, 1, under), hull(x, low, high, -1, over)];
    const widest = [...convex, ...concave].reduce((a, b) => (over[b] - under[b] > over[a] - under[a] ? b : a));
    if (over[widest] - under[widest] <= worst) break;
    const from = convex.findLast((corner) => corner <= widest) ?? low;
    const to = concave.find((corner) => corner >= widest) ?? high;
    for (let i = low; i <= from; i++) worst = Math.max(worst, i - under[i]);
    for (let i = to; i <= high; i++) worst = Math.max(worst, over[i] - i);
    if (from === low && to === high) break;
    [low, high] = [from, to];
  }
  return (worst + 1) / (2 * x.length);
}

/**
 * About how often `size` uniform values, the worst case of a single peak, have as large a dip. The curve is fitted to
 * the tail of simulated samples, from 10% down.
 */
export function dipP(statistic: number, size: number): number {
  return Math.min(1, Math.exp(2.05 - 17 * (statistic * (Math.sqrt(size) + 0.72)) ** 2));
}
