/** Plain decimals, from bytes to the very double that `Number` gives. */
import { LETTER_E, MINUS, PLUS, ZERO } from '../bytes/ascii';

/** Whole numbers of this many digits, and powers of ten up to the 22nd, are exact in a double. */
const EXACT_DIGITS = 15;
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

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
 * Stores the digits from `start` to `end` (a mark among them is passed over) times 10^power. It works in about 100
 * bits, and leaves to `Number` the rare value that lies too near the midpoint of two doubles to be sure of.
 */
function storeLong(bytes: Buffer, start: number, end: number, power: number, values: Float64Array, row: number): void {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (tailDigits <= 12 && Math.abs(power) <= REACH) {
    const slot = 2 * (power + REACH);
    if (widePowers[slot] === 0) fillWidePower(power, slot);
    const high = head * EXACT_POWERS[tailDigits];
    const low = productError(head, EXACT_POWERS[tailDigits], high) + tail;
    const scale = widePowers[slot];
    const product = high * scale;
    const rest = productError(high, scale, product) + (high + low) * widePowers[slot + 1] + low * scale;
    const doubt = product * 1e-27;
    values[row] = product + (rest + doubt);
    if (values[row] === product + (rest - doubt)) return;
  }
  values[row] = Number(`${bytes.toString('latin1', start, end).replace(/\D/, '')}e${power}`);
}

/** Indices into `marks`: a mark that can only be a decimal one, and one that might group thousands, as in 1.234. */
export const SURE_MARK = 0;
export const UNSURE_MARK = 1;

/**
 * Reads a decimal such as -12.5e3 at `start` into `values[row]`, counts its mark in `marks`, and gives the index after
 * it; −1 where there is none, where it has leading zeros and where it is infinite. `bytes` must not end in a digit.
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
  let digits = 0;
  let digit = bytes[at] - ZERO;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) digits = digits * 10 + digit;
  const wholeCount = at - first;
  const fromZero = bytes[first] === ZERO;
  if (wholeCount === 0 || (fromZero && wholeCount > 1)) return -1;

  let places = 0;
  if (digit + ZERO === mark) {
    const markAt = at;
    for (digit = bytes[++at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) digits = digits * 10 + digit;
    places = at - markAt - 1;
    marks[places === 3 && wholeCount <= 3 && !fromZero ? UNSURE_MARK : SURE_MARK]++;
  }
  const digitsEnd = at;

  let power = -places | 0;
  if (((digit + ZERO) | 0x20) === LETTER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const exponentAt = at;
    let exponent = 0;
    for (digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) exponent = (exponent * 10 + digit) | 0;
    if (at === exponentAt || at - exponentAt > 6) return -1;
    power += sign === MINUS ? -exponent | 0 : exponent;
  }

  if (wholeCount + places <= EXACT_DIGITS && power >= -22 && power <= 22) {
    // One operation on two exact doubles is correctly rounded (Clinger 1990).
    values[row] = power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power];
  } else {
    storeLong(bytes, first, digitsEnd, power, values, row);
    if (values[row] === Infinity) return -1;
  }
  if (first !== start) values[row] = -values[row];
  return at;
}
