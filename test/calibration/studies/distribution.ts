import { range } from '../../../src/shared/arrays';
import { markdownTable } from '../../support/markdown';
import { exponential, gamma, lognormal, mapped, normal, t3, twoPeaks, uniformBall } from '../../support/distributions';
import { missesOf } from '../bounds';
import { columnsOf, drawsOf, groupsOf } from '../draws';
import { headlineStudy, outcomeOf } from '../headlines';
import { percent, rateOf, SIZES } from '../study';

/** The verdict and the interval need no simulation. */
const request = { analysis: 'distribution', options: { replicates: 0 } };
const rounded = mapped(normal, (value) => Math.round(3 * value));
const one = (distribution, random, size) => distribution(random, size, 1)[0];

/** A run on 2000 rows is dear, so only the settings that change how the test works get them. */
const LARGE = ['residuals', 'weights related to the values'];

function levelStudy(setting, choices, drawOf, nulls = { normal, t3 }) {
  return headlineStudy({
    request: { ...request, ...choices },
    setting,
    nulls: drawsOf(nulls, drawOf),
    alternatives: { exponential: { draw: drawOf(exponential), least: { 25: 0, 50: 0.5 } } },
    runs: { 25: 300, 50: 400, 200: 400, ...(LARGE.includes(setting) && { 2000: 200 }) },
    powerRuns: 100,
  });
}

/** A skewed predictor, so that some rows have much leverage, and a factor. */
const regression = (errors) => (random, size) => {
  const x = one(lognormal, random, size);
  const y = one(errors, random, size).map((error, i) => error + 2 * x[i] + (i % 3));
  return { x, y, arm: range(size).map((i) => 'abc'[i % 3]) };
};

const pairs = (changes) => (random, size) => {
  const before = one(lognormal, random, size).map((value) => Math.round(100 * value) / 10);
  return { before, after: one(changes, random, size).map((change, i) => before[i] + change / 10) };
};

const walk = (steps) => (random, size) => {
  let place = 0;
  return { x: one(steps, random, size).map((step) => (place += step)) };
};

const unequalWeights = (distribution) => (random, size) => ({
  x: one(distribution, random, size),
  w: one(lognormal, random, size).map((weight) => weight ** 0.7),
});

/** High values are sampled up to five times as often as low ones, so only the weighted sample is symmetric. */
const informativeWeights = (distribution) => (random, size) => {
  const chance = (value) => 0.2 + 0.8 / (1 + Math.exp(-2 * value));
  const x = one(distribution, random, 3 * size + 60)
    .filter((value) => random.uniform() < chance(value))
    .slice(0, size);
  return { x, w: x.map((value) => 1 / chance(value)) };
};

/** Each with its L-skewness, and the least coverage that is asked of a 95% interval. */
const populations = {
  uniform: [uniformBall, 0, 0.93],
  normal: [normal, 0, 0.93],
  t3: [t3, 0, 0.93],
  'two peaks': [twoPeaks, 0, 0.93],
  'gamma 4': [gamma(4), 0.16466, 0.93],
  exponential: [exponential, 1 / 3, 0.93],
  lognormal: [lognormal, 0.46246, 0.88],
};

/** A table of one rate, with a line for each kind of data and a column for each size. */
function rateStudy(name, lines, sizes, runsAt) {
  const cells = lines.flatMap(({ label, measure, bound }) =>
    sizes.map((size) => ({
      key: `${label}, n = ${size}`,
      label,
      bound,
      runs: runsAt(size),
      run: async (random, seed) => [Number(await measure(random, size, seed))],
    })),
  );
  const judge = (outputsOf) => ({
    markdown: markdownTable(
      ['Data', ...sizes.map((size) => `${size} rows`)],
      lines.map(({ label }) => [
        label,
        ...cells.filter((cell) => cell.label === label).map((cell) => percent(rateOf(outputsOf(cell), 0))),
      ]),
    ),
    // So few runs can show only that a rate is beyond its bound by more than chance, as a quick run does.
    misses: cells.flatMap((cell) =>
      missesOf(cell.key, rateOf(outputsOf(cell), 0), outputsOf(cell).length, cell.bound, true),
    ),
  });
  return { name, cells, judge };
}

function covering(label, draw, choices, truth, least) {
  const measure = async (random, size, seed) => {
    const { envelope } = await outcomeOf(draw(random, size), { ...request, ...choices }, seed);
    // Weights may leave too few effective rows for an interval, and only those that are given can be counted.
    if (envelope.result.lSkewnessInterval === null) return measure(random, size, seed);
    const [low, high] = envelope.result.lSkewnessInterval;
    return low <= truth && truth <= high;
  };
  return { label, measure, bound: { least } };
}

/** Whether a polygon holds a point. */
function holds(corners, { x, y }) {
  let inside = false;
  corners.forEach((a, i) => {
    const b = corners.at(i - 1);
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

/** The share of a plot's points that lie outside its band. Those on an end of it are tried a hair's breadth inwards. */
function straying(label, distribution, chart) {
  const measure = async (random, size, seed) => {
    const { report } = await outcomeOf(
      distribution(random, size, 1),
      { ...request, options: { replicates: 199 } },
      seed,
    );
    const { values } = report.blocks.flatMap(({ charts = [] }) => charts)[chart].spec.data;
    const [band, points] = ['band', 'points'].map((name) => values.filter(({ layer }) => layer === name));
    const strays = points.filter(({ x, y }) => Math.abs(x - y) > 1e-9 && !holds(band, { x: x * (1 - 1e-9), y }));
    return strays.length / points.length;
  };
  return { label, measure, bound: { most: 0.09 } };
}

export const studies = [
  levelStudy('most skewed of four', {}, (each) => columnsOf(each, 4)),
  levelStudy('three groups', { group: 'group' }, (each) => groupsOf(each, 1, 3)),
  levelStudy('residuals', { residuals: 'y', predictors: ['x', 'arm'] }, regression, {
    uniform: uniformBall,
    normal,
    t3,
  }),
  levelStudy('differences', { difference: [['after', 'before']] }, pairs, { rounded, t3 }),
  levelStudy('changes', { changes: ['x'] }, walk),
  levelStudy('unequal weights', { weights: 'w' }, unequalWeights),
  levelStudy('weights related to the values', { weights: 'w' }, informativeWeights),
  rateStudy(
    'l-skewness-interval',
    [
      ...Object.entries(populations).map(([label, [each, ...rest]]) =>
        covering(label, columnsOf(each, 1), {}, ...rest),
      ),
      covering('exponential, unequal weights', unequalWeights(exponential), { weights: 'w' }, 1 / 3, 0.9),
      covering('normal, related weights', informativeWeights(normal), { weights: 'w' }, 0, 0.9),
    ],
    SIZES,
    (size) => (size > 200 ? 100 : 300),
  ),
  rateStudy(
    'distribution-bands',
    [
      straying('symmetry plot, normal', normal, 1),
      straying('symmetry plot, t3', t3, 1),
      straying('normal plot, normal', normal, 2),
    ],
    [25, 200],
    () => 60,
  ),
];
