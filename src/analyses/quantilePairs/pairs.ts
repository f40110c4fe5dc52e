import { type Points, pointsOf as pointsOfColumns } from '../../stats/linear/points';
import type { Sample } from '../selection/sample';

export { noteFastRanks } from './notes';
export { LEAST_QUANTILE_ROWS } from './obstacles';

export function pointsOf({ columns }: Sample): Points {
  return pointsOfColumns(columns);
}
