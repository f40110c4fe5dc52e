import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { durationSeconds } from '../../../../src/table/cells/durationText';
import { cellsOf, contentOf, lines, read, readFixed } from '../support';

test.each([
  ['01:12:09', 4329],
  ['3:41.5', 221.5],
  ['3:41,5', 221.5],
  ['-0:00:30', -30],
  ['125:00:00', 450_000],
  ['0 days 00:11:05.250000', 665.25],
  ['-1 days +23:59:00', -60],
  ['1 day, 2:03:04', 93_784],
  ['1.02:03:04', 93_784],
  ['-1.02:03:04', -93_784],
  ['2-01:06:46', 176_806],
  ['+4:42', 282],
  ['PT1H12M9S', 4329],
  ['P1DT2H', 93_600],
  ['1h 12m 9s', 4329],
  ['2 hr 5 min', 7500],
  ['5 m', undefined],
  ['P3D', undefined],
  ['3:75', undefined],
  ['2:1', undefined],
  ['09:30 AM', undefined],
  ['2024-01-31 09:30:00', undefined],
])('%s', (text, seconds) => expect(durationSeconds(text)).toBe(seconds));

test.each([
  ['duration', ['59:12', '1:02:11', 'NaT', 'DNF', '48:00', '0'], [3552, 3731, null, null, 2880, 0]],
  ['Length', ['3:41', '2:05', '11:30'], [221, 125, 690]],
  ['hours worked', ['7:30', '8:05', '11:30'], [27_000, 29_100, 41_400]],
  ['wait', ['0 days 00:09:40', '1 days 00:00:00', '0 days 00:00:07'], [580, 86_400, 7]],
  ['result', ['44.34', '38.12', '1:11.23', '51.05', '29.5', 'DNF'], [44.34, 38.12, 71.23, 51.05, 29.5, null]],
  ['result', ['1:02', '1:15', '58', '1:30'], [62, 75, 58, 90]],
  ['clock', ['18:34:02', '49:06:46', '12:00:00'], [66_842, 176_806, 43_200]],
  ['behind', ['+0:05', '+1:10', '+4:42'], [5, 70, 282]],
  ['film', ['1h 30m', '45m', '2h'], [5400, 2700, 7200]],
])('a lone column, %s', async (name, cells, seconds) => {
  const table = await read(lines(name, ...cells));
  expect(contentOf(table)).toEqual([[name, seconds]]);
  expect(table.columns[0]).toMatchObject({ notation: ['durations, in seconds'] });
  expect(table.notes.join()).toContain(`“${name}” was read as durations, in seconds`);
});

test('a stray clock does not turn numbers into seconds', async () => {
  expect((await read(lines('x', '4.5', '3.1', '12:30', '5.2', '7.7'))).columns[0]).toMatchObject({
    stray: 1,
    notation: [],
  });
});

test('the units of 3:41 are stated', async () => {
  expect((await read('lap\n3:41\n2:05\n')).notes.join()).toMatch(
    /3:41 was taken for minutes and seconds, which makes 221/,
  );
});

const clock = (minutes) => [Math.floor(minutes / 60), minutes % 60, 0].map((n) => String(n).padStart(2, '0')).join(':');

test.each([
  ['all day', 'time', range(50).map((i) => clock((i * 397) % 1440))],
  ['a log', 'time', range(50).map((i) => clock(i * 15))],
  ['at night', 'Start Time', range(50).map((i) => clock((i * 37) % 200))],
])('times of day are no measurement: %s', async (_, name, cells) => {
  const table = await read(lines(`${name},x`, ...cells.map((cell, i) => `${cell},${i % 7}`)));
  expect(table).toMatchObject({ notes: [], columns: [{ holds: 'dates or times' }, {}] });
});

test('a guess is one click from the other reading', async () => {
  const sorted = lines('time', '2:05:11', '2:06:40', '2:11:02', '2:30:00', '3:01:09');
  expect(cellsOf((await readFixed(sorted, /as durations/)).columns[0])[0]).toBe(7511);
  const mixed = lines('time', '4:05:11', '3:06:40', '5:11:02', '2:30:00', '4:01:09');
  expect(await readFixed(mixed, /as times of day/)).toMatchObject({ notes: [], columns: [{ kind: 'text' }] });
});

test('JSON has durations too, and a first line of them is no header', async () => {
  expect(contentOf(await read('[{"t": "P0DT0H11M5S"}, {"t": "P1DT0H0M0S"}]'))).toEqual([['t', [665, 86_400]]]);
  expect((await read('3:41.5\n1:23.2\n2:50.6\n')).rowCount).toBe(3);
});
