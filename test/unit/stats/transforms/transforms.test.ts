import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { formulaOf, inverseOf } from '../../../../src/analyses/remedies/formula';
import { Random } from '../../../../src/stats/basic/random';
import { shapeOf } from '../../../../src/stats/basic/univariate';
import { frequenciesOf, massOf } from '../../../../src/stats/column/frequencies';
import { momentsOf } from '../../../../src/stats/column/moments';
import { roundestBetween } from '../../../../src/stats/transforms/candidates';
import { quantileBins } from '../../../../src/stats/transforms/sketch';
import { applied, FAMILIES, inverted } from '../../../../src/stats/transforms/transform';
import { exponential, gamma, lognormal } from '../../../support/distributions';

const CASES = [
  ['reciprocal', 0, '−1 / x', [0.5, 2, 9]],
  ['reciprocal', 3, '−1 / (x + 3)', [-2, 0, 9]],
  ['reciprocal-sqrt', 0, '−1 / sqrt(x)', [0.5, 2, 9]],
  ['log', -18, 'log(x − 18)', [18.5, 20, 90]],
  ['cbrt', 0, 'cbrt(x)', [0, 2, 9]],
  ['sqrt', 1, 'sqrt(x + 1)', [-1, 2, 9]],
  ['square', 0, 'x²', [0, 2, 9]],
  ['cube', 5, '(x + 5)³', [-5, 2, 9]],
  ['reflected-sqrt', 100, '−sqrt(100 − x)', [3, 99, 100]],
  ['reflected-log', 0, '−log(−x)', [-9, -2, -0.5]],
  ['reflected-log', -2, '−log(−2 − x)', [-9, -4, -2.5]],
  ['logit', 100, 'logit(x / 100)', [1, 60, 99.5]],
  ['asinh', 20, 'asinh(x / 20)', [-300, 0, 7]],
  ['box-cox', -0.3, 'Box–Cox(x, λ = −0.3)', [0.1, 2, 90]],
  ['box-cox', 0, 'Box–Cox(x, λ = 0)', [0.1, 2, 90]],
  ['yeo-johnson', -0.4, 'Yeo–Johnson(x, λ = −0.4)', [-3, 0, 50]],
  ['yeo-johnson', 2, 'Yeo–Johnson(x, λ = 2)', [-3, 0, 50]],
  ['yeo-johnson', 2.7, 'Yeo–Johnson(x, λ = 2.7)', [-3, 0, 50]],
];

/** Reads an inverse as a person would. */
function evaluate(text, y) {
  const branches = /^(.*) where y ≥ 0, else (.*)$/.exec(text);
  const source = (branches ? branches[y >= 0 ? 1 : 2] : text)
    .replaceAll('−', '-')
    .replace(/(\d)y/, '$1*y')
    .replace(/[×²³^]/g, (sign) => ({ '×': '*', '²': '**2', '³': '**3', '^': '**' })[sign])
    .replace(/exp|sqrt|cbrt|sinh/g, 'Math.$&');
  return runInNewContext(source, { y });
}

test('every family has a case', () => {
  expect(new Set(CASES.map(([family]) => family))).toEqual(new Set(FAMILIES));
});

test.each(CASES)('%s with %d reads %s, keeps the order, and its inverse undoes it', (family, constant, formula, xs) => {
  const transform = { family, constant };
  expect(formulaOf(transform, 'x')).toBe(formula);
  const ys = applied(transform, Float64Array.from(xs));
  expect(ys[0] < ys[1] && ys[1] < ys[2]).toBe(true);
  ys.forEach((y, i) => {
    expect(inverted(transform, y)).toBeCloseTo(xs[i], 9);
    expect(evaluate(inverseOf(transform), y)).toBeCloseTo(xs[i], 9);
  });
});

test('a logit with a margin takes 0 and the whole, and its inverse undoes it', () => {
  const transform = { family: 'logit', constant: 100, margin: 0.5 };
  const ys = applied(transform, Float64Array.of(0, 100, -0.1));
  expect([...ys]).toEqual([Math.log(0.5 / 100.5), Math.log(100.5 / 0.5), NaN]);
  expect(formulaOf(transform, 'x')).toBe('logit((x + 0.5) / 101)');
  expect([inverted(transform, ys[0]), evaluate(inverseOf(transform), ys[1])]).toEqual([
    expect.closeTo(0, 9),
    expect.closeTo(100, 9),
  ]);
});

test.each([
  ['asinh', 0.1, 'asinh((a - b) / 0.1)'],
  ['reflected-log', 9, 'log(9 − (a - b))'],
  ['logit', 100, 'logit((a - b) / 100)'],
  ['log', 1, 'log(a - b + 1)'],
])('a difference keeps its meaning under %s', (family, constant, formula) => {
  expect(formulaOf({ family, constant }, 'a - b')).toContain(formula);
});

test('Box–Cox and Yeo–Johnson are as defined', () => {
  expect([...applied({ family: 'box-cox', constant: 0.5 }, Float64Array.of(9))]).toEqual([expect.closeTo(4, 12)]);
  const [below, above] = applied({ family: 'yeo-johnson', constant: 0.5 }, Float64Array.of(-3, 8));
  expect([below, above]).toEqual([expect.closeTo(-7 / 1.5, 12), expect.closeTo(4, 12)]);
});

test('a gap, a value outside the domain and an overflow all give a gap', () => {
  expect([...applied({ family: 'cube', constant: 0 }, Float64Array.of(NaN, -2, 1e200, 2))]).toEqual([NaN, NaN, NaN, 8]);
});

test.each([
  [17.6, 18.4, 18],
  [-130, -115, -120],
  [0.031, 0.037, 0.035],
  [-3, 8, 0],
  [1e9 + 0.5, 1e9 + 1.5, 1e9 + 1],
])('the roundest number from %d to %d is %d', (low, high, expected) => {
  expect(roundestBetween(low, high)).toBe(expected);
});

test.each(Object.entries({ lognormal, exponential, gamma: gamma(4) }))(
  'the quantiles of %s values have the skewness of all of them, before and after a log',
  (name, distribution) => {
    const [values] = distribution(new Random(1, name), 50_000, 1);
    const bins = quantileBins(frequenciesOf(values), 300);
    expect(bins.values.length).toBeLessThanOrEqual(300);
    expect(massOf(bins)).toBe(values.length);
    expect(momentsOf(bins).skewness / shapeOf(values).skewness).toBeCloseTo(1, 1);
    const logs = momentsOf({ ...bins, values: bins.values.map(Math.log) });
    expect(logs.skewness).toBeCloseTo(shapeOf(values.map(Math.log)).skewness, 2);
  },
);
