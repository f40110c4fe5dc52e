/** Which column leads the overview, and which rows and groups it names. */
import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { analyse, tableOf } from '../../../support/views';
import { around, copies, scores, shuffled } from '../../findings/support';

const overview = (cells) => analyse('overview', tableOf(cells), { options: { replicates: 0 } });
const orderOf = async (cells) => (await overview(cells)).result.columns.map(({ name }) => name);
const amounts = (size, seed, spread = 0.6) => shuffled(scores(size), seed).map((z) => Math.exp(3 + spread * z));

function skewness(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const moment = (order) => values.reduce((sum, value) => sum + (value - mean) ** order, 0) / values.length;
  return moment(3) / moment(2) ** 1.5;
}

test('the first column leads a somewhat more skewed one, but not a far more skewed one', async () => {
  const [b, c] = ['b', 'c'].map((seed) => shuffled(around(50, 5, 2000), seed));
  const d = amounts(2000, 'd', 0.9);
  expect((await orderOf({ a: amounts(2000, 'a', 0.6), b, c, d }))[0]).toBe('a');
  expect((await orderOf({ a: amounts(2000, 'a', 0.25), b, c, d }))[0]).toBe('d');
});

test('a column that mostly holds one value, and a sample size, go after the measurement', async () => {
  const price = amounts(500, 'price');
  const rooms = shuffled([...copies(20, 400), ...amounts(100, 'rooms', 1.2).map((value) => 20 + value)], 'rows');
  expect(await orderOf({ rooms, price })).toEqual(['price', 'rooms']);
  const size = amounts(500, 'size', 1);
  expect(await orderOf({ size, price })).toEqual(['size', 'price']);
  expect(await orderOf({ SampleSize: size, price })).toEqual(['price', 'SampleSize']);
});

test('a fault among 16 values in 1,700 rows is in no headline, and its step comes last', async () => {
  const felt = shuffled([0, ...around(50, 4, 15), ...copies('', 1684)], 'felt');
  const { report, result } = await overview({ felt, depth: amounts(1700, 'depth') });
  expect(report.headline).not.toContain('felt');
  expect(result.steps.map(({ columns }) => columns[0])).toEqual(['depth', 'felt']);
});

test('clusters beside far values that dwarf them come after the other columns', async () => {
  const memory = shuffled([...around(100, 1, 700), ...around(112, 1, 1270), ...around(400, 1, 30)], 'memory');
  const { result } = await overview({ memory, power: amounts(2000, 'power') });
  expect(result.steps.map(({ id }) => id)).toEqual(['outliers', 'skewed-right', 'clusters']);
});

test('rows that make the skewness of several columns are named once, with what they do', async () => {
  const withGiants = (seed, rows) =>
    amounts(500, seed, 0.3).map((value, i) => (rows.includes(i + 1) ? 300 + i : value));
  const cells = Object.fromEntries(['a', 'b', 'c'].map((name) => [name, withGiants(name, [7, 90])]));
  const { result, report } = await overview(cells);
  expect(result.sharedRows.rows).toEqual([7, 90]);
  expect(result.sharedRows.columns).toHaveLength(3);
  for (const { name, before, after } of result.sharedRows.columns) {
    expect(before).toBeCloseTo(skewness(cells[name]), 6);
    expect(after).toBeCloseTo(skewness(cells[name].filter((_, i) => i !== 6 && i !== 89)), 6);
  }
  expect(report.detail).toMatch(
    /^Rows 7 and 90 make most of the skewness of “a”, “b” and “c”: without them, that of “a”/,
  );
  expect((await overview({ ...cells, c: withGiants('c', [8, 91]) })).result.sharedRows).toBeNull();
});

test('a reading that hardly moves is no group, though a dose is', async () => {
  const late = shuffled([...copies(0, 50), ...copies(1, 50)], 'late');
  const y = shuffled(around(0, 1, 100), 'y').map((noise, i) => 20 + 4 * late[i] + noise);
  const groups = async (levels) =>
    (await overview({ x: late.map((each) => levels[each]), y })).result.explanations.map(({ group }) => group);
  expect(await groups([0.085, 0.086])).toEqual([]);
  expect(await groups([0.25, 0.5])).toEqual(['x']);
});

test('26 groups explain a column where each has many rows', async () => {
  const groups = async (size) => {
    const random = new Random(size);
    const ids = range(size).map(() => random.below(26));
    const cells = {
      letter: ids.map((id) => String.fromCharCode(65 + id)),
      y: ids.map((id) => id + 3 * random.normal()),
    };
    return (await overview(cells)).result.explanations.map(({ group }) => group);
  };
  expect(await groups(2600)).toEqual(['letter']);
  expect(await groups(260)).toEqual([]);
});

test('a label that is common elsewhere is the trait of a cluster that nearly all has it', async () => {
  const random = new Random(5);
  const years = shuffled([...around(5, 1.5, 400), ...around(13, 0.4, 120)], 'years');
  const state = years.map((each) => (random.uniform() < (each > 11 ? 0.97 : 0.38) ? 'alive' : 'dead'));
  const [{ traits }] = (await overview({ years, state })).result.columns;
  expect(traits).toContainEqual(expect.objectContaining({ of: 'clusters', value: 'alive' }));
});
