/** The traits that the overview names, and the intervals of the distribution view's percentiles. */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { range } from '../../../src/shared/arrays';
import { formatCount } from '../../../src/shared/format';
import { markdownTable } from '../../support/markdown';
import { autoregression, labelsInRuns } from '../../support/runs';
import { isNear, missesOf } from '../bounds';
import { outcomeOf } from '../headlines';
import { percent, rateOf } from '../study';

const amounts = (random, size, correlation = 0) => autoregression(random, size, correlation).map(Math.exp);

/** Columns of 2, 4, 10 and 30 levels, unrelated to anything, whose runs have this mean length. */
const labels = (random, size, run = 1) =>
  Object.fromEntries(
    [2, 4, 10, 30].map((levels, i) => [`label ${'abcd'[i]}`, labelsInRuns(random, size, levels, run)]),
  );

/** Units of ten rows, listed year by year. Half of the variance of the logs lies between the units. */
function panel(random, size) {
  const units = size / 10;
  const levels = random.normals(units);
  return {
    subject: range(size).map((row) => `s${row % units}`),
    year: range(size).map((row) => 2000 + Math.floor(row / units)),
    x: range(size).map((row) => Math.exp((levels[row % units] + random.normal()) * Math.SQRT1_2)),
  };
}

function panelWithLabels(random, size) {
  const ofUnits = Object.entries(labels(random, size / 10));
  const spread = ofUnits.map(([name, cells]) => [name, range(size).map((row) => cells[row % cells.length])]);
  return { ...panel(random, size), ...Object.fromEntries(spread) };
}

const weightsOf = (random, size) => amounts(random, size).map((weight) => weight ** 0.7);

/** One path in ten is `factor` times as slow. */
const slowPath =
  (factor, correlation = 0, run = 1) =>
  (random, size) => {
    const path = labelsInRuns(random, size, 10, run);
    const x = amounts(random, size, correlation).map((value, i) => Math.sqrt(value) * (path[i] === 'v0' ? factor : 1));
    return { x, path, ...labels(random, size, run) };
  };

function sortedByPath(random, size) {
  const table = slowPath(4)(random, size);
  const order = range(size).sort((a, b) => table.path[a].localeCompare(table.path[b]));
  return Object.fromEntries(Object.entries(table).map(([name, cells]) => [name, order.map((i) => cells[i])]));
}

function outage(random, size) {
  const start = Math.floor(0.9 * size * random.uniform());
  const slow = (i) => i >= start && i < start + size / 20;
  const x = amounts(random, size, 0.5).map((value, i) => Math.sqrt(value) * (slow(i) ? 6 : 1));
  return { year: range(size), x, ...labels(random, size) };
}

const inRuns = (correlation, run) => (random, size) => ({
  x: amounts(random, size, correlation),
  ...labels(random, size, run),
});

const fourKinds = (random, size) => ({
  skewed: amounts(random, size),
  piled: amounts(random, size).map((value) => (random.uniform() < 0.3 ? 0 : value)),
  clustered: random.normals(size).map((value) => value + (random.uniform() < 0.25 ? 6 : 0)),
  far: random.normals(size).map((value, i) => value + (i % 40 === 0 && i < 200 ? 12 : 0)),
  ...labels(random, size),
});

/** A line with a `column` has a true trait there, to be found `least` of the time at 2,000 rows. */
const TRAIT_LINES = [
  { label: 'independent rows', draw: inRuns(0, 1) },
  { label: 'a skew, a pile, clusters and outliers', draw: fourKinds },
  { label: 'autocorrelation 0.8, labels in runs of 20', draw: inRuns(0.8, 20) },
  { label: 'autocorrelation 0.95, labels in runs of 100', draw: inRuns(0.95, 100) },
  {
    label: 'a series, autocorrelation 0.98, labels in runs of 50',
    draw: (random, size) => ({ year: range(size), ...inRuns(0.98, 50)(random, size) }),
  },
  // A unit's level makes the unit itself a true trait.
  { label: 'panel, labels of its units', draw: panelWithLabels, except: 'subject' },
  {
    label: 'unequal weights',
    draw: (random, size) => ({ ...inRuns(0, 1)(random, size), w: weightsOf(random, size) }),
    choices: { weights: 'w' },
  },
  { label: 'one path in ten 4 times as slow', draw: slowPath(4), column: 'path', least: 0.95 },
  { label: 'the same, sorted by path', draw: sortedByPath, column: 'path', least: 0.95 },
  { label: 'the same, autocorrelation 0.8, runs of 20', draw: slowPath(4, 0.8, 20), column: 'path', least: 0.7 },
  { label: 'one path in ten 2.5 times as slow', draw: slowPath(2.5), column: 'path', least: 0.9 },
  { label: 'a twentieth of a series 6 times as slow', draw: outage, column: 'year', least: 0.9 },
];
const TRAIT_SIZES = [200, 2000];

