/** Plain decimals, from bytes to the very double that `Number` gives. */
import { LETTER_E, MINUS, PLUS, ZERO } from '../bytes/ascii';

/** Whole numbers of this many digits are exact in a double. */
const EXACT_DIGITS = 15;
const EXACT_POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Powers of ten from −REACH to REACH, each as the sum of two doubles; filled in when first needed. */
const REACH = 64;
const widePowers = new Float64Array(2 * (2 * REACH + 1));

function fillWidePower(power: number, slot: number): void {
  const scaled = power < 0 ? (1n << 400n) / 10n ** BigInt(-power) : (10n ** BigInt(power)) << 400n;
  const high = Number(scaled);
  const unit = Number(1n << 400n);
  widePowers[slot] = high / unit;
  widePowers[slot + 1] = Number(scaled - BigInt(high)) / unit;
}

/** What the rounded product of a and b lacks, exactly (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aSplit = 134217729 * a;
  const aHigh = aSplit - (aSplit - a);
  const bSplit = 134217729 * b;
  const bHigh = bSplit - (bSplit - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Stores the digits from `start` to `end` (a mark among them is passed over) times 10^power. It works in about 78
 * bits, and leaves to `Number` the rare value that lies too near the midpoint of two doubles to be sure of.
 */
function storeLong(bytes: Buffer, start: number, end: number, power: number, values: Float64Array, row: number): void {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (head < 1e8) head = (Math.imul(head, 10) + digit) | 0;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (tailDigits <= EXACT_DIGITS && Math.abs(power) <= REACH) {
    const slot = 2 * (power + REACH);
    if (widePowers[slot] === 0) fillWidePower(power, slot);
    const high = head * EXACT_POWERS[tailDigits];
    const low = productError(head, EXACT_POWERS[tailDigits], high) + tail;
    const scale = widePowers[slot];
    const product = high * scale;
    const rest = productError(high, scale, product) + (high + low) * widePowers[slot + 1] + low * scale;
    const doubt = product * 1e-22;
    values[row] = product + (rest + doubt);
    if (values[row] === product + (rest - doubt)) return;
  }
  values[row] = Number(`${bytes.toString('latin1', start, end).replace(/\D/, '')}e${power}`);
}

/**
 * Whether an exponent starts here: E, or Fortran's D, in either case. A D counts only with a sign or after decimals,
 * since a cell such as 3D2 is more likely a label.
 */
function startsExponent(byte: number): boolean {
  return (byte | 0x21) === LETTER_E;
}

/** Stores the digits from `start` to `end`, with any exponent after them. Gives the index after that, or −1. */
function storeAny(
  bytes: Buffer,
  start: number,
  end: number,
  places: number,
  values: Float64Array,
  row: number,
): number {
  let at = end;
  let exponent = 0;
  if (startsExponent(bytes[at])) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    else if (places === 0 && (bytes[end] | 0x20) !== LETTER_E) return -1;
    const exponentAt = at;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO)
      exponent = (exponent * 10 + digit) | 0;
    if (at === exponentAt || at - exponentAt > 6) return -1;
    if (sign === MINUS) exponent = -exponent | 0;
  }
  storeLong(bytes, start, end, exponent - places, values, row);
  return values[row] === Infinity ? -1 : at;
}

/** Indices into `marks`: a mark that can only be a decimal one, and one that might group thousands, as in 1.234. */
export const SURE_MARK = 0;
export const UNSURE_MARK = 1;

/**
 * Reads a decimal such as -12.5e3 at `start` into `values[row]`, counts its mark in `marks`, and gives the index after
 * it; −1 where there is none, where it has leading zeros and where it is infinite. `bytes` must not end in a digit.
 *
 * This is the innermost loop of reading, kept short enough for the compiler to inline.
 */
export function readDecimal(
  bytes: Buffer,
  start: number,
  mark: number,
  values: Float64Array,
  row: number,
  marks: Int32Array,
): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  // These overflow past nine digits, and are then not used.
  let whole = 0;
  let fraction = 0;
  let digit = bytes[at] - ZERO;
  const fromZero = digit === 0;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) whole = (Math.imul(whole, 10) + digit) | 0;
  const length = at - first;
  if (length === 0 || (fromZero && length > 1)) return -1;
  let places = 0;
  if (digit + ZERO === mark) {
    for (digit = bytes[++at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO)
      fraction = (Math.imul(fraction, 10) + digit) | 0;
    places = at - first - length - 1;
    marks[places === 3 && length <= 3 && !fromZero ? UNSURE_MARK : SURE_MARK]++;
  }
  if (length <= 9 && places <= 9 && length + places <= EXACT_DIGITS && !startsExponent(digit + ZERO)) {
    // One division of two exact doubles is correctly rounded (Clinger 1990).
    const scale = EXACT_POWERS[places];
    values[row] = (whole * scale + fraction) / scale;
  } else at = storeAny(bytes, first, at, places, values, row);
  if (first !== start) values[row] = -values[row];
  return at;
}
