/** What the overview offers as an explanation, and what it leads with. */
import { expect, test } from 'vitest';
import { isCopyOrPart } from '../../../../src/findings/parts';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { analyse, blocksOf, tableOf } from '../../../support/views';
import { around, copies, scores, shuffled } from '../../findings/support';

const overview = (cells) => analyse('overview', tableOf(cells), { options: { replicates: 0 } });
const groupsIn = async (cells) => (await overview(cells)).result.explanations.map(({ group }) => group);
const stepsOf = ({ report }) => blocksOf(report, 'steps').flatMap(({ steps }) => steps);
const traitsIn = async (cells, name) =>
  (await overview(cells)).result.columns.find((column) => column.name === name).traits;
const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const amounts = (size, seed) => shuffled(scores(size), seed).map((z) => Math.exp(3 + 0.6 * z));

test('medians are those of all rows, and of no tiny group', async () => {
  const random = new Random(1);
  const kind = shuffled([...copies('a', 6001), ...copies('b', 6001), ...copies('rare', 20)], 'kind');
  const y = kind.map((each) => ({ a: 50, b: 53, rare: 54 })[each] + 4 * random.uniform());
  const [{ accounts }] = (await overview({ kind, y })).result.explanations;
  expect(accounts[0].medians).toEqual(
    ['a', 'b'].map((group) => ({ group, median: middle(y.filter((_, i) => kind[i] === group)) })),
  );
});

test('a grade that is cut anew in each year of a panel explains nothing', async () => {
  const random = new Random(2);
  const levels = around(0, 1, 200);
  const rows = range(8).flatMap((step) => {
    const values = levels.map((level) => level + 0.2 * random.normal() + 0.15 * step);
    const sorted = values.toSorted((a, b) => a - b);
    const grade = (value) => (value < sorted[40] ? 'low' : value < sorted[160] ? 'middle' : 'high');
    return values.map((y, i) => ({ country: `c${i}`, year: 2000 + step, y, grade: grade(y) }));
  });
  const { result } = await overview(
    Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])])),
  );
  expect(result.layout.kind).toBe('panel');
  expect(result.explanations).toEqual([]);
});

test('a label that only marks time does not explain a trend, and the start of a series does not lead', async () => {
  const random = new Random(3);
  const { result } = await overview({
    date: range(100).map((i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10)),
    least: [900, ...shuffled(around(50, 5, 99), 'least')],
    rate: range(100).map((i) => 100 + i + 6 * random.normal()),
    failed: range(100).map((i) => Number(i >= 50)),
  });
  expect(result.explanations).toEqual([]);
  expect(result.columns[0].name).toBe('rate');
  expect(result.columns[1].findings).toContain('outliers');
});

test('a flag is named before the numbers that subdivide it', async () => {
  const random = new Random(4);
  const sent = shuffled([...copies(0, 200), ...copies(118, 100), ...copies(120, 100)], 'sent');
  const elapsed = sent.map((each) => ({ 0: 70, 118: 50, 120: 56 })[each] + 5 * random.normal());
  expect(await groupsIn({ sent, elapsed })).toEqual(['sent']);
  expect(await groupsIn({ sent, success: sent.map((each) => String(each > 0)), elapsed })).toEqual(['success']);
});

test('a part is often nearly all of its total, but an earlier year is no part of a later one', () => {
  const latency = Float64Array.from(amounts(300, 'latency'));
  const elapsed = latency.map((value, i) => value + (i % 3 === 0 ? 0.01 : 30));
  expect(isCopyOrPart(elapsed, latency)).toBe(true);
  const born = Float64Array.from(range(300), (i) => 1950 + (i % 40));
  const enrolled = born.map((year, i) => year + 5 + (i % 7));
  expect(isCopyOrPart(enrolled, born)).toBe(false);
});

test('zeros on the same rows of several columns are told as one block, and scattered ones are not', async () => {
  const cells = (arrange) =>
    Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [name, arrange([...copies(0, 200), ...amounts(200, name)], name)]),
    );
  const [block] = stepsOf(await overview(cells((values) => shuffled(values, 'same'))));
  expect(block.title).toBe('The same rows are 0 in “a”, “b” and “c”');
  expect(block.text).toContain('200 rows (50%)');
  expect((await overview(cells(shuffled))).result.steps.map(({ id }) => id)).not.toContain('zero-block');
});

test('a label that holds most of a pile is its trait, and no cut', async () => {
  const tip = shuffled([...copies(0, 200), ...amounts(300, 'tip')], 'rows');
  const paid = tip.map((value, i) => (value === 0 && i % 10 > 0 ? 'cash' : 'card'));
  expect(await traitsIn({ tip, paid }, 'tip')).toContainEqual(expect.objectContaining({ value: 'cash', among: 200 }));
});

test('a label that picks out exactly a code is its trait, though those rows stand together', async () => {
  const upper = [...[2, 5, 20, 50, 100, 250].flatMap((bid) => copies(bid, 100)), ...copies(999, 600)];
  const answer = upper.map((bid, i) => (bid === 999 ? 'yy' : i < 400 ? 'nn' : 'ny'));
  expect(await traitsIn({ upper, answer }, 'upper')).toContainEqual(
    expect.objectContaining({ value: 'yy', rows: 600 }),
  );
});

test('the trait of the low outliers is not given to the high one that is quoted', async () => {
  const height = shuffled([...around(1000, 50, 400), ...copies(1, 8), 90_000], 'height');
  const cells = { height, mill: height.map((value, i) => (value === 1 || i % 50 === 0 ? 'x' : `m${i % 3}`)) };
  expect(await traitsIn(cells, 'height')).toContainEqual(expect.objectContaining({ side: 'low', value: 'x' }));
  const [{ text }] = stepsOf(await overview(cells));
  expect(text).toContain('90,000');
  expect(text).not.toContain('mill');
});

test('groups that lie apart go before a skew that is not confirmed', async () => {
  const rows = shuffled(range(20), 'rows');
  const cycles = [...around(20, 1, 10), ...around(22.3, 1, 10)];
  const { result, report } = await overview({
    spread: shuffled(scores(20), 'spread').map((z) => Math.exp(0.6 * z)),
    target: rows.map((i) => (i < 10 ? 'a' : 'b')),
    cycles: rows.map((i) => cycles[i]),
  });
  expect(report.headline).toMatch(/^“target” accounts for \d+% of the variance of “cycles”\. “spread” looks skewed/);
  expect(result.steps[0].id).toBe('split');
});

test('an outlier beyond values that span orders of magnitude does not lead', async () => {
  const { result } = await overview({
    repeats: shuffled([...range(299).map((i) => 1 + 40 * i), 900_000], 'repeats'),
    time: shuffled(scores(300), 'time').map((z) => Math.exp(3 + z)),
  });
  expect(result.columns.map(({ name }) => name)).toEqual(['time', 'repeats']);
  expect(result.columns[1].findings).toContain('outliers');
});
