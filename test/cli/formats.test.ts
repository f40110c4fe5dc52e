import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import { range } from '../../src/shared/arrays';
import { CLI, file, IRIS, json, printed, refusal } from './support';

const piped = (input, ...args) => spawnSync(process.execPath, [CLI, ...args], { input, encoding: 'utf8' });
const fixture = (name) => readFileSync(join(root, 'test', 'cases', 'formats', name));

test.each([
  ['CSV', readFileSync(IRIS), 150],
  ['gzip around JSON', gzipSync('[{"x": 1}, {"x": 2}, {"x": 4}]'), 3],
  ['a workbook', fixture('libreoffice.xlsx'), 12],
  ['Parquet', fixture('snappy.parquet'), 5000],
])('standard input may be %s', (_, input, rows) => {
  expect(JSON.parse(printed(piped(input, 'columns', '-', '--json'))).input.rows).toBe(rows);
});

test('standard input is read once, and must hold something', () => {
  expect(refusal(piped(readFileSync(IRIS), 'compare', '-', '-'))).toMatch(/only one of the files/);
  expect(refusal(piped('', 'columns', '-'))).toMatch(/standard input is empty/);
});

test('JSON Lines, read on every core, gives what the same table as CSV gives', () => {
  const rows = range(150_000).map((i) => ({ x: Math.sqrt(i % 1013), y: (i * i) % 97, group: `g${i % 7}` }));
  const lines = file('rows.jsonl', rows.map((row) => JSON.stringify(row)).join('\n'));
  const csv = file('rows.csv', `x,y,group\n${rows.map((row) => Object.values(row).join()).join('\n')}`);
  expect(json('columns', lines).result.columns).toEqual(json('columns', csv).result.columns);
});

test('a Parquet page that claims an endless run is refused, and does not end the process', () => {
  const damaged = fixture('lz4.parquet').fill(0, 1751, 1951);
  expect(refusal(piped(damaged, 'columns', '-'))).toMatch(/damaged Parquet file/);
});
