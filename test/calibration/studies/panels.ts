/** The test of symmetry where units are measured repeatedly, and the finding `trend`. */
import { runAnalysis } from '../../../src/analyses/run';
import { range } from '../../../src/shared/arrays';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { finishTable } from '../../../src/table/finish';
import { readOptions } from '../../../src/table/readOptions';
import { exponential, normal, t3 } from '../../support/distributions';
import { markdownTable } from '../../support/markdown';
import { tableFrom } from '../../support/tables';
import { isNear, missesOf } from '../bounds';
import { percent, rateOf, REPLICATES } from '../study';

const LEVEL = { most: 0.08 };
const drawn = (distribution, random, size) => distribution(random, size, 1)[0];

function view(cells, reading, request, seed) {
  const tables = [finishTable(tableFrom(cells), parseOptions(readOptions, reading))];
  return runAnalysis({ tables, request: { ...request, options: { replicates: REPLICATES, seed } } }, serialWork);
}

function shuffledRows(cells, random) {
  const order = random.shuffle(range(Object.values(cells)[0].length));
  return Object.fromEntries(Object.entries(cells).map(([name, all]) => [name, Array.from(order, (row) => all[row])]));
}

/** A cell whose first outputs are each held to a bound. */
function bounded(key, runs, bounds, run) {
  const doubtful = (outputs, errors) =>
    bounds.some((bound, i) => isNear(rateOf(outputs, i), outputs.length, bound, errors));
  return { key, runs, bounds, run, doubtful };
}

function missesIn(cells, outputsOf, quick) {
  return cells.flatMap((cell) =>
    cell.bounds.flatMap((bound, i) =>
      missesOf(`${cell.key}, output ${i}`, rateOf(outputsOf(cell), i), outputsOf(cell).length, bound, quick),
    ),
  );
}

/** Each unit has a level of its own, which makes up the share `correlation` of the variance. Half the tables are shuffled. */
function panel(random, sizes, correlation, distribution, columns = 1) {
  const units = sizes.flatMap((size, unit) => new Array(size).fill(unit));
  const visits = sizes.flatMap((size) => range(size));
  const measured = () => {
    const [levels, noise] = [sizes, units].map(({ length }) => drawn(distribution, random, length));
    return units.map(
      (unit, row) => 50 + Math.sqrt(correlation) * levels[unit] + Math.sqrt(1 - correlation) * noise[row],
    );
  };
  const cells = {
    mouse: units.map((unit) => `m${unit}`),
    diet: units.map((unit) => `d${unit % 2}`),
    drug: visits.map((visit) => `g${visit % 5}`),
    ...Object.fromEntries(range(columns).map((i) => [`x${i + 1}`, measured()])),
  };
  return random.uniform() < 0.5 ? cells : shuffledRows(cells, random);
}

const equal = (units, size) => new Array(units).fill(size);
const UNEQUAL = [2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 35, 60];
/** Each has its units' sizes, the column to group by, and the least power at a correlation of 0.1. */
const DESIGNS = {
  '12 units of 10 rows': [equal(12, 10), undefined, 0.9],
  '12 units of 50': [equal(12, 50), undefined, 0.9],
  '4 units of 30': [equal(4, 30), undefined, 0.5],
  '30 units of 2': [equal(30, 2), undefined, 0.8],
  '100 units of 5': [equal(100, 5), undefined, 0.95],
  '12 units of 2 to 60': [UNEQUAL, undefined, 0.5],
  '12 of 10, in two groups of units': [equal(12, 10), 'diet', 0.8],
  '12 of 10, each in all of five groups': [equal(12, 10), 'drug', 0.8],
  '40 of 5, each in all of five groups': [equal(40, 5), 'drug', 0.9],
};
const DATA = {
  '_normal, 0.1_': [normal, 0.1],
  '_normal, 0.5_': [normal, 0.5],
  '_normal, 0.9_': [normal, 0.9],
  '_t3, 0.7_': [t3, 0.7],
  'exponential, 0.1': [exponential, 0.1],
  'exponential, 0.5': [exponential, 0.5],
};

const unitCells = Object.entries(DESIGNS).flatMap(([design, [sizes, group, least]]) =>
  Object.entries(DATA).map(([data, [distribution, correlation]]) => {
    const symmetric = distribution !== exponential;
    const bounds = symmetric ? [LEVEL, LEVEL] : correlation < 0.5 ? [{ least }] : [];
    return bounded(`${design}: ${data}`, symmetric ? 400 : 150, bounds, async (random, seed) => {
      const cells = panel(random, sizes, correlation, distribution);
      const { envelope } = await view(cells, { unit: 'mouse' }, { analysis: 'overview', group }, seed);
      const { findings } = envelope.result.columns[0];
      const found = (pattern) => findings.some((finding) => pattern.test(finding));
      return [envelope.decision.rejected, found(/skewed/), found(/clusters/), found(/tails|outliers/)].map(Number);
    });
  }),
);

/** A joint view may reject such data only under a warning. */
const jointCells = ['overview', 'skewness', 'projections', 'degree', 'spherical'].flatMap((analysis) =>
  [0.3, 0.8].map((correlation) =>
    bounded(`${analysis}, ${correlation}`, 150, [LEVEL], async (random, seed) => {
      const cells = panel(random, equal(12, 10), correlation, normal, 2);
      const { envelope, report } = await view(cells, { unit: 'mouse' }, { analysis }, seed);
      const warned = report.blocks.some(({ kind, text }) => kind === 'warning' && /are alike/.test(text));
      return [Number(envelope.decision.rejected && !warned)];
    }),
  ),
);

