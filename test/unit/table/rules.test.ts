/** A fixture for each named rule of the detectors. Each must be decided by its own rule, and be read right. */
import { afterAll, describe, expect, test, vi } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { cellsOf, lines, read } from './support';
import { CSV } from './trees';

// `test:quick` shares modules between files. Those loaded before this file lack the mock, and later files must not get it.
vi.hoisted(() => vi.resetModules());
afterAll(() => {
  vi.doUnmock('../../../src/table/rules');
  vi.resetModules();
});

const seen = vi.hoisted(() => ({ decided: new Set<string>(), tables: new Map<string, string[]>() }));

vi.mock('../../../src/table/rules', async (original) => {
  const { verdictOf } = await original<typeof import('../../../src/table/rules')>();
  return {
    verdictOf(rules, each) {
      const names = rules.map(([name]) => name);
      for (const name of names) seen.tables.set(name, names);
      seen.decided.add(
        verdictOf(
          rules.map(([name, holds]) => [name, holds, name]),
          each,
        ),
      );
      return verdictOf(rules, each);
    },
  };
});

/** `outcome` gives what a fixture's text was read as. */
function testRules(outcome, fixtures) {
  test.each<[string, string, unknown, object?]>(fixtures)('%s', async (rule, text, expected, options = {}) => {
    seen.decided.clear();
    expect(outcome(await read(text, options))).toEqual(expected);
    expect([...seen.decided]).toContain(rule);
    expect(fixtures.map(([name]) => name)).toEqual(expect.arrayContaining(seen.tables.get(rule)));
  });
}

const column = (name, cells) => lines(`key\t${name}`, ...cells.map((cell, row) => `k${row}\t${cell}`));
const firstCell = (table) => cellsOf(table.columns[1])[0];

describe('magnitudes', () => {
  const of = (...cells) => column('x', cells);
  testRules(firstCell, [
    ['5 m beside 3 km', of('5 m', '6 m', '7 m', '8 m', '3 km'), 5],
    ['2 bn, 5万', of('2 bn', '3 bn', '7 bn'), 2e9],
    ['$3M', of('$3M', '$4M', '$9M'), 3e6],
    ['5k beside 1.2m or 800', of('5k', '1.2m', '7k'), 5000],
    ['5k beside 400m, as races are', of('5k', '400m', '10k', '800m'), '5k'],
    ['5k, or 5K beside 2M', of('5K', '2M', '7K'), 5000],
    ['100m, 2b', of('100m', '200m', '400m'), 100],
    ['5K beside 800', of('5K', '800', '7K'), 5000],
    ['1.5M beside 2B', of('1.5M', '2B', '7M'), 1.5e6],
    ['1.5M beside 800', of('1.5M', '800', '7M'), 1.5e6],
    ['2M beside 8000', of('2M', '8000', '7M'), 2e6],
  ]);
});

describe('codes for missing', () => {
  const beside = (...codes) => column('x', [...range(20).map((i) => 10.1 + i), ...codes]);
  testRules(
    (table) => table.columns[1].likelyCodes,
    [
      ['a fill value', beside(1e20), [1e20]],
      [
        '−7 in a schedule',
        column(
          'x',
          range(24).map((i) => [-7, 1, 14, 28, 56, 84][i % 6]),
        ),
        [],
      ],
      ['−1 to −9', beside(-1, -1, -1), [-1]],
      ['8 or 9', column('x', [...range(20).map((i) => 1 + (i % 5)), 9, 9, 9]), [9]],
      ['−99 again and again among amounts', beside(-99, -99), [-99]],
      ['−999 once among amounts', beside(-999), [-999]],
      ['999 among prices', column('x', [19, 29, 39, 49, 59, 69, 999]), []],
      ['999', beside(999), [999]],
      ['99 or 98 again and again', beside(99, 99), [99]],
      ['99 once', column('x', [1.1, 2.2, 3.3, 4.4, 5.5, 99]), [99]],
    ],
  );
});

