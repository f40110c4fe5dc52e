/** Order statistics. */

/** Moves the k-th smallest value (from 0) to `values[k]`, smaller ones before it and larger ones after. */
export function quickselect(values: Float64Array, k: number): number {
  let low = 0;
  let high = values.length - 1;
  // Pivots that keep splitting badly would take quadratic time: past this many rounds, sort what is left.
  for (let rounds = 0; low < high; rounds++) {
    if (rounds > 64) {
      values.subarray(low, high + 1).sort();
      break;
    }
    const a = values[low];
    const b = values[high];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[k]));
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (k <= j) high = j;
    else if (k >= i) low = i;
    else break;
  }
  return values[k];
}

/** Quantiles with linear interpolation (R's type 7, NumPy's default), in linear time. Reorders `values`. */
export function quantilesInPlace(values: Float64Array, probabilities: readonly number[]): number[] {
  return probabilities.map((probability) => {
    const position = (values.length - 1) * probability;
    const below = Math.floor(position);
    const lower = quickselect(values, below);
    if (position === below) return lower;
    let upper = Infinity;
    for (let i = below + 1; i < values.length; i++) if (values[i] < upper) upper = values[i];
    return lower + (position - below) * (upper - lower);
  });
}

export function quantiles(values: ArrayLike<number>, probabilities: readonly number[]): number[] {
  return quantilesInPlace(new Float64Array(values), probabilities);
}

export function median(values: ArrayLike<number>): number {
  return quantiles(values, [0.5])[0];
}

export function extent(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** The indices of the `count` largest values, largest first; of equal values, the earlier. */
export function largestIndices(values: ArrayLike<number>, count: number): number[] {
  const byValue = (a: number, b: number): number => values[b] - values[a] || a - b;
  let kept: number[] = [];
  let floor = -Infinity;
  for (let i = 0; i < values.length && count > 0; i++) {
    if (!(values[i] > floor)) continue;
    if (kept.push(i) < 2 * count + 16) continue;
    kept = kept.sort(byValue).slice(0, count);
    floor = values[kept[count - 1]];
  }
  return kept.sort(byValue).slice(0, count);
}
