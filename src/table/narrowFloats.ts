/**
 * Floats of 16 and 32 bits. A 32-bit 0.1 is 0.10000000149011612 as a double, which no filter or missing code would
 * match. Each is therefore read as the shortest decimal that is stored as the same float, as pandas and polars print it.
 */
export type FloatBits = 16 | 32;

/** Any decimal of `fewest` digits survives being stored, and `most` digits tell all such floats apart. */
const DIGITS = { 16: { fewest: 3, most: 5 }, 32: { fewest: 6, most: 9 } };
/** Below these, floats have fewer digits. */
const SMALLEST_NORMAL = { 16: 2 ** -14, 32: 2 ** -126 };
const LARGEST_HALF = 65_504;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function nearestHalf(value: number): number {
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(value))), -14) - 10);
  const steps = Math.round(value / step);
  const tieRoundedToOdd = steps - value / step === 0.5 && steps % 2 !== 0;
  const half = (tieRoundedToOdd ? steps - 1 : steps) * step;
  return Math.abs(half) > LARGEST_HALF ? half * Infinity : half;
}

/** What a finite number becomes when it is stored in so many bits. */
export function storedAs(value: number, bits: FloatBits): number {
  return bits === 32 ? Math.fround(value) : nearestHalf(value);
}

/** One product or quotient of two exact doubles is correctly rounded, and far quicker than going through text. */
function rounded(size: number, digits: number, exponent: number): number {
  const places = digits - 1 - exponent;
  if (Math.abs(places) >= POWERS.length) return Number(size.toPrecision(digits));
  const power = POWERS[Math.abs(places)];
  return places >= 0 ? Math.round(size * power) / power : Math.round(size / power) * power;
}

/** 3.2, for the 3.200000047683716 of 32 bits. */
export function shortestDecimal(stored: number, bits: FloatBits): number {
  if (stored === 0 || !Number.isFinite(stored)) return stored;
  const size = Math.abs(stored);
  const exponent = Math.floor(Math.log10(size));
  const { fewest, most } = DIGITS[bits];
  for (let digits = size < SMALLEST_NORMAL[bits] ? 1 : fewest; digits <= most; digits++) {
    const short = rounded(size, digits, exponent);
    if (storedAs(short, bits) === size) return stored < 0 ? -short : short;
  }
  return stored;
}
