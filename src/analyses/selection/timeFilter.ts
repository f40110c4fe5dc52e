/** Conditions on dates and times. The value stands for all of its period: `date<=2024-03` keeps the whole of March. */
import type { Operator } from '../../report/conditions';
import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, plural, quoted } from '../../shared/format';
import { type Column, levelCount, levelText, type NumberColumn, type TextColumn } from '../../table/table';
import { timeOfDay } from '../../table/time/calendar';
import { byRow, type DateReading, dateReadingOf, instantsOfLevels } from '../../table/time/dateColumn';
import type { DateOrder } from '../../table/time/forms';
import { labelOrderOf } from '../../table/time/labels';
import { numberedDates } from '../../table/time/numberedDates';
import { type Period, periodOf } from '../../table/time/parse';

type RowTest = (index: number) => boolean;

const MEETS: Record<Operator, (at: number, period: Pick<Period, 'start' | 'end'>) => boolean> = {
  '=': (at, { start, end }) => at >= start && at < end,
  '!=': (at, { start, end }) => at < start || at >= end,
  '<': (at, { start }) => at < start,
  '<=': (at, { end }) => at < end,
  '>': (at, { end }) => at >= end,
  '>=': (at, { start }) => at >= start,
};

function testOf(times: Float64Array, operator: Operator, period: Period, ofDay: boolean): RowTest {
  const meets = MEETS[operator];
  return (index) => meets(ofDay ? timeOfDay(times[index]) : times[index], period);
}

/** Without an order from the column, a value such as 01/07/2024 is refused. */
function periodIn(value: string, name: string, order?: DateOrder, lastYear?: number): Period | undefined {
  const own = order && periodOf(value, { order, lastYear });
  if (own) return own;
  const [monthFirst, dayFirst] = (['month-first', 'day-first'] as const).map((each) =>
    periodOf(value, { order: each }),
  );
  if (monthFirst && dayFirst && monthFirst.start !== dayFirst.start) {
    throw new InputError(
      `The filter compares ${quoted(name)} with ${quoted(value)}, whose day and month could be either way round. Write it as year-month-day.`,
    );
  }
  return monthFirst ?? dayFirst;
}

/** Tells of filled cells that gave no time, and so have no `result`. */
export function unreadNotes(column: Column, times: Float64Array, result: string): string[] {
  if (column.kind !== 'text') return [];
  const isUnread = (levelId: number, row: number): boolean => levelId >= 0 && Number.isNaN(times[row]);
  const first = column.levelIds.findIndex(isUnread);
  if (first < 0) return [];
  const count = column.levelIds.filter(isUnread).length;
  return [
    `${plural(count, 'cell')} of ${quoted(column.name)} could not be read as a date or time, such as ${quoted(levelText(column, column.levelIds[first]))} in row ${formatCount(first + 1)}, and so ${count === 1 ? 'has' : 'have'} no ${result}.`,
  ];
}

function dateTest(
  column: TextColumn,
  reading: DateReading,
  operator: Operator,
  value: string,
  notes: string[],
): RowTest | undefined {
  const { form, orders, example } = reading;
  const written = instantsOfLevels(column, reading, { asWritten: true });
  const period = periodIn(value, column.name, form.needsOrder ? orders[0] : undefined, written.style.lastYear);
  const ofDay = period?.form.kind === 'time of day' && form.hour.length > 0;
  if (!period || !(period.form.kind === form.kind || ofDay)) {
    if (operator === '=' || operator === '!=') return undefined;
    throw new InputError(
      `The filter compares ${quoted(column.name)}, which holds dates or times, with ${quoted(value)}. Write ${form.kind === 'date' ? 'a date such as 2024-01-31, or ' : ''}one like its own ${quoted(levelText(column, example))}.`,
    );
  }
  // A value without a zone means the clock as the cells show it.
  const times = byRow(column, (period.form.zone ? instantsOfLevels(column, reading) : written).instants);
  notes.push(...unreadNotes(column, times, 'place in the filter'));
  return testOf(times, operator, period, ofDay && form.kind !== 'time of day');
}

/** Undefined where the condition is about the cells' text. */
export function timeTest(column: TextColumn, operator: Operator, value: string, notes: string[]): RowTest | undefined {
  const reading = column.holds === 'dates or times' ? dateReadingOf(column) : undefined;
  if (reading) return dateTest(column, reading, operator, value, notes);
  const { ranks, by } = labelOrderOf(column);
  if (operator === '=' || operator === '!=' || by === 'numbers' || by === 'first appearance') return undefined;
  const start = ranks[range(levelCount(column)).findIndex((levelId) => levelText(column, levelId) === value)];
  if (start === undefined) {
    throw new InputError(
      `The labels of ${quoted(column.name)} are in order of time, so compare them with one of their own, such as ${quoted(levelText(column, 0))}, and not with ${quoted(value)}.`,
    );
  }
  return (index) => MEETS[operator](ranks[column.levelIds[index]] ?? NaN, { start, end: start + 1 });
}

/** For Unix times and other dates that are stored as numbers. Undefined where the column or the value is no date. */
export function numberedDateTest(column: NumberColumn, operator: Operator, value: string): RowTest | undefined {
  const times = numberedDates(column);
  const period = times && periodIn(value, column.name);
  if (!times || !period || period.form.kind === 'day of the year') return undefined;
  return testOf(times, operator, period, period.form.kind === 'time of day');
}
