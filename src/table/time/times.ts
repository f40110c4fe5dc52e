/** Each row's time as one number, from a column of dates, numbers or labels, or from the parts of a date. */
import { range, sharedFloat64 } from '../../shared/arrays';
import { labelCount, rowLabeller } from '../rowLabels';
import type { Column, NumberColumn, TextColumn } from '../table';
import { isNamed, wordsOf } from '../vocabulary';
import { DAY, fullYear, HOUR, lastYearOf, MINUTE, SECOND, startOfDay, startOfWeek, startOfYearDay } from './calendar';
import { byRow, dateReadingOf, instantsOfLevels } from './dateColumn';
import { type LabelOrder, labelOrderOf } from './labels';
import { numberedDates } from './numberedDates';
import { NO_YEAR } from './parse';

export interface Times {
  /** NaN where a row has no time. */
  readonly values: Float64Array;
  /** `instants` are milliseconds since 1970. A `clock` is in milliseconds too, but lacks the day or the year. */
  readonly scale: 'instants' | 'clock' | 'numbers' | 'ranks';
  /** After so much it starts again, as a clock does at midnight. */
  readonly cycle?: number;
}

const CYCLES: Partial<Record<LabelOrder['by'], number>> = { months: 12, quarters: 4, weekdays: 7 };
const LEAP_DAY = startOfDay(NO_YEAR, 2, 29);

function textTimes(column: TextColumn, rows: number): Times {
  const reading = dateReadingOf(column);
  if (!reading) {
    const { ranks, by } = labelOrderOf(column);
    return { values: byRow(column, ranks, rows), scale: 'ranks', cycle: CYCLES[by] };
  }
  const { instants } = instantsOfLevels(column, reading, {
    count: rows < column.levelIds.length ? labelCount(column.levelIds.subarray(0, rows)) : undefined,
  });
  const { kind } = reading.form;
  if (kind === 'date') return { values: byRow(column, instants, rows), scale: 'instants' };
  if (kind === 'time of day') return { values: byRow(column, instants, rows), scale: 'clock', cycle: DAY };
  const leap = instants.some((at) => at >= LEAP_DAY && at < LEAP_DAY + DAY);
  const days = leap ? instants : instants.map((at) => (at > LEAP_DAY ? at - DAY : at));
  return { values: byRow(column, days, rows), scale: 'clock', cycle: (leap ? 366 : 365) * DAY };
}

const areAll = (values: Float64Array, least: number, most: number): boolean =>
  values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= least && value <= most));

/** Years of two digits that cross the end of a century, or stay above any count of years in a study, get their century. */
function fullYears(values: Float64Array): Float64Array {
  if (!areAll(values, 0, 99) || !values.some((year) => year > 60)) return values;
  const lastYear = lastYearOf(new Set(values.filter((year) => year >= 0)));
  return values.map((year) => fullYear(year, lastYear));
}

function numberTimes(column: NumberColumn, rows: number): Times {
  const instants = numberedDates(column, rows);
  if (instants) return { values: instants, scale: 'instants' };
  const values = column.values.subarray(0, rows);
  if (isNamed(column.name, 'year')) return { values: fullYears(values), scale: 'numbers' };
  if (isNamed(column.name, 'month') && areAll(values, 1, 12)) return { values, scale: 'numbers', cycle: 12 };
  if (isNamed(column.name, 'hour') && areAll(values, 0, 24)) return { values, scale: 'numbers', cycle: 24 };
  return { values, scale: 'numbers' };
}

/** The largest first. */
export const PARTS = ['date', 'year', 'quarter', 'month', 'week', 'day', 'clock', 'hour', 'minute', 'second'] as const;
export type Part = (typeof PARTS)[number];
const NAMED_PARTS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute'] as const;

/** The part of a date that a column gives, by its cells or else by its name. */
export function partOf(column: Column): Part | undefined {
  if (column.kind === 'text') {
    const form = dateReadingOf(column)?.form;
    if (form) return form.kind === 'date' ? 'date' : form.kind === 'time of day' ? 'clock' : undefined;
    const { by } = labelOrderOf(column);
    return by === 'months' ? 'month' : by === 'quarters' ? 'quarter' : undefined;
  }
  if (numberedDates(column, 100)) return 'date';
  if (isNamed(column.name, 'weekday')) return undefined;
  if (/^sec(?:ond)?$/.test(wordsOf(column.name))) return 'second';
  // "Day of month" names two parts, and means the smaller.
  return NAMED_PARTS.findLast((part) => isNamed(column.name, part));
}

