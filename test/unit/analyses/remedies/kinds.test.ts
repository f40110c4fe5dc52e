import { expect, test } from 'vitest';
import { analyse } from '../../../support/views';
import { scores, shuffled, tableWith } from '../../findings/support';

const column = (formula, stream = '') => shuffled(scores(400).map(formula), stream);
const lognormal = column((z) => 8 * Math.exp(0.7 * z));
/** Its log has a skewness of about −0.7, and its root one of 0.45. */
const gamma = (stream) => column((z) => 10 * (0.95 + 0.22 * z) ** 3, stream);

async function formulas(columns, reading = {}, request = {}) {
  const { result } = await analyse('remedies', tableWith(columns, reading), request);
  return result.columns.map(({ formula }) => formula);
}

test.each([
  ['amount', ['log(x)']],
  ['count', ['log(x)']],
  ...['score', 'angle', 'p-value', 'signed'].map((quantity) => [quantity, []]),
])('as %s, a long tail gets %j, and any transform that the user picks', async (quantity, expected) => {
  const reading = { quantities: [`x=${quantity}`] };
  expect(await formulas({ x: lognormal }, reading)).toEqual(expected);
  expect(await formulas({ x: lognormal }, reading, { options: { transforms: ['x=sqrt'] } })).toEqual(['sqrt(x)']);
});

test('only a proportion gets a logit, unless the user picks it', async () => {
  const values = column((z) => 1 / (1 + Math.exp(-2 - z)));
  expect(await formulas({ x: values })).toEqual(['logit(x)']);
  expect((await formulas({ price: values })).join()).not.toContain('logit');
  expect(await formulas({ price: values }, {}, { options: { transforms: ['logit'] } })).toEqual(['logit(price)']);
});

test('the root is taken where the log overshoots and the root does not', async () => {
  expect(await formulas({ x: gamma() })).toEqual(['sqrt(x)']);
});

test('months share a transform, whichever of them are chosen', async () => {
  const values = [column((z) => 8 * Math.exp(0.6 * z), 'a'), gamma('b'), column((z) => 9 * Math.exp(0.7 * z), 'c')];
  const named = (...names) => Object.fromEntries(names.map((name, i) => [name, values[i]]));
  expect(await formulas(named('a', 'b', 'c'))).toEqual(['log(a)', 'sqrt(b)', 'log(c)']);
  const months = named('Jan', 'Feb', 'März');
  expect(await formulas(months)).toEqual(['log(Jan)', 'log(Feb)', 'log(März)']);
  expect(await formulas(months, {}, { columns: ['Feb'] })).toEqual(['log(Feb)']);
});

test('a zero in a lower bound gives its estimate the same shift', async () => {
  const estimate = lognormal.map((value) => 10 * value);
  const lower = estimate.map((value, i) => (i === 0 ? 0 : value * (0.6 + 0.1 * Math.sin(i))));
  const more = estimate.map((value, i) => value * (1.5 + 0.1 * Math.cos(i)));
  expect(await formulas({ estimate, other: lower, more })).toContain('log(estimate)');
  expect(await formulas({ estimate, lower, upper: more })).toEqual(
    expect.arrayContaining(['log(estimate + 1)', 'log(upper + 1)']),
  );
});

test('one impossible share does not make a column a percentage', async () => {
  const x = column((z) => 1 / (1 + Math.exp(-2 - z))).with(7, 1.938);
  expect((await formulas({ x }, { quantities: ['x=proportion'] })).join()).not.toContain('logit');
});

test.each([
  ['a count', 1, 'count', ['log(x + 1)']],
  ['thousands', 1000, 'amount', []],
])('a third of zeros in %s', async (_, unit, quantity, expected) => {
  const x = column((z) => unit * Math.floor(1.8 * Math.exp(1.3 * z)));
  expect(await formulas({ x }, { quantities: [`x=${quantity}`] })).toEqual(expected);
});

test('ratios round 1 keep the log where amounts of that shape get the root', async () => {
  expect(await formulas({ x: gamma().map((value) => value / 9) })).toEqual(['log(x)']);
});

test('values that rise from a floor below zero get a shifted log', async () => {
  const [, shift] = /^log\(x \+ (\d+)\)$/.exec((await formulas({ x: column((z) => 18 * Math.exp(0.9 * z) - 18) }))[0]);
  expect(Math.abs(Number(shift) - 18)).toBeLessThanOrEqual(2);
});

test('asinh neither splits one hump at zero nor passes for a mend of two', async () => {
  // A tail on both sides leaves no floor to take off.
  const delays = column((z) => 10 * Math.sinh(0.9 * z + 0.6) - 6);
  const [, scale] = /^asinh\(x \/ (\d+)\)$/.exec((await formulas({ x: delays }))[0]);
  // The lower quartile is −6.1.
  expect(Number(scale)).toBeGreaterThanOrEqual(10);
  const two = shuffled([...scores(500).map((z) => 0.3 * z - 2), ...scores(400).map((z) => 2 * Math.exp(0.6 * z))]);
  expect(await formulas({ x: two })).toEqual([]);
});

test('a reflected log is for a long tail, and not for a clump far below', async () => {
  expect((await formulas({ x: column((z) => 400 - 20 * Math.exp(z)) })).join()).toMatch(/^−log/);
  const idle = [...scores(40).map((z) => 35 + z), ...scores(30).map((z) => 160 + 50 * z)];
  expect(await formulas({ x: shuffled([...scores(930).map((z) => 290 + 9 * z), ...idle]) })).toEqual([]);
});

test('amounts that span orders of magnitude get their log, whatever skew it leaves', async () => {
  const x = column((z) => Math.exp(2 + 2 * Math.exp(0.7 * z)));
  const { report } = await analyse('overview', tableWith({ x }));
  expect(JSON.stringify(report)).toContain('To chart values that span orders of magnitude, take log(x), though');
});
