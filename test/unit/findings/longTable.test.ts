import { describe, expect, test } from 'vitest';
import { layoutOf } from '../../../src/findings/layout';
import { longTableOf } from '../../../src/findings/long/longTable';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { tableFrom } from '../../support/tables';
import { analyse, blocksOf, tableOf } from '../../support/views';

const SIZE = 60;

/** `levels` give each level's typical value, or a function that draws one. Rows take the levels in turn. */
function stacked(key, value, levels, more = () => ({})) {
  const random = new Random(1, 'long');
  const names = Object.keys(levels);
  const keys = range(SIZE * names.length).map((i) => names[i % names.length]);
  const values = keys.map((name) =>
    typeof levels[name] === 'function' ? levels[name](random) : levels[name] * Math.exp(0.2 * random.normal()),
  );
  return tableFrom({ [key]: keys, [value]: values, ...more(keys, values, random) });
}

describe('a long table is known', () => {
  test.each([
    ['metric', 'value'],
    ['Kennzahl', 'Messwert'],
    ['Indicateur', 'Valeur'],
    ['Показатель', 'Значение'],
    ['指标名称', '数值'],
    ['PARAMCD', 'AVAL'],
  ])('by the names %s and %s, even where its levels lie close', (key, value) => {
    expect(longTableOf(stacked(key, value, { a: 10, b: 11, c: 12 }))).toMatchObject({ key, value, values: [value] });
  });

  test('by levels that lie orders of magnitude apart, whatever the names', () => {
    expect(longTableOf(stacked('kipimo', 'thamani', { joto: 0.5, uzito: 70, idadi: 9000 }))?.key).toBe('kipimo');
  });

  test('by a key that is named as one, among several measurements', () => {
    const table = stacked('analyte', 'concentration', { lead: 0.2, sodium: 140 }, (keys, _, random) => ({
      depth: keys.map(() => 10 * random.uniform()),
    }));
    expect(longTableOf(table)).toMatchObject({ key: 'analyte', values: ['concentration'] });
  });

  test('by the units that its levels state', () => {
    expect(longTableOf(stacked('what', 'x', { 'Rain (mm)': 20, 'Humidity (%)': 60 }))?.key).toBe('what');
  });

  test('by a column of units that varies, with the other columns in those units', () => {
    const table = stacked('time_unit', 'real_time', { us: 300, ms: 250 }, (_, values, random) => ({
      cpu_time: values.map((value) => 0.99 * value + random.uniform()),
      items: values.map(() => 1000 * random.uniform()),
    }));
    expect(longTableOf(table)).toEqual({
      value: 'real_time',
      key: 'time_unit',
      values: ['real_time', 'cpu_time'],
      unit: 'time_unit',
    });
  });

  test('by the words that go with a numbered key', () => {
    const table = stacked('Name', 'Value', { ozone: 30, soot: 1 }, (keys) => ({
      'Indicator ID': keys.map((key) => (key === 'ozone' ? 386 : 365)),
    }));
    expect(longTableOf(table)?.key).toBe('Name');
  });
});

test.each([
  ['species that differ in mass', stacked('species', 'mass_g', { shrew: 8, hare: 3000, elk: 400_000 })],
  ['the same under an unknown key', stacked('mnyama', 'mass_g', { shrew: 8, hare: 3000, elk: 400_000 })],
  ['countries under a column called value', stacked('country', 'value', { Nauru: 10, Chad: 1e4, India: 1e6 })],
  ['arms of a trial', stacked('kundi', 'value', { a: 10, b: 14, c: 20 })],
  ['a hospital’s units', stacked('unit', 'stay', { ICU: 9, ward: 3 })],
  ['sizes of clothes', stacked('fit', 'sold', { S: 20, M: 40, L: 30 })],
])('groups of one quantity are no metrics: %s', (_, table) => {
  expect(longTableOf(table)).toBeNull();
});

test('species that differ in mass have no long layout in the JSON', async () => {
  const { result } = await analyse('overview', stacked('species', 'mass_g', { shrew: 8, hare: 3000, elk: 400_000 }));
  expect(result.layout.long).toBeNull();
});