/** Undefined where the parts do not make a date in every row that has them all. */
function instantsFrom(parts: Partial<Record<Part, Float64Array>>, rows: number): Float64Array | undefined {
  const { date, year, quarter, month, week, day, clock, hour, minute, second } = parts;
  if (date ? (year ?? quarter ?? month ?? week ?? day) : !year || (week && (month ?? quarter ?? day))) return undefined;
  const dayOf = (row: number): number => {
    if (date || !year) return date?.[row] ?? NaN;
    if (week) return startOfWeek(year[row], week[row]);
    if (day && !month) return startOfYearDay(year[row], day[row]);
    return startOfDay(year[row], month?.[row] ?? 3 * (quarter?.[row] ?? 1) - 2, day?.[row] ?? 1);
  };
  const given = Object.values(parts);
  const instants = sharedFloat64(rows);
  for (let row = 0; row < rows; row++) {
    const time = clock?.[row] ?? HOUR * (hour?.[row] ?? 0) + MINUTE * (minute?.[row] ?? 0);
    instants[row] = dayOf(row) + time + SECOND * (second?.[row] ?? 0);
    if (Number.isNaN(instants[row]) && given.every((part) => !Number.isNaN(part[row]))) return undefined;
  }
  return instants;
}

/** Numbers the combinations from 1, in order of the first part, then of the second, and so on. */
function ranksFrom(parts: readonly Float64Array[], rows: number): Float64Array {
  const labelOf = rowLabeller(parts);
  const firstRows: number[] = [];
  const labels = new Float64Array(rows).map((_, row) => {
    if (parts.some((part) => Number.isNaN(part[row]))) return NaN;
    const label = labelOf(row);
    firstRows[label] ??= row;
    return label;
  });
  const compare = (a: number, b: number): number =>
    parts.reduce((order, part) => order || part[firstRows[a]] - part[firstRows[b]], 0);
  const ranks = new Float64Array(firstRows.length);
  for (const [rank, label] of range(ranks.length).sort(compare).entries()) ranks[label] = rank + 1;
  return labels.map((label) => ranks[label] ?? NaN);
}

/** The times of the first `rows` rows. Several columns that are no parts of a date are taken with the largest first. */
export function timesOf(columns: readonly Column[], rows: number): Times {
  const each = columns.map((column) => (column.kind === 'text' ? textTimes(column, rows) : numberTimes(column, rows)));
  if (each.length === 1) return each[0];
  const parts = columns.map(partOf);
  const values = each.map((times) => times.values);
  if (!parts.every((part) => part !== undefined) || new Set(parts).size < parts.length)
    return { values: ranksFrom(values, rows), scale: 'ranks' };
  const instants = instantsFrom(Object.fromEntries(parts.map((part, i) => [part, values[i]])), rows);
  if (instants) return { values: instants, scale: 'instants' };
  const largestFirst = PARTS.flatMap((part) => values.filter((_, i) => parts[i] === part));
  return { values: ranksFrom(largestFirst, rows), scale: 'ranks' };
}

/** A clock that starts again does so in at most this share of its moves. */
const MOST_RESTARTS = 1 / 3;

/**
 * Lets times run on past the end of their cycle, where the rows of each unit are in order but for that: 23:45 is then
 * followed by 24:00.
 */
export function runningOn({ values, cycle }: Times, unitIds?: Int32Array): Float64Array {
  if (cycle === undefined) return values;
  const last = new Map<number, number>();
  const steps = values.map((at, row) => {
    const step = at - (last.get(unitIds?.[row] ?? 0) ?? NaN);
    if (!Number.isNaN(at)) last.set(unitIds?.[row] ?? 0, at);
    return step;
  });
  const [up, down] = [steps.filter((step) => step > 0), steps.filter((step) => step < 0)];
  const [direction, against] = up.length >= down.length ? [1, down] : [-1, up];
  const isRestart = (step: number): boolean => -direction * step > cycle / 2;
  const restarts = against.filter(isRestart).length;
  // A log may have a few lines out of order.
  const inOrder = against.length - restarts <= 0.1 * (up.length + down.length);
  if (restarts === 0 || !inOrder || against.length > MOST_RESTARTS * (up.length + down.length)) return values;
  const turns = new Map<number, number>();
  const late = restarts < against.length;
  return values.map((at, row) => {
    const unit = unitIds?.[row] ?? 0;
    const turn = (turns.get(unit) ?? 0) + Number(isRestart(steps[row])) - Number(late && isRestart(-steps[row]));
    turns.set(unit, turn);
    return at + direction * turn * cycle;
  });
}
