/** Numbers as people write them: "1.234,5", "−3", "12 %", "($1,200.00)". */

export interface WrittenNumber {
  /** Its value if the decimal mark is a point, and if it is a comma; NaN where it cannot be read that way. */
  readonly withPoint: number;
  readonly withComma: number;
  /** The digits with their marks and separators. */
  readonly digits: string;
  /** A percent or currency sign, or the empty string. */
  readonly symbol: string;
  readonly bracketed: boolean;
}

const PARTS = /^(\D*?)((?:\d[\d.,' ]*)?\d[.,]?|[.,]\d+)(e[+-]?\d+|d[+-]\d+|(?<=\.\d*)d\d+)?(\D*)$/i;
const SYMBOL =
  /[%‰]|[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|CZK|BRL|[Kk]r\.?|zł|Kč|Rs\.?/u;
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;

/**
 * The signs that may stand before and after the digits. The last two are how spreadsheets mark a cell to be kept as
 * typed.
 */
const SIGNS = new Map([
  ['|', 1],
  ['+|', 1],
  ['-|', -1],
  ['|-', -1],
  ['(|)', -1],
  ["'|", 1],
  ["'-|", -1],
  ['="|"', 1],
  ['="-|"', -1],
]);

const LONGEST_NUMBER = 400;

function inAscii(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/’/g, "'")
    .replace(/[^\S\r\n]/g, ' ');
}

/** A spreadsheet's accounting format shows 0 as a dash beside the currency sign. */
function accountingZero(text: string): WrittenNumber | undefined {
  const parts = /^(?:(\p{Sc})\s*-|-\s*(\p{Sc}))$/u.exec(text.trim());
  return parts
    ? { withPoint: 0, withComma: 0, digits: '0', symbol: parts[1] ?? parts[2], bracketed: false }
    : undefined;
}

export function readWritten(text: string): WrittenNumber | undefined {
  const parts = text.length <= LONGEST_NUMBER && PARTS.exec(inAscii(text));
  if (!parts) return accountingZero(text);
  const [, before, digits, power = '', after] = parts;
  // Fortran writes its exponents with a D.
  const exponent = power && `e${power.slice(1)}`;
  const around = `${before}|${after}`;
  const symbol = around === '|' ? '' : (SYMBOL.exec(around)?.[0] ?? '');
  const frame = around.replace(symbol, '').replace(/\s/g, '');
  const sign = SIGNS.get(frame);
  if (sign === undefined) return undefined;
  const withPoint = WITH_POINT.test(digits) ? sign * Number(digits.replace(/[,' ]/g, '') + exponent) : NaN;
  const withComma = WITH_COMMA.test(digits)
    ? sign * Number(digits.replace(/[.' ]/g, '').replace(',', '.') + exponent)
    : NaN;
  if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return undefined;
  return { withPoint, withComma, digits, symbol, bracketed: frame === '(|)' };
}

export function isInfinity(text: string): boolean {
  return /^[-+−]?(?:inf|infinity|∞|1[.,]#inf0*)$/i.test(text);
}

/** Whether a cell is a number under either decimal mark. */
export function isNumberText(text: string): boolean {
  return /^-?\d+(?:\.\d+)?$/.test(text) || readWritten(text) !== undefined;
}

const DATE_OR_TIME =
  /^\d{1,4}([-/.])\d\d?\1\d{1,4}|^\d{4}-\d\d$|^\d\d?:\d\d|^\d\d?[ -][a-z]{3,9}[ -]\d{2,4}|^[a-z]{3,9} \d\d?, \d{4}/i;

export function isDateOrTime(text: string): boolean {
  return DATE_OR_TIME.test(text);
}

/** A number's value before its column's decimal mark is known; NaN for any other cell. */
export function roughValue(text: string): number {
  const written = readWritten(text);
  if (!written) return NaN;
  return Number.isNaN(written.withPoint) ? written.withComma : written.withPoint;
}
