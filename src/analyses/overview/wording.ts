import { formatNumber, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { NEGLIGIBLE_SKEW, skewWords, strengthWord } from '../wording/skew';
import type { OverviewResult, RankedColumn } from './run';

export function clearlySkewed({ p, skewness }: Pick<RankedColumn, 'p' | 'skewness'>, alpha: number): boolean {
  return p !== null && p <= alpha && Math.abs(skewness) >= NEGLIGIBLE_SKEW;
}

function columnWords({ name, skewness }: RankedColumn): string {
  return `${quoted(name)} is ${skewWords(skewness)} (skewness ${formatNumber(skewness, 2)})`;
}

function lopsidedHeadline({ columns, combination, advice }: OverviewResult, alpha: number): string {
  const size = formatNumber(combination.skewness, 2);
  if (combination.skewness < NEGLIGIBLE_SKEW)
    return `The data is detectably lopsided, but too little to see: its skewness is at most ${size}.`;
  const [first, ...others] = columns.filter((column) => clearlySkewed(column, alpha));
  const more =
    others.length > 0 ? `, and ${plural(others.length, 'more column is', 'more columns are')} skewed too` : '';
  // A column that is only slightly skewed would undersell a combination that is far more so.
  const telling = first && Math.abs(first.skewness) >= Math.min(0.5, combination.skewness / 2);
  const where = telling
    ? `The data is lopsided: ${columnWords(first)}${more}.`
    : `The data is lopsided, though no column shows much of it alone: a combination of them is ${strengthWord(combination.skewness)} skewed (skewness ${size}).`;
  const best = advice.at(0);
  return best?.kind === 'group' && best.after < best.before / 2
    ? `${where} Grouping by ${quoted(best.column)} explains much of it.`
    : where;
}

export function headlineOf(result: OverviewResult, alpha: number): string {
  const [first] = result.columns;
  const greatest = `${result.columns.length > 1 ? 'the most skewed column, ' : ''}${quoted(first.name)}${result.columns.length > 1 ? ',' : ''} has skewness ${formatNumber(first.skewness, 2)}`;
  switch (result.verdict) {
    case 'lopsided':
      return lopsidedHeadline(result, alpha);
    case 'heavy-tailed':
      return `The data has heavy tails, but no clear sign of being lopsided: ${greatest}, which a few far rows can give by chance.`;
    case 'no-sign':
      return `No sign that the data is lopsided or heavy-tailed: ${greatest}, within what chance gives.`;
    case null:
      return `In this sample ${greatest}.`;
  }
}

/** The verdict on all columns together, with its two measures. */
export function jointSentence({ joint: { statistic, p, kurtosis } }: OverviewResult, alpha: number): string {
  const measure = `Mardia’s skewness, 0 for perfect symmetry, is ${formatNumber(statistic)}`;
  const skew =
    p === null
      ? `${measure}.`
      : `Taken together, the columns ${p <= alpha ? 'are lopsided' : 'show no clear skew'}: ${measure} (${pPhrase(p)}).`;
  const tails =
    kurtosis.classicalP > alpha
      ? 'much like those of'
      : kurtosis.z > 0
        ? 'heavier than those of'
        : 'lighter than those of';
  return `${skew} The tails are ${tails} normal data (kurtosis ${formatNumber(kurtosis.statistic)} against ${formatNumber(kurtosis.normal)}).`;
}

/** Without thousands separators, which would read as more rows. */
export function rowsPhrase(rows: readonly number[]): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${listOf(rows.map(String))}`;
}

export const help = [
  'Data is symmetric when it looks the same on both sides of its centre. Skewed, or lopsided, data has a long tail on one side: its mean is pulled away from the typical row, and t-tests, regressions and error bars can mislead.',
  'A column’s skewness is 0 for symmetry, positive for a long tail of high values and negative for one of low values. Beyond about ±1 it is plain in a histogram. Columns that each look symmetric can still be lopsided together, which Mardia’s skewness measures.',
  'A p-value is how often symmetric data with tails like yours would look this skewed. Those on this page are corrected for the number of tests, so they are larger than in the other views. A large one is no proof of symmetry, and with very many rows a tiny skew gets a small one: look at the size too.',
  'The combination, the pair, the rows and the advice were all picked by looking at the data. They show it at its worst and the remedies at their best, and fresh data would show somewhat less of both.',
];
