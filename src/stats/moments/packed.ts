/** Third moments kept as their distinct entries (see `packedLength`), the form in which simulations handle them. */
import { packedLength, pairIndex, type Tensor } from '../linear/tensor';
import type { Vector } from '../linear/vectors';

export interface Packed {
  readonly dimension: number;
  /** The distinct entries. The array may be longer than their number. */
  readonly values: Float64Array;
}

export function pack({ dimension: d, entries }: Tensor): Packed {
  const values = new Float64Array(packedLength(d));
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) for (let k = 0; k <= j; k++) values[at++] = entries[(i * d + j) * d + k];
  }
  return { dimension: d, values };
}

/** What is the same for every packed tensor of one dimension. */
interface Packing {
  /** How often each packed entry occurs in the whole tensor: 1, 3 or 6 times. */
  readonly copies: Uint8Array;
  /** The packed place of entry (k, i, j), at k · pairs + `pairIndex(i, j)`. */
  readonly places: Int32Array;
  readonly pairs: number;
}

let latest: Packing | undefined;

export function packingOf(d: number): Packing {
  const pairs = pairIndex(d, 0);
  if (latest?.pairs === pairs) return latest;
  const copies = new Uint8Array(packedLength(d));
  const places = new Int32Array(d * pairs);
  for (let i = 0, at = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k <= j; k++, at++) {
        copies[at] = i === k ? 1 : i === j || j === k ? 3 : 6;
        places[i * pairs + pairIndex(j, k)] = at;
        places[j * pairs + pairIndex(i, k)] = at;
        places[k * pairs + pairIndex(i, j)] = at;
      }
    }
  }
  return (latest = { copies, places, pairs });
}

/** Mardia's skewness of standardised moments: the sum of all squared entries (Franceschini and Loperfido, equation 12). */
export function mardiaSkewness({ dimension, values }: Packed): number {
  const { copies } = packingOf(dimension);
  let sum = 0;
  for (let at = 0; at < copies.length; at++) sum += copies[at] * values[at] * values[at];
  return sum;
}

/** E(zᵀz z), the vector of Móri, Rohatgi and Székely. Its squared length is the partial skewness (equation 14). */
export function partialVector({ dimension, values }: Packed): number[] {
  const { places, pairs } = packingOf(dimension);
  const vector: number[] = [];
  for (let k = 0; k < dimension; k++) {
    let sum = 0;
    for (let i = 0; i < dimension; i++) sum += values[places[k * pairs + pairIndex(i, i)]];
    vector.push(sum);
  }
  return vector;
}

/** Writes the symmetric matrix K(c, ·, ·) to `target`, by `pairIndex`. */
export function contractOnce({ dimension, values }: Packed, c: Float64Array, target: Float64Array): void {
  target.fill(0);
  for (let i = 0, at = 0; i < dimension; i++) {
    const rowI = pairIndex(i, 0);
    for (let j = 0; j <= i; j++) {
      const rowJ = pairIndex(j, 0);
      // An entry counts once for each different index in it.
      const ci = i === j ? 0 : c[i];
      const cj = c[j];
      let sum = 0;
      for (let k = 0; k < j; k++) {
        const value = values[at++];
        sum += value * c[k];
        target[rowI + k] += value * cj;
        target[rowJ + k] += value * ci;
      }
      const last = values[at++];
      target[rowI + j] += sum + last * cj;
      target[rowJ + j] += last * ci;
    }
  }
}

/** K(c, c, ·), a third of the gradient of the cubic K(c, c, c). */
export function contractTwice({ dimension, values }: Packed, direction: Vector): Float64Array {
  const c = Float64Array.from(direction);
  const result = new Float64Array(dimension);
  for (let i = 0, at = 0; i < dimension; i++) {
    for (let j = 0; j <= i; j++) {
      // The pair stands for (j, i) too, and an entry with k < j for each place that k can take.
      const copies = i === j ? 1 : 2;
      const product = copies * c[i] * c[j];
      let sum = 0;
      for (let k = 0; k < j; k++, at++) {
        sum += values[at] * c[k];
        result[k] += values[at] * product;
      }
      const last = values[at++] * c[j];
      result[i] += c[j] * (2 * sum + last);
      if (i !== j) result[j] += 2 * c[i] * (sum + last);
    }
  }
  return result;
}
