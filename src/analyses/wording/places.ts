import { formatAmount, formatNumber } from '../../shared/format';

/** The significant digits of `formatAmount`, and the most that a number holds. */
const [USUAL_DIGITS, MOST_DIGITS] = [4, 15];

/** A place as `formatAmount` gives it, but with more digits where a large offset would hide a tenth of `spread`. */
export function formatLocation(value: number, spread: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread / 10)) + 1;
  return spread > 0 && digits > USUAL_DIGITS ? formatNumber(value, Math.min(MOST_DIGITS, digits)) : formatAmount(value);
}