function traitCell({ label, draw, choices, column, except, least }, size) {
  const bound = column ? { least: size === 2000 ? least : 0 } : { most: 0.05 };
  return {
    key: `${label}, n = ${size}`,
    label,
    bound,
    runs: column ? 100 : 300,
    async run(random, seed) {
      const request = { analysis: 'overview', ...choices, options: { replicates: 0 } };
      const { columns } = (await outcomeOf(draw(random, size), request, seed)).envelope.result;
      const named = columns.flatMap(({ traits = [] }) => traits.map((trait) => trait.column));
      return [Number(column ? named.includes(column) : named.some((name) => name !== except))];
    },
    doubtful: (outputs, errors) => bound.least !== 0 && isNear(rateOf(outputs, 0), outputs.length, bound, errors),
  };
}

const traitCells = TRAIT_LINES.flatMap((line) => TRAIT_SIZES.map((size) => traitCell(line, size)));

const traits = {
  name: 'traits',
  cells: traitCells,
  judge: (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Data', ...TRAIT_SIZES.map((size) => `${formatCount(size)} rows`)],
      TRAIT_LINES.map(({ label, column }) => [
        column ? label : `_${label}_`,
        ...traitCells.filter((cell) => cell.label === label).map((cell) => percent(rateOf(outputsOf(cell), 0))),
      ]),
    ),
    misses: traitCells.flatMap((cell) =>
      missesOf(cell.key, rateOf(outputsOf(cell), 0), outputsOf(cell).length, cell.bound, quick),
    ),
  }),
};

const PERCENTS = [50, 90, 95, 99, 99.9];
const alone = (correlation) => (random, size) => ({ x: amounts(random, size, correlation) });

/** Every x is standard lognormal. `least` is the coverage asked for. */
const PERCENTILE_LINES = [
  { label: 'independent', size: 200, draw: alone(0), least: 0.93 },
  { label: 'independent', size: 4000, draw: alone(0), least: 0.93 },
  { label: 'autocorrelation 0.3', size: 2000, draw: alone(0.3), least: 0.9 },
  { label: 'autocorrelation 0.8', size: 200, draw: alone(0.8), least: 0.85 },
  { label: 'autocorrelation 0.8', size: 2000, draw: alone(0.8), least: 0.9 },
  { label: 'panel, ten rows a unit', size: 2000, draw: panel, least: 0.9 },
  {
    label: 'unequal weights',
    size: 2000,
    draw: (random, size) => ({ x: amounts(random, size), w: weightsOf(random, size) }),
    choices: { weights: 'w' },
    least: 0.93,
  },
];
/** An interval that is given in a smaller share of the runs is not judged. */
const LEAST_GIVEN = 0.05;

/** For each percentile, how often an interval is given, and how often one that is given holds the truth. */
function coverages(outputs) {
  return PERCENTS.map((at, i) => {
    const given = outputs.filter((run) => !Number.isNaN(run[i]));
    return { at, given: given.length / outputs.length, runs: given.length, rate: rateOf(given, i) };
  });
}

const judged = (outputs) => coverages(outputs).filter(({ given }) => given >= LEAST_GIVEN);

const percentileCells = PERCENTILE_LINES.map(({ label, size, draw, choices, least }) => ({
  key: `${label}, ${formatCount(size)} rows`,
  bound: { least },
  runs: 500,
  async run(random, seed) {
    const request = { analysis: 'distribution', columns: ['x'], ...choices, options: { replicates: 0 } };
    const { percentiles = [] } = (await outcomeOf(draw(random, size), request, seed)).envelope.result;
    return PERCENTS.map((at) => {
      const interval = percentiles.find((each) => each.percent === at)?.interval;
      const truth = Math.exp(normalQuantile(at / 100, 0, 1));
      return interval ? Number(interval[0] <= truth && truth <= interval[1]) : NaN;
    });
  },
  doubtful: (outputs, errors) => judged(outputs).some(({ rate, runs }) => isNear(rate, runs, { least }, errors)),
}));

function coverageText({ given, rate }) {
  if (given < LEAST_GIVEN) return '–';
  return given < 0.99 ? `${percent(rate)} (in ${Math.round(100 * given)}%)` : percent(rate);
}

const percentiles = {
  name: 'percentiles',
  cells: percentileCells,
  judge: (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Rows', ...PERCENTS.map((at) => `${at}th`)],
      percentileCells.map((cell) => [cell.key, ...coverages(outputsOf(cell)).map(coverageText)]),
    ),
    misses: percentileCells.flatMap((cell) =>
      judged(outputsOf(cell)).flatMap(({ at, rate, runs }) =>
        missesOf(`${cell.key}, ${at}th`, rate, runs, cell.bound, quick),
      ),
    ),
  }),
};

export const studies = [traits, percentiles];
