import { describe, expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { frequenciesOf } from '../../../../src/stats/column/frequencies';
import { plainTransform } from '../../../../src/stats/transforms/plain';
import { analyse, blocksOf, tableOf, tableOfText } from '../../../support/views';
import { advice, amounts, cells, draw, formulas, remedies, steps } from '../../analyses/remedies/support';

const towns = draw('towns', (z) => 5000 + Math.exp(8 + 1.3 * z));
const adults = draw('adults', (z) => Math.exp(3.45 + 0.32 * z));
const percentages = draw('cover', (z) => Math.floor(100 / (1 + Math.exp(1.8 - 1.2 * z)))).with(0, 0);

describe('the plain rule', () => {
  test.each([
    ['amounts', 'x', amounts, /^log\(x\)$/],
    ['amounts above a cut-off', 'x', towns, /^log\(x\)$/],
    ['counts with zeros', 'x', draw('counts', (z) => Math.floor(Math.exp(2 + z))), /^log\(x \+ 1\)$/],
    ['amounts that a log would overturn', 'x', draw('squares', (z) => (1.8 + z) ** 2), /^sqrt\(x\)$/],
    ['proportions near 1', 'x', draw('shares', (z) => 1 / (1 + Math.exp(-2.5 - z))), /^logit\(x\)$/],
    ['percentages that reach 100', 'pct', percentages.map((value) => 100 - value), /^logit\(\(pct \+ 0.5\) \/ 101\)$/],
    ['both signs', 'x', draw('both', (z) => Math.sinh(2 + 1.5 * z)), /^asinh\(x/],
    ['a strong skew to the left', 'x', draw('scores', (z) => 500 - Math.exp(1.5 + 1.1 * z)), /^−log\(50\d − x\)$/],
    [
      'a bump in a long tail',
      'x',
      draw('fares', (z, i) => (i % 6 ? Math.exp(2.5 + 0.6 * z) : 80 + 6 * z)),
      /^log\(x\)$/,
    ],
  ])('transforms %s, and gives no other advice', async (_, name, values, formula) => {
    const outcome = await remedies({ [name]: values });
    expect(formulas(outcome)).toEqual([expect.stringMatching(formula)]);
    expect(advice(outcome)).not.toMatch(/no (simple )?transform|separately/i);
  });

  test.each([
    ['a mild skew', draw('mild', (z) => Math.exp(0.22 * z), 3000), /skewness within ±1/],
    ['a narrow range', draw('ages', (z) => 60 + Math.exp(1 + 0.8 * z)), /under twice its 5th/],
    ['a moderate skew to the left', draw('life', (z) => 90 - Math.exp(2.5 + 0.5 * z)), /customarily left/],
  ])('leaves %s, which the closest fit mends', async (_, x, words) => {
    const outcome = await remedies({ x });
    expect(formulas(outcome)).toEqual([]);
    expect(`${outcome.report.headline} ${advice(outcome)}`).toMatch(words);
    const [{ after }] = (await remedies({ x }, { options: { prefer: 'fit' } })).result.columns;
    expect(Math.abs(after)).toBeLessThan(0.5);
  });

  test.each([
    [0.2, 'log'],
    [0.15, 'sqrt'],
  ])('with one value of %d, where a log turns the skew to the left, takes %s', (low, family) => {
    const values = range(24).map((i) => 2 + Math.exp(i / 6));
    const part = frequenciesOf(Float64Array.of(low, ...values));
    const sketch = { parts: [part], untrimmed: [part], range: [low, values.at(-1)], step: 0 };
    expect(plainTransform(sketch)).toEqual({ family, constant: 0 });
  });

  test('does not depend on the unit', async () => {
    for (const x of [towns, amounts, adults]) {
      const found = await Promise.all([1e-3, 1, 1e6].map((unit) => remedies({ x: x.map((value) => value * unit) })));
      expect(new Set(found.map((outcome) => formulas(outcome).join())).size).toBe(1);
    }
  });
});

describe.each(['plain', 'fit'])('preferring %s', (prefer) => {
  test('never leaves a column more skewed, whatever wild values it has', async () => {
    const random = new Random(1, 'wild');
    const columns = range(40).map((i) => {
      const [spread, side] = [0.2 + random.uniform(), i % 4 === 0 ? -1 : 1];
      const wild = (row) => (row < i % 5 ? 10 ** (8 * random.uniform() - 6) : 1);
      return [`c${i}`, draw(`c${i}`, (z, row) => side * Math.exp(spread * z) * wild(row), 200)];
    });
    const { result } = await remedies(Object.fromEntries(columns), { options: { prefer, replicates: 0 } });
    expect(result.columns.length).toBeGreaterThan(10);
    for (const { before, after } of result.columns) expect(Math.abs(after)).toBeLessThan(Math.abs(before));
  });
});

test('where wild values would spoil a log, those rows are the advice, and the link gives the log', async () => {
  const x = [...adults, 0.2, 0.5, 0.25];
  const outcome = await remedies({ x });
  expect(formulas(outcome)).toEqual([]);
  expect(steps(outcome)).toHaveLength(1);
  expect(advice(outcome)).toContain('rows 401, 403 and 402');
  expect(formulas(await remedies({ x }, steps(outcome)[0].links[0].action))).toEqual(['log(x)']);
});

test.each([
  [{ amounts }, {}, /^With log\(amounts\).*about symmetric\.$/],
  [{ towns }, {}, /a skew to the right is left\.$/],
  [
    { fares: draw('fares', (z, i) => (i === 0 ? 0 : Math.exp(3 + Math.abs(z)))) },
    {},
    /the bulk still leans to the right/,
  ],
  [{ amounts, towns }, {}, /only “towns” stays skewed \(1\.\d\)\.$/],
  [{ amounts }, { transforms: 'square' }, /worse than no transform/],
  [{ amounts, towns }, { transforms: 'towns=cube' }, /“towns” ends more skewed than before/],
])('the headline says what skew is left: %#', async (columns, options, words) => {
  expect((await remedies(columns, { options })).report.headline).toMatch(words);
});

describe('one transform for all', () => {
  const columns = { id: range(400), amounts, adults, cover: percentages };

  test.each([
    [{ transforms: 'log' }, undefined, ['log(amounts)', 'log(adults)', 'log(cover + 1)']],
    [{ transforms: 'sqrt' }, ['adults', 'cover'], ['sqrt(adults)', 'sqrt(cover)']],
    [{ transforms: 'sqrt,adults=none,amounts=auto' }, undefined, ['log(amounts)', 'sqrt(cover)']],
    [{ transforms: 'logit' }, ['cover'], ['logit((cover + 0.5) / 101)']],
    [{ transforms: 'cover=logit:100' }, ['cover'], ['logit((cover + 0.5) / 101)']],
  ])('%j on %j', async (options, chosen, expected) => {
    expect(formulas(await remedies(columns, { columns: chosen, options }))).toEqual(expected);
  });

  test('a menu still leads back to the suggestion', async () => {
    const [menu] = cells(await remedies({ amounts }, { options: { transforms: 'sqrt' } })).filter(
      (cell) => cell.choices,
    );
    const { action } = menu.choices.find(({ text }) => text.includes('suggested'));
    expect(formulas(await remedies({ amounts }, action))).toEqual(['log(amounts)']);
  });
});

test('every warning of the page is a comment in the code', async () => {
  const rows = amounts.map(
    (x, i) => `${x.toFixed(2)},${i === 7 ? -999 : 20 + (i % 30)},1.${100 + i},${i % 2 ? `${i}k` : i + 1}`,
  );
  const table = tableOfText(['x,age,"""odd""\tname",sales', ...rows].join('\n'));
  const { report } = await analyse('remedies', table, { options: { transforms: 'x=square,sales=log', replicates: 0 } });
  const doubts = (await table).doubts.map(({ text }) => text.split(' (--')[0]);
  expect(doubts).not.toEqual([]);
  const snippets = blocksOf(report, 'snippet');
  expect(snippets).toHaveLength(4);
  for (const { text } of snippets)
    for (const warning of [...doubts, 'x² leaves “x” more skewed', '“sales” is written with magnitudes'])
      expect(text.split('\n').find((line) => line.includes(warning))).toMatch(/^\s*(#|--|Note:) /);
});

test('a chosen dialect is named, and its section is open', async () => {
  const { report } = await analyse('remedies', tableOf({ amounts }), { options: { dialect: 'mysql' } });
  const section = blocksOf(report, 'section').find(({ title }) => title === 'SQL (MySQL)');
  expect(section.folded).toBe(false);
  expect(section.blocks.at(-1).text).toMatch(/^-- Dialect: MySQL\./);
});
