import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { DAY, HOUR, startOfDay, startOfWeek, weekdayOf } from '../../../src/table/time/calendar';
import { periodOf } from '../../../src/table/time/parse';
import { runningOn, timesOf } from '../../../src/table/time/times';
import { lines, read, readFixed } from './support';

const iso = (instant) => new Date(instant).toISOString().replace(/(?:T00:00)?(?::00)?(?:\.000)?Z$/, '');
const tableOf = (columns, options = {}) => {
  const cells = Object.values(columns) as unknown[][];
  const rows = cells[0].map((_, row) => [...cells.map((each) => `"${each[row]}"`), 1.5 + row].join());
  return read(lines(`${Object.keys(columns).join()},x`, ...rows), options);
};
const timesIn = async (columns, options = {}) => {
  const table = await tableOf(columns, options);
  return timesOf(table.columns.slice(0, -1), table.rowCount);
};
const datesIn = async (columns, options = {}) => [...(await timesIn(columns, options)).values].map(iso);

test('the calendar agrees with Date for eight centuries', () => {
  const random = new Random(1);
  for (let i = 0; i < 2000; i++) {
    const date = new Date(Date.UTC(1600, 0, 1 + Math.floor(292_000 * random.uniform())));
    expect(startOfDay(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())).toBe(date.getTime());
    expect(weekdayOf(date.getTime())).toBe((date.getUTCDay() + 6) % 7);
  }
  expect([startOfDay(1900, 2, 29), startOfDay(2024, 13, 1), startOfWeek(2021, 53)]).toEqual([NaN, NaN, NaN]);
});

test.each([
  [
    '2024-03-05',
    '2024/3/5',
    '2024.03.05.',
    '20240305',
    '45356',
    '2024-065',
    '2024-W10-2',
    '2024-03-05',
    '05.03.2024',
    '5/3/24',
  ],
  [
    '2024-03-05',
    '5 March 2024',
    'Tue, March 05, 2024',
    'March 5th, 2024',
    '05-MAR-24',
    '05mar2024',
    'Di., 5. März 2024',
  ],
  [
    '2024-03-05',
    'mar. 5 mars 2024',
    '5 de marzo de 2024',
    'terça-feira, 5 de março de 2024',
    '5 mrt 2024',
    '5 marca 2024',
  ],
  [
    '2024-03-05',
    '5 марта 2024 г.',
    '5 Μαρτίου 2024',
    '2024. március 5.',
    '5. maaliskuuta 2024',
    '2024-03-05/2024-03-11',
  ],
  [
    '2024-03-05',
    '2024年3月5日',
    '2024年03月05日(火)',
    '2024년 3월 5일',
    '2024. 3. 5.',
    '令和6年3月5日',
    '2024年3月5日 星期二',
  ],
  [
    '2024-07-01',
    '2024-07',
    '07/2024',
    'Jul 2024',
    'juil. 2024',
    '2024M07',
    '202407',
    '2024年7月',
    '1er juillet 2024',
    '2024-W27',
  ],
  [
    '2024-07-01',
    'Q3 2024',
    '2024Q3',
    '2024-Q3',
    '3Q24',
    'T3 2024',
    '3. Quartal 2024',
    '2024年第3季度',
    'H2 2024',
    'KW 27/2024',
  ],
  [
    '2024-03-05T14:30',
    '2024-03-05 14:30',
    '5/3/2024 2:30 PM',
    '20240305T143000Z',
    '2024-03-05_14-30-00',
    '5.3.2024 14.30',
  ],
  [
    '2024-03-05T14:30',
    '2024-03-05T15:30:00+01:00',
    '2024-03-05 09:30:00 EST',
    'Tue Mar  5 14:30:00 UTC 2024',
    '2024-03-05 20:00+0530',
  ],
  [
    '2024-03-05T14:30',
    '[05/Mar/2024:07:30:00 -0700]',
    'Tue Mar 05 2024 15:30:00 GMT+0100 (Central European Standard Time)',
  ],
  [
    '2024-03-05T14:30',
    '2024/3/5 下午 2:30',
    '2024年3月5日 14時30分',
    '2024. 3. 5. 오후 2:30:00',
    '5 mars 2024 à 14h30',
    '2024-03-05 11:30:00-03',
  ],
  [
    '2024-03-05T00:00:01.250',
    '2024-03-05 00:00:01,250',
    '5 Mar 2024 12:00:01.25 a.m.',
    '2024-03-05T00:00:01.250000000Z',
  ],
])('%s is written in many ways', (instant, ...texts) => {
  const read = (text) => [text, iso(periodOf(text, { order: 'day-first' })?.start ?? 0)];
  expect(texts.map(read)).toEqual(texts.map((text) => [text, instant]));
});

test.each([
  '2023-02-29',
  '2024-13-01',
  '25:00 1/1/2024',
  '12:61',
  '750-67-8428',
  '1.2.3',
  'room 12',
  '10 mg',
  'Q5 2024',
  'A-2024-01',
])('%s is no date', (text) => expect(periodOf(text, { order: 'month-first' })).toBeUndefined());

