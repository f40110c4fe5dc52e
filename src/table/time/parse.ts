/** The one parser of dates and times. It reads a column's levels as bytes, and looks for a form only when their shape is new. */
import type { Levels } from '../table';
import {
  DAY,
  fromSerialDay,
  fullYear,
  HOUR,
  MINUTE,
  SECOND,
  startOfDay,
  startOfWeek,
  startOfYearDay,
  USUAL_LAST_YEAR,
} from './calendar';
import { type DateOrder, type Digits, type Form, formOf, MOST_DIGITS } from './forms';

export interface DateStyle {
  readonly order: DateOrder;
  /** The last year that two digits can mean. */
  readonly lastYear?: number;
  /** Gives what the clock showed, and ignores its zone. */
  readonly asWritten?: boolean;
}

const ZERO = 0x30;
const POWERS_OF_TEN = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => 10 ** power);
/** A date without a year is put in this one, which has a 29 February. */
export const NO_YEAR = 1972;

export class TimeParser {
  /** The form of the text that was read last. */
  form: Form | undefined;
  readonly twoDigitYears = new Set<number>();
  private readonly digits = new Uint8Array(MOST_DIGITS);
  private readonly forms = new Map<number, Form | undefined>();
  /** The hashes of that text. An empty one has these, and no form. */
  private high = 0;
  private low = 0;

  constructor(private readonly style: DateStyle) {}

  /** Milliseconds since 1970, or since midnight for a time of day; NaN for any other text. A time without a zone is in UTC. */
  read(bytes: Uint8Array, start = 0, end = bytes.length): number {
    const { digits, forms } = this;
    let count = 0;
    // Two hashes of the text with every digit taken as 0, which together fill a double.
    let high = 0;
    let low = 0;
    for (let at = start; at < end; at++) {
      let byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        digits[count++] = byte - ZERO;
        byte = ZERO;
      }
      high = Math.imul(high ^ byte, 0x01000193);
      low = (Math.imul(low, 257) + byte) | 0;
    }
    if (high !== this.high || low !== this.low) {
      const shape = high * 2 ** 21 + ((low >>> 0) % 2_097_143);
      if (!forms.has(shape))
        forms.set(shape, formOf(new TextDecoder().decode(bytes.slice(start, end)), this.style.order));
      this.form = forms.get(shape);
      this.high = high;
      this.low = low;
    }
    return this.form ? this.dayOf(this.form) + this.clockOf(this.form) : NaN;
  }

  level({ bytes, offsets }: Levels, levelId: number): number {
    return this.read(bytes, offsets[levelId], offsets[levelId + 1]);
  }

  private number({ start, length }: Digits, absent = 0): number {
    let value = 0;
    for (let i = start; i < start + length; i++) value = 10 * value + this.digits[i];
    return length > 0 ? value : absent;
  }

  private fractionOf({ fraction }: Form): number {
    return fraction.length > 0 ? this.number(fraction) / POWERS_OF_TEN[fraction.length] : 0;
  }

  private yearOf(form: Form): number {
    const year = this.number(form.year, NO_YEAR);
    if (form.era !== undefined) return form.era + year;
    if (form.year.length !== 2) return year;
    this.twoDigitYears.add(year);
    return fullYear(year, this.style.lastYear ?? USUAL_LAST_YEAR);
  }

  private dayOf(form: Form): number {
    if (form.kind === 'time of day') return 0;
    if (form.serial.length > 0) return fromSerialDay(this.number(form.serial) + this.fractionOf(form));
    const year = this.yearOf(form);
    if (form.week.length > 0)
      return startOfWeek(year, this.number(form.week)) + DAY * (this.number(form.weekday, 1) - 1);
    if (form.yearDay.length > 0) return startOfYearDay(year, this.number(form.yearDay));
    const firstMonth = 3 * this.number(form.quarter, 2 * this.number(form.half, 1) - 1) - 2;
    return startOfDay(year, form.namedMonth ?? this.number(form.month, firstMonth), this.number(form.day, 1));
  }

  private clockOf(form: Form): number {
    if (form.hour.length === 0) return 0;
    const { meridiem, zone } = form;
    const shown = this.number(form.hour);
    const minute = this.number(form.minute);
    const second = this.number(form.second);
    // Timetables go on past 24:00, and a leap second is the 60th.
    if (minute > 59 || second > 60 || (shown > 24 && form.kind !== 'time of day')) return NaN;
    const hour = meridiem && shown <= 12 ? (shown % 12) + (meridiem === 'pm' ? 12 : 0) : shown;
    const clock = hour * HOUR + minute * MINUTE + (second + this.fractionOf(form)) * SECOND;
    if (!zone || this.style.asWritten) return clock;
    const ahead = zone.hours + zone.sign * (this.number(form.zoneHours) + this.number(form.zoneMinutes) / 60);
    return clock - Math.round(ahead * HOUR);
  }
}

/** The stretch of time that a text names: 2024-03 is all of March. */
export interface Period {
  readonly start: number;
  /** The first instant after it. */
  readonly end: number;
  readonly form: Form;
}

function endOf(start: number, form: Form): number {
  const has = (...fields: Digits[]): boolean => fields.some(({ length }) => length > 0);
  if (has(form.fraction)) return start + (has(form.serial) ? 1 : Math.max(0.001, SECOND / 10 ** form.fraction.length));
  if (has(form.hour)) return start + (has(form.second) ? SECOND : has(form.minute) ? MINUTE : HOUR);
  if (has(form.day, form.weekday, form.yearDay, form.serial)) return start + DAY;
  if (has(form.week)) return start + 7 * DAY;
  const months = form.namedMonth || has(form.month) ? 1 : has(form.quarter) ? 3 : has(form.half) ? 6 : 12;
  const date = new Date(start);
  return date.setUTCMonth(date.getUTCMonth() + months);
}

export function periodOf(text: string, style: DateStyle): Period | undefined {
  const parser = new TimeParser(style);
  const start = parser.read(new TextEncoder().encode(text));
  return parser.form && !Number.isNaN(start) ? { start, end: endOf(start, parser.form), form: parser.form } : undefined;
}
