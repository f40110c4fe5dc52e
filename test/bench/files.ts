/** The benchmark's seeded files: normal and gamma columns, about ten characters a number. */
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { cache } from '../../scripts/paths';
import { range } from '../../src/shared/arrays';
import { Random } from '../../src/stats/basic/random';
import { gamma, mixed, normal } from '../support/distributions';

const FOLDER = join(cache, 'bench');
const ROWS_AT_ONCE = 20_000;
/** Mixing costs the square of the columns, so a wider file is made of independent blocks this wide. */
const MOST_MIXED = 50;

export interface Shape {
  rows: number;
  columns: number;
  format?: 'csv' | 'json' | 'jsonl';
  /** Adds a text column of three groups. */
  grouped?: boolean;
  /** Other rows from the same distribution, but for the first column, which is a fifth larger. */
  later?: boolean;
}

function* chunks({ rows, columns, grouped, later }: Shape) {
  const random = new Random(1, 'benchmark');
  const width = Math.min(columns, MOST_MIXED);
  const mix = range(width).map((i) =>
    range(width).map((j) => 5 * (Number(i === j) + random.normal() / Math.sqrt(width))),
  );
  const draws = later ? new Random(2, 'benchmark') : random;
  for (let first = 0; first < rows; first += ROWS_AT_ONCE) {
    const size = Math.min(ROWS_AT_ONCE, rows - first);
    const values = range(Math.ceil(columns / width)).flatMap(() =>
      mixed([...gamma(2)(draws, size, 2), ...normal(draws, size, width - 2)], mix, Array(width).fill(50)),
    );
    yield range(size).map((row) => [
      ...values.slice(0, columns).map((column, i) => (column[row] * (later && i === 0 ? 1.2 : 1)).toFixed(6)),
      ...(grouped ? ['abc'[random.below(3)]] : []),
    ]);
  }
}

/** The path of a file of this shape, which is written on first use. */
export function benchmarkFile(shape: Shape) {
  const { rows, columns, format = 'csv', grouped, later } = shape;
  const path = join(FOLDER, `${rows}x${columns}${grouped ? '-grouped' : ''}${later ? '-later' : ''}.${format}`);
  if (existsSync(path)) return path;
  mkdirSync(FOLDER, { recursive: true });
  const names = [...range(columns).map((i) => `c${i + 1}`), ...(grouped ? ['group'] : [])];
  const record = (cells) =>
    `{${cells.map((cell, i) => `"${names[i]}":${i < columns ? cell : `"${cell}"`}`).join(',')}}`;
  const { start, line, between, end } = {
    csv: { start: `${names.join(',')}\n`, line: (cells) => cells.join(','), between: '\n', end: '\n' },
    json: { start: '[\n', line: record, between: ',\n', end: '\n]\n' },
    jsonl: { start: '', line: record, between: '\n', end: '\n' },
  }[format];
  const file = openSync(`${path}.part`, 'w');
  let lead = start;
  for (const chunk of chunks(shape)) {
    writeSync(file, lead + chunk.map(line).join(between));
    lead = between;
  }
  writeSync(file, end);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

/** Seeded draws from the rows of a CSV that has a line for each row, with a rising timestamp in front. */
export function drawnFile(source: string, rows: number) {
  const path = join(FOLDER, `${rows}-${basename(source)}`);
  if (existsSync(path)) return path;
  mkdirSync(FOLDER, { recursive: true });
  const random = new Random(1, 'drawn rows');
  const [header, ...lines] = readFileSync(source, 'utf8').trim().split(/\r?\n/);
  let time = Date.UTC(2020, 0, 1);
  const stamp = () => new Date((time += 1000 * (1 + random.below(60)))).toISOString().slice(0, 19).replace('T', ' ');
  const drawn = range(rows).map(() => `${stamp()},${lines[random.below(lines.length)]}`);
  writeFileSync(`${path}.part`, `sold_at,${header}\n${drawn.join('\n')}\n`);
  renameSync(`${path}.part`, path);
  return path;
}
