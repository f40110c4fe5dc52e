/** What the tests of generated code share: made-up columns, and the numbers that the code must give. */
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { remedySnippet } from '../../src/analyses/remedies/snippets/forJob';
import { range } from '../../src/shared/arrays';
import { parseOptions } from '../../src/shared/options';
import { serialWork } from '../../src/shared/work';
import { Random } from '../../src/stats/basic/random';
import { readTable } from '../../src/table/read';
import { readOptions } from '../../src/table/readOptions';
import { normal } from '../support/distributions';
import { analyse, datasetCsv } from '../support/views';

export const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
export const ROWS = 60;

export const folder = makeScratchFolder();
afterAll(() => removeFolder(folder));

/** A warning fails the test too. */
export function run(program, args, { input = '' } = {}) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd: folder, input, encoding: 'utf8', env });
  expect({ error, status, stderr }).toEqual({ error: undefined, status: 0, stderr: '' });
  return stdout;
}

export function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export const python = (...lines) => run(PYTHON, ['-B', written('script.py', lines.join('\n'))]);
export const r = (...lines) => run('Rscript', [written('script.R', lines.join('\n'))]);

export const quote = (text) => `"${text.replaceAll('"', '""')}"`;
export const lines = (header, line) => `${[...header, ...range(ROWS).map(line)].join('\n')}\n`;

const draw = (name, change) => [...normal(new Random(1, name), ROWS, 1)[0]].map((z) => Number(change(z).toFixed(3)));
export const positive = (name) => draw(name, (z) => 0.1 + Math.exp(z));
const signed = (name) => draw(name, (z) => 3 * z);
export const whole = (name) => draw(name, (z) => Math.ceil(10 * Math.exp(z)));

/** Reads a file, and gives the new columns of its export, their sources, and the way to its code. */
export async function remedied(path, request, reading = {}) {
  const table = await readTable({ name: basename(path), path }, parseOptions(readOptions, reading), serialWork);
  const options = { ...request.options, replicates: 0 };
  const job = { tables: [table], request: { analysis: 'remedies', ...request, options } };
  const { result } = await analyse('remedies', table, job.request);
  const names = result.columns.map(({ newName }) => newName);
  expect(result.columns.filter(({ picked }) => picked)).toHaveLength(
    [options.transforms]
      .flat()
      .join()
      .split(',')
      .filter((choice) => !choice.endsWith('=none')).length,
  );
  const csv = await datasetCsv(job, 'transformed', serialWork);
  const delimiter = csv.includes(`;${names[0]}`) ? ';' : ',';
  const rows = csv.split('\n').slice(-ROWS - 1, -1);
  return {
    table,
    options,
    names,
    expected: rows.map((line) => numbersOf(line.split(delimiter).slice(-names.length))),
    code: (language, dialect?) =>
      remedySnippet({ ...job, request: { ...job.request, options: { ...options, dialect } } }, language, serialWork),
  };
}

/** Anything but a number, such as NA or NULL, is a gap. */
function numbersOf(cells) {
  return cells.map((cell) => parseFloat(String(cell).replace(',', '.').replace(/inf.*/i, 'Infinity')));
}

/** `found` is a list of rows, or lines of CSV. */
export function expectRows(found, expected, digits = 11) {
  const rows =
    typeof found === 'string'
      ? found
          .replace(/\n$/, '')
          .split('\n')
          .map((line) => line.split(','))
      : found;
  const near = (value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits - Math.log10(1 + Math.abs(value))));
  expect(rows.map(numbersOf)).toEqual(expected.map((row) => row.map(near)));
}

