/** Numbers and lists as people read them. The same in every locale, so that reports can be compared. */

/** Stands where there is no value. */
export const NO_VALUE = '–';

/** `digits` significant digits, but never fewer than the whole part has; an exponent only at the extremes. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NO_VALUE;
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  let text: string;
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) text = size.toExponential(digits - 1).replace(/\.?0+e/, 'e');
  else if (size >= 10 ** digits) text = formatCount(Math.round(size));
  else text = String(Number(size.toPrecision(digits))).replace(/^\d+/, (whole) => formatCount(Number(whole)));
  return value < 0 ? `−${text}` : text;
}

/** A computed figure in the user's units, such as a mean or a median: four significant digits, and all of its whole part. */
export function formatAmount(value: number | null | undefined): string {
  return formatNumber(value, 4);
}

/**
 * The same, with more digits only where four would hide a tenth of the column's `spread`, as for times near 1000.2 with a
 * standard deviation of 0.05.
 */
export function formatAmountWithin(value: number | null | undefined, spread: number | null | undefined): string {
  if (!value || !spread) return formatAmount(value);
  const needed = 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread));
  return formatNumber(value, Math.max(4, Math.min(15, needed)));
}

/** A cell's value with every digit that people usually write. */
export function formatValue(value: number): string {
  return formatNumber(value, 8);
}

/** A whole number, with thousands separators from five digits on. */
export function formatCount(count: number): string {
  return count < 10_000 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A p-value for a table cell. A classical tail may underflow to 0, which is never shown as 0. */
export function formatP(p: number | null): string {
  return p !== null && p < 1e-15 ? '< 1e-15' : formatNumber(p, 2);
}

/** A p-value for a sentence: "p = 0.031". */
export function pPhrase(p: number): string {
  const text = formatP(p);
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

export function formatPercent(fraction: number, digits = 2): string {
  return `${formatNumber(100 * fraction, digits)}%`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** "1st", "22nd", "99.9th". */
export function ordinal(value: number): string {
  const teen = Math.floor(value / 10) % 10 === 1;
  return `${value}${(!teen && { 1: 'st', 2: 'nd', 3: 'rd' }[value % 10]) || 'th'}`;
}

/** "1 row", "2 rows". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** "a, b and c"; past `most` items, "a, b and 7 more". */
export function listOf(items: readonly string[], most = 6, conjunction = 'and'): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${formatCount(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Cuts the middle out of a long name, since names that differ often differ at the end. */
export function shorten(text: string, most = 40): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const tail = Math.floor((most - 1) / 3);
  return `${letters.slice(0, most - 1 - tail).join('')}…${letters.slice(letters.length - tail).join('')}`;
}

/** A user's name or cell inside a sentence. */
export function quoted(text: string): string {
  return `“${shorten(text, 60)}”`;
}

/** Writes control and text-direction characters, but for those in `keep`, as \u escapes, so that they only show. */
export function visible(text: string, keep = ''): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) =>
    keep.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
