import { describe, expect, test } from 'vitest';
import { datasetBytes } from '../../../../src/analyses/datasets';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { shapeOf } from '../../../../src/stats/basic/univariate';
import { textFromUtf8 } from '../../../../src/worker/portable';
import { gamma } from '../../../support/distributions';
import { analyse, blocksOf, chartsOf, expectSoundReport, tableAt, tableOf, tableOfText } from '../../../support/views';
import { advice, amounts, cells, draw, formulas, remedies } from './support';

const exported = async (table, request = {}) =>
  textFromUtf8(
    await datasetBytes(
      { tables: [await table], request: { analysis: 'remedies', ...request } },
      'transformed',
      serialWork,
    ),
  );

describe('the choice', () => {
  test.each([
    ['amounts', 'x', amounts, /^log\(x\)$/],
    ['squares', 'x', draw('squares', (z) => (3.5 + z) ** 2), /^sqrt\(x\)$/],
    ['times', 'x', draw('times', (z) => 1 / (3.6 + z)), /^−1 \/ x$/],
    ['counts with a few zeros', 'x', draw('counts', (z) => Math.floor(Math.exp(2 + z))), /^log\(x \+ 1\)$/],
    ['ages', 'x', draw('ages', (z) => 18 + Math.exp(1 + 0.9 * z)), /^log\(x − 18\)$/],
    ['amounts under a ceiling', 'depth', draw('scores', (z) => 100 - Math.exp(1.5 + 0.8 * z)), /^−log\(100 − depth\)$/],
    ['losses', 'x', amounts.map((value) => -value), /^−log\(−x\)$/],
    ['profits', 'x', amounts.map((value) => value - 50), /^log\(x \+ 50\)$/],
    ['proportions', 'x', draw('shares', (z) => 1 / (1 + Math.exp(-2.5 - z))), /^logit\(x\)$/],
    ['percentages', 'pct', draw('shares', (z) => 100 / (1 + Math.exp(-2.5 - z))), /^logit\(pct \/ 100\)$/],
    ['long tails on both sides', 'x', draw('both', (z) => Math.sinh(2 + 1.5 * z)), /^asinh\(x/],
    ['a series that grows', 'x', draw('series', (z, i) => Math.exp(i / 20 + z / 10), 80), /^log\(x\)$/],
    ['tiny amounts', 'x', amounts.map((value) => value * 1e-200), /^log\(x\)$/],
    ['huge shifted amounts', 'x', amounts.map((value) => (value - 50) * 1e200), /^log\(x \+ 5e\+201\)$/],
  ])('the closest fit mends %s', async (_, name, values, formula) => {
    const outcome = await remedies({ [name]: values }, { options: { prefer: 'fit' } });
    const [column] = outcome.result.columns;
    expect(column.formula).toMatch(formula);
    expect(column.before).toBeCloseTo(shapeOf(values).skewness, 8);
    expect(Math.abs(column.after)).toBeLessThan(0.5);
    await expectSoundReport(outcome);
  });

  test.each([1e9, 1e-4])('is not swayed by one value of %d', async (wild) => {
    const outcome = await remedies({ x: [...amounts, wild] });
    expect(formulas(outcome)).toEqual(['log(x)']);
    expect(outcome.result.columns[0].after).toBeCloseTo(shapeOf([...amounts, wild].map(Math.log)).skewness, 8);
    expect(outcome.report.headline).toMatch(/without the outliers/);
  });

  test('is defined on a single negative value too', async () => {
    const csv = await exported(tableOf({ x: [...amounts, -2] }));
    expect(csv).toMatch(/^x,\w+\n/);
    expect(csv).not.toMatch(/,\n/);
  });

  test.each([
    ['a rating', draw('rating', (z) => Math.min(5, Math.max(1, Math.round(4.6 + z)))), /taken for a score/],
    ['a rating out of ten', draw('ten', (z) => Math.min(10, Math.ceil(Math.exp(0.9 + 0.6 * z)))), /taken for a score/],
    ['small counts', draw('goals', (z) => Math.min(9, Math.floor(Math.exp(0.8 + 0.6 * z)))), /only relabels/],
    [
      'zeros among gains and losses',
      amounts.map((value, i) => (i % 5 < 2 ? 0 : value - 10)),
      /40% of its values at zero/,
    ],
    ['a pile of zeros', amounts.map((value, i) => (i % 5 < 2 ? 0 : value)), /If you take the zeros apart/],
    ['clusters', draw('clusters', (z, i) => (i % 4 === 0 ? 60 + 8 * z : 10 + 2 * z)), /one mean describes none/],
    ['a few outliers', [...draw('outliers', (z) => 50 + z), 900, 950], /correct it/],
    ['a code for missing', [...amounts, -999, -999], /read it as such/],
  ])('leaves %s alone, and says what to do', async (_, values, words) => {
    const outcome = await remedies({ x: values });
    expect(formulas(outcome)).toEqual([]);
    expect(advice(outcome)).toMatch(words);
  });

  test('leaves a flag alone', async () => {
    expect(formulas(await remedies({ x: draw('flag', (z) => Number(z > 1.3)) }))).toEqual([]);
  });

  test('mends the shape within groups, and takes no notice of where they lie', async () => {
    const group = range(400).map((i) => (i < 320 ? 'a' : 'b'));
    const apart = draw('apart', (z, i) => 20 + z + (i < 320 ? 0 : 3));
    const scaled = amounts.map((value, i) => (i < 320 ? value : 50 * value));
    const outcome = await remedies({ group, apart, scaled, id: range(400) }, { group: 'group' });
    expect(formulas(outcome)).toEqual(['log(scaled)']);
    const [a, b] = [scaled.slice(0, 320), scaled.slice(320)].map((part) => shapeOf(part.map(Math.log)).skewness);
    expect(outcome.result.columns[0].after).toBeCloseTo(0.8 * a + 0.2 * b, 8);
    await expectSoundReport(outcome);
  });

  test('is the same for counts as for the expanded file', async () => {
    const x = range(60).map((i) => i + 1);
    const n = x.map((value) => Math.ceil((400 / value) * Math.exp(-((Math.log(value) - 2) ** 2))));
    const [counted] = (await remedies({ x, n }, { counts: 'n' })).result.columns;
    const expanded = x.flatMap((value, i) => Array(n[i]).fill(value));
    const order = draw('order', (z) => z, expanded.length);
    const shuffled = range(expanded.length)
      .sort((a, b) => order[a] - order[b])
      .map((i) => expanded[i]);
    const [plain] = (await remedies({ x: shuffled })).result.columns;
    expect([counted.formula, counted.after]).toEqual([plain.formula, expect.closeTo(plain.after, 10)]);
  });

  test('follows survey weights', async () => {
    // Weighted by 1/x, a gamma of shape 3 is one of shape 2.
    const x = [...gamma(3)(new Random(1, 'weights'), 3000, 1)[0]];
    const [{ before, after }] = (
      await remedies({ x, w: x.map((value) => 1 / value) }, { weights: 'w', options: { prefer: 'fit' } })
    ).result.columns;
    expect(before).toBeGreaterThan(shapeOf(x).skewness + 0.1);
    expect(Math.abs(after)).toBeLessThan(0.5);
  });

  test('leaves residuals alone, and names the column to transform', async () => {
    const outcome = await remedies({ y: amounts, x: draw('x', (z) => z) }, { residuals: 'y', predictors: ['x'] });
    expect(formulas(outcome)).toEqual([]);
    expect(advice(outcome)).toContain('a transform belongs on “y” itself');
  });

  test('agrees with the overview, as does the joint test before', async () => {
    const table = tableAt('media/samples/deliveries.csv');
    const [{ result }, overview] = [await analyse('remedies', table), (await analyse('overview', table)).result];
    const advised = overview.advice.find(({ kind }) => kind === 'transform').columns;
    expect(advised.map(({ formula }) => formula).sort()).toEqual(formulas({ result }).sort());
    expect(result.joint.before.statistic).toBe(overview.joint.statistic);
    expect(result.joint.before.p).toBeCloseTo(overview.joint.p, 12);
  });
});

describe('the page', () => {
  const columns = { a: amounts, 'b=c, d': draw('b', (z) => Math.exp(z)), z: draw('z', (z) => z) };

  test('shows each column before and after, the joint verdict and what a mean means', async () => {
    const outcome = await remedies(columns);
    expect(chartsOf(outcome.report)).toHaveLength(2);
    expect(outcome.report.detail).toContain('were skewed, and show no sign of it afterwards');
    const geometric = Math.exp(shapeOf(amounts.map(Math.log)).mean).toPrecision(4);
    expect(cells(outcome)).toEqual(expect.arrayContaining(['exp(y)', 'The geometric mean', String(Number(geometric))]));
  });

  test('every choice of every menu gives what it shows, and the flags repeat it', async () => {
    const menus = cells(await remedies(columns)).filter((cell) => cell.choices);
    expect(menus).toHaveLength(3);
    for (const { label, choices } of menus) {
      expect(choices.length).toBeGreaterThan(3);
      for (const { text, action } of choices) {
        const next = await remedies(columns, { options: { ...action.options, replicates: 0 } });
        expect(text).toContain(cells(next).find((cell) => cell.label === label).text);
        expect(next.flags.includes('--transforms')).toBe(action.options.transforms.length > 0);
      }
    }
  });

  test('takes a constant, and none', async () => {
    const outcome = await remedies(columns, { options: { transforms: 'a=log:2.5,"b=c, d=none"' } });
    expect(outcome.result.columns).toMatchObject([{ formula: 'log(a + 2.5)', picked: true, power: 0, shift: 2.5 }]);
  });

  test.each([
    [{ transforms: 'a=lg' }, /not “a=lg”/],
    [{ transforms: 'a=log:x' }, /not “a=log:x”/],
    [{ transforms: 'q=log' }, /“q”/],
    [{ transforms: 'z=log:0' }, /would lose values of “z”/],
    [{ transforms: 'z=asinh:-1' }, /would lose values of “z”/],
    [{ transforms: 'a=logit' }, /logit:\d{3,}, or pick/],
    [{ transforms: 'log,sqrt' }, /one transform for all/],
    [{ transforms: '=log' }, /not “=log”/],
    [{ without: '401' }, /no row 401/],
  ])('refuses %j', async (options, message) => {
    await expect(remedies(columns, { options })).rejects.toThrow(message);
  });

  test('leaves out a listed row, and puts it back', async () => {
    const wild = { x: [...draw('outliers', (z) => 50 + z), 900] };
    const link = (outcome, text) => cells(outcome).find((cell) => cell.text === text).action;
    const without = await remedies(wild, link(await remedies(wild), 'Leave out'));
    expect(without.result).toMatchObject({ rowsLeftOut: [401], untransformed: [] });
    expect(without.flags).toEqual(expect.arrayContaining(['--without', '401']));
    const back = await remedies(wild, link(without, 'Put back'));
    expect(back.result.untransformed[0].findings).toEqual(['outliers']);
  });

  test('stays small with many columns, all of which are transformed', async () => {
    const many = Object.fromEntries(range(80).map((i) => [`c${i}`, draw(`c${i}`, (z) => Math.exp(z), 200)]));
    const { result, report } = await remedies(many, { options: { replicates: 0 } });
    expect(result.columns).toHaveLength(80);
    expect(blocksOf(report, 'table')[0].caption).toContain('50 more are not listed');
  });
});

describe('the new CSV', () => {
  const lines = (header, line) => [header, ...amounts.map(line)].join('\n');

  test('keeps cells as they were written, and formulas as text', async () => {
    const notes = ['=1+1', '"a, ""b""\nc"', '-', '-5%', '@x', '-2+cmd|x', 'NA', '\tq'];
    const text = lines(
      'id,x,log_x,note',
      (x, i) => `900719925474099${i},${i === 1 ? 'n/a' : x.toFixed(2)},007,${notes[i] ?? 'ok'}`,
    );
    const csv = await exported(tableOfText(text));
    const first = amounts[0].toFixed(2);
    expect(csv).toContain(`id,x,log_x,note,log_x_2\n9007199254740990,${first},007,'=1+1,${Math.log(Number(first))}\n`);
    expect(csv).toContain('9007199254740991,n/a,007,"a, ""b""\nc",\n');
    for (const cell of ['-', '-5%', "'@x", "'-2+cmd|x", 'NA']) expect(csv).toContain(`,007,${cell},`);
    expect((await tableOfText(csv)).rowCount).toBe(400);
  });

  test.each([
    ['data.csv', lines('n;x', (x, i) => `${i % 9};${(x - 50).toFixed(2).replace('.', ',')}`)],
    ['data.csv', lines('x', (x) => `"${x < 50 ? '-' : ''}$${Math.abs(1000 * (x - 50)).toLocaleString('en')}"`)],
    ['data.json', JSON.stringify(amounts.map((x) => ({ at: { x } })))],
  ])('can be analysed at once: %s', async (name, text) => {
    const fit = { options: { prefer: 'fit' } };
    const [{ name: old, newName, before, after }] = (await analyse('remedies', tableOfText(text, name), fit)).result
      .columns;
    const { columns } = await tableOfText(await exported(tableOfText(text, name), fit));
    const skewness = (wanted) => shapeOf(columns.find((column) => column.name === wanted).values).skewness;
    expect([skewness(old), skewness(newName)]).toEqual([expect.closeTo(before, 8), expect.closeTo(after, 8)]);
  });

  test('has the rows that the filter left out, with a gap where the formula fails', async () => {
    const csv = await exported(tableOf({ x: [...amounts, -4] }), { where: ['x>0'] });
    expect(csv.split('\n')).toHaveLength(403);
    expect(csv.endsWith('\n-4,\n')).toBe(true);
  });
});

test('a rescaled copy gets the transform of its original, and a log of it gets none', async () => {
  const columns = { net: amounts, gross: amounts.map((value) => 1.19 * value), logged: amounts.map(Math.log) };
  expect(formulas(await remedies(columns))).toEqual(['log(net)', 'log(gross)']);
});
