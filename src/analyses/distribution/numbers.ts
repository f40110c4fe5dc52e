import { formatNumber, NO_VALUE } from '../../shared/format';
import { formatPlace } from '../../findings/words';
import type { Measures } from './result';

/** With fixed decimals, as other software prints them. */
export function fixed(value: number | null | undefined, decimals = 3): string {
  if (typeof value !== 'number') return NO_VALUE;
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) > 0 ? `−${text}` : text;
}

/** A place in the column, with the digits that tell it from its neighbours, and `more`. */
export function placeIn({ quartiles, standardDeviation }: Measures, value: number | null, more = 0): string {
  if (value === null || quartiles === null) return formatNumber(null);
  const spread = Math.min(standardDeviation ?? 0, quartiles[1] - quartiles[0] || Infinity) / 3;
  // Three significant digits at least, unless the value is all but 0.
  return formatPlace(value, Math.min(spread, Math.max(Math.abs(value) / 10, spread / 100)) / 10 ** more);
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
