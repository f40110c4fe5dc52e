/** What scripts may rely on: the fields of `--json`, the exit status and the same numbers every time. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyses } from '../../src/analyses/registry';
import { range } from '../../src/shared/arrays';
import { Random } from '../../src/stats/basic/random';
import { gamma } from '../support/distributions';
import { CLI, cli, file, IRIS, json, pathOf, printed, refusal, spawn } from './support';

const number = expect.any(Number);
const text = expect.any(String);
const point = [number, number];
const tested = { statistic: number, p: number };
const some = (fields) => expect.arrayContaining([expect.objectContaining(fields)]);
const projection = some({ skewness: number, coefficients: [number, number, number, number] });

const FIELDS = {
  overview: {
    verdict: 'lopsided',
    columns: some({ name: text, skewness: number, p: number }),
    joint: tested,
    advice: some({ kind: text, before: number, after: number }),
  },
  distribution: {
    name: 'Petal.Length',
    count: 150,
    adjusted: { skewness: number, se: number, z: number },
    ...Object.fromEntries(['skewness', 'kurtosis', 'lSkewness', 'medcouple', 'bowley'].map((key) => [key, number])),
    symmetry: tested,
    shapiro: tested,
    findings: ['clusters'],
  },
  remedies: { columns: [], untransformed: some({ name: 'Petal.Length', findings: ['clusters'] }) },
  columns: { columns: some({ name: text, kind: 'number', count: 150, missing: 0, mean: number, skewness: number }) },
  skewness: {
    fisher: [number, number, number, number],
    mardia: { ...tested, classicalP: number },
    partial: { ...tested, classicalP: number },
    directional: tested,
  },
  projections: { mostSkewed: projection, leastSkewed: projection },
  'normal-qq': { meanArrow: tested },
  'spider-web': { median: point, rings: some({ radius: 0.8, points: Array(8).fill(point) }) },
  compare: { pairs: some({ from: 'setosa', to: 'versicolor', meanArrow: point }) },
  transform: { best: { powers: point, meanArrow: number } },
  spherical: { test: tested },
  'principal-line': { test: tested },
  drift: {
    sides: ['setosa', 'versicolor'].map((level) => ({ name: `Species = ${level}`, rows: 50 })),
    columns: some({
      name: 'Petal.Length',
      changed: true,
      p: number,
      what: expect.arrayContaining(['centre']),
      summary: text,
      percentiles: some({ percent: 50, before: 1.5, after: 4.35, interval: point }),
    }),
    unmatched: [],
    leftOut: [],
  },
  degree: { degree: number, publishedDegree: number, maxWidth: tested },
};

const ids = analyses.map(({ id }) => id);

describe('every view', () => {
  const [names, ...rows] = readFileSync(IRIS, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const records = rows.map((row) => Object.fromEntries(row.map((cell, i) => [names[i], i < 4 ? Number(cell) : cell])));
  const irisJson = file('iris.json', JSON.stringify(records));

  test.each(ids)('%s prints its fields, and the same numbers for iris as CSV and as JSON', (id) => {
    const envelope = json(id, IRIS);
    expect(envelope).toMatchObject({
      formatVersion: 1,
      analysis: id,
      input: {
        rows: 150,
        rowsUsed: id === 'drift' ? 100 : 150,
        columns: expect.arrayContaining(['Sepal.Length']),
        notes: expect.any(Array),
      },
      options: {},
    });
    expect(envelope.result).toMatchObject(FIELDS[id]);
    const numbers = ({ result }) => ({ ...result, reading: undefined });
    expect(numbers(json(id, irisJson))).toEqual(numbers(envelope));
  });

  test.each(ids)('%s has no p without replicates, and says nothing undefined', (id) => {
    const flags = [id, IRIS, '--replicates', '0'];
    // These p-values need no simulation, nor do any of distribution's or drift's.
    const exact = ['band', 'henzeZirkler', 'traits'];
    const simulated = JSON.stringify(json(...flags), (key, value) => (exact.includes(key) ? undefined : value));
    expect(/"p":[^n]/.test(simulated)).toBe(['distribution', 'drift'].includes(id));
    expect(printed(cli(...flags))).not.toMatch(/\b(NaN|undefined|null)\b/);
  });

  const columns = gamma(3)(new Random(1, 'threads'), 100_000, 3);
  const lines = range(100_000).map((row) => [...columns.map((column) => column[row]), 'ab'[row % 2]]);
  const large = file('large.csv', ['x,y,z,kind', ...lines].join('\n'));
  const withCores = (cores, id) => {
    const preload = file(`cores${cores}.cjs`, `require('node:os').availableParallelism = () => ${cores};`);
    return printed(spawn(process.execPath, ['--require', preload, CLI, id, large, '--replicates', '39', '--json']));
  };

  test.each(ids)('%s gives the same bits on one thread and on three', (id) => {
    expect(withCores(3, id)).toBe(withCores(1, id));
  });
});

test('the flags choose columns and rows, and a second file is matched by name', () => {
  const { input, result } = json(
    'skewness',
    IRIS,
    '--columns',
    'Sepal.Length,Petal.Width',
    '--where',
    'Species=setosa',
  );
  expect(input).toMatchObject({ rows: 150, rowsUsed: 50, columns: ['Sepal.Length', 'Petal.Width'] });
  expect(result.mardia.statistic).toBeCloseTo(1.6412173553, 9);

  const pairs = range(40).map((i) => [(i * 7) % 11, (i * 5) % 13]);
  const before = file('before.csv', ['x,y', ...pairs].join('\n'));
  const after = file('after.csv', ['y,x', ...pairs.map(([x, y]) => [y - 1, x + 2])].join('\n'));
  expect(json('compare', before, after).result.pairs[0].meanArrow).toEqual([expect.closeTo(2), expect.closeTo(-1)]);
});

describe('status 2 and one message', () => {
  const rows = (line) => range(20).map(line).join('\n');
  test.each([
    [['skewness', pathOf('absent.csv')], /absent\.csv/],
    [['skewness', pathOf('')], /folder/],
    [['skewness', file('empty.csv', '')], /empty\.csv is empty/],
    [['skewness', file('words.csv', 'a,b\nx,y\nz,w\n')], /no numeric column/],
    [['skewness', file('short.csv', 'a,b\n1,2\n3,5\n')], /need at least 4 complete rows, and there are 2/],
    [['spider-web', file('flat.csv', `a,b\n${rows((i) => `${i % 7},14.3`)}`)], /“b”.*constant/],
    [['spherical', file('line.csv', `a,b\n${rows((i) => `${i % 7},${2 * (i % 7)}`)}`)], /“a”.*“b”|“b”.*“a”/],
    [['skewness', file('package.json', '{ "name": "thing" }')], /not a table/],
    [['skewness', IRIS, '--columns', 'Sepal'], /“Sepal”/],
    [['skewness', IRIS, '--columns', 'Species'], /“Species”/],
    [['skewness', IRIS, '--where', 'Species=rose'], /rose/],
    [['skewness', IRIS, '--replicates', '-1'], /--replicates/],
    [['columns', IRIS, '--alpha', '2'], /--alpha/],
    [['skewness', IRIS, '--colour'], /--colour/],
    [['skewness', IRIS, '--html', pathOf('no/such/page.html')], /Cannot write/],
    [['skewness'], /file/],
    [['kurtosis', IRIS], /kurtosis/],
  ])('%j', (args, cause) => {
    expect(refusal(cli(...args))).toMatch(cause);
  });
});
