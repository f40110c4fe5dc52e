import { totalmem } from 'node:os';
import { InputError } from '../shared/errors';
import { formatCount } from '../shared/format';

/** Past these, a file is refused before memory is spent on it. */
export const LIMITS = {
  /** Offsets into a file are 32-bit integers. */
  bytes: 2_000_000_000,
  rows: 50_000_000,
  columns: 20_000,
  cells: 600_000_000,
  'bytes in one row': 32_000_000,
  'levels of nesting': 200,
};

export function checkLimit(name: string, what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  throw new InputError(`${name} has more than ${formatCount(LIMITS[what])} ${what}, the most that can be read.`);
}

export function checkSize(name: string, rows: number, columns: number): void {
  checkLimit(name, 'rows', rows);
  checkLimit(name, 'columns', columns);
  checkLimit(name, 'cells', rows * columns);
}

export function outOfMemory(name: string): InputError {
  return new InputError(`There is not enough free memory to read ${name}.`);
}

const PROBE_BYTES = 2 ** 28;

/** Columns are allocated one by one, and a process that runs out of memory between two of them is simply killed. */
export function checkMemory(name: string, cells: number): void {
  const bytes = cells * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > Math.min(totalmem(), process.constrainedMemory() || Infinity)) throw outOfMemory(name);
  try {
    // These buffers are never written, so allocating them is quick.
    const probes: ArrayBuffer[] = [];
    for (let left = bytes; left > PROBE_BYTES; left -= PROBE_BYTES) probes.push(new ArrayBuffer(PROBE_BYTES));
  } catch {
    throw outOfMemory(name);
  }
}
