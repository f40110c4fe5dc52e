/**
 * Mardia's test finds one column of skewness 1 among normal ones half the time at about this many rows for each
 * column: simulated, 60 rows for 2 columns, 110 for 4, 300 for 10 and 750 for 24. One column alone needs about 45.
 */
const ROWS_PER_COLUMN = 30;
const ROWS_FOR_ONE_COLUMN = 45;

/** Whether a test of skewness would usually miss a skew that is plain to see, in one of `groups` that share the rows. */
export function hasLowPower(rows: number, columns: number, groups = 1): boolean {
  // The correction for the groups asks for about a third more rows with 3 of them, and 60% more with 10.
  return rows / groups < Math.max(ROWS_FOR_ONE_COLUMN, ROWS_PER_COLUMN * columns) * (1 + Math.log(groups) / 4);
}
