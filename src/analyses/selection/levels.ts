import { largestIndices } from '../../stats/order/order';
import { levelCount, levelText, type TextColumn } from '../../table/table';

export interface LevelShare {
  readonly text: string;
  readonly count: number;
}

/** How often each level occurs, in the whole column or in some rows, counted from 1. */
export function levelCounts(column: TextColumn, rows?: Int32Array): Int32Array {
  const { codes } = column;
  const counts = new Int32Array(levelCount(column));
  for (let i = 0; i < (rows ?? codes).length; i++) {
    const code = codes[rows ? rows[i] - 1 : i];
    if (code >= 0) counts[code]++;
  }
  return counts;
}

export function commonestLevels(column: TextColumn, counts: Int32Array, most: number): LevelShare[] {
  return largestIndices(counts, most)
    .filter((code) => counts[code] > 0)
    .map((code) => ({ text: levelText(column, code), count: counts[code] }));
}
