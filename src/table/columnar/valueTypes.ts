/** How the typed values of Parquet and Arrow become numbers or texts. */
import { isUtf8 } from 'node:buffer';
import { type FloatBits, shortestDecimal } from '../narrowFloats';

/** A value as it is stored, before its type is applied. */
export type Stored = number | bigint | boolean | string | Uint8Array | Int32Array | Float64Array;

export interface ValueType {
  readonly text: (value: Stored) => string;
  /** Absent where the values are no quantities. */
  readonly number?: (value: Stored) => number;
  /** Present where the numbers are seconds. An interval may count months too. */
  readonly lasts?: 'duration' | 'interval';
  /** The texts are times of day, whatever they look like. */
  readonly timeOfDay?: true;
  /** Present for floats that are narrower than a double. */
  readonly floatBits?: FloatBits;
}

/** Big-endian two's complement. */
function wholeOf(value: Stored): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number | bigint);
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`));
}

export function decimalType(scale: number): ValueType {
  const text = (value: Stored): string => {
    const whole = wholeOf(value);
    const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, '0') + '0'.repeat(Math.max(0, -scale));
    return (whole < 0 ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
  };
  const power = Number(`1e${scale}`);
  // One division of two exact doubles is correctly rounded.
  const number = (value: Stored): number => {
    const whole = Number(value);
    return !(value instanceof Uint8Array) && Number.isSafeInteger(whole) && scale >= 0 && scale <= 22
      ? whole / power
      : Number(text(value));
  };
  return { text, number };
}

/** For counts of a fraction of a second. `secondsText` takes whole seconds, in milliseconds. */
export function instantType(digits: number, secondsText: (milliseconds: number) => string, zone = ''): ValueType {
  const perSecond = 10n ** BigInt(digits);
  const text = (value: Stored): string => {
    const whole = wholeOf(value);
    const rest = ((whole % perSecond) + perSecond) % perSecond;
    const fraction = `.${String(rest).padStart(digits, '0')}`.replace(/\.?0*$/, '');
    return secondsText(1000 * Number((whole - rest) / perSecond)) + fraction + zone;
  };
  return { text };
}

function floatType(floatBits: FloatBits): ValueType {
  const number = (value: Stored): number => shortestDecimal(Number(value), floatBits);
  return { text: (value) => String(number(value)), number, floatBits };
}

/** Older programs write text as bare bytes. */
function plainText(value: Stored): string {
  return value instanceof Uint8Array ? Buffer.from(value).toString(isUtf8(value) ? 'utf8' : 'hex') : String(value);
}

export const NUMBER: ValueType = { text: String, number: Number };
export const FLOAT16 = floatType(16);
export const FLOAT32 = floatType(32);
export const TEXT: ValueType = { text: plainText };

/** For counts of a fraction of a second: 3 digits are milliseconds. */
export function durationType(digits: number): ValueType {
  return { ...decimalType(digits), lasts: 'duration' };
}

/** As DuckDB and PostgreSQL count a month. */
export const DAYS_PER_MONTH = 30;
const SECONDS_PER_DAY = 86_400;

export function intervalType(partsOf: (value: Stored) => [months: number, days: number, seconds: number]): ValueType {
  const number = (value: Stored): number => {
    const [months, days, seconds] = partsOf(value);
    return (months * DAYS_PER_MONTH + days) * SECONDS_PER_DAY + seconds;
  };
  return { text: (value) => String(number(value)), number, lasts: 'interval' };
}
