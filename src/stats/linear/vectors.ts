/** One entry for each column of the data, few enough for a plain array. */
export type Vector = readonly number[];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function scaled(vector: Vector, factor: number): number[] {
  return vector.map((value) => value * factor);
}

export function distance(a: Vector, b: Vector): number {
  return Math.hypot(...a.map((value, i) => value - b[i]));
}

/** The unit vector along `vector`; the first axis where it has no length. */
export function unitVector(vector: Vector): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value, i) => (length > 0 ? value / length : Number(i === 0)));
}

/** target += factor × source. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Gram–Schmidt in place, to a squared length of `squares`. A vector that the earlier ones span becomes 0. */
export function orthogonalise(vectors: readonly Float64Array[], squares = 1): void {
  vectors.forEach((vector, i) => {
    const before = dot(vector, vector);
    for (const other of vectors.slice(0, i)) addMultiple(vector, -dot(vector, other) / squares, other);
    const after = dot(vector, vector);
    const scale = after > 1e-16 * before ? Math.sqrt(squares / after) : 0;
    for (let row = 0; row < vector.length; row++) vector[row] *= scale;
  });
}

/** values × factor − offset, as a new array. */
export function affine(values: Float64Array, factor: number, offset: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * factor - offset;
  return result;
}
