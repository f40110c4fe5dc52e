/** Marks a table's columns of dates as it is read, and settles whether their day or their month comes first. */
import { listOf, quoted } from '../../shared/format';
import { type Column, type Doubt, levelCount, levelText, type Table, type TextColumn } from '../table';
import { startOfDay } from './calendar';
import { type DateReading, dateReadingOf } from './dateColumn';
import type { DateOrder } from './forms';
import { periodOf } from './parse';

/** Codes such as 1001-01 have the form of a date, and are told from one by their year. */
const LIKELY_DATES = [startOfDay(1600, 1, 1), startOfDay(2200, 1, 1)];
const ORDER_WORDS: Record<DateOrder, string> = {
  'day-first': 'day first',
  'month-first': 'month first',
  'year-first': 'year first',
};
const MONTH_WORDS = 'January February March April May June July August September October November December'.split(' ');

function dayWords(text: string, order: DateOrder): string {
  const date = new Date(periodOf(text, { order, asWritten: true })?.start ?? NaN);
  return `${date.getUTCDate()} ${MONTH_WORDS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

function datesIn(column: Column): DateReading | undefined {
  if (column.kind !== 'text') return undefined;
  const reading = dateReadingOf(column);
  if (!reading || column.holds === 'dates or times') return reading;
  const start = periodOf(levelText(column, reading.example), { order: reading.orders[0] })?.start ?? NaN;
  return !reading.form.weak && start >= LIKELY_DATES[0] && start < LIKELY_DATES[1] ? reading : undefined;
}

interface Guess {
  readonly column: TextColumn;
  /** The one that was taken comes first. */
  readonly orders: readonly DateOrder[];
}

function doubtOf(guesses: readonly Guess[]): Doubt[] {
  const order = guesses.at(0)?.orders[0];
  if (!order) return [];
  const alike = guesses.filter(({ orders }) => orders[0] === order);
  const [{ column, orders }] = alike;
  const others = orders.slice(1);
  let text: string | undefined;
  for (let levelId = 0; text === undefined && levelId < levelCount(column); levelId++) {
    const cell = levelText(column, levelId);
    if (periodOf(cell, { order }) && dayWords(cell, order) !== dayWords(cell, others[0])) text = cell;
  }
  const rest = doubtOf(guesses.filter((guess) => !alike.includes(guess)));
  if (text === undefined) return rest;
  const names = listOf(alike.map((guess) => quoted(guess.column.name)));
  const doubt = {
    text: `The dates in ${names} can be read in more than one way. They were read with the ${ORDER_WORDS[order]}, so that ${text} is ${dayWords(text, order)}. If it is ${dayWords(text, others[0])}, choose the ${ORDER_WORDS[others[0]]} (--date-order ${others[0]}).`,
    fixes: [...others, order].map((dateOrder) => ({
      text: `${dateOrder === order ? 'Keep' : 'Read'} the ${ORDER_WORDS[dateOrder]}`,
      change: { set: { dateOrder } },
    })),
  };
  return [doubt, ...rest];
}

/** The user's order stands where the cells allow it. Otherwise a column's own cells decide, then the other columns, and then a guess with a doubt. */
export function withDates(table: Table, chosen: DateOrder | 'auto' = 'auto'): Table {
  const readings = table.columns.map(datesIn);
  const hasOrder = ({ form }: DateReading): boolean => form.needsOrder && !form.namedMonth;
  const proven = new Set(
    readings.flatMap((each) => (each && hasOrder(each) && each.orders.length === 1 ? each.orders : [])),
  );
  const guesses: Guess[] = [];
  const notes = [...table.notes];
  const columns = table.columns.map((column, i): Column => {
    const reading = readings[i];
    if (column.kind !== 'text' || !reading) return column;
    const dates = { ...column, holds: 'dates or times' } as const;
    if (!hasOrder(reading)) return dates;
    const { orders } = reading;
    if (chosen !== 'auto' && reading.possible.includes(chosen)) return { ...dates, dateOrder: chosen };
    if (chosen !== 'auto')
      notes.push(
        `Some dates in ${quoted(column.name)} cannot have the ${ORDER_WORDS[chosen]}, so all were read with the ${ORDER_WORDS[orders[0]]}.`,
      );
    const backed = orders.filter((order) => proven.has(order));
    if (backed.length === 1) return { ...dates, dateOrder: backed[0] };
    guesses.push({ column, orders });
    return { ...dates, dateOrder: orders[0] };
  });
  return { ...table, columns, notes, doubts: [...(table.doubts ?? []), ...doubtOf(guesses)] };
}
