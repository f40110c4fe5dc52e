import { Matrix, QrDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { checkShapes } from '../../../../src/analyses/selection/each';
import { select } from '../../../../src/analyses/selection/select';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { leastSquares } from '../../../../src/stats/regression/leastSquares';
import { subtract } from '../../../../src/stats/regression/subtract';
import { tableFrom } from '../../../support/tables';
import { analyse, sampleTable } from '../../../support/views';

const each = { columns: 'each', group: 'optional' };

async function choose(cells, request, needs = each) {
  const { selection, notes } = await select([tableFrom(cells)], needs, request, serialWork);
  return { ...selection, selection, notes: notes.join(' '), values: [...(selection.columns[0] ?? [])] };
}

describe('differences', () => {
  it('are what they are on paper, at any size', () => {
    const random = new Random(1);
    for (const exponent of [-40, -9, -3, -1, 0, 25]) {
      for (let i = 0; i < 500; i++) {
        const [a, b] = range(2).map(() => Math.floor((random.uniform() - 0.3) * 10 ** (1 + (i % 12))));
        const [x, y, wanted] = [a, b, a - b].map((units) => Number(`${units}e${exponent}`));
        expect(subtract(x, y)).toBe(wanted);
      }
    }
  });

  it('keep the digits of long numbers', () => {
    expect(subtract(9007199254740991, 9007199254740990)).toBe(1);
    expect(subtract(1700000000.123456, 1700000000.123452)).toBeCloseTo(4e-6, 6);
  });

  it('alone are analysed, as measurements, and keep their rows', async () => {
    const cells = { before: [0.1, 0.3, NaN, 0.7, 1.1], after: [0.3, 0.5, 2, 0.9, 1.2] };
    const chosen = await choose(cells, { difference: [['after', 'before']], where: ['before!=0.3'] });
    expect(chosen.listed).toMatchObject([{ name: 'after - before', role: 'measurement', judged: true }]);
    expect(chosen.values).toEqual([0.2, 0.2, 0.1]);
    expect([...chosen.rows]).toEqual([1, 4, 5]);
  });

  it('take a name that the file does not have', async () => {
    const cells = { a: [1, 2, 4], b: [0, 0, 1], 'a - b': [7, 8, 9] };
    expect((await choose(cells, { difference: [['a', 'b']] })).names).toEqual(['a - b (derived)']);
  });

  it('reach a joint view, its record and its command line', async () => {
    const table = await sampleTable('iris');
    const named = [0, 1].map((i) => [table.columns[i].name, table.columns[i + 2].name]);
    const { envelope, flags } = await analyse('skewness', table, { difference: named, options: { replicates: 0 } });
    expect(envelope.input.columns).toEqual(named.map((pair) => pair.join(' - ')));
    expect(envelope.input.derived).toMatchObject(named.map((sources) => ({ kind: 'difference', sources })));
    expect(flags.slice(0, 4)).toEqual(named.flatMap((pair) => ['--difference', pair.join()]));
  });
});

describe('changes', () => {
  it('follow the filter and the group, and bridge no gap', async () => {
    const cells = { x: [1, 10, 99, 3, 30, NaN, 70, 8], g: [...'abaababa'] };
    expect((await choose(cells, { changes: ['x'] })).values).toEqual([NaN, 9, 89, -96, 27, NaN, NaN, -62]);
    const grouped = await choose(cells, { changes: ['x'], group: 'g' });
    expect(grouped.values).toEqual([NaN, NaN, 98, -96, 20, NaN, 40, NaN]);
    const filtered = await choose(cells, { changes: ['x'], group: 'g', where: ['x<90'] });
    expect(filtered.values).toEqual([NaN, NaN, 2, 20, 40, 5]);
  });
});

describe('residuals', () => {
  const random = new Random(2);
  const x = range(40).map(() => random.normal());
  const arm = x.map((_, i) => 'abc'[i % 3]);
  const y = x.map((value, i) => 3 * value + (i % 3) + random.normal());
  const w = x.map((_, i) => 1 + (i % 4));
  const fit = { residuals: 'y', predictors: ['x', 'arm'] };

  function byQr(design, response, weights) {
    const roots = weights.map(Math.sqrt);
    const scaled = new Matrix(design.map((row, i) => row.map((value) => value * roots[i])));
    const beta = new QrDecomposition(scaled).solve(Matrix.columnVector(response.map((value, i) => value * roots[i])));
    return Matrix.columnVector(response).sub(new Matrix(design).mmul(beta)).to1DArray();
  }
  const near = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));

  it('are those of a QR fit of the whole design, with and without weights', async () => {
    const design = x.map((value, i) => [1, value, Number(arm[i] === 'b'), Number(arm[i] === 'c')]);
    const ones = w.map(() => 1);
    expect((await choose({ x, arm, y }, fit)).values).toEqual(near(byQr(design, y, ones)));
    expect((await choose({ x, arm, y, w }, { ...fit, weights: 'w' })).values).toEqual(near(byQr(design, y, w)));
  });

  it('keep their digits under an ill-conditioned design', () => {
    const t = range(60).map((i) => 1 + i / 59);
    const response = t.map((value) => 1e4 * value ** 4 + random.normal());
    const powers = [1, 2, 3, 4, 5];
    const predictors = powers.map((power) => ({ values: Float64Array.from(t, (value) => value ** power) }));
    const design = t.map((value) => [1, ...powers.map((power) => (value - 1.5) ** power)]);
    const { residuals, redundant } = leastSquares(Float64Array.from(response), predictors);
    expect(redundant).toEqual([]);
    const ones = t.map(() => 1);
    expect([...residuals]).toEqual(near(byQr(design, response, ones), 8));
  });

  it('can be made again from their record', async () => {
    const cells = { x, arm, y };
    const { derived, values } = await choose(cells, fit);
    const [{ intercept, terms }] = derived;
    const term = ({ column, level }, i) =>
      level === undefined ? cells[column][i] : Number(cells[column][i] === level);
    const again = y.map((value, i) => terms.reduce((rest, t) => rest - t.coefficient * term(t, i), value - intercept));
    expect(values).toEqual(near(again));
  });

  it('name gaps, collinear and constant predictors, and a lone level', async () => {
    const cells = { x, y: y.with(3, NaN), arm: arm.with(5, 'z'), twice: x.map((v) => 2 * v), k: x.map(() => 0.1) };
    const { notes, values } = await choose(cells, { residuals: 'y', predictors: ['x', 'twice', 'k', 'arm'] });
    expect(notes).toMatch(/“y” is missing in 1.*“twice” is collinear with “x”.*“k” is constant.*1 row alone/);
    expect(values.flatMap((value, i) => (Number.isNaN(value) ? i : []))).toEqual([3, 5]);
  });

  it.each([
    [{ residuals: 'y', predictors: ['id'] }, /“id” has 40 levels in 40 rows/],
    [{ residuals: 'line', predictors: ['x'] }, /“line” follows exactly from “x”/],
    [{ residuals: 'y' }, /at least one predictor/],
    [{ predictors: ['x'] }, /--residuals/],
    [{ residuals: 'y', predictors: ['y'] }, /its own predictors/],
    [{ residuals: 'y', predictors: ['x'], where: ['id=r1'] }, /Too few rows/],
    [{ residuals: 'y', predictors: ['x'], where: ['x>99'] }, /No row/],
    [{ difference: [['x']] }, /takes two columns/],
  ])('refuse %j', async (request, message) => {
    const cells = { x, y, id: x.map((_, i) => `r${i}`), line: x.map((value) => 0.3 * value + 7) };
    await expect(choose(cells, request)).rejects.toThrow(message);
  });
});

