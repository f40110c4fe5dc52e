/** Picks the table in a JSON file. */
import { InputError } from '../../shared/errors';
import { listOf, plural, quoted } from '../../shared/format';
import { NONE } from '../bytes/ascii';
import { extensionOf, NotATableError } from '../formats';
import type { JsonPath } from '../places';
import type { ReadOptions } from '../readOptions';
import type { Doubt } from '../table';
import { isContainer, type JsonCursor } from './cursor';
import { largestFirst, arrangementsIn, ownArrangement, type JsonArrangement } from './arrangement';
import { pagesOf, type Pages } from './pages';
import { type RunPlan, runPlanOf } from './runs';
import { containerAt, forEachEntry, skeletonOf, type JsonContainer, type Skeleton } from './skeleton';
import { EVERY, parsePath, pathText } from './path';

export function notATable(name: string): NotATableError {
  return new NotATableError(
    `${name} is JSON, but not a table: a table is a list of records or rows, or an object of columns. If there is one inside it, set the JSON path (--json-path).`,
  );
}

/** A file of several values is JSON Lines; so is one record alone, if the file's name says so. */
function rootSkeleton(cursor: JsonCursor, reportProgress?: () => void): Skeleton {
  const { name } = cursor;
  if (cursor.peek() === NONE) throw new InputError(`${name} is empty.`);
  const lines = skeletonOf(cursor, { kind: 'lines', start: cursor.bookmark() }, reportProgress);
  const only = lines.count === 1 ? lines.entries[0].skeleton : undefined;
  if (lines.count === 1 && !only) throw notATable(name);
  if (only?.count === 0) throw new NotATableError(`${name} has no rows.`);
  return !only || (only.kind === 'object' && ['jsonl', 'ndjson'].includes(extensionOf(name))) ? lines : only;
}

/** The containers at one step inside another. `keys` gathers some that are there. */
function containersAt(
  cursor: JsonCursor,
  container: JsonContainer,
  step: string | number,
  keys: Set<string>,
): JsonContainer[] {
  const found: JsonContainer[] = [];
  let index = 0;
  forEachEntry(cursor, container, (first) => {
    const key = container.kind === 'object' ? cursor.text() : String(index++);
    if (isContainer(first) && (step === EVERY || (key === String(step) && found.length === 0)))
      found.push(containerAt(cursor));
    if (isContainer(first) && keys.size < 6) keys.add(quoted(key));
    cursor.skip();
  });
  return found;
}

/** Where a path leads to several lists, they are taken as one. */
function skeletonAt(cursor: JsonCursor, root: Skeleton, path: JsonPath, notes: string[]): Skeleton {
  let containers: JsonContainer[] = [root];
  let most = 1;
  for (const [depth, step] of path.entries()) {
    const keys = new Set<string>();
    containers = containers.flatMap((container) => containersAt(cursor, container, step, keys));
    most = Math.max(most, containers.length);
    if (containers.length === 0) {
      const there = keys.size > 0 ? ` It has ${listOf([...keys])} there.` : '';
      const place = quoted(pathText(path.slice(0, depth + 1)));
      throw new InputError(`${cursor.name} has no list or object at ${place}.${there}`);
    }
  }
  if (!path.includes(EVERY)) return path.length === 0 ? root : skeletonOf(cursor, containers[0]);
  const [start, ...later] = containers.filter(({ kind }) => kind === 'list').map((list) => list.start);
  if (!start) throw new InputError(`${cursor.name} has no lists at ${quoted(pathText(path))}.`);
  const without = most - later.length - 1;
  if (without > 0)
    notes.push(
      `${plural(without, 'entry has', 'entries have')} no list at ${quoted(pathText(path))}, and gave no rows.`,
    );
  return skeletonOf(cursor, { kind: 'list', start, later });
}

