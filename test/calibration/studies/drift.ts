/** The drift view on pairs of files with ten columns, beside Kolmogorov–Smirnov's test with Bonferroni's correction. */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { runAnalysis } from '../../../src/analyses/run';
import { range } from '../../../src/shared/arrays';
import { formatCount } from '../../../src/shared/format';
import { serialWork } from '../../../src/shared/work';
import { kolmogorovSmirnovP } from '../../support/kolmogorov';
import { markdownTable } from '../../support/markdown';
import { autoregression } from '../../support/runs';
import { namedColumns, tableFrom } from '../../support/tables';
import { isNear, missesOf } from '../bounds';
import { LEVEL, percent, rateOf } from '../study';

const COLUMNS = 10;

async function driftOf(files, seed) {
  const request = { analysis: 'drift', options: { seed } };
  return (await runAnalysis({ tables: files.map(tableFrom), request }, serialWork)).envelope;
}

const foundByPeer = ([before, after], name) => kolmogorovSmirnovP(before[name], after[name]) <= LEVEL / COLUMNS;

/** Each turns a standard normal value into one of its kind. */
const KINDS = {
  skewed: Math.exp,
  tied: (value) => Math.round(3 * Math.exp(value / 2)),
  'zero-heavy': (value) => (value < 0.5 ? 0 : Math.exp(value)),
};

const tenOf = (draw) => (random, size) => namedColumns(range(COLUMNS).map(() => draw(random, size)));
const inRuns = (kind, correlation) =>
  tenOf((random, size) => autoregression(random, size, correlation).map(KINDS[kind]));

function randomWalk(random, size) {
  let level = 0;
  return range(size).map(() => (level += random.normal()));
}

/** Units of ten rows, listed year by year, and others in each file. Half of the variance of the logs lies between the units. */
function panel(random, size) {
  const units = size / 10;
  const prefix = `s${random.bits() >>> 0}`;
  const ofUnits = () => {
    const levels = random.normals(units);
    return range(size).map((row) => Math.exp((levels[row % units] + random.normal()) * Math.SQRT1_2));
  };
  return {
    subject: range(size).map((row) => `${prefix}-${row % units}`),
    year: range(size).map((row) => 2000 + Math.floor(row / units)),
    ...namedColumns(range(COLUMNS).map(ofUnits)),
  };
}

const withGaps = (random, size) =>
  autoregression(random, size, 0.8).map((state) => (state > 1 ? NaN : Math.exp(random.normal())));

/** A line without `most` has no bound. `times` makes the earlier file so much longer. */
const UNCHANGED = [
  ...Object.keys(KINDS).map((kind) => ({ label: kind, draw: inRuns(kind, 0), most: 0.06 })),
  { label: 'skewed, the first file ten times as long', draw: inRuns('skewed', 0), times: 10, most: 0.06 },
  { label: 'skewed, autocorrelation 0.3', draw: inRuns('skewed', 0.3), most: 0.1 },
  ...Object.keys(KINDS).map((kind) => ({ label: `${kind}, autocorrelation 0.8`, draw: inRuns(kind, 0.8), most: 0.1 })),
  { label: 'skewed, with gaps that come in runs', draw: tenOf(withGaps), most: 0.1 },
  { label: 'panel, ten rows a unit', draw: panel, most: 0.1 },
  { label: 'skewed, autocorrelation 0.98', draw: inRuns('skewed', 0.98) },
  { label: 'random walks', draw: tenOf(randomWalk) },
];
const SIZES = [30, 200, 2000];

const rates = (outputs) => `${percent(rateOf(outputs, 0))} (${percent(rateOf(outputs, 1))})`;

function rateCell(key, bound, runs, run) {
  return {
    key,
    bound,
    runs,
    run,
    doubtful: (outputs, errors) => bound !== undefined && isNear(rateOf(outputs, 0), outputs.length, bound, errors),
  };
}

const rateMisses = (cells, outputsOf, quick) =>
  cells.flatMap((cell) =>
    cell.bound ? missesOf(cell.key, rateOf(outputsOf(cell), 0), outputsOf(cell).length, cell.bound, quick) : [],
  );

const alarmCells = UNCHANGED.map(({ label, draw, most, times = 1 }) =>
  SIZES.map((size) =>
    rateCell(`${label}, n = ${size}`, most && { most }, 200, async (random, seed) => {
      const files = [draw(random, times * size), draw(random, size)];
      const { decision } = await driftOf(files, seed);
      return [Number(decision.rejected), Number(range(COLUMNS).some((i) => foundByPeer(files, `x${i + 1}`)))];
    }),
  ),
);

const alarms = {
  name: 'drift-alarms',
  cells: alarmCells.flat(),
  judge: (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Unchanged data', ...SIZES.map((size) => `${formatCount(size)} rows`)],
      UNCHANGED.map(({ label }, i) => [label, ...alarmCells[i].map((cell) => rates(outputsOf(cell)))]),
    ),
    misses: rateMisses(alarmCells.flat(), outputsOf, quick),
  }),
};

const timings =
  (deviation, correlation = 0) =>
  (random, size) =>
    autoregression(random, size, correlation).map((value) => 50 * Math.exp(deviation * value));
const some = (share, change) => (values, random) =>
  values.map((value) => (random.uniform() < share ? change(value) : value));
