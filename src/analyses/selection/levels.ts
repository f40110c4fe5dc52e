import { largestIndices } from '../../stats/order/order';
import { levelCount, levelText, type TextColumn } from '../../table/table';

export interface LevelShare {
  readonly text: string;
  readonly count: number;
}

/** How often each level occurs, in the whole column or in some rows, counted from 1. */
export function levelCounts(column: TextColumn, rows?: Int32Array): Int32Array {
  const { levelIds } = column;
  const counts = new Int32Array(levelCount(column));
  for (let i = 0; i < (rows ?? levelIds).length; i++) {
    const levelId = levelIds[rows ? rows[i] - 1 : i];
    if (levelId >= 0) counts[levelId]++;
  }
  return counts;
}

export function commonestLevels(column: TextColumn, counts: Int32Array, most: number): LevelShare[] {
  return largestIndices(counts, most)
    .filter((levelId) => counts[levelId] > 0)
    .map((levelId) => ({ text: levelText(column, levelId), count: counts[levelId] }));
}
