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