describe('of several columns called value', () => {
  const benchmark = (input) => {
    const { columns, ...table } = stacked('metric_name', 'y_value_50', { speed: 2, memory: 900 }, (keys, values) => ({
      y_value_80: values.map((value, i) => (keys[i] === 'speed' ? value * (1.1 + Math.sin(i) / 10) : value)),
      x_value: keys.map((_, i) => input(i >> 1)),
    }));
    return { ...table, columns: [columns[3], ...columns.slice(0, 3)] };
  };
  const rowsOf = async (table) => blocksOf((await analyse('overview', table)).report, 'columns')[0].rows;

  test.each([
    ['a setting', (i) => 2 ** (5 + (i % 9))],
    ['an input that is the same for every metric', (i) => 100 + 50 * Math.sin(i * i)],
  ])('%s is not split, though it comes first', (_, input) => {
    expect(longTableOf(benchmark(input))).toMatchObject({ value: 'y_value_50', values: ['y_value_50', 'y_value_80'] });
  });

  test('each metric is named with its column, and one that repeats another counts once', async () => {
    const rows = await rowsOf(benchmark((i) => 2 ** (5 + (i % 9))));
    expect(rows.map(({ name }) => name).sort()).toEqual([
      'x_value',
      'y_value_50 (memory)',
      'y_value_50 (speed)',
      'y_value_80 (memory)',
      'y_value_80 (speed)',
    ]);
    expect(rows.filter(({ aside }) => aside?.includes('copy of')).map(({ name }) => name)).toEqual([
      'y_value_80 (memory)',
    ]);
  });

  test('a wrong choice of column still shows in the names', async () => {
    const table = benchmark((i) => 100 + 50 * Math.sin(i * i));
    const rows = await rowsOf({ ...table, chosenMetrics: { key: 'metric_name', values: ['x_value'] } });
    expect(rows.map(({ name }) => name)).toEqual(expect.arrayContaining(['x_value (speed)', 'x_value (memory)']));
  });
});

test('a map coordinate is no key, whatever it is called', () => {
  const table = stacked('site', 'calcium', { a: 1, b: 40, c: 900 }, (keys) => ({
    LongitudeMeasure: keys.map((key) => -120.25 - 'abc'.indexOf(key)),
  }));
  const columns = table.columns.map((column) =>
    column.name === 'LongitudeMeasure' ? { ...column, role: 'code' } : column,
  );
  expect(longTableOf({ ...table, columns })).toBeNull();
});

test('a file sorted by metric is known though it is sampled', () => {
  const random = new Random(2, 'long');
  const keys = range(40_000).map((i) => (i < 30_000 ? 'p' : 'q'));
  const values = keys.map((key) => (key === 'p' ? 1 : 5000) * Math.exp(0.3 * random.normal()));
  expect(longTableOf(tableFrom({ k: keys, v: values }))?.key).toBe('k');
});

test('the layout is that of one metric’s rows', () => {
  const table = stacked('indicator', 'value', { a: 1, b: 50, c: 900 }, (keys) => ({
    country: keys.map((_, i) => `land ${Math.floor(i / 30)}`),
    year: keys.map((_, i) => 2000 + (Math.floor(i / 3) % 10)),
  }));
  expect(layoutOf(table)).toMatchObject({ kind: 'panel', unit: 'country', time: 'year' });
});

test('no table is split by a coordinate, or into mostly tiny groups', () => {
  const splitBy = (key, levelOf) => {
    const levels = range(300).map(levelOf);
    const calcium = levels.map((level, i) => 10 ** (level / 20) * (1 + (i % 17) / 100));
    return longTableOf(tableFrom({ [key]: levels.map((level) => `L${level}`), calcium }))?.key;
  };
  expect(splitBy('Measure', (i) => 20 * (i % 4))).toBe('Measure');
  expect(splitBy('Measure Longitude', (i) => 20 * (i % 4))).toBeUndefined();
  expect(splitBy('Measure', (i) => (i < 60 ? i : 20 * (i % 4)))).toBeUndefined();
});

test('a page says which units a column mixes, and that none was converted', async () => {
  const unit = range(60).map((i) => (i % 3 ? 'us' : 'ms'));
  const table = await tableOf({ real_time: range(60).map((i) => 300 + 100 * Math.sin(i * i)), time_unit: unit });
  expect((await analyse('overview', table)).report.blocks[0].text).toContain(
    '“real_time” mixes the units “ms” and “us”, named in “time_unit”. Nothing was converted',
  );
});