describe('durations and times of day', () => {
  const DAYTIME = ['09:10:00', '14:20:30', '08:05:10', '17:45:00', '11:30:20', '10:15:45'];
  testRules(
    (table) => [firstCell(table), table.doubts.length],
    [
      ['the user says that it is a time', column('lap', DAYTIME), ['09:10:00', 0], { roles: 'lap=time' }],
      ['the user gave it another role', column('x', DAYTIME), [33_000, 0], { roles: 'x=measurement' }],
      ['days or units are written out', column('start', ['1 days 09:10:00', '14:20:30', '08:05:10']), [119_400, 0]],
      ['it is named as a duration', column('Elapsed', DAYTIME), [33_000, 0]],
      ['it is named as a time of day', column('departure', ['00:10:00', '25:10:00', '00:05:00']), ['00:10:00', 0]],
      [
        'it ticks like a clock',
        column(
          'time',
          range(9).map((i) => `01:0${i}:00`),
        ),
        ['01:00:00', 0],
      ],
      ['no timetable shows it', column('departure', [...DAYTIME, '49:06:46']), [33_000, 0]],
      ['it has a plus sign', column('x', ['+4:42', '+12:10', '+7:05']), [282, 0]],
      ['it has minutes and tenths of seconds', column('x', ['13:41.5', '12:10.2', '19:00.1']), [821.5, 0]],
      ['no clock shows it', column('x', [...DAYTIME, '31:00:00']), [33_000, 0]],
      [
        'it is short, and in order',
        column('time', ['2:05:11', '2:06:40', '2:11:02', '2:30:00', '3:01:09']),
        ['2:05:11', 1],
      ],
      ['it is mostly under an hour', column('x', ['0:09:40', '0:07:55', '1:21:15', '0:03:53', '0:18:47']), [580, 0]],
      [
        'it is mostly under five hours',
        column('time', ['4:05:11', '3:06:40', '5:11:02', '2:30:00', '4:01:09']),
        [14_711, 1],
      ],
    ],
  );
});

describe('totals at the foot', () => {
  const above = ['name,kind,x', ...[11.5, 12.5, 14.5, 17.5, 19.5, 45.5].map((x, i) => `n${i},a${i},${x}`)];
  testRules(
    (table) => table.rowCount,
    [
      ['a blank line sets it apart', lines(...above, '', 'Total,z,30'), 6],
      ['it lacks a cell that every row has, or has its label among numbers', lines(...above, 'Total,,30'), 6],
      ['it holds a sum', lines(...above, 'Total,z,121'), 6],
      ['it dwarfs every row', lines(...above, 'Total,z,500'), 6],
      ['it holds a mean', lines(...above, 'Average,z,20.17'), 6],
      ['it holds a median', lines(...above, 'Median,z,16'), 6],
      ['it holds a standard deviation', lines(...above, 'Std Dev,z,12.77'), 6],
    ],
  );
});

describe('second tables', () => {
  const first = ['tree,x,y', ...CSV];
  const words = ['tree,kind,site', ...range(6).map((i) => `t${i},k${i},s${i}`)];
  const large = range(4).map((i) => `d${i},${5000 + i * 37},${700 + i * 11}`);
  const bare = (width) =>
    range(5).map((row) =>
      range(width)
        .map((i) => ((row * 7 + i * 13) % 23) + 0.5)
        .join(),
    );
  const tables = ({ notes }) => /(?:holds|may hold) \d tables/.exec(notes.join())?.[0] ?? 'one';
  const [TWO, PERHAPS] = ['holds 2 tables', 'may hold 2 tables'];
  testRules(tables, [
    ['more rows of that width', lines(...first, '', 'elm,3', ...CSV), 'one'],
    ['totals', lines(...first, '', 'Total,100', 'Mean,7', 'Median,6'), 'one'],
    ['numbers under words', lines(...words, '', ...bare(2)), 'one'],
    ['a block of another width', lines(...first, '', ...bare(5)), TWO],
    ['a few narrower lines', lines(...first, '', '1.5,2.5', '7.5,3.5'), TWO],
    ['titled blocks without names', lines(...bare(4), 'Second run', ...bare(2)), TWO],
    ['the same header again', lines(...words, '', ...words), 'one'],
    ['another width', lines(...first, 'site,2020,2021,2022', ...large.map((row) => `${row},3.5`)), TWO],
    ['numbers set apart from words', lines(...words, '', 'day,u,v', ...large), TWO],
    ['more words', lines(...words, '', 'a,b,c', ...words.slice(1)), 'one'],
    ['a row of values such as "absent"', lines(...first, 'elm,absent,absent', ...CSV), 'one'],
    ['years set apart', lines(...first, '', 'day,2020,2021', ...large), TWO],
    ['a row with some numbers', lines(...first, '', 'elm,lost,9000', ...large), 'one'],
    ['names set apart', lines(...first, '', 'day,u,v', ...CSV), TWO],
    ['units, or one word', lines(...first, 'elm,kg,cm', ...CSV), 'one'],
    ['words between like rows', lines(...first, 'elm,lost,dead', ...CSV), PERHAPS],
    ['names above unlike rows', lines(...first, 'day,visits,cost', ...large), TWO],
  ]);
});
