/** The next step that fits each finding. Every view that advises takes its words from here. */
import type { Link } from '../../report/report';
import { missingFix } from '../../table/missingCodes';
import type { Finding, JudgedColumn } from './result';

/** For a skew, this is the step where no transform is offered. */
export const NEXT_STEPS: Record<Finding, string> = {
  'missing-code': 'If it means “missing”, read it as that: left in, it bends every mean and every measure of shape.',
  'piled-up':
    'No transform spreads out a pile, and log(x + c) only hides it. Report its share and describe the other values apart, or use a two-part or censored model.',
  clusters:
    'A mean falls between the clusters and describes none of them, and no transform joins them. Look for what tells them apart, and analyse them separately.',
  'skewed-right': 'Quote the median and quartiles, and prefer methods that do not assume symmetry.',
  'skewed-left': 'Quote the median and quartiles, and prefer methods that do not assume symmetry.',
  'looks-skewed':
    'Until more rows settle it, quote the median beside the mean, and check results with a method that does not assume symmetry.',
  outliers: 'Correct a value that is a mistake. Keep one that is real, and see whether your results hold without it.',
  'heavy-tails': 'A few rows can sway a mean or a fitted line, so prefer medians, trimmed means or robust regression.',
  serial:
    'If the rows are in order of time or place, tests and error bars that take them as independent cannot be trusted, and the shape may only reflect a trend or a season. Look at the changes from row to row, or use a time-series model.',
};

export const COUNT_STEP =
  'Small counts are skewed by nature, and no transform spreads out their lowest value. A Poisson or negative binomial model allows for both.';

/** Reads the likely codes of some columns as missing, one link for each code. */
export function missingCodeLinks(columns: readonly JudgedColumn[]): Link[] {
  return columns.flatMap((column) => {
    const codes = [column, ...(column.groups ?? [])].flatMap(({ sizes }) => sizes?.codes ?? []);
    return [...new Set(codes.map(({ value }) => value))].map((value): Link => {
      const { text, change } = missingFix(column.name, value);
      return { text, action: { kind: 'reading', ...change } };
    });
  });
}
