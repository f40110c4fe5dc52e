import { dot } from './matrix';

/** The unit vector along `vector`; the first axis where it has no length. */
export function normalised(vector: readonly number[]): number[] {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value, i) => (length > 0 ? value / length : Number(i === 0)));
}

/** target += factor × source. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Removes from `vector` its part along each of `basis`, orthogonal vectors whose squared length is `squares`. */
export function removeParts(vector: Float64Array, basis: readonly Float64Array[], squares = 1): void {
  for (const other of basis) addMultiple(vector, -dot(vector, other) / squares, other);
}

/** Gram–Schmidt in place, to a squared length of `squares`. A vector that the earlier ones span becomes 0. */
export function orthogonalise(vectors: readonly Float64Array[], squares = 1): void {
  vectors.forEach((vector, i) => {
    const before = dot(vector, vector);
    removeParts(vector, vectors.slice(0, i), squares);
    const after = dot(vector, vector);
    const scale = after > 1e-16 * before ? Math.sqrt(squares / after) : 0;
    for (let row = 0; row < vector.length; row++) vector[row] *= scale;
  });
}
