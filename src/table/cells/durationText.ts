/** Lengths of time as programs and people write them. */

/** 01:12:09, 3:41.5 or 3:41. The days before it are pandas' and Python's "2 days", Slurm's "2-" or the "2." of .NET. */
const CLOCK = /^([-−+]?)(?:(\d{1,6})(?: days?,? \+?|[.-](?=\d\d:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
const PART = '(\\d+(?:\\.\\d+)?)';
/** PT1H12M9S, as ISO 8601 has it. Months and years have no fixed length. */
const ISO = new RegExp(`^(-?)P(?=.)(?:${PART}D)?(?:T(?=.)(?:${PART}H)?(?:${PART}M)?(?:${PART}S)?)?$`);
/** 1h 12m 9s, 2 hr 5 min or 3 days. */
const SPELLED = new RegExp(
  `^(-?)(?=\\d)(?:${PART} ?d(?:ays?)?,? ?)?(?:${PART} ?h(?:(?:ou)?rs?)?,? ?)?(?:${PART} ?m(?:in(?:ute)?s?)?,? ?)?(?:${PART} ?s(?:ec(?:ond)?s?)?)?$`,
);

export const HOUR = 3600;
export const DAY = 24 * HOUR;
const PART_SECONDS = [DAY, HOUR, 60, 1];

export interface DurationText {
  readonly seconds: number;
  /**
   * A `clock` such as 01:12:09 may be a time of day, and so may a `pair` such as 3:41, which is given here as minutes and
   * seconds. A `lap` is 3:41.5. An `amount` is a number with one unit, such as 5 m, which may be anything.
   */
  readonly form: 'certain' | 'clock' | 'pair' | 'lap' | 'amount';
}

function readClock([, sign, days, first, second, third, fraction]: readonly (string | undefined)[]): DurationText {
  const minus = sign && sign !== '+';
  const hasHours = third !== undefined || days !== undefined;
  const whole = (Number(first) * 60 + Number(second)) * (hasHours ? 60 : 1) + Number(third ?? 0);
  const seconds = Number(`${whole}.${fraction ?? 0}`);
  // The sign of "-1 days +23:59:00" belongs to the days alone.
  if (days !== undefined) return { seconds: seconds + (minus ? -DAY : DAY) * Number(days), form: 'certain' };
  return { seconds: minus ? -seconds : seconds, form: hasHours ? 'clock' : fraction ? 'lap' : 'pair' };
}

export function isClock(text: string): boolean {
  return CLOCK.test(text);
}

export function readDuration(text: string): DurationText | undefined {
  const clock = CLOCK.exec(text);
  if (clock && /^[-−]/.test(text) && clock[2] && !text.includes('day'))
    return { seconds: -(readDuration(text.slice(1))?.seconds ?? NaN), form: 'certain' };
  if (clock) return readClock(clock);
  const iso = ISO.exec(text);
  const [, minus, ...parts]: readonly (string | undefined)[] = iso ?? SPELLED.exec(text) ?? [];
  if (minus === undefined) return undefined;
  const seconds = parts.reduce((sum, part, index) => sum + Number(part ?? 0) * PART_SECONDS[index], 0);
  const certain = iso ? text.includes('T') : parts.filter(Boolean).length > 1;
  return { seconds: minus ? -seconds : seconds, form: certain ? 'certain' : 'amount' };
}

/** The seconds of a cell that could be nothing but a duration or a time of day. */
export function durationSeconds(text: string): number | undefined {
  const duration = readDuration(text);
  return duration?.form === 'amount' ? undefined : duration?.seconds;
}
