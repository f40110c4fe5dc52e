/** The distribution view's intervals of the mean and the median, and its check for unequal spread. */
import { range } from '../../../src/shared/arrays';
import { exponential, lognormal, mapped, normal, t3 } from '../../support/distributions';
import { markdownTable } from '../../support/markdown';
import { isNear, missesOf } from '../bounds';
import { groupsOf } from '../draws';
import { outcomeOf } from '../headlines';
import { percent, rateOf } from '../study';

const SIZES = [25, 200];
const one = (distribution, random, size) => distribution(random, size, 1)[0];
const alone = (distribution) => (random, size) => ({ x: one(distribution, random, size) });

/**
 * A study with a line for each kind of data and a column for each measure at each size. A line's `run` gives a 0 or 1
 * for each measure, or NaN where it does not apply, and `bounds(size)` a list of bounds for each.
 */
function study(name, measures, lines) {
  const applying = (outputs, measure) => outputs.filter((run) => !Number.isNaN(run[measure]));
  const checks = ({ bounds }, outputs) =>
    bounds.flatMap((list, measure) => {
      const runs = applying(outputs, measure);
      return runs.length > 0
        ? list.map((bound) => ({ measure, bound, rate: rateOf(runs, measure), runs: runs.length }))
        : [];
    });
  const cells = lines.flatMap((line) =>
    SIZES.map((size) => {
      const cell = {
        key: `${line.label}, n = ${size}`,
        label: line.label,
        bounds: line.bounds(size),
        runs: line.runs?.[size] ?? 300,
        run: (random, seed) => line.run(random, size, seed),
        doubtful: (outputs, errors) =>
          checks(cell, outputs).some(({ rate, runs, bound }) => isNear(rate, runs, bound, errors)),
      };
      return cell;
    }),
  );
  const judge = (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Data', ...SIZES.flatMap((size) => measures.map((measure) => `${measure} (${size})`))],
      lines.map(({ label }) => [
        label,
        ...cells
          .filter((cell) => cell.label === label)
          .flatMap((cell) =>
            measures.map((_, measure) => percent(rateOf(applying(outputsOf(cell), measure), measure))),
          ),
      ]),
    ),
    misses: cells.flatMap((cell) =>
      checks(cell, outputsOf(cell)).flatMap(({ measure, rate, runs, bound }) =>
        missesOf(`${cell.key}, ${measures[measure]}`, rate, runs, bound, quick),
      ),
    ),
  });
  return { name, cells, judge };
}

/** `least` is the coverage asked of the mean's interval at 25 and at 200 rows. */
function covering(label, draw, { median, mean }, least, { choices = {}, most = 1, runs = undefined } = {}) {
  const request = { analysis: 'distribution', columns: ['x'], ...choices, options: { replicates: 199 } };
  const holds = (interval, truth) => (interval ? Number(interval[0] <= truth && truth <= interval[1]) : NaN);
  return {
    label,
    runs,
    bounds: (size) => [[{ least: 0.94 }], [{ least: least[SIZES.indexOf(size)] }, ...(most < 1 ? [{ most }] : [])], []],
    async run(random, size, seed) {
      const { intervals } = (await outcomeOf(draw(random, size), request, seed)).envelope.result;
      return [holds(intervals.median, median), holds(intervals.mean, mean), holds(intervals.student, mean)];
    },
  };
}

const ZERO = { median: 0, mean: 0 };
const EXPONENTIAL = { median: Math.LN2, mean: 1 };
const halfZeros = mapped(lognormal, (value, random) => (random.uniform() < 0.5 ? 0 : value));

const weighted = (random, size) => ({
  x: one(exponential, random, size),
  w: one(lognormal, random, size).map((weight) => weight ** 0.7),
});

/** `size` units at four times, with half of the variance between the units. */
function panel(random, size) {
  const levels = random.normals(size);
  const rows = range(4 * size);
  return {
    subject: rows.map((row) => `s${row >> 2}`),
    year: rows.map((row) => 2000 + (row % 4)),
    x: rows.map((row) => levels[row >> 2] + random.normal()),
  };
}

function series(random, size) {
  const correlation = 0.2;
  let last = random.normal() / Math.sqrt(1 - correlation ** 2);
  return {
    year: range(size).map((i) => 1800 + i),
    x: range(size).map(() => (last = correlation * last + random.normal())),
  };
}

/** `least` is the power asked for at 200 rows; without it, the spread is equal and the rate is of false alarms. */
function spreading(label, draw, choices, least = undefined) {
  const request = { analysis: 'distribution', ...choices, options: { replicates: 0 } };
  return {
    label: least ? label : `_${label}_`,
    runs: least ? { 25: 100, 200: 100 } : { 25: 600, 200: 300 },
    bounds: (size) => [least ? (size === 200 ? [{ least }] : []) : [{ most: 0.03 }]],
    run: async (random, size, seed) => [
      Number((await outcomeOf(draw(random, size), request, seed)).envelope.result.spread !== null),
    ],
  };
}

/** A line and a factor of three levels, with errors whose size `scaleAt` gives from the predictors. */
const regression =
  (errors, scaleAt = undefined) =>
  (random, size) => {
    const x = range(size).map(() => 1 + 9 * random.uniform());
    const y = one(errors, random, size).map((error, i) => 10 * x[i] + (i % 3) + error * (scaleAt?.(x[i], i % 3) ?? 1));
    return { x, y, arm: range(size).map((i) => 'abc'[i % 3]) };
  };

const FIT = { residuals: 'y', predictors: ['x', 'arm'] };
const GROUPS = { group: 'group' };

export const studies = [
  study(
    'mean-and-median',
    ['Median', 'Bootstrap-t', 'Student'],
    [
      covering('normal', alone(normal), ZERO, [0.93, 0.93], { most: 0.97, runs: { 25: 1000 } }),
      covering('exponential', alone(exponential), EXPONENTIAL, [0.92, 0.93]),
      covering('lognormal', alone(lognormal), { median: 1, mean: Math.exp(0.5) }, [0.9, 0.9], { runs: { 25: 1000 } }),
      covering('half zeros', alone(halfZeros), { median: 0, mean: Math.exp(0.5) / 2 }, [0.88, 0.9]),
      covering('exponential, unequal weights', weighted, EXPONENTIAL, [0.88, 0.9], { choices: { weights: 'w' } }),
      covering('panel, four times a unit', panel, ZERO, [0.92, 0.92]),
      covering('series, autocorrelation 0.2', series, ZERO, [0.9, 0.92]),
    ],
  ),
  study(
    'unequal-spread',
    ['Speaks'],
    [
      spreading('three normal groups', groupsOf(normal, 1, 3), GROUPS),
      spreading('three lognormal groups', groupsOf(lognormal, 1, 3), GROUPS),
      spreading('residuals, normal', regression(normal), FIT),
      spreading('residuals, t3', regression(t3), FIT),
      spreading('residuals, exponential', regression(exponential), FIT),
      spreading(
        'residuals, one arm three times as wide',
        regression(normal, (_, arm) => (arm ? 1 : 3)),
        FIT,
        0.9,
      ),
      spreading(
        'residuals in proportion to the level',
        regression(normal, (x) => x),
        FIT,
        0.9,
      ),
    ],
  ),
];
