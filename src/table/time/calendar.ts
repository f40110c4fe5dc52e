/** Arithmetic on instants, which are milliseconds since 1970 in UTC. A date that no calendar has gives NaN. */

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = MONTH_DAYS.map((_, month) => MONTH_DAYS.slice(0, month).reduce((a, b) => a + b, 0));
const LEAP_DAYS_BEFORE_1970 = 477;

/** `month` and `day` count from 1. */
export function startOfDay(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(year >= 1 && day >= 1 && day <= MONTH_DAYS[month - 1] + (month === 2 ? leap : 0))) return NaN;
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400) - LEAP_DAYS_BEFORE_1970;
  return DAY * (365 * (year - 1970) + leapDays + DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leap : 0) + day - 1);
}

export function startOfYearDay(year: number, day: number): number {
  const start = startOfDay(year, 1, 1) + (day - 1) * DAY;
  return day >= 1 && start < startOfDay(year + 1, 1, 1) ? start : NaN;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(instant: number): number {
  return (((Math.floor(instant / DAY) + 3) % 7) + 7) % 7;
}

export function timeOfDay(instant: number): number {
  return instant - DAY * Math.floor(instant / DAY);
}

/** The Monday of an ISO 8601 week. The first week is the one with 4 January. */
export function startOfWeek(year: number, week: number): number {
  const firstMonday = (of: number): number => startOfDay(of, 1, 4) - DAY * weekdayOf(startOfDay(of, 1, 4));
  const start = firstMonday(year) + (week - 1) * WEEK;
  return week >= 1 && start < firstMonday(year + 1) ? start : NaN;
}

/** Spreadsheets count days from 30 December 1899. */
export function fromSerialDay(days: number): number {
  return startOfDay(1899, 12, 30) + Math.round(days * DAY);
}

/** The last year that two digits can mean, unless the other years of their column say otherwise. */
export const USUAL_LAST_YEAR = 2049;

export function fullYear(twoDigits: number, lastYear: number): number {
  return lastYear - ((lastYear - twoDigits) % 100);
}

/** The last of some two-digit years, which is the one before their widest gap: 85 to 14 end in 2014, and 20 to 99 in 1999. */
export function lastYearOf(twoDigitYears: Iterable<number>): number {
  const years = [...twoDigitYears].map((year) => fullYear(year, USUAL_LAST_YEAR)).sort((a, b) => b - a);
  const gaps = years.map((year, i) => (years[i - 1] ?? years[years.length - 1] + 100) - year);
  return years[gaps.indexOf(Math.max(...gaps))] ?? USUAL_LAST_YEAR;
}
