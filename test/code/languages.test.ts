/** The generated code, run in the real interpreters, must give the new columns of the exported CSV. */
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { datasetBytes } from '../../src/analyses/datasets';
import { selectionFor } from '../../src/analyses/run';
import { remedySnippet } from '../../src/analyses/remedies/handover';
import { range } from '../../src/shared/arrays';
import { parseOptions } from '../../src/shared/options';
import { serialWork } from '../../src/shared/work';
import { Random } from '../../src/stats/basic/random';
import { readTable } from '../../src/table/read';
import { readOptions } from '../../src/table/readOptions';
import { textOf } from '../../src/worker/portable';
import { normal } from '../support/distributions';
import { tableOfText } from '../support/views';

const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const ROWS = 60;

const folder = makeScratchFolder();
afterAll(() => removeFolder(folder));

function run(program, args, input) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    input,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  expect({ error, status, stderr }).toEqual({ error: undefined, status: 0, stderr: '' });
  return stdout;
}

const quote = (text) => `"${text.replaceAll('"', '""')}"`;

/** Each runs code on a file, and prints the columns that it adds as CSV. */
const runners = {
  python(code, { file, width }) {
    writeFileSync(join(folder, 'mend.py'), code);
    const script = [
      'import sys, pandas as pd, mend',
      'df = pd.read_csv(sys.argv[1])',
      `print(mend.transform(df).iloc[:, ${width}:].to_csv(index=False), end="")`,
      `assert df.shape[1] == ${width}`,
    ];
    return run(PYTHON, ['-B', '-c', script.join('\n'), file]);
  },
  r(code, { file, width }) {
    writeFileSync(join(folder, 'mend.R'), code);
    const script = `source("mend.R"); df <- read.csv(commandArgs(TRUE), check.names = FALSE); write.csv(transform(df)[-(1:${width})], row.names = FALSE, na = "")`;
    return run('Rscript', ['-e', script, file]);
  },
  sql(code, { file, width, names, rows }) {
    const table = quote(file.replace('.csv', ''));
    const values = rows.map((row) => `(${row.map((cell) => (typeof cell === 'number' ? cell : 'NULL'))})`);
    const create = `CREATE TABLE ${table} (${names.map((name) => `${quote(name)} NUMERIC`)}); INSERT INTO ${table} VALUES ${values};`;
    const found = JSON.parse(run('sqlite3', ['-json', '-bail', ':memory:'], `${create}\n${code}`));
    const added = Object.keys(found[0]).slice(width);
    return [added, ...found.map((row) => added.map((name) => row[name] ?? ''))].join('\n');
  },
};

const draw = (name, change) => [...normal(new Random(1, name), ROWS, 1)[0]].map((z) => Number(change(z).toFixed(3)));
const positive = (name) => draw(name, (z) => 0.1 + Math.exp(z));
const signed = (name) => draw(name, (z) => 3 * z);
const whole = (name) => draw(name, (z) => Math.ceil(10 * Math.exp(z)));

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
  ['asinh:7', whole],
  ['box-cox:-1', whole],
  ['box-cox:0.3', positive],
  ['yeo-johnson:0.4', signed],
  ['yeo-johnson:2.5', signed],
  ['yeo-johnson:2', signed],
];

const AWKWARD = [
  'weight (kg)',
  'a "b" \'c\'',
  'x[0]`y`',
  'back\\slash\\',
  'two\nlines',
  '"]; print(1) # -- /*',
  '"); DROP TABLE t; --',
  '%s {x} $y',
  'größe 温度 😀',
  'select',
  ' padded ',
];

const cases = {
  'every family': {
    columns: Object.fromEntries(FAMILIES.map(([, values], i) => [`c${i}`, values(`c${i}`)])),
    request: { options: { transforms: FAMILIES.map(([choice], i) => `c${i}=${choice}`) } },
    added: FAMILIES.length,
  },
  'awkward names': {
    file: 'my "data".csv',
    columns: Object.fromEntries(AWKWARD.map((name) => [name, positive(name)])),
    request: { options: { transforms: AWKWARD.map((name) => `${name.replace('\n', ' ').trim()}=log`) } },
    added: AWKWARD.length,
  },
  'gaps, a declared code and a row that is left out': {
    columns: {
      gaps: positive('a').with(3, '').with(4, '?'),
      coded: positive('b').with(5, 9999),
      wild: positive('c').with(6, -7),
    },
    reading: { missing: 'coded=9999' },
    request: { options: { transforms: 'gaps=log:1,coded=log,wild=square', without: '7' } },
    added: 3,
  },
  'a difference': {
    columns: { after: positive('after'), before: signed('before').with(2, '') },
    request: { difference: [['after', 'before']], options: { transforms: 'after - before=reflected-log:100' } },
    derived: 1,
    added: 1,
  },
};

describe.each(Object.entries(cases))(
  '%s',
  (_, { file = 'data.csv', columns, reading = {}, request, added, derived = 0 }) => {
    const names = Object.keys(columns);
    const rows = range(ROWS).map((row) => names.map((name) => columns[name][row]));

    test.each(Object.keys(runners))('in %s', async (language) => {
      const path = join(folder, file);
      writeFileSync(path, `${[names.map(quote), ...rows].join('\n')}\n`);
      const table = await readTable({ name: file, path }, parseOptions(readOptions, reading), serialWork);
      const job = { tables: [table], request: { analysis: 'remedies', ...request } };
      const exported = await tableOfText(textOf(await datasetBytes(job, 'transformed', serialWork)));
      const expected = exported.columns.slice(names.length + derived);
      expect(expected).toHaveLength(added);

      const { selection } = await selectionFor(job, serialWork);
      const code = await remedySnippet(selection, request.options, language, serialWork);
      const printed = runners[language](code, { file, width: names.length, names, rows });
      const [header, ...lines] = printed
        .replaceAll('"', '')
        .split('\n')
        .map((line) => line.split(','));
      expect(header).toEqual(expected.map(({ name }) => name));
      expected.forEach(({ name, values }, column) => {
        const near = (value) =>
          Number.isNaN(value) ? NaN : expect.closeTo(value, 11 - Math.log10(1 + Math.abs(value)));
        expect(
          lines.slice(0, ROWS).map((line) => parseFloat(line[column])),
          name,
        ).toEqual([...values].map(near));
      });
    });
  },
);
