/** Findings and advice follow what a column measures, and a page leads with what changes the figures most. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { frequenciesOf, withoutValueAt } from '../../../src/stats/column/frequencies';
import { analyse, blocksOf } from '../../support/views';
import { around, copies, findingsOf, scores, shuffled, tableWith, tally } from './support';

const amounts = (size, spread = 1) => scores(size).map((z) => Math.exp(3 + spread * z));
const mixed = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, shuffled(values, name)]));
const viewOf = (view, columns, reading) => analyse(view, tableWith(columns, reading), { options: { replicates: 39 } });
const stepsIn = ({ report }) =>
  blocksOf(report, 'steps')
    .flatMap(({ steps }) => steps.map(({ title, text }) => `${title}. ${text}`))
    .join('\n');

describe('a count', () => {
  // The negative binomial of size 0.3 and mean 1.7.
  const rowsAt = (k) => (k === 0 ? 566 : (rowsAt(k - 1) * 0.85 * (k - 0.7)) / k);
  const ordinary = tally(range(30).map((k) => Math.round(rowsAt(k))));
  const inflated = tally([500, 10, 25, 50, 80, 100, 90, 70, 40, 20, 10, 5]);
  const counted = { quantities: 'x=count' };

  test('has a pile only beyond the zeros of a negative binomial', async () => {
    expect(await findingsOf(ordinary, { quantities: 'x=amount' })).toContain('piled-up');
    expect(await findingsOf(ordinary, counted)).not.toContain('piled-up');
    expect(await findingsOf(inflated, counted)).toContain('piled-up');
  });

  test.each([
    [ordinary, /negative binomial model\.$/],
    [inflated, /negative binomial model, zero-inflated/],
    [tally([50, 149, 224, 224, 168, 101, 50, 22, 8, 3, 1]), /Poisson model\.$/],
  ])('gets its model on its own page alone (%#)', async (x, model) => {
    expect(stepsIn(await viewOf('distribution', mixed({ x }), counted))).toMatch(model);
    expect(stepsIn(await viewOf('overview', mixed({ x }), counted))).not.toContain('model');
  });
});

test('a score has shares at its ends, and no tail', async () => {
  const outcome = await viewOf('overview', mixed({ x: tally([6, 4, 6, 9, 14, 25, 50, 90, 116, 80], 1) }), {
    quantities: 'x=score',
  });
  expect(stepsIn(outcome)).toBe(
    'Scores lean high in “x”. It has median 8, mean 8.005, 1.5% of its values at 1 and 20% at 10.',
  );
  expect(blocksOf(outcome.report, 'table')).toEqual([]);
});

test.each([
  [
    'angle',
    around(20, 40, 200).map((value) => (value + 360) % 360),
    '“x” is an angle, to which skewness does not apply.',
  ],
  ['p-value', range(200).map((i) => ((i + 0.5) / 200) ** 3), '“x” holds p-values, 37% under 0.05.'],
])('an %s is described, and takes no part in the verdict', async (quantity, x, headline) => {
  for (const view of ['overview', 'distribution']) {
    const { envelope, result } = await viewOf(view, mixed({ x }), { quantities: `x=${quantity}` });
    expect(envelope).toMatchObject({ headline, decision: null });
    expect(result.columns?.[0] ?? result).toMatchObject({ findings: [], p: null });
  }
});

describe('zeros among both signs', () => {
  test('are a pile, and the rest is judged without them', async () => {
    const { result } = await viewOf('overview', mixed({ x: [...copies(0, 79), ...amounts(20), -35.5] }));
    expect(result.columns[0].sizes.piles).toMatchObject([{ end: 'inside', value: 0, share: 0.79 }]);
    expect(result.columns[0].sizes.body.median).toBeGreaterThan(15);
  });

  test('are none at the centre of rounded values', async () => {
    expect(await findingsOf(around(0, 2, 500).map(Math.round))).toEqual([]);
  });

  test('are taken out as if they had never been there', () => {
    const values = Float64Array.of(-2, 0, 0, 0, 1, 1, 5);
    expect(withoutValueAt(frequenciesOf(values), 1)).toEqual(frequenciesOf(values.filter(Boolean)));
  });

  test('do not hide a repeated −1 among long times', async () => {
    expect(await findingsOf([...copies(-1, 15), ...copies(0, 3), ...around(1200, 200, 900).map(Math.round)])).toContain(
      'missing-code',
    );
  });
});

describe('the lead', () => {
  test('is not one zero among 5,000 rows, which gets the last step', async () => {
    const { report, result } = await viewOf(
      'overview',
      mixed({ a: [0, ...around(70, 8, 4999)], b: amounts(5000, 0.4) }),
    );
    expect(report.headline).toBe('“b” is strongly skewed to the right.');
    expect(result.steps).toEqual([
      { id: 'skewed-right', columns: ['b'] },
      { id: 'suspect-zeros', columns: ['a'] },
    ]);
  });

  test('is not a column with a value in one row of a hundred', async () => {
    const a = [0, ...around(70, 8, 16), ...copies(NaN, 1690)];
    expect((await viewOf('overview', mixed({ a, b: amounts(1707, 0.4) }))).report.headline).toMatch(/^“b”/);
  });
});

test('the zeros with which a series starts up are not suspect', async () => {
  const findings = async (x) => (await viewOf('overview', { x }, { layout: 'series' })).result.columns[0].findings;
  const rates = shuffled(around(700, 40, 100));
  expect(await findings([0, 0, ...rates])).not.toContain('suspect-zeros');
  expect(await findings([0, ...rates, 0])).toContain('suspect-zeros');
});

describe('a group', () => {
  const arm = range(400).map((i) => 'pqrs'[i % 4]);

  test('that accounts for over half of a symmetric column is named', async () => {
    const x = shuffled(around(20, 1, 400)).map((value, i) => value + 1.3 * (i % 4));
    const { report, result } = await viewOf('overview', { x, arm });
    expect(report).toMatchObject({
      verdict: 'neutral',
      headline: expect.stringMatching(/“arm” accounts for \d\d% of the variance of “x”/),
    });
    expect(result.steps).toEqual([{ id: 'split', columns: ['x'] }]);
  });

  test('does not replace the transform where the skew stays within it', async () => {
    const x = shuffled(amounts(400, 0.4)).map((value, i) => value * 1.7 ** (i % 4));
    expect(stepsIn(await viewOf('overview', { x, arm }))).toMatch(/log\(x\)[^]*“arm” accounts for/);
  });
});

test.each([
  ['a code', [...copies(999, 120), ...around(50, 10, 280)], /leaving them out would bias/, /read it as/],
  [
    'a cluster',
    [...around(14, 0.3, 120), ...around(5, 1.5, 280).map(Math.abs)],
    /“status” = lost/,
    /one mean describes/,
  ],
  ['outliers', [...around(300, 5, 8), ...around(50, 5, 392)], /may share a cause/, /correct it/],
])('a trait of %s replaces the advice that it contradicts', async (_, values, says, never) => {
  const order = shuffled(range(400));
  const marked = values.filter((value) => value > (values[0] > 100 ? 100 : 12)).length;
  // Twenty more levels keep the label from being a split.
  const status = order.map((i) => (i < marked ? 'lost' : `kind ${i % 20}`));
  for (const view of ['overview', 'distribution', 'remedies']) {
    const steps = stepsIn(await viewOf(view, { x: order.map((i) => values[i]), status }));
    expect(steps).toMatch(says);
    expect(steps).not.toMatch(never);
  }
});
