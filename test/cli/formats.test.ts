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
  ['Feather', fixture('lz4.feather'), 20_000],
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

test('so is one that claims 500 million values', () => {
  const bytes = fixture('../files-2/same-name.parquet');
  // The count 20 in the header of the last page, as a zigzag varint, gives way to one that is four bytes longer.
  const count = bytes.indexOf(Buffer.from([0x2c, 0x15, 40]), 172) + 2;
  const claim = Buffer.from([0x80, 0x94, 0xeb, 0xdc, 0x03]);
  const damaged = Buffer.concat([bytes.subarray(0, count), claim, bytes.subarray(count + 1)]);
  // The index gives that chunk 164 bytes, and now 168.
  damaged[damaged.lastIndexOf(Buffer.from([0x16, 0xc8, 0x02])) + 1] = 0xd0;
  expect(refusal(piped(damaged, 'columns', '-'))).toMatch(/damaged Parquet file: its column “dose_a”/);
});

test('so is an Arrow stream that claims two billion columns', () => {
  const damaged = fixture('types.arrows');
  damaged.writeInt32LE(2e9, damaged.indexOf(Buffer.from([15, 0, 0, 0])));
  expect(refusal(piped(damaged, 'columns', '-'))).toMatch(/damaged Arrow file/);
});
