/**
 * Columns that belong together, such as an estimate and its bounds or twelve months, and the transform that they share.
 * It rests on the table alone, so a column gets the same one whichever others are chosen beside it.
 */
import { roleOf } from '../../findings/roles';
import { frequenciesOf } from '../../stats/column/frequencies';
import { plainTransform } from '../../stats/transforms/plain';
import { skewnessWithin, transformed } from '../../stats/transforms/sketch';
import type { Transform } from '../../stats/transforms/transform';
import type { NumberColumn, Table } from '../../table/table';
import { isNamed, wordsOf } from '../../table/vocabulary';
import { sketchOf } from './parts';

/** A family's transform is chosen on so many of its first columns, and on so many rows. */
const MOST_VOTERS = 24;
const MOST_ROWS = 2000;
const MOST_ZEROS = 0.2;
/** The means of neighbours in a family differ by at most this factor. Months may differ by any. */
const MOST_RATIO = 5;
/** A bound follows its estimate at least this closely. */
const LEAST_CORRELATION = 0.7;

/** Some of its rows, the same in every column. */
function sampled({ values }: NumberColumn): Float64Array {
  const stride = Math.ceil(values.length / MOST_ROWS);
  return stride > 1 ? new Float64Array(Math.floor(values.length / stride)).map((_, i) => values[i * stride]) : values;
}

/** The ratio of their means, and their correlation, in the rows where both have a value. */
function likeness(a: NumberColumn, b: NumberColumn): { ratio: number; correlation: number } {
  const [x, y] = [sampled(a), sampled(b)];
  let [count, sumX, sumY, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let row = 0; row < x.length; row++) {
    if (Number.isNaN(x[row] + y[row])) continue;
    count++;
    sumX += x[row];
    sumY += y[row];
  }
  const [meanX, meanY] = [sumX / count, sumY / count];
  for (let row = 0; row < x.length; row++) {
    if (Number.isNaN(x[row] + y[row])) continue;
    xx += (x[row] - meanX) ** 2;
    yy += (y[row] - meanY) ** 2;
    xy += (x[row] - meanX) * (y[row] - meanY);
  }
  const correlation = xy / Math.sqrt(xx * yy);
  return { ratio: Math.max(meanX / meanY, meanY / meanX), correlation };
}

/** The same name but for its numbers. "Column 3" and "V3" are what a file without a header gets. */
function areNumberedAlike(names: readonly string[]): boolean {
  const [first, second] = names.map((name) => wordsOf(name).replace(/\d+/g, '0'));
  return first === second && !/^(?:column|col|var|field|feature|[vx]) ?0$/.test(first);
}

function belongTogether(a: NumberColumn, b: NumberColumn, table: Table): boolean {
  const names = [a.name, b.name];
  const [months, numbered] = [names.every((name) => isNamed(name, 'monthName')), areNumberedAlike(names)];
  if (!months && !numbered && !names.some((name) => isNamed(name, 'bound'))) return false;
  if (![a, b].every((column) => roleOf(column, table).quantity)) return false;
  if (months) return true;
  const { ratio, correlation } = likeness(a, b);
  return ratio > 0 && ratio <= MOST_RATIO && (numbered || correlation >= LEAST_CORRELATION);
}

/** The log or the root, whichever leaves less skewness where they would differ. One zero makes it log(x + 1) for all. */
function transformOf(family: readonly NumberColumn[]): Transform | undefined {
  const sketches = family.slice(0, MOST_VOTERS).flatMap((column) => {
    const values = sampled(column).filter((value) => !Number.isNaN(value));
    // A month that is often 0 gets no transform, and has no say.
    const zeros = values.filter((value) => value === 0).length;
    return zeros < MOST_ZEROS * values.length ? sketchOf([frequenciesOf(values)], { values, ordinary: [] }) : [];
  });
  const own = sketches.map((sketch) => {
    const plain = plainTransform(sketch);
    return typeof plain === 'string' ? undefined : plain.family;
  });
  const skewed = sketches.filter((_, i) => own[i] === 'log' || own[i] === 'sqrt');
  if (2 * skewed.length <= own.filter(Boolean).length) return undefined;
  const left = (transform: Transform): number =>
    skewed.reduce(
      (sum, { parts: [part] }) => sum + Math.abs(skewnessWithin([transformed(part, transform)]).skewness),
      0,
    );
  const log: Transform = { family: 'log', constant: sketches.some(({ range: [low] }) => low === 0) ? 1 : 0 };
  const root: Transform = { family: 'sqrt', constant: 0 };
  return !own.includes('log') || (own.includes('sqrt') && left(root) < left(log)) ? root : log;
}

type Finder = (name: string) => Transform | undefined;

/** A family stands side by side in the table. */
function finderFor(table: Table): Finder {
  const columns = table.columns.filter((column) => column.kind === 'number');
  const places = new Map(columns.map(({ name }, i) => [name, i]));
  const known = new Map<string, Transform | undefined>();
  return (name) => {
    const place = places.get(name);
    if (place === undefined || known.has(name)) return known.get(name);
    let [start, end] = [place, place + 1];
    while (start > 0 && belongTogether(columns[start - 1], columns[start], table)) start--;
    while (end < columns.length && belongTogether(columns[end - 1], columns[end], table)) end++;
    const family = columns.slice(start, end);
    const transform = family.length > 1 ? transformOf(family) : undefined;
    for (const member of family) known.set(member.name, transform);
    return transform;
  };
}

const finders = new WeakMap<Table, Finder>();

/** The transform of a column's family, if it has one. */
export function sharedTransform(table: Table, name: string): Transform | undefined {
  const find = finders.get(table) ?? finderFor(table);
  finders.set(table, find);
  return find(name);
}
