/** Row-length arrays live in shared memory, so that handing them to another thread copies nothing. */
/// <reference lib="es2024.sharedmemory" />

const LARGE_BYTES = 2 ** 17;

let allocated = 0;

/** All that this thread has ever asked for. V8 does not count shared memory when it decides to collect, so we do. */
export function sharedBytesAllocated(): number {
  return allocated;
}

/** For what another thread has allocated on behalf of this one. */
export function countSharedBytes(bytes: number): void {
  allocated += bytes;
}

/**
 * A growable buffer gets pages of its own, which return to the system when it is freed; malloc would keep them. Give a
 * view of it a length: one that follows the buffer's growth is slower.
 */
function sharedBuffer(bytes: number): SharedArrayBuffer {
  countSharedBytes(bytes);
  return new SharedArrayBuffer(bytes, bytes < LARGE_BYTES ? undefined : { maxByteLength: bytes });
}

export function sharedFloat64(length: number): Float64Array {
  return new Float64Array(sharedBuffer(length * 8), 0, length);
}

export function sharedInt32(length: number): Int32Array {
  return new Int32Array(sharedBuffer(length * 4), 0, length);
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(sharedBuffer(length), 0, length);
}

/** `values[indices[0]], values[indices[1]], …` in shared memory. */
export function gather(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = sharedFloat64(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
  return picked;
}

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}
