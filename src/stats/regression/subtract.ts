/** A double holds any decimal of this many digits. */
const DIGITS = 15;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The nearest decimal with the last place that `digits` digits give a number as large as `size`. */
export function roundedLike(value: number, size: number, digits: number): number {
  const places = digits - Math.ceil(Math.log10(size));
  if (places >= 0 && places < POWERS.length) return Math.round(value * POWERS[places]) / POWERS[places] + 0;
  const units = Math.round(value * 10 ** places);
  return Number.isFinite(units) ? Number(`${units}e${-places}`) : value;
}

/**
 * a − b as it comes out on paper, so that 0.3 − 0.1 and 0.5 − 0.3 are tied. The result never moves by more than the
 * error that storing a and b has already made.
 */
export function subtract(a: number, b: number): number {
  const difference = a - b;
  if (!Number.isFinite(difference) || (Number.isSafeInteger(a) && Number.isSafeInteger(b))) return difference;
  const size = Math.max(Math.abs(a), Math.abs(b));
  const decimal = roundedLike(difference, size, DIGITS);
  return Math.abs(decimal - difference) <= 2 * Number.EPSILON * size ? decimal : difference;
}
