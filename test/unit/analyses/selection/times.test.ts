import { describe, expect, test } from 'vitest';
import { select } from '../../../../src/analyses/selection/select';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { analyse } from '../../../support/views';
import { lines, read } from '../../table/support';

async function selected(header, rows, request, reading = {}) {
  const table = await read(lines(header, ...rows.map((row) => row.join())), reading);
  const { selection, notes } = await select([table], { columns: 'each', group: 'optional' }, request, serialWork);
  const values = [...selection.columns[0]];
  return {
    values,
    present: values.filter((value) => !Number.isNaN(value)),
    derived: selection.derived[0],
    notes: notes.join(' '),
  };
}

const day = (days) => new Date(Date.UTC(2023, 0, 2 + days)).toISOString().slice(0, 10);
const dayFirst = (days) => day(days).split('-').reverse().join('/');
const changes = { changes: ['x'] };

describe('gaps', () => {
  const changesOver = (days) =>
    selected(
      'date,x',
      days.map((at) => [day(at), at + 0.5]),
      changes,
    );
  const working = range(60).filter((at) => at % 7 < 5);

  test('absent days cost one change, which is said', async () => {
    const { present, notes } = await changesOver(range(40).filter((at) => at !== 20));
    expect(present).toEqual(Array(37).fill(1));
    expect(notes).toContain(
      '1 change is left out for leaping over absent times, from “2023-01-21” to “2023-01-23” in rows 20 and 21',
    );
  });

  test('weekends and holidays are none, but a week is', async () => {
    expect((await changesOver(working.filter((at) => at !== 11 && at !== 14))).present).toHaveLength(
      working.length - 3,
    );
    expect((await changesOver(working.filter((at) => at < 14 || at > 20))).present).toHaveLength(working.length - 7);
  });

  test('events at uneven times have none, and follow their dates', async () => {
    const days = range(30).map((i) => 9 * i + ((i * i) % 7));
    const { present, notes } = await changesOver(days.toReversed());
    expect(present).toEqual(
      days
        .slice(1)
        .map((at, i) => at - days[i])
        .reverse(),
    );
    expect(notes).toContain('Each change is the later minus the earlier');
  });

  test('a unit that misses one of the uneven visits has one', async () => {
    const rows = range(4).flatMap((id) =>
      [0, 1, 4, 12].flatMap((week) => (id === 2 && week === 4 ? [] : [[`p${id}`, week, week + 0.5]])),
    );
    expect((await selected('patient,week,x', rows, changes)).present).toEqual([1, 3, 8, 1, 3, 8, 1, 1, 3, 8]);
  });

  test('the turn of a year in 202312 is none', async () => {
    const rows = range(30).map((i) => [100 * (2020 + Math.floor(i / 12)) + 1 + (i % 12), i + 0.5]);
    expect((await selected('period,x', rows, changes)).present).toEqual(Array(29).fill(1));
  });
});

test.each([
  ['periode', (i) => 100 * (2018 + Math.floor(i / 12)) + 1 + (i % 12)],
  ['年,月', (i) => `${2018 + Math.floor(i / 12)},${1 + (i % 12)}`],
  ['timestamp', (i) => 45_000 + i / 24],
  ['start', (i) => new Date(Date.UTC(2020, 0, 1, 22, i * i)).toISOString().slice(11, 19)],
])('changes go forward in %s, where the newest row comes first', async (header, time) => {
  const rows = range(30).map((i) => [time(i), i * i + 0.5]);
  const { present } = await selected(`${header},x`, rows.reverse(), changes);
  expect(present).toEqual(
    range(29)
      .map((i) => 2 * i + 1)
      .reverse(),
  );
});

