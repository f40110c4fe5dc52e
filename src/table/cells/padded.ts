/** Whole numbers with leading zeros: postcodes and ids, or what a logger measured. */
import { isNamed } from '../vocabulary';

export function isNamedAsCode(name: string): boolean {
  return isNamed(name, 'paddedCode');
}

/** More digits than a logger writes. */
const LARGEST_READING = 9999;

/** Codes are dealt out in order, without gaps, or by the many thousand. `padded` of the values had a leading zero. */
export function paddedMeaning(name: string, values: Float64Array, padded: number): 'numbers' | 'codes' | 'unsure' {
  if (isNamedAsCode(name)) return 'codes';
  if (isNamed(name, 'paddedMeasurement')) return 'numbers';
  const sorted = values.filter((value) => !Number.isNaN(value));
  const inOrder = sorted.every((value, row) => row === 0 || value >= sorted[row - 1]);
  sorted.sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const distinct = sorted.reduce((count, value, row) => count + Number(value !== sorted[row - 1]), 0);
  if (low < 0 && distinct > 2) return 'numbers';
  if (inOrder || distinct < 8 || distinct > 0.9 * (high - low + 1)) return 'codes';
  return high <= LARGEST_READING && padded >= 0.9 * sorted.length ? 'numbers' : 'unsure';
}