export interface FoundArrangement {
  readonly arrangement: JsonArrangement;
  /** Present where its records are runs, whose samples are the rows. */
  readonly runs?: RunPlan;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

function pathFix(text: string, { path }: JsonArrangement): Doubt['fixes'][number] {
  return { text, change: { set: { jsonPath: pathText(path) } } };
}

const MOST_OFFERED = 4;

/**
 * The other tables that are worth offering: over a twentieth of the largest one's size, and neither a schema nor an
 * object of columns.
 */
function rivalsOf(largest: JsonArrangement, others: readonly JsonArrangement[]): JsonArrangement[] {
  return others.filter(
    (other) => 20 * other.bytes > largest.bytes && !other.path.includes('schema') && other.kind !== 'columns',
  );
}

/** The table with a given number, counted from 1 in the order of the file. */
function tableByNumber(name: string, tables: readonly JsonArrangement[], table: number): JsonArrangement {
  const arrangement = tables.toSorted((a, b) => a.skeleton.start.at - b.skeleton.start.at).at(table - 1);
  if (!arrangement)
    throw new InputError(`${name} has no table ${table} (--table): it has ${plural(tables.length, 'table')}.`);
  return arrangement;
}

function rivalDoubts(arrangement: JsonArrangement, rivals: readonly JsonArrangement[]): Doubt[] {
  if (rivals.length === 0) return [];
  const places = rivals.map((other) => quoted(pathText(other.path)));
  return [
    {
      text: `The largest table in the file was read, at ${quoted(pathText(arrangement.path))}. To read ${listOf(places, MOST_OFFERED, 'or')} instead, set the JSON path (--json-path).`,
      fixes: rivals.slice(0, MOST_OFFERED).map((other, index) => pathFix(`Read ${places[index]}`, other)),
    },
  ];
}

function pagesDoubt({ arrangement, certain, apart }: Pages, outer: JsonArrangement): Doubt {
  const [inner, own] = [arrangement, outer].map(({ path }) => pathText(path));
  if (!certain) {
    return {
      text: `Most of the file lies in lists within its rows. To read their entries as the rows, set the JSON path to ${inner} (--json-path).`,
      fixes: [pathFix(`Read the rows at ${quoted(inner)}`, arrangement)],
    };
  }
  const other = apart ? 'one page alone' : 'each page as a row';
  return {
    text: `The file was taken for a series of pages, and their lists at ${quoted(inner)} were read as one table. To read ${other}, set the JSON path to ${own} (--json-path).`,
    fixes: [pathFix(`Read ${other}`, outer)],
  };
}

function runsDoubt({ samples, runs }: RunPlan, list: JsonArrangement): Doubt {
  return {
    text: `The file holds ${plural(runs, 'run')} with samples in ${quoted(samples)}, and each sample was read as a row. To read each run as a row, set the JSON path to ${pathText(list.path)} (--json-path).`,
    fixes: [pathFix('Read each run as a row', list)],
  };
}

/**
 * Finds the table to read: the one that the user chose, or else the largest. `cursor` stands at the start of the JSON.
 */
export function findArrangement(
  cursor: JsonCursor,
  { jsonPath, table }: Pick<ReadOptions, 'jsonPath' | 'table'>,
  reportProgress?: () => void,
): FoundArrangement {
  const { name } = cursor;
  const notes: string[] = [];
  const root = rootSkeleton(cursor, reportProgress);
  const arrangements = largestFirst(arrangementsIn(root, []));
  const [largest, ...rest] = arrangements;
  const pages = largest && pagesOf(root, largest);
  const joined = ({ arrangement }: Pages): JsonArrangement => ({
    ...arrangement,
    skeleton: skeletonAt(cursor, root, arrangement.path, notes),
  });
  if (jsonPath !== undefined) {
    const path = parsePath(jsonPath);
    const isAsked = (arrangement: JsonArrangement): boolean => pathText(arrangement.path) === pathText(path);
    const known = pages && isAsked(pages.arrangement) ? joined(pages) : arrangements.find(isAsked);
    if (known) return { arrangement: known, notes, doubts: [] };
    const skeleton = skeletonAt(cursor, root, path, notes);
    const arrangement = ownArrangement(skeleton, path) ?? largestFirst(arrangementsIn(skeleton, path)).at(0);
    if (!arrangement) throw new InputError(`${name} has no table at ${quoted(pathText(path))}.`);
    return { arrangement, notes, doubts: [] };
  }
  if (!largest) throw notATable(name);
  const rivals = pages?.apart ? [] : rivalsOf(largest, rest);
  const chosen = table ? tableByNumber(name, [largest, ...rivals], table) : largest;
  if (chosen !== largest) return { arrangement: chosen, notes, doubts: [] };
  const others = table ? [] : rivalDoubts(largest, rivals);
  const runs = table || pages?.certain ? undefined : runPlanOf(cursor, largest);
  if (runs) return { arrangement: largest, runs, notes, doubts: [...others, runsDoubt(runs, largest)] };
  const doubts = [...others, ...(pages ? [pagesDoubt(pages, largest)] : [])];
  return { arrangement: pages?.certain ? joined(pages) : largest, notes, doubts };
}
