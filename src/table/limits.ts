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