const FAMILIES = [
  ['reciprocal', whole],
  ['reciprocal:3', whole],
  ['reciprocal-sqrt', positive],
  ['log', positive],
  ['log:-0.05', positive],
  ['cbrt', whole],
  ['cbrt:20', signed],
  ['sqrt', positive],
  ['square:20', signed],
  ['cube', (name) => whole(name).map((value) => value * 10_000_000)],
  ['reflected-sqrt:50', signed],
  ['reflected-log:0', (name) => positive(name).map((value) => -value)],
  ['reflected-log:-0.05', (name) => positive(name).map((value) => -value)],
  ['logit:1000', whole],
  [
    'logit',
    (name) =>
      whole(name)
        .map((value) => Math.min(100, value - 1))
        .with(0, 0)
        .with(1, 100),
  ],
  ['asinh:7', signed],
  ['box-cox:-1', whole],
  ['box-cox:0.3', positive],
  ['yeo-johnson:0.4', signed],
  ['yeo-johnson:2.5', signed],
  ['yeo-johnson:2', signed],
] as const;

const AWKWARD = [
  'weight (kg)',
  'a "b" \'c\'',
  'x[0]`y`',
  'back\\slash\\',
  'two\nlines',
  '"]; print(1) # -- /*',
  '"); DROP TABLE t; --',
  '%s {x} $y',
  'größe 温度',
  'select',
  ' padded',
];

function caseOf({ file = 'data.csv', columns, request, reading = {} }) {
  const names = Object.keys(columns);
  const rows = range(ROWS).map((row) => names.map((name) => columns[name][row]));
  const prepare = async () => {
    const path = written(file, `${[names.map(quote), ...rows].join('\n')}\n`);
    return { path, ...(await remedied(path, request, reading)) };
  };
  return { file, names, rows, prepare };
}

export const EVERY_FAMILY = caseOf({
  columns: Object.fromEntries(FAMILIES.map(([, values], i) => [`c${i}`, values(`c${i}`)])),
  request: { options: { transforms: FAMILIES.map(([choice], i) => `c${i}=${choice}`) } },
});

const longCase = (keys, transforms) =>
  caseOf({
    columns: { metric: range(ROWS).map((row) => keys[row % keys.length]), value: positive('value').with(3, '') },
    reading: { metric: 'metric' },
    request: { options: { transforms } },
  });

/** Long tables. A metric's new column is empty in the rows of the others. */
export const METRICS = {
  named: longCase(['wait', "user's size", 'heat'], ['wait=log', "user's size=sqrt", 'heat=none']),
  numbered: longCase([7, 8, 9], ['value (metric 7)=log', 'value (metric 8)=sqrt', 'value (metric 9)=none']),
};

/** Plain tables that every language must get right. */
export const CASES = Object.entries({
  'every family': EVERY_FAMILY,
  'awkward names': caseOf({
    file: 'my "data".csv',
    columns: Object.fromEntries(AWKWARD.map((name) => [name, positive(name)])),
    request: { options: { transforms: AWKWARD.map((name) => `${name.replace('\n', ' ').trim()}=log`) } },
  }),
  'gaps, a declared code and a row that is left out': caseOf({
    columns: {
      gaps: positive('a').with(3, '').with(4, '?'),
      coded: positive('b').with(5, 9999),
      wild: positive('c').with(6, -7),
    },
    reading: { missing: 'coded=9999' },
    request: { options: { transforms: 'gaps=log:1,coded=log,wild=square', without: '7' } },
  }),
  'a difference': caseOf({
    columns: { after: positive('after'), before: signed('before').with(2, '') },
    request: { difference: [['after', 'before']], options: { transforms: 'after - before=reflected-log:100' } },
  }),
  'metrics that are named': METRICS.named,
  'metrics that are numbered': METRICS.numbered,
});

/** Code for a file of positive amounts, and what it must give for a later 0 and a later −1. */
export async function laterZero() {
  const [a, b] = [positive('a'), positive('b')];
  const path = written(
    'data.csv',
    lines(['a,b'], (i) => `${a[i]},${b[i]}`),
  );
  const { code } = await remedied(path, { options: { transforms: 'a=log,b=sqrt' } });
  return {
    code,
    rows: [
      [0, -1],
      [1, 4],
    ],
    expected: [
      [NaN, NaN],
      [0, 2],
    ],
  };
}
