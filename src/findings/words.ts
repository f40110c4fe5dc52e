/** Figures and phrases that several rules and views share. */
import type { Link } from '../report/report';
import { formatAmountWithin, formatNumber, formatPercent, formatValue, listOf } from '../shared/format';
import { missingFix } from '../table/missingCodes';
import type { Body, Subject } from './rule';

/** Two decimals at most, so that rounding error reads as 0. */
export function formatSkewness(skewness: number | null | undefined): string {
  return formatNumber(typeof skewness === 'number' ? Math.round(100 * skewness) / 100 || 0 : null, 2);
}

/** Never rounds up to 100%. */
export function formatShare(share: number): string {
  return share > 0.99 ? 'over 99%' : formatPercent(share);
}

/** "42% zeros" or "31% at 10" */
export function shareAt({ value, share }: { readonly value: number; readonly share: number }): string {
  return `${formatShare(share)} ${value === 0 ? 'zeros' : `at ${formatValue(value)}`}`;
}

/** A computed figure in the units of the subject's column. Rounding error reads as 0. */
export function amountOf(value: number, { body }: Subject): string {
  return formatAmountWithin(Math.abs(value) < 1e-9 * body.deviation ? 0 : value, body.deviation);
}

/** "from 20 to 30". An end with many digits is rounded like a computed figure. */
export function rangeWords({ range, deviation }: Pick<Body, 'range' | 'deviation'>): string {
  const [low, high] = range.map((end) =>
    Number(end.toPrecision(6)) === end ? formatValue(end) : formatAmountWithin(end, deviation),
  );
  return `from ${low} to ${high}`;
}

/** "99th percentile 130.2" for the `side` 1, or "minimum 3" for the side −1 of a small sample. */
export function tailWords(side: number, subject: Subject): string {
  const { percent, at } = subject.whole.tails;
  const value = at[side > 0 ? 1 : 0];
  if (percent === 0) return `${side > 0 ? 'maximum' : 'minimum'} ${amountOf(value, subject)}`;
  const rank = side > 0 ? 100 - percent : percent;
  return `${rank}${rank === 1 ? 'st' : 'th'} percentile ${amountOf(value, subject)}`;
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
export function otherValuesPhrase(body: Body): string {
  return `the other values, which run ${rangeWords(body)}`;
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
