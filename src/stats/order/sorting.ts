const MOST_BUCKETS = 4096;
const SHORT_RUN = 24;
const MOST_LEVELS = 4;

/**
 * Sorts finite values by dealing them into equal-width buckets. Every evaluation of Q is a sort, and this takes
 * about a third of the time of the built-in one, which it falls back on where values stay crowded.
 */
export class Sorter {
  private readonly sorted: Float64Array;
  private spare?: Float64Array;
  private readonly ends: Int32Array[] = [];

  constructor(size: number) {
    this.sorted = new Float64Array(size);
  }

  /** The values in ascending order, in an array that the next call overwrites. */
  sort(values: Float64Array): Float64Array {
    const { sorted } = this;
    this.deal(values, 0, sorted.length, 0);
    // Only short runs are still out of order.
    for (let i = 1; i < sorted.length; i++) {
      const value = sorted[i];
      let j = i;
      for (; j > 0 && sorted[j - 1] > value; j--) sorted[j] = sorted[j - 1];
      sorted[j] = value;
    }
    return sorted;
  }

  private deal(source: Float64Array, start: number, end: number, level: number): void {
    const { sorted } = this;
    let min = Infinity;
    let max = -Infinity;
    for (let i = start; i < end; i++) {
      const value = source[i];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    const buckets = Math.min(MOST_BUCKETS, 2 * (end - start));
    const scale = (buckets - 1) / (max - min);
    if (level === MOST_LEVELS || !(scale > 0 && scale < Infinity)) {
      sorted.set(source.subarray(start, end), start);
      if (max > min) sorted.subarray(start, end).sort();
      return;
    }
    const ends = (this.ends[level] ??= new Int32Array(MOST_BUCKETS)).fill(0, 0, buckets);
    for (let i = start; i < end; i++) ends[((source[i] - min) * scale) | 0]++;
    let crowded = false;
    for (let bucket = 0, position = start; bucket < buckets; bucket++) {
      const count = ends[bucket];
      if (count > SHORT_RUN) crowded = true;
      ends[bucket] = position;
      position += count;
    }
    for (let i = start; i < end; i++) {
      const value = source[i];
      sorted[ends[((value - min) * scale) | 0]++] = value;
    }
    for (let bucket = 0, from = start; crowded && bucket < buckets; from = ends[bucket++]) {
      if (ends[bucket] - from > SHORT_RUN) this.dealAgain(from, ends[bucket], level + 1);
    }
  }

  private dealAgain(start: number, end: number, level: number): void {
    const spare = (this.spare ??= new Float64Array(this.sorted.length));
    for (let i = start; i < end; i++) spare[i] = this.sorted[i];
    this.deal(spare, start, end, level);
  }
}
