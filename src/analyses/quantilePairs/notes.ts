import { MOST_NULL_ROWS } from '../../stats/quantiles/meanArrowNull';
import { MOST_DIRECT_ROWS } from '../../stats/quantiles/ranks';

export function noteFastRanks(size: number, note: (text: string) => void): void {
  if (size <= MOST_DIRECT_ROWS) return;
  note(
    `Above ${MOST_DIRECT_ROWS} rows, ranks come from a multipole method that uses every row and is accurate to 1e-6.`,
  );
}

export function noteRescaledNull(size: number, note: (text: string) => void, mostRows = MOST_NULL_ROWS): void {
  if (size <= mostRows) return;
  note(`Above ${mostRows} rows, the mean arrow's null distribution is simulated at ${mostRows} rows and rescaled.`);
}
