/** Figures and phrases that several rules and views share. */
import type { Link } from '../report/report';
import { formatNumber, formatPercent, formatValue, listOf } from '../shared/format';
import { missingFix } from '../table/missingCodes';
import type { Body } from './rule';

/** Two decimals at most, so that rounding error reads as 0. */
export function formatSkewness(skewness: number | null | undefined): string {
  return formatNumber(typeof skewness === 'number' ? Math.round(100 * skewness) / 100 || 0 : null, 2);
}

/** Never rounds up to 100%. */
export function formatShare(share: number): string {
  return share > 0.99 ? 'over 99%' : formatPercent(share);
}

/** "slightly", "moderately" or "strongly", for the size of a Fisher skewness. */
export function strengthWord(skewness: number): string {
  const size = Math.abs(skewness);
  return size < 0.5 ? 'slightly' : size < 1 ? 'moderately' : 'strongly';
}

/** Without thousands separators, which would read as more rows. */
export function rowsPhrase(rows: readonly { readonly row: number }[], most = 6): string {
  const numbers = rows.map(({ row }) => String(row));
  return `${rows.length === 1 ? 'row' : 'rows'} ${listOf(numbers, most)}`;
}

/** "the other values, which run from 20 to 30" */
export function otherValuesPhrase({ range: [low, high] }: Body): string {
  return `the other values, which run from ${formatValue(low)} to ${formatValue(high)}`;
}

/** The links that read values of one column as missing, and the link that vouches for them. */
export function missingLinks(column: string, values: readonly number[]): Link[] {
  const fixes = values.map((value): Link => {
    const { text, change } = missingFix(column, value);
    return { text, action: { kind: 'reading', ...change } };
  });
  return [...fixes, trueValuesLink(values.map((value) => `${column}=not ${value}`))];
}

export function markersLink(text: string, markers: readonly string[]): Link {
  return { text, action: { kind: 'reading', add: { missing: markers.length === 1 ? markers[0] : markers } } };
}

const TRUE_VALUES = { one: 'It is a true value', several: 'They are true values' };

export function trueValuesLink(markers: readonly string[]): Link {
  return markersLink(markers.length === 1 ? TRUE_VALUES.one : TRUE_VALUES.several, markers);
}

export function isTrueValuesLink({ text }: Link): boolean {
  return Object.values(TRUE_VALUES).includes(text);
}
