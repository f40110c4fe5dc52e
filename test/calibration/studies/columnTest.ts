/** The overview's verdict on one column, from 20 rows to a million. */
import { markdownTable } from '../../support/markdown';
import {
  cauchy,
  exponential,
  gamma,
  laplace,
  lognormal,
  mapped,
  normal,
  t3,
  twoPeaks,
  uniformBall,
} from '../../support/distributions';
import { isNear, missesOf } from '../bounds';
import { outcomeOf } from '../headlines';
import { percent, rateOf } from '../study';

const LEVEL = { most: 0.07 };
const REPORTED = { least: 0 };
const rounded = mapped(normal, (value) => Math.round(20.3 + 3 * value));
const roundedCauchy = mapped(cauchy, (value) => Math.round(5 * value));
const inTurn =
  (...distributions) =>
  (random, size, dimensions) =>
    distributions[random.below(distributions.length)](random, size, dimensions);

const SMALL = { 20: 3000, 50: 2000, 200: 1000, 2000: 500 };
const LINES = [
  ...Object.entries({ normal, uniform: uniformBall, Laplace: laplace, t3, rounded }).map(([name, draw]) => ({
    name,
    draw,
    runs: SMALL,
    bound: () => LEVEL,
  })),
  { name: 'Cauchy', draw: cauchy, runs: { ...SMALL, 20: 10_000 }, bound: () => LEVEL },
  { name: 'two peaks', draw: twoPeaks, runs: SMALL, bound: () => REPORTED },
  {
    name: 'normal, Cauchy or either rounded',
    draw: inTurn(normal, cauchy, rounded, roundedCauchy),
    runs: { 50_000: 800, 1_000_000: 150 },
    bound: () => LEVEL,
  },
  { name: '_exponential_', draw: exponential, runs: { 20: 2000, 50: 300 }, bound: () => ({ least: 0.55 }) },
  { name: '_lognormal_', draw: lognormal, runs: { 20: 500, 50: 300 }, bound: () => REPORTED },
  {
    name: '_gamma 4_',
    draw: gamma(4),
    runs: { 20: 500, 50: 2000, 200: 300 },
    bound: (size) => (size === 50 ? { least: 0.52 } : REPORTED),
  },
];
const SIZES = [20, 50, 200, 2000, 50_000, 1_000_000];

const cells = LINES.flatMap(({ name, draw, runs, bound }) =>
  Object.entries(runs).map(([size, count]) => ({
    key: `${name}, n = ${size}`,
    name,
    size: +size,
    runs: count,
    bound: bound(+size),
    // By chance a short sample may look like a curve, which gets no verdict.
    run: async (random, seed) => [
      Number(
        (await outcomeOf(draw(random, +size, 1), { analysis: 'overview' }, seed)).envelope.decision?.rejected ?? false,
      ),
    ],
    doubtful: (outputs, errors) =>
      bound(+size) !== REPORTED && isNear(rateOf(outputs, 0), outputs.length, bound(+size), errors),
  })),
);

function judge(outputsOf, quick) {
  const figure = (name, size) =>
    cells
      .flatMap((cell) => (cell.name === name && cell.size === size ? percent(rateOf(outputsOf(cell), 0)) : []))
      .join();
  return {
    markdown: markdownTable(
      ['Data', ...SIZES.map((size) => size.toLocaleString('en'))],
      LINES.map(({ name }) => [name, ...SIZES.map((size) => figure(name, size))]),
    ),
    misses: cells.flatMap((cell) =>
      missesOf(cell.key, rateOf(outputsOf(cell), 0), outputsOf(cell).length, cell.bound, quick),
    ),
  };
}

export const studies = [{ name: 'column-test', cells, judge }];
