/** The next step that fits each finding. Every view that advises takes its words from here. */
import type { Link } from '../../report/report';
import { listOf } from '../../shared/format';
import { missingFix } from '../../table/missingCodes';
import type { Finding, JudgedColumn, Judgement } from './result';
import { isSeries, isSmallCount, loneFarRows } from './sentences';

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

export const SERIES = 'Tests that take rows as independent do not apply, so look at the changes.';

/** Without thousands separators, which would read as more rows. */
export function rowsPhrase(rows: readonly number[], most = 6): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${listOf(rows.map(String), most)}`;
}

export function outlierRows({ figures }: Judgement): number[] {
  return figures.farRows.flatMap(({ cause, row }) => (cause === 'outlier' ? row : []));
}

/** What follows from a finding, in one short sentence for a headline. `formula` is the transform on offer, if any. */
export function consequenceOf(
  finding: Finding,
  column: Judgement & Partial<Pick<JudgedColumn, 'groups' | 'role'>>,
  formula?: string,
): string {
  const median = formula ? `quote its median, or work with ${formula}.` : 'quote its median rather than its mean.';
  switch (finding) {
    case 'missing-code':
      return 'Check that value first, since it bends every figure.';
    case 'piled-up':
      if (column.role === 'discrete') return 'Give the share at each of its few values, rather than a mean.';
      return isSmallCount(column)
        ? 'It looks like a count, so use a count model rather than a transform.'
        : 'Describe those rows and the others separately.';
    case 'clusters':
      return 'One mean describes none of them, so look for what tells them apart.';
    case 'outliers': {
      const rows = outlierRows(column);
      return `Check ${rows.length > 3 ? 'those rows' : rowsPhrase(rows)} before you rely on its mean.`;
    }
    case 'heavy-tails':
      return loneFarRows(column).length > 0
        ? `Check ${rowsPhrase(loneFarRows(column).map(({ row }) => row))}, and prefer the median to the mean.`
        : 'Prefer medians and robust methods.';
    case 'serial':
      return isSeries(column)
        ? SERIES
        : 'If the rows are in order of time or place, tests that take them as independent do not apply.';
    case 'looks-skewed':
      return `${column.findings.includes('serial') ? 'Its rows are too alike to be sure' : 'The rows are too few to be sure'}, but ${median}`;
    default:
      return `Q${median.slice(1)}`;
  }
}
