/** How often each finding speaks on clean files, and how often on a column that has its fault. */
import { runAnalysis } from '../../../src/analyses/run';
import { FINDINGS } from '../../../src/findings/registry';
import { serialWork } from '../../../src/shared/work';
import { finishTable } from '../../../src/table/finish';
import {
  cauchy,
  exponential,
  gamma,
  laplace,
  mapped,
  normal,
  separate,
  separateT3,
  twoPeaks,
  uniformBall,
} from '../../support/distributions';
import { markdownTable } from '../../support/markdown';
import { tableFrom } from '../../support/tables';
import { isNear, missesOf } from '../bounds';
import { percent, rateOf } from '../study';

const KINDS = [...new Set(FINDINGS.map((finding) => finding.replace(/-(left|right)/, '')))];
const ANY = KINDS.length;
const QUIET = { most: 0.1 };
const SIZES = [25, 50, 200, 2000];
const RUNS = { 25: 600, 50: 600, 200: 300, 2000: 100 };

const uniform = separate(uniformBall);
const amounts = (distribution) => mapped(distribution, (value) => 100 + 10 * value);
const first = (change) => (random, size, dimensions) =>
  amounts(normal)(random, size, dimensions).map((column, i) => (i === 0 ? change(column, random, size) : column));
const drawn = (distribution) => first((_, random, size) => distribution(random, size, 1)[0]);
const following = (weight) =>
  first((column) =>
    column.map(
      (
        (last) => (value) =>
          (last = weight * last + value - 100)
      )(0),
    ),
  );

const LIGHT = {
  normal: amounts(normal),
  'rounded normal': mapped(normal, (value) => Math.round(20.3 + 3 * value)),
  uniform: mapped(uniform, (value) => 1 + value),
  'uniform, ten values': mapped(uniform, (value) => Math.floor(5 + 5 * value)),
};
const HEAVY = { Laplace: amounts(separate(laplace)), t3: amounts(separateT3), Cauchy: amounts(cauchy) };

/** One column of the four has the fault. Each has the kinds that count as finding it, and the least rate at 200 rows. */
const FAULTS = {
  exponential: [drawn(exponential), ['skewed', 'looks-skewed'], 0.95],
  'gamma 4': [drawn(gamma(4)), ['skewed', 'looks-skewed'], 0.9],
  'a value 8 deviations out': [first((column) => column.with(3, 180)), ['outliers'], 0.3],
  'a value 15 deviations out': [first((column) => column.with(3, 250)), ['outliers'], 0.9],
  't3 tails': [drawn(separateT3), ['heavy-tails'], 0.85],
  '30% zeros': [
    first((column, random) => column.map((value) => (random.uniform() < 0.3 ? 0 : value))),
    ['piled-up'],
    0.95,
  ],
  'peaks 4 deviations apart': [drawn(twoPeaks), ['clusters'], 0.9],
  'autocorrelation 0.6': [following(0.6), ['serial'], 0.95],
  'a random walk': [following(1), ['serial'], 0.95],
  'two zeros': [first((column) => column.with(3, 0).with(11, 0)), ['suspect-zeros'], 0.95],
  'two of −999': [first((column) => column.with(3, -999).with(11, -999)), ['missing-code'], 0.95],
};

/** 0 or 1 for each of KINDS, and then for any of those that `counts`. */
function cellOf(name, draw, columns, size, runs, counts, bound) {
  return {
    key: `${name}, ${columns} columns, n = ${size}`,
    name,
    columns,
    size,
    runs,
    bound,
    async run(random) {
      // The columns view has the overview's findings, without the cost of all that is joint.
      const tables = [finishTable(tableFrom(draw(random, size, columns)), {})];
      const { envelope } = await runAnalysis({ tables, request: { analysis: 'columns' } }, serialWork);
      const found = envelope.result.columns.flatMap(({ findings }) =>
        findings.map((finding) => finding.replace(/-(left|right)/, '')),
      );
      return [...KINDS.map((kind) => found.includes(kind)), found.some(counts)].map(Number);
    },
    doubtful: (outputs, errors) => bound !== undefined && isNear(rateOf(outputs, ANY), outputs.length, bound, errors),
  };
}

const clean = Object.entries({ ...LIGHT, ...HEAVY }).flatMap(([name, draw]) => {
  const counts = (kind) => name in LIGHT || kind !== 'heavy-tails';
  const bound = name === 'Cauchy' ? undefined : QUIET;
  return [
    ...SIZES.map((size) => cellOf(name, draw, 4, size, RUNS[size], counts, bound)),
    cellOf(name, draw, 1, 50, 600, counts, bound),
    cellOf(name, draw, 20, 50, 200, counts, bound),
  ];
});
const faulty = Object.entries(FAULTS).flatMap(([name, [draw, kinds, least]]) =>
  SIZES.slice(0, 3).map((size) =>
    cellOf(name, draw, 4, size, 150, (kind) => kinds.includes(kind), size === 200 ? { least } : undefined),
  ),
);
const walks = [50, 200].map((size) =>
  cellOf('a random walk taken for skewed', following(1), 1, size, 400, (kind) => kind === 'skewed', QUIET),
);

function judge(outputsOf, quick) {
  const rate = (cell, output = ANY) => rateOf(outputsOf(cell), output);
  const worst = (cells, output) => percent(Math.max(...cells.map((cell) => rate(cell, output))));
  const among = (names) => clean.filter(({ name }) => names.includes(name));
  const classes = [Object.keys(LIGHT), ['Laplace', 't3'], ['Cauchy']].map(among);
  const quiet = markdownTable(
    ['Finding', 'Normal or uniform, also rounded', 'Laplace or t3', 'Cauchy'],
    [...KINDS.map((kind) => `\`${kind}\``), '**any**'].map((label, i) => [
      label,
      ...classes.map((cells) => worst(cells, i)),
    ]),
  );
  const found = markdownTable(
    ['Fault', 'Finding', ...SIZES.slice(0, 3).map((size) => `${size} rows`)],
    Object.entries(FAULTS).map(([name, [, kinds]]) => [
      name,
      kinds.map((kind) => `\`${kind}\``).join(' or '),
      ...faulty.filter((cell) => cell.name === name).map((cell) => percent(rate(cell))),
    ]),
  );
  const cells = [...clean, ...faulty, ...walks];
  return {
    markdown: `${quiet}\n\n${found}`,
    log: markdownTable(
      ['Cell', ...KINDS, 'any'],
      [...clean, ...walks].map((cell) => [cell.key, ...[...KINDS, ''].map((_, i) => percent(rate(cell, i)))]),
    ),
    misses: cells.flatMap((cell) =>
      cell.bound ? missesOf(cell.key, rate(cell), outputsOf(cell).length, cell.bound, quick) : [],
    ),
  };
}

export const studies = [{ name: 'findings', cells: [...clean, ...faulty, ...walks], judge }];
