/** Units of measurement, as they stand under a name or after a number. */

const KNOWN_UNIT =
  /^(?:[([].*[)\]]|[%°$€£].{0,3}|[kcmµμnp]?(?:m|g|s|l|v|a|w|j|pa|hz|mol|bar)[²³23]?|h|hpa|k|deg ?[cf]?|secs?|mins?|seconds|minutes|hours|days|years|in|ft|lbs?|oz|mph|pp[mb]|units?|\w{1,4}\/\w{1,4}[²³]?|usd|eur)$/i;
const MORE_UNITS =
  /^(?:[dtyn]|[cf]|u[gslm]|hrs?|hour|day|wks?|weeks?|mos?|months?|dy|mn|yrs?|year|second|minute|mi|miles?|yd|st|kn|kts?|rpm|psi|db|[kmgt]?wh|k?cal|[kmgt]i?b|b|bytes|ha|gal|degt?|nmi|[µμ]\w\/\w+)$/i;

/** A unit that could hardly be a column's name. */
export function isPlainUnit(text: string): boolean {
  return KNOWN_UNIT.test(text);
}

export function isKnownUnit(text: string): boolean {
  return KNOWN_UNIT.test(text) || MORE_UNITS.test(text);
}

/** One word in any script, or the likes of °C, m², mg/100g and sq ft. */
const UNIT_FORM = /^[\p{L}°℃℉′″'"/][\p{L}\p{M}°²³⁻¹·/^.]*(?:(?<=\/)\d+ ?\p{L}+|(?<=m|ft|s|\^)[23]| \p{L}{1,2})?$/u;
/** What makes a number an ordinal, a date or a time of day. */
const NO_UNIT =
  /^(?:st|nd|rd|th|er|ème|[ºª]|[ap]\.?m\.?|ad|bce?|ce|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:\.|[a-z]*(?:ary|ch|il|e|y|ust|ber))?|[年月号號])$/i;

/** Whether what follows a number may be its unit. A lone letter that we do not know makes it a code: 12e, 7Q. */
export function mayBeUnit(suffix: string): boolean {
  return UNIT_FORM.test(suffix) && !NO_UNIT.test(suffix) && (!/^[a-wz]$/i.test(suffix) || isKnownUnit(suffix));
}

const SAME_CURRENCY: Readonly<Record<string, string>> = { USD: '$', US$: '$', EUR: '€', GBP: '£' };

/** Equal for spellings of one unit, as kg and Kg or day and days, but not for mW and MW, or Mb and MB. */
export function unitKey(unit: string): string {
  if (Object.hasOwn(SAME_CURRENCY, unit)) return SAME_CURRENCY[unit];
  const bare = unit.replace(/\.$/, '').replace(/(?<=^\p{L}{2,})s$/u, '');
  const folded = bare.normalize('NFKC').toLowerCase();
  return bare.length > 2 ? folded : `${/^M/.test(bare) ? 'M' : ''}${folded}${/B$/.test(bare) ? 'B' : ''}`;
}