describe('counts and weights', () => {
  const x = [1.5, 2.5, 4, 8, 9];

  it('leave out their own column and the rows where they are 0', async () => {
    const chosen = await choose({ x, n: [2, 0, 3, 1, 7], g: [...'aabbb'] }, { counts: 'n', group: 'g' });
    expect(chosen.listed.map(({ name }) => name)).toEqual(['x']);
    expect([...chosen.weighting.values]).toEqual([2, 3, 1, 7]);
    expect([...chosen.grouping.groups[1].weighting.values]).toEqual([3, 1, 7]);
    expect(chosen.notes).toMatch(/4 rows stand for 13\. 1 row where “n” is 0 is left out/);
  });

  it.each([
    ['weights', [1, -2, 1, 1, -1], /negative in row 2 \(−2\) and in 1 more row/],
    ['weights', [1, 1, NaN, 1, 1], /missing in row 3\./],
    ['counts', [1, 1, 1, 1.5, 1], /not a whole number in row 4 \(1.5\)/],
    ['counts', [0, 0, 0, 0, 0], /0 in every row/],
  ])('refuse the %s %j', async (kind, w, message) => {
    await expect(choose({ x, w }, { [kind]: 'w' })).rejects.toThrow(message);
  });

  it('are refused by name where a view cannot honour them', async () => {
    const joint = { columns: 'joint', group: 'none' };
    await expect(choose({ x, w: x }, { weights: 'w' }, joint)).rejects.toThrow(/weights in “w” \(--weights\)/);
  });
});

describe('a shape', () => {
  const check = async (cells, request = {}) => checkShapes((await choose(cells, request)).selection);

  it('needs three values that are not all the same, among the rows that are kept', async () => {
    await expect(check({ x: [1, 2, NaN] })).rejects.toThrow(/Too few rows.*“x” has 2/);
    await expect(check({ x: [1, 1, 1, 2] }, { where: ['x<2'] })).rejects.toThrow(/“x” is constant/);
    await expect(check({ x: [1, 2], n: [5, 1] }, { counts: 'n' })).resolves.toBeUndefined();
  });
});
