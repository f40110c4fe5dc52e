/** Formulas that sum up their own column, as =AVERAGE(B2:B31) does in B32. Such a cell is no observation. */

const STATISTIC =
  /\b(?:SUM|AVERAGE|MEDIAN|MODE|STDEV|VAR|MIN|MAX|COUNT|SUBTOTAL|AGGREGATE|SKEW|KURT|QUARTILE|PERCENTILE|GEOMEAN|HARMEAN|TRIMMEAN|AVEDEV|DEVSQ|LARGE|SMALL|CONFIDENCE)[A-Z.]*\(/i;
/** A range down one column of the same sheet. */
const RANGE = /(?<![!\w$])\$?([A-Z]{1,3})\$?(\d+):\$?\1\$?(\d+)/g;
/** What the row of totals in an Excel table holds. */
const TABLE_TOTAL = /^SUBTOTAL\(\d+,[^[\]]*\[[^@#]+\]\)$/i;

/** `letters` name the column of the formula's cell. */
export function sumsUpColumn(formula: string, letters: string): boolean {
  if (!formula.includes('(') || !STATISTIC.test(formula)) return false;
  const ranges = [...formula.matchAll(RANGE)];
  return ranges.some(([, column, top, bottom]) => column === letters && top !== bottom) || TABLE_TOTAL.test(formula);
}
