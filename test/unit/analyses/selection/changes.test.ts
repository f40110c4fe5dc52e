import { describe, expect, it } from 'vitest';
import { select } from '../../../../src/analyses/selection/select';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { tableOf } from '../../../support/views';

/** The derived column, with a value for each of the `rows`, which are objects. */
async function derive(rows, request, chosenLayout = undefined) {
  const table = await tableOf(
    Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])])),
  );
  const needs = { columns: 'each', group: 'optional' };
  const { selection, notes } = await select([{ ...table, chosenLayout }], needs, request, serialWork);
  return { values: [...selection.columns[0]], derived: selection.derived[0], notes: notes.join(' ') };
}

describe('changes in a panel', () => {
  const income = (unit, step) => 1000 * unit + step * step;
  const panel = range(5).flatMap((unit) =>
    range(6).map((step) => ({ country: 'ABCDE'[unit], year: 1990 + step, income: income(unit, step) })),
  );
  const change = ({ year }) => (year === 1990 ? NaN : 2 * (year - 1990) - 1);

  it.each([
    ['unit by unit', panel],
    ['backwards', panel.toReversed()],
    ['year by year', panel.toSorted((a, b) => a.year - b.year)],
    ['in no order', new Random(1).shuffle([...panel])],
  ])('stay within a unit and follow time, where the file lists them %s', async (_, rows) => {
    const { values, derived, notes } = await derive(rows, { changes: ['income'] });
    expect(values).toEqual(rows.map(change));
    expect(derived).toMatchObject({ kind: 'changes', unit: 'country', time: ['year'] });
    expect(notes).toContain('within each “country”, in order of “year”');
  });

  it('go from row to row where the user says that the rows are independent', async () => {
    const { values } = await derive(panel, { changes: ['income'] }, { kind: 'independent' });
    expect(values[6]).toBe(975);
  });
});

describe('changes in a series', () => {
  const days = range(40).map((day) => new Date(Date.UTC(2020, 11, 15 + day)).toISOString().slice(0, 10));
  const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const squares = (times) => times.map((time, i) => ({ ...time, x: 1 + i * i }));
  const change = ({ x }) => (x === 1 ? NaN : 2 * Math.sqrt(x - 1) - 1);

  it.each([
    ['ISO dates', days.map((date) => ({ date }))],
    ['dates with the day first', days.map((date) => ({ date: date.split('-').reverse().join('/') }))],
    ['quarters', range(40).map((i) => ({ date: `Q${1 + (i % 4)} ${2000 + (i >> 2)}` }))],
    ['a year and a month’s name', range(40).map((i) => ({ year: 2000 + Math.floor(i / 12), month: months[i % 12] }))],
  ])('follow %s in any order', async (_, times) => {
    const rows = new Random(2).shuffle(squares(times));
    const { values } = await derive(rows, { changes: ['x'] }, { time: Object.keys(times[0]) });
    expect(values).toEqual(rows.map(change));
  });

  it('are found to run backwards', async () => {
    const rows = squares(days.map((date) => ({ date }))).reverse();
    expect((await derive(rows, { changes: ['x'] })).values).toEqual(rows.map(change));
  });

  it('follow the months where the later of two years is listed first', async () => {
    const rows = squares(range(24).map((i) => ({ year: 2000 + Math.floor(i / 12), month: 1 + (i % 12) })));
    const listed = [...rows.slice(12), ...rows.slice(0, 12)];
    expect((await derive(listed, { changes: ['x'] }, { time: ['year', 'month'] })).values).toEqual(listed.map(change));
  });

  it('cross the end of a century in two-digit years', async () => {
    const rows = squares(range(30).map((i) => ({ year: (85 + i) % 100 })));
    expect((await derive(rows, { changes: ['x'] }, { time: ['year'] })).values).toEqual(rows.map(change));
  });

  it('leave out a row without a time, and say so', async () => {
    const rows = squares(days.map((date, i) => ({ date: i === 39 ? '' : date })));
    const { values, notes } = await derive(rows, { changes: ['x'] }, { time: ['date'] });
    expect(values.slice(38)).toEqual([75, NaN]);
    expect(notes).toContain('1 row has no readable time');
  });
});

describe('log changes', () => {
  const logChanges = (prices) =>
    derive(
      prices.map((price) => ({ price })),
      { logChanges: ['price'] },
    );

  it('are the log of each value over the one before, and there is none beside a 0', async () => {
    const { values, derived, notes } = await logChanges([2, 4, 1, 0, 3, 9]);
    expect(values).toEqual([NaN, Math.log(2), Math.log(0.25), NaN, NaN, Math.log(3)]);
    expect(derived).toMatchObject({ kind: 'changes', log: true, name: 'log change in price' });
    expect(notes).toContain('is 0 in 1 row');
  });

  it('refuse a negative value by its row', async () => {
    await expect(logChanges([2, 4, -1, 3])).rejects.toThrow('“price” is −1 in row 3');
  });
});