describe('day and month', () => {
  test('are settled by one cell, even among thousands, or by another column', async () => {
    const stamps = range(3000).map(
      (i) => `03/04/2024 10:${String(i % 60).padStart(2, '0')}:${10 + Math.floor(i / 60)}`,
    );
    const late = { at: stamps.with(1501, '13/04/2024 10:00:00') };
    expect((await datesIn(late))[0]).toBe('2024-04-03T10:00:10');
    const table = await tableOf({
      a: ['01/02/2024', '05/01/2024', '03/09/2024'],
      b: ['25/02/2024', '05/01/2024', '03/09/2024'],
    });
    expect(table).toMatchObject({ doubts: [], columns: [{ dateOrder: 'day-first' }, {}, {}] });
  });

  test('are otherwise a doubt, whose link gives the other reading', async () => {
    const text = lines('date,x', ...range(24).map((i) => `01/${1 + (i % 12)}/${2020 + Math.floor(i / 12)},${i}.5`));
    const { doubts, columns } = await read(text);
    expect(doubts[0].text).toMatch(/day first, so that 01\/2\/2020 is 1 February 2020.*--date-order month-first/);
    expect(columns[0]).toMatchObject({ dateOrder: 'day-first' });
    expect(await readFixed(text, /Read the month first/)).toMatchObject({
      doubts: [],
      columns: [{ dateOrder: 'month-first' }, {}],
    });
  });

  test('follow the cells where those rule out the choice, with a note', async () => {
    const table = await tableOf({ a: ['01/02/2024', '25/01/2024', '03/09/2024'] }, { dateOrder: 'month-first' });
    expect(table.notes.join()).toContain('cannot have the month first');
  });

  test('are no doubt with points, or in a short year that others would put first', async () => {
    const days = range(40).map((i) =>
      iso(Date.UTC(2023, 0, 1 + i))
        .slice(2)
        .split('-')
        .reverse()
        .join('/'),
    );
    for (const date of [['01.02.2024', '05.01.2024', '03.09.2024'], days])
      expect((await tableOf({ date })).doubts).toEqual([]);
  });
});

test.each([
  [{ month: ['Dec-22', 'Nov-22', 'Oct-22'] }, '2022-12-01', '2022-10-01'],
  [{ month: ['Dec-01', 'Jan-02', 'Feb-02'] }, '2001-12-01', '2002-02-01'],
  [{ date: ['15/6/45', '15/6/70', '15/6/95'] }, '1945-06-15', '1995-06-15'],
  [{ date: ['15/6/85', '15/6/99', '15/6/14'] }, '1985-06-15', '2014-06-15'],
  [{ date: [45356, 45357, 45358] }, '2024-03-05', '2024-03-07'],
  [{ date: [991230, 991231, 103] }, '1999-12-30', '2000-01-03'],
  [{ ts: [1709649000, 1709649060, 1709649120] }, '2024-03-05T14:30', '2024-03-05T14:32'],
  [{ ts: [1709649000000, 1709649060000, 1709649120000] }, '2024-03-05T14:30', '2024-03-05T14:32'],
  [{ month: ['11.2023', '12.2023', '01.2024'] }, '2023-11-01', '2024-01-01'],
  [{ month: ['2023.10', '2023.12', '2024.01'] }, '2023-10-01', '2024-01-01'],
  [{ Jahr: [2023, 2023, 2024], Monat: [12, 12, 1], Tag: [30, 31, 1] }, '2023-12-30', '2024-01-01'],
  [{ period: [202311, 202312, 202401] }, '2023-11-01', '2024-01-01'],
  [{ month: ['Dezember', 'Januar', 'Februar'], year: [2022, 2023, 2023] }, '2022-12-01', '2023-02-01'],
  [{ year: [2022, 2023, 2023], quarter: ['Q4', 'Q1', 'Q2'] }, '2022-10-01', '2023-04-01'],
  [{ year: [2020, 2020, 2021], week: [52, 53, 1] }, '2020-12-21', '2021-01-04'],
  [
    { date: ['2024-03-05', '2024-03-05', '2024-03-06'], time: ['11:00 AM', '01:00 PM', '12:15 AM'] },
    '2024-03-05T11:00',
    '2024-03-06T00:15',
  ],
])('%j runs from %s to %s', async (columns, first, last) => {
  const dates = await datesIn(columns);
  expect([dates[0], dates[2]]).toEqual([first, last]);
});

test.each([
  ['pre', 'post'],
  ['Screening', 'Baseline', 'Day 3', 'Week 2', 'Week 10', 'Month 6', 'Follow-up'],
  ['vorher', 'nachher'],
  ['day -7', 'day 0', 'day 14'],
  ['T2', 'T9', 'T10'],
  ['2010/11', '2011/12', '2012/13'],
  ['2020-3', '2020-4', '2021-1'],
  ['Fall 2020', 'Spring 2021', 'Fall 2021'],
  ['Mon', 'Wed', 'Sun'],
])('%s comes before %s, wherever it stands', async (...labels) => {
  const { values, scale } = await timesIn({ visit: labels.toReversed() });
  expect(scale).toBe('ranks');
  expect(
    labels
      .toReversed()
      .map((label, i) => [values[i], label] as const)
      .sort(([a], [b]) => a - b)
      .map(([, label]) => label),
  ).toEqual(labels);
});

test('a clock runs on past midnight in each unit, forwards or backwards, but not where it is in no order', async () => {
  const hours = async (time, units?) =>
    [...runningOn(await timesIn({ time }), units && Int32Array.from(units))].map((at) => at / HOUR);
  const night = ['22:00', '23:00', '00:00', '01:00'];
  expect(await hours([...night, ...night], [0, 0, 0, 0, 1, 1, 1, 1])).toEqual([22, 23, 24, 25, 22, 23, 24, 25]);
  expect(await hours(night.toReversed())).toEqual([1, 0, -1, -2]);
  expect(await hours(['22:00', '09:00', '23:00', '08:00', '12:00'])).toEqual([22, 9, 23, 8, 12]);
});

test('days without a year have no 29 February unless the file has', async () => {
  const { values } = await timesIn({ day: ['27 Feb', '28 Feb', '1 Mar'] });
  expect(values[2] - values[1]).toBe(DAY);
});
