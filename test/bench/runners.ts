/** The commands that race, and the checks that each did its whole job: a race is worth nothing otherwise. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { installation, installPackages } from '../../scripts/installations';
import { root } from '../../scripts/paths';
import { benchmarkFile, type Shape } from './files';
import type { Command, Timing } from './measure';

const DUCKDB_VERSION = '1.5.6-r.1';

export const cliOf = (checkout: string) => [process.execPath, join(checkout, 'dist', 'cli.js')];

/** A seeded file of that shape, or a path. */
type Data = Shape | string;

const pathOf = (data: Data, grouped = false) => (typeof data === 'string' ? data : benchmarkFile({ ...data, grouped }));

/** `drift` compares a seeded file with its later version. */
export function ours(view: string, data: Data, checkout = root): Command {
  const after = view === 'drift' ? [benchmarkFile({ ...(data as Shape), later: true })] : [];
  return { argv: [...cliOf(checkout), view, pathOf(data, view === 'compare'), ...after, '--json'] };
}

/** The file follows the query's `FROM`. */
export function duckdb(query: string, data: Data): Command {
  const folder = installation(`duckdb-${DUCKDB_VERSION}`, (staging) =>
    installPackages([`@duckdb/node-api@${DUCKDB_VERSION}`], staging),
  );
  const sql = `${query} FROM '${pathOf(data).replaceAll("'", "''")}'`;
  return { argv: [process.execPath, join(__dirname, 'duckdb.mjs'), folder, sql] };
}

export function pandas(python: string, script: string, shape: Shape): Command {
  // These two pin OpenBLAS to slow kernels on some machines.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return { argv: [python, join(__dirname, script), benchmarkFile(shape)], env };
}

const outputOf = ({ stdout }: Timing) => JSON.parse(stdout);

function assertClose(found: number, expected: number) {
  assert.ok(Math.abs(found - expected) < 1e-8 * Math.max(1, expected), `We have ${found}, but the peer ${expected}.`);
}

export function checkRows(mine: Timing, rows: number) {
  assert.equal(outputOf(mine).input.rowsUsed, rows, 'A view left out rows.');
}

export function checkEveryColumnJudged(overview: Timing, { columns }: Shape) {
  const judged = outputOf(overview).result.columns.filter(({ rawP }) => typeof rawP === 'number');
  assert.equal(judged.length, columns, `The overview judged ${judged.length} of ${columns} columns.`);
}

export function checkDrift(drift: Timing, { rows, columns }: Shape) {
  const { result } = outputOf(drift);
  checkRows(drift, 2 * rows);
  assert.equal(result.columns.length, columns, 'A column was not compared.');
  assert.ok(result.columns.find(({ name }) => name === 'c1').changed, 'The change was not found.');
}

/** DuckDB's and pandas' is the adjusted coefficient, G1. */
export function checkSkewnesses(columns: Timing, peer: Timing) {
  const [theirs] = outputOf(peer);
  for (const { name, count, skewness } of outputOf(columns).result.columns) {
    assertClose((skewness * Math.sqrt(count * (count - 1))) / (count - 2), theirs[name]);
  }
}

export function checkMardia(skewness: Timing, peer: Timing) {
  assertClose(outputOf(skewness).result.mardia.statistic, outputOf(peer));
}
