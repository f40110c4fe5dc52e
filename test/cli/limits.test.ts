/** Files at and past the limits, read by a process that may not have much memory. */
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../src/shared/arrays';
import { LIMITS } from '../../src/table/limits';
import { CLI, file, printed, refusal, spawn } from './support';

const CAP_MEGABYTES = 600;

const capped = (...args) =>
  spawn('sh', ['-c', `ulimit -d ${1024 * CAP_MEGABYTES}; exec "$@"`, 'sh', process.execPath, ...args]);
const read = (path) => capped(CLI, 'columns', path, '--json');

const wide = (columns, rows) =>
  [
    range(columns).map((i) => `c${i}`),
    ...range(rows).map((row) => range(columns).map((i) => (row * row + i) % 17)),
  ].join('\n');
const sparse = (rows, keys) => `[${range(rows).map((i) => `{"k${i % keys}":${i % 7}}`)}]`;
const nested = (depth) => `[${range(3).map((i) => `${'{"a":'.repeat(depth)}${i * i}${'}'.repeat(depth)}`)}]`;

// Only Linux counts all memory against this cap.
test.runIf(process.platform === 'linux')('the cap bites', () => {
  expect(capped('-e', `new SharedArrayBuffer(${CAP_MEGABYTES} << 20)`).stderr).toContain('allocation failed');
});

test.each([
  ['10,000 columns', 'wide.csv', () => wide(10_000, 5), { rows: 5, columns: 10_000 }],
  ['10 million rows', 'long.csv', () => `x\n${'1\n2\n4\n8\n9\n'.repeat(2_000_000)}`, { rows: 10_000_000, columns: 1 }],
  ['JSON nested 100 deep', 'deep.json', () => nested(100), { rows: 3, columns: 1 }],
])('%s can be read', (_, name, content, expected) => {
  const { input } = JSON.parse(printed(read(file(name, content()))));
  expect({ rows: input.rows, columns: input.columns.length }).toEqual(expected);
});

test.each([
  ['rows', 'long.csv', () => `x\n${'1\n'.repeat(LIMITS.rows + 10)}`],
  ['rows', 'long.json', () => `[${'1,'.repeat(LIMITS.rows)}1]`],
  ['columns', 'wide.csv', () => wide(LIMITS.columns + 1, 3)],
  ['columns', 'wider.csv', () => wide(1_000_000, 3)],
  ['columns', 'wide.json', () => `[${JSON.stringify({ ...range(LIMITS.columns + 1) })},{}]`],
  ['cells', 'sparse.csv', () => `${wide(10_000, 200)}\n${'1,2\n'.repeat(LIMITS.cells / 10_000)}`],
  ['cells', 'sparse.json', () => sparse(100_000, 10_000)],
  ['bytes in one row', 'line.csv', () => `a,b\n1,${'x'.repeat(2 * LIMITS['bytes in one row'])}\n`],
  ['levels of nesting', 'deep.json', () => nested(1_000_000)],
])('too many %s are refused: %s', (what, name, content) => {
  expect(refusal(read(file(name, content())))).toContain(
    `${name} has more than ${LIMITS[what].toLocaleString('en')} ${what}`,
  );
});

test('too many bytes are refused', () => {
  const path = file('huge.csv', 'a,b\n1,2\n');
  truncateSync(path, LIMITS.bytes + 1);
  expect(refusal(read(path))).toContain('more than 2,000,000,000 bytes');
});

test.runIf(process.platform === 'linux').each([
  ['sparse.csv', () => `${wide(2000, 200)}\n${'1,2\n'.repeat(100_000)}`],
  ['sparse.json', () => sparse(100_000, 2000)],
])('%s, within the limits but too large for the memory, says so', (name, content) => {
  expect(refusal(read(file(name, content())))).toContain(`not enough free memory to read ${name}`);
});

test('records with many different keys are read whole', () => {
  const { result } = JSON.parse(printed(read(file('sparse.json', sparse(1000, 100)))));
  expect(result.columns.map(({ count }) => count)).toEqual(Array(100).fill(10));
});
