import type { Interval } from '../../shared/figures';
import { Sorter } from '../order/sorting';

/** Doksum's location interval: the range of the symmetry function ½(yᵢ + yₙ₊₁₋ᵢ) (Blough, section 2). */
export function locationInterval(sorted: Float64Array): Interval {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0, j = sorted.length - 1; i <= j; i++, j--) {
    const sum = sorted[i] + sorted[j];
    if (sum < low) low = sum;
    if (sum > high) high = sum;
  }
  return [low / 2, high / 2];
}

/** Projects rows on one direction after another without allocating: each call overwrites the last one's arrays. */
export class Projector {
  /** The last projection, in the order of the rows. */
  readonly scores: Float64Array;
  private readonly sorter: Sorter;

  constructor(readonly columns: readonly Float64Array[]) {
    this.scores = new Float64Array(columns[0].length);
    this.sorter = new Sorter(this.scores.length);
  }

  project(direction: readonly number[]): Float64Array {
    const { columns, scores } = this;
    scores.fill(0);
    let j = 0;
    for (; j + 4 <= columns.length; j += 4) {
      const [a, b, c, d] = [columns[j], columns[j + 1], columns[j + 2], columns[j + 3]];
      const [p, q, r, s] = [direction[j], direction[j + 1], direction[j + 2], direction[j + 3]];
      for (let i = 0; i < scores.length; i++) scores[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
    for (; j < columns.length; j++) {
      const column = columns[j];
      const weight = direction[j];
      for (let i = 0; i < scores.length; i++) scores[i] += weight * column[i];
    }
    return scores;
  }

  sorted(direction: readonly number[]): Float64Array {
    return this.sorter.sort(this.project(direction));
  }

  /** Blough's projection index Q (section 3.1): the width of the location interval along a unit vector. */
  width(direction: readonly number[]): number {
    const interval = locationInterval(this.sorted(direction));
    return interval[1] - interval[0];
  }
}
