import { describe, expect, it } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { weightedMardiaTest } from '../../../../src/stats/moments/weightedMardia';
import { exponential, normal } from '../../../support/distributions';
import { plainMeasures } from './plain';

const weighted = (columns, kind, values, plan = { replicates: 199, seed: 1 }) =>
  weightedMardiaTest(columns, { kind, values: Float64Array.from(values) }, plan, serialWork);
const expanded = (columns, counts) =>
  columns.map((column) => Float64Array.from([...column].flatMap((value, row) => Array(counts[row]).fill(value))));
const unweighted = (columns, plan) => weighted(columns, 'weights', columns[0].slice().fill(1), plan);

describe('a weighted Mardia’s test', () => {
  const columns = exponential(new Random(1), 40, 3);
  const counts = range(40).map((row) => row % 5);

  it.each(['counts', 'weights'])('has the plain statistics of the expanded rows, with %s', async (kind) => {
    const { mardia, kurtosis } = plainMeasures(expanded(columns, counts));
    const expected = { statistic: expect.closeTo(mardia, 10), kurtosis: expect.closeTo(kurtosis, 10) };
    const huge = counts.map((count) => count * 1e9);
    expect(await weighted(columns, kind, counts)).toMatchObject(expected);
    expect(await weighted(columns, kind, huge)).toMatchObject(expected);
    expect(await weighted(columns, kind, huge, { replicates: 0, seed: 1 })).toEqual({ ...expected, p: null });
  });

  it.each([300, 4000, 60_000])('gives a table of %d counted rows the p of the expanded file', async (size) => {
    const tally = new Map();
    const [x, y] = normal(new Random(size), size, 2).map((column) => column.map(Math.round));
    x.forEach((value, row) => tally.set(`${value},${y[row]}`, (tally.get(`${value},${y[row]}`) ?? 0) + 1));
    const cells = range(2).map((j) => Float64Array.from(tally.keys(), (key) => Number(key.split(',')[j])));
    const plan = { replicates: 3999, seed: 1 };
    const [counted, whole] = [await weighted(cells, 'counts', tally.values(), plan), await unweighted([x, y], plan)];
    // Four standard errors of the difference.
    expect(Math.abs(counted.p - whole.p)).toBeLessThan(0.045);
  });

  it('does not take survey weights for a larger sample', async () => {
    let rejections = 0;
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed, 'survey');
      const weights = random.normals(150).map((value) => 500 * Math.exp(value));
      rejections += (await weighted(normal(random, 150, 3), 'weights', weights, { replicates: 39, seed })).p <= 0.05;
    }
    expect(rejections / 600).toBeLessThanOrEqual(0.07);
    const skewed = exponential(new Random(2), 150, 3);
    const weights = range(150).map((row) => 1 + (row % 3));
    expect((await weighted(skewed, 'weights', weights)).p).toBe(0.005);
  });

  it('has no result where the rows that count are singular', async () => {
    const flat = [columns[0], columns[1].map((value, row) => (counts[row] > 0 ? 0.1 : value))];
    expect(await weighted(flat, 'weights', counts)).toBeNull();
    expect(await weighted(columns, 'counts', Array(40).fill(0))).toBeNull();
  });
});