const all = (change) => (values) => values.map(change);
const slower = some(0.03, (value) => 5 * value);

function outage(values, random) {
  const start = Math.floor(0.97 * values.length * random.uniform());
  return values.map((value, i) => (i >= start && i < start + 0.03 * values.length ? 5 * value : value));
}

/** The first column is changed. Its logs have a standard deviation of 0.5, unless the label says otherwise. */
const CHANGED = [
  { label: '3% five times slower', size: 3000, change: slower, what: 'upper-tail', least: 0.95 },
  { label: 'the same, deviation 0.3', size: 3000, draw: timings(0.3), change: slower, what: 'upper-tail', least: 0.95 },
  { label: 'the same, deviation 1', size: 3000, draw: timings(1), change: slower, what: 'upper-tail' },
  { label: 'the same, autocorrelation 0.8', size: 3000, draw: timings(0.5, 0.8), change: slower, what: 'upper-tail' },
  { label: 'the same, in one stretch', size: 3000, change: outage, what: 'upper-tail' },
  { label: 'all 10% slower', size: 3000, change: all((value) => 1.1 * value), what: 'centre', least: 0.95 },
  { label: 'all 25% slower', size: 200, change: all((value) => 1.25 * value), what: 'centre', least: 0.8 },
  {
    label: 'all 10% slower, deviation 0.02',
    size: 10,
    draw: timings(0.02),
    change: all((value) => 1.1 * value),
    what: 'centre',
    least: 0.9,
  },
  {
    label: 'logs 30% more spread out',
    size: 3000,
    change: all((value) => 50 * (value / 50) ** 1.3),
    what: 'spread',
    least: 0.95,
  },
  { label: '5% set to 0', size: 1000, change: some(0.05, () => 0), what: 'pile', least: 0.95 },
  { label: '5% missing', size: 1000, change: some(0.05, () => NaN), what: 'missing', least: 0.95 },
];

const powerCells = CHANGED.map(({ label, size, draw = timings(0.5), change, what, least }) =>
  rateCell(label, least && { least }, 100, async (random, seed) => {
    const [before, after] = [0, 1].map(() => tenOf(draw)(random, size));
    const files = [before, { ...after, x1: change(after.x1, random) }];
    const column = (await driftOf(files, seed)).result.columns.find(({ name }) => name === 'x1');
    return [Number(column.changed), Number(foundByPeer(files, 'x1')), Number(column.what[0] === what)];
  }),
);

const power = {
  name: 'drift-power',
  cells: powerCells,
  judge: (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Change in one column of ten', 'Rows', 'Found', 'Found, and rightly named'],
      CHANGED.map(({ label, size }, i) => {
        const outputs = outputsOf(powerCells[i]);
        return [label, formatCount(size), rates(outputs), percent(rateOf(outputs, 2))];
      }),
    ),
    misses: rateMisses(powerCells, outputsOf, quick),
  }),
};

const PERCENTS = [50, 90, 99];
const STATEMENTS = [
  { label: 'independent', size: 200, correlation: 0, least: 0.93 },
  { label: 'independent', size: 2000, correlation: 0, least: 0.93 },
  { label: 'autocorrelation 0.8', size: 2000, correlation: 0.8, least: 0.9 },
];

const statementCells = STATEMENTS.map(({ label, size, correlation, least }) => ({
  key: `${label}, ${formatCount(size)} rows`,
  runs: 300,
  bounds: [...PERCENTS.map(() => ({ least })), { least: 0.75 }],
  async run(random, seed) {
    const draw = () => timings(0.5, correlation)(random, size);
    const before = { x: draw() };
    const [slow] = (await driftOf([before, { x: draw().map((value) => 1.2 * value) }], seed)).result.columns;
    const covered = PERCENTS.map((at) => {
      const { interval } = slow.percentiles.find((each) => each.percent === at);
      const truth = 0.2 * 50 * Math.exp(normalQuantile(at / 100, 0, 0.5));
      return interval ? Number(interval[0] <= truth && truth <= interval[1]) : NaN;
    });
    const [{ missable }] = (await driftOf([before, { x: draw() }], seed)).result.columns;
    if (missable.length === 0) return [...covered, NaN];
    const raised = { x: draw().map((value) => value + missable[0].by) };
    return [...covered, Number((await driftOf([before, raised], seed)).decision.rejected)];
  },
}));

const givenIn = (outputs, output) => outputs.filter((run) => !Number.isNaN(run[output]));
const STATED = [...PERCENTS.map((at) => `Interval, ${at}th`), 'The missable change is found'];

const statements = {
  name: 'drift-statements',
  cells: statementCells,
  judge: (outputsOf, quick) => ({
    markdown: markdownTable(
      ['Rows', ...STATED],
      statementCells.map((cell) => [
        cell.key,
        ...STATED.map((_, i) => {
          const given = givenIn(outputsOf(cell), i);
          return given.length > 0 ? percent(rateOf(given, i)) : '–';
        }),
      ]),
    ),
    misses: statementCells.flatMap((cell) =>
      STATED.flatMap((label, i) => {
        const given = givenIn(outputsOf(cell), i);
        return given.length > 0
          ? missesOf(`${cell.key}, ${label}`, rateOf(given, i), given.length, cell.bounds[i], quick)
          : [];
      }),
    ),
  }),
};

export const studies = [alarms, power, statements];