function judgeUnits(outputsOf, quick) {
  const rates = (cells, output) => cells.map((cell) => percent(rateOf(outputsOf(cell), output)));
  const tableOf = (output) =>
    markdownTable(
      ['Units', ...Object.keys(DATA)],
      Object.keys(DESIGNS).map((design) => [
        design,
        ...rates(
          unitCells.filter(({ key }) => key.startsWith(`${design}:`)),
          output,
        ),
      ]),
    );
  const worst = (cells, output) => Math.max(...rates(cells, output).map(Number)).toFixed(1);
  const nulls = unitCells.filter(({ bounds }) => bounds[0] === LEVEL);
  const summary = `A finding of skew, confirmed or not, is made in at most ${worst(nulls, 1)}% of the symmetric tables. With two columns, a joint view rejects 12 units of 10 rows without a warning in at most ${worst(jointCells, 0)}%.`;
  return {
    markdown: `${tableOf(0)}\n\n${summary}`,
    log:
      ['Rejected', 'Skew', 'Clusters', 'Tails or outliers'].map((name, i) => `${name}\n${tableOf(i)}`).join('\n\n') +
      `\n\n${summary}`,
    misses: missesIn([...unitCells, ...jointCells], outputsOf, quick),
  };
}

const RARE = { most: 0.02 };
const SURE = { least: 0.9 };
const noise = (random, size) => [...drawn(normal, random, size)];
const dated = (x) => ({ step: range(x.length).map((i) => 10 * i), x });
const following = (weight) => (random, size) => {
  let last = 0;
  return dated(noise(random, size).map((z) => 100 + (last = weight * last + z)));
};
const falling = (size) => range(size).map((i) => 0.1 + 2.7 * Math.exp((-4 * i) / size));
const loss = (random, size, spread = 0.05) => {
  const zs = noise(random, size);
  return falling(size).map((level, i) => level * Math.exp(spread * zs[i]));
};
const byValue = ({ step, x }) => {
  const order = range(x.length).sort((a, b) => x[a] - x[b]);
  return { step: order.map((row) => step[row]), x: order.map((row) => x[row]) };
};
const SERIES = { time: 'step', layout: 'series' };
const isTrend = ({ findings }) => findings.includes('trend');
const hasSpike = ({ sizes }) => sizes.trend?.spikes > 0;

/** Each has its table, how that is read, what is counted, and the bound from 200 rows on, or at any size for false alarms. */
const CURVES = {
  '_independent, in a series_': [following(0), SERIES, isTrend, RARE],
  '_the same, sorted by value_': [(random, size) => byValue(following(0)(random, size)), SERIES, isTrend, RARE],
  '_two related columns, sorted by one_': [
    (random, size) => {
      const sorted = noise(random, size).sort((a, b) => a - b);
      return { x: noise(random, size).map((z, i) => sorted[i] + 0.3 * z), sorted };
    },
    {},
    isTrend,
    RARE,
  ],
  '_five units at levels of their own_': [
    (random, size) => {
      const levels = noise(random, 5);
      const x = noise(random, size).map((z, row) => 3 * levels[row % 5] + z);
      return { step: x.map((_, row) => Math.floor(row / 5)), mouse: x.map((_, row) => `m${row % 5}`), x };
    },
    { unit: 'mouse', time: 'step' },
    isTrend,
    RARE,
  ],
  'autocorrelation 0.6': [following(0.6), SERIES, isTrend],
  'a random walk': [following(1), SERIES, isTrend],
  'a falling loss, with 5% noise': [(random, size) => dated(loss(random, size)), SERIES, isTrend, SURE],
  '_spikes in that loss_': [(random, size) => dated(loss(random, size)), SERIES, hasSpike, RARE],
  '_spikes with 40% noise_': [(random, size) => dated(loss(random, size, 0.4)), SERIES, hasSpike, { most: 0.05 }],
  'a late value of that loss doubled': [
    (random, size) => dated(loss(random, size).map((value, i) => (i === Math.round(0.8 * size) ? 2 * value : value))),
    SERIES,
    hasSpike,
    SURE,
  ],
};
const CURVE_SIZES = [10, 25, 50, 200, 2000];

const curveCells = Object.entries(CURVES).flatMap(([name, [draw, reading, counts, bound]]) =>
  CURVE_SIZES.map((size) =>
    bounded(
      `${name}: ${size}`,
      size > 200 ? 100 : 300,
      bound && ('most' in bound || size >= 200) ? [bound] : [],
      async (random, seed) => {
        const { envelope } = await view(draw(random, size), reading, { analysis: 'columns' }, seed);
        return [Number(counts(envelope.result.columns.find((column) => column.name === 'x')))];
      },
    ),
  ),
);

function judgeCurves(outputsOf, quick) {
  const line = (name) => curveCells.filter(({ key }) => key.startsWith(`${name}:`));
  return {
    markdown: markdownTable(
      ['Data', ...CURVE_SIZES.map((size) => `${size} rows`)],
      Object.keys(CURVES).map((name) => [name, ...line(name).map((cell) => percent(rateOf(outputsOf(cell), 0)))]),
    ),
    misses: missesIn(curveCells, outputsOf, quick),
  };
}

export const studies = [
  { name: 'units', cells: [...unitCells, ...jointCells], judge: judgeUnits },
  { name: 'curves', cells: curveCells, judge: judgeCurves },
];
