/** A workbook stores dates and times as days, and only a cell's number format tells them from other numbers. */
import { clockText, dateText, MILLISECONDS_PER_DAY } from '../dateText';

export type TimeKind = 'date' | 'time' | 'duration';

/** The formats that are known by their number alone (ECMA-376, part 1, 18.8.30). */
function builtIn(id: number): TimeKind | undefined {
  const within = (low: number, high: number): boolean => id >= low && id <= high;
  if (within(45, 47) || within(78, 80)) return 'duration';
  if (within(18, 21) || within(32, 33) || within(75, 76)) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? 'date' : undefined;
}

export function timeKindOf(id: number, format: string | undefined): TimeKind | undefined {
  if (format === undefined) return builtIn(id);
  // Without literal text, colours, conditions, locales and fractions of a second.
  const [letters] = format.replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|(?<=s\]?)[.,]0+/gi, '').split(';');
  if (/[0#?]|general|standard/i.test(letters)) return undefined;
  if (/[dy]/i.test(letters)) return 'date';
  // A duration has elapsed units in brackets, as in [h]:mm, or seconds without hours.
  if (/\[[hms]|^[^h]*s[^h]*$/i.test(letters)) return 'duration';
  if (/h/i.test(letters)) return 'time';
  return /m/i.test(letters) ? 'date' : undefined;
}

/** The serial number of 1 January 1970, in each of the two systems. */
const EPOCH_1900 = 25_569;
const EPOCH_1904 = 24_107;
/** The 1900 system counts a 29 February 1900, which did not exist. */
const FALSE_LEAP_DAY = 60;

/**
 * Whether a cell holds a date, even if its format shows only the time. It does from one year's worth of days under a
 * time format, and from fifty years' worth under a duration format.
 */
export function includesDate(serial: number, kind: TimeKind): boolean {
  return kind === 'date' || serial >= (kind === 'time' ? 366 : 18_262);
}

export function serialText(serial: number, kind: TimeKind, from1904: boolean): string {
  if (!includesDate(serial, kind)) return clockText(Math.round(serial * MILLISECONDS_PER_DAY));
  const days = from1904 ? serial - EPOCH_1904 : serial - EPOCH_1900 + Number(serial > 0 && serial < FALSE_LEAP_DAY);
  return dateText(Math.round(days * MILLISECONDS_PER_DAY));
}