describe('units and groups', () => {
  const rows = ['A', 'B'].flatMap((store, s) =>
    ['tea', 'rice'].flatMap((product, p) =>
      range(10).map((i) => [store, product, 2000 + i, i % 3 ? 'boom' : 'bust', 100 * s + 30 * p + i + 0.5]),
    ),
  );
  const header = 'store,product,year,regime,x';

  test.each([{}, { unit: 'store,product' }])('a unit of two columns: %j', async (reading) => {
    const { present, derived } = await selected(header, rows, changes, reading);
    expect(present).toEqual(Array(36).fill(1));
    expect(derived).toMatchObject({ unit: 'store,product', units: ['store', 'product'] });
  });

  test('a name with a comma is one unit, even beside its parts', async () => {
    const named = rows.map((row) => [...row, row[0] + row[1]]);
    const { derived } = await selected(`${header},"store, product"`, named, changes, { unit: 'store, product' });
    expect(derived).toMatchObject({ unit: 'store, product', units: undefined });
  });

  test('rows that share a unit and a time are remarked, with the column that parts them', async () => {
    const { notes } = await selected(header, rows, changes, { unit: 'store', time: 'year' });
    expect(notes).toMatch(
      /same “store” and “year”: 20 rows repeat another’s, as in rows 1 and 11.*--unit store,product/,
    );
  });

  test('that remark stands above a view of changes, and its link mends it', async () => {
    const text = lines(header, ...rows.map((row) => row.join()));
    const reading = { unit: 'store', time: 'year' };
    const { report } = await analyse('distribution', await read(text, reading), changes);
    const [{ kind, links }] = report.blocks;
    expect(kind).toBe('warning');
    expect((await selected(header, rows, changes, { ...reading, ...links[0].action.set })).present).toEqual(
      Array(36).fill(1),
    );
  });

  test.each([
    ['regime', {}, undefined],
    ['product', { unit: 'store', time: 'year' }, 'product'],
  ])('the group %s defines the changes only where the unit needs it', async (group, reading, defining) => {
    const { present, derived } = await selected(header, rows, { ...changes, group }, reading);
    expect(present).toEqual(Array(36).fill(1));
    expect(derived.group).toBe(defining);
  });

  test('post minus pre is taken and said, whichever is listed first', async () => {
    const visits = range(6).flatMap((id) => [
      [`p${id}`, 'post', id + 2.5],
      [`p${id}`, 'pre', id + 0.5],
    ]);
    const { present, notes } = await selected('patient,phase,x', visits, changes);
    expect(present).toEqual(Array(6).fill(2));
    expect(notes).toContain('Each change is “post” minus “pre”.');
  });
});

describe('a filter on dates', () => {
  const count = async (cells, where) =>
    (
      await selected(
        'at,x',
        cells.map((cell, i) => [cell, i + 0.5]),
        { columns: ['x'], where: [where] },
      )
    ).values.length;
  const year = range(364).map(dayFirst);
  const hours = range(48).map((i) => `${day(Math.floor(i / 24))}T${String(i % 24).padStart(2, '0')}:30:00+02:00`);
  const unix = range(48).map((i) => Date.UTC(2023, 0, 2, i) / 1000);

  test.each([
    ['at>=2023-07-01', 184, year],
    ['at>=01/07/2023', 184, year],
    ['at=2023-02', 28, year],
    ['at<=Q1 2023', 89, year],
    ['at!=2 Jan 2023', 363, year],
    ['at<=2023-01-02', 24, hours],
    ['at<2023-01-02T00:00Z', 2, hours],
    ['at>=22:00', 4, hours],
    ['at>2023-01-02', 24, unix],
    ['at>=Mar', 2, ['Jan', 'Feb', 'Mar', 'Apr']],
  ])('%s keeps %i rows', async (where, kept, cells) => expect(await count(cells, where)).toBe(kept));

  test('refuses what is no date, or could be two', async () => {
    await expect(count(year, 'at>soon')).rejects.toThrow('Write a date such as 2024-01-31');
    await expect(count(hours, 'at>01/02/2023')).rejects.toThrow('either way round');
  });

  test('says which cells it could not read', async () => {
    const rows = year.with(3, 'pending').map((cell, i) => [cell, i + 0.5]);
    expect((await selected('at,x', rows, { columns: ['x'], where: ['at>2023-06'] })).notes).toContain(
      'such as “pending” in row 4',
    );
  });
});

describe('a difference of times', () => {
  const between = (...rows) =>
    selected(
      'start,end,x',
      [...rows, ...rows].map((row) => [...row, 1.5]),
      { difference: [['end', 'start']] },
    );

  test.each([
    [['2023-02-27', '2 March 2023'], 3, 'days'],
    [['2023-02-27T10:00:00Z', '2023-02-27T12:00:30+01:00'], 3630, 'seconds'],
    [['23:50', '00:10'], 1200, 'seconds'],
  ])('%j is %i %s', async (row, apart, unit) => {
    const { values, notes } = await between(row);
    expect(values).toEqual([apart, apart]);
    expect(notes).toContain(`“end” minus “start”, in ${unit}`);
  });

  test('is refused between a date and a number', async () => {
    await expect(between(['2023-02-27', 4])).rejects.toThrow('“end” holds numbers, and “start” dates');
  });
});
