import type { Description } from '../../findings/result';
import { range } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import { formatAmountWithin, formatNumber, NO_VALUE } from '../../shared/format';
import type { Measures } from './result';

/** With fixed decimals, as other software prints them. */
export function fixed(value: number | null | undefined, decimals = 3): string {
  if (typeof value !== 'number') return NO_VALUE;
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) > 0 ? `−${text}` : text;
}

/** A mean or a median of the sample, as every view writes it. */
export function amountIn({ deviation }: Pick<Description, 'deviation'>, value: number | null | undefined): string {
  return formatAmountWithin(value, deviation);
}

/** Ends that would read the same get more digits. */
export function intervalText(sample: Pick<Description, 'deviation'>, interval: Interval | null | undefined): string {
  if (!interval) return NO_VALUE;
  const formats = [
    (end: number) => amountIn(sample, end),
    ...range(11).map((more) => (end: number) => formatNumber(end, 5 + more)),
  ];
  const format = formats.find((each) => each(interval[0]) !== each(interval[1])) ?? formats[0];
  return `${format(interval[0])} to ${format(interval[1])}`;
}

/** "0.06 (95% interval −0.01 to 0.14)". Where a value or two decide it, an interval beyond `widest` says nothing. */
export function lSkewnessText({ lSkewness, lSkewnessInterval }: Measures, label: string, widest = 1): string {
  if (lSkewnessInterval && lSkewnessInterval[1] - lSkewnessInterval[0] > widest)
    return `${fixed(lSkewness, 2)} (very uncertain)`;
  if (!lSkewnessInterval) return fixed(lSkewness, 2);
  const [low, high] = lSkewnessInterval;
  const decimals = high - low < 0.003 ? 4 : high - low < 0.03 ? 3 : 2;
  return `${fixed(lSkewness, decimals)} (${label}${fixed(low, decimals)} to ${fixed(high, decimals)})`;
}
