import { expect, test } from 'vitest';
import { layoutOf } from '../../../src/findings/layout';
import { range } from '../../../src/shared/arrays';
import { analyse, blocksOf, tableOf } from '../../support/views';
import { scores, shuffled, tableWith } from './support';

const ROWS = 120;
const rows = (cell) => range(ROWS).map(cell);
const noise = shuffled(scores(ROWS));
const walk = noise.map((_, i) => noise.slice(0, i + 1).reduce((a, b) => a + b));
const day = (days) => new Date(Date.UTC(2020, 0, 1 + days)).toISOString().slice(0, 10);
const countries = { country: rows((i) => `c${Math.floor(i / 10)}`), year: rows((i) => 2000 + (i % 10)), x: walk };

test.each([
  ['units over years', 'panel', 'year', 'country', countries],
  [
    'years over units',
    'panel',
    'year',
    'country',
    { year: rows((i) => 2000 + Math.floor(i / 12)), country: rows((i) => `c${i % 12}`), noise },
  ],
  [
    'subjects seen on days of their own',
    'panel',
    'days',
    'subject',
    { subject: rows((i) => 301 + (i >> 2)), days: rows((i) => 50 * (i % 4) + ((7 * (i >> 2)) % 23)), noise },
  ],
  ['a row a day', 'series', 'date', null, { date: rows(day), noise }],
  [
    'a row a day, with the day first',
    'series',
    'date',
    null,
    { date: rows((i) => day(i).split('-').reverse().join('/')), noise },
  ],
  [
    'a row a month',
    'series',
    'year,month',
    null,
    { year: rows((i) => 2000 + Math.floor(i / 12)), month: rows((i) => 1 + (i % 12)), noise },
  ],
  [
    'a row a day, beside its week and weekday',
    'series',
    'date',
    null,
    { date: rows(day), week: rows((i) => 1 + Math.floor(i / 7)), shift: rows((i) => 'ABCDEFG'[i % 7]), noise },
  ],
  ['a row a day, in no order', 'series', 'date', null, { date: shuffled(range(ROWS)).map(day), noise }],
  [
    'a date beside a time',
    'series',
    'date,time',
    null,
    { date: rows((i) => day(Math.floor(i / 24))), time: rows((i) => `${i % 24}:00`), noise },
  ],
  [
    'replicates sorted by dose',
    'independent',
    null,
    null,
    { dose: rows((i) => 2 ** Math.floor(i / 6)), weight: rows((i) => noise[i] / 9 - Math.floor(i / 6)) },
  ],
  ['a walk with no times', 'series', null, null, { walk }],
  ['events at uneven times', 'independent', null, null, { date: rows((i) => day(9 * i + ((i * i) % 7))), noise }],
  ['many rows a year', 'independent', null, null, { year: rows((i) => 2000 + Math.floor(i / 30)), noise }],
  [
    'a sorted cross-section',
    'independent',
    null,
    null,
    { size: scores(ROWS), price: scores(ROWS).map((z, i) => z + noise[i] / 3) },
  ],
])('%s: %s', async (_, kind, time, unit, columns) => {
  expect(layoutOf(await tableOf(columns))).toEqual({ kind, time, unit });
});

test.each([
  [{ layout: 'independent' }, { kind: 'independent', time: null, unit: null }],
  [{ layout: 'series' }, { kind: 'series', unit: null }],
  [{ time: 'year' }, { kind: 'panel', time: 'year', unit: 'country' }],
  [{ unit: 'year' }, { kind: 'panel', unit: 'year' }],
])('the choice %j stands', (reading, layout) => {
  expect(layoutOf(tableWith(countries, reading))).toMatchObject(layout);
});

test.each([
  ['in a shuffled series', true, (rows) => shuffled(range(ROWS)).map((i) => rows[i]), walk],
  ['among rows sorted by value', false, (rows) => rows.toSorted((a, b) => a.x - b.x), noise],
])('neighbours in time are compared %s', async (_, serial, arrange, values) => {
  const listed = arrange(rows((i) => ({ date: day(i), x: values[i] })));
  const { result } = await analyse(
    'overview',
    await tableOf({ date: listed.map(({ date }) => date), x: listed.map(({ x }) => x) }),
  );
  expect(result.columns[0].findings.includes('serial')).toBe(serial);
});

test('rows that are roughly sorted by size do not discount a p', async () => {
  const sizes = scores(ROWS).map((z, i) => Math.exp(z / 2 + noise[i] / 15));
  const pOf = async (size) => (await analyse('overview', await tableOf({ size }))).result.columns[0].p;
  expect(await pOf(sizes)).toBe(await pOf(shuffled(sizes)));
});

test('a unit that is no column is refused by name', () => {
  expect(() => tableWith(countries, { unit: 'land' })).toThrow(/no column “land” to be its unit/);
});

test('the overview says it once, and each choice in its menu gives that layout', async () => {
  const { result, report } = await analyse('overview', tableWith(countries));
  const [{ text, menus }] = blocksOf(report, 'guess');
  expect(result.columns[0].findings).toContain('serial');
  expect(text).toMatch(/panel: each “country” is followed over “year”/);
  expect(JSON.stringify(report.blocks.filter(({ kind }) => kind !== 'guess'))).not.toMatch(/series|serial/);
  const kinds = menus[0].choices.map(({ action }) => layoutOf(tableWith(countries, action.set)).kind);
  expect(kinds).toEqual(['independent', 'series', 'panel']);
});
