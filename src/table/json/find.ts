/** Picks the table in a JSON file. */
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { NONE } from '../bytes/ascii';
import { extensionOf, NotATableError } from '../formats';
import type { JsonPath } from '../places';
import { isContainer, type Bookmark, type JsonCursor } from './cursor';
import { layoutsIn, ownLayout, type Layout } from './layout';
import { containerAt, forEachEntry, outlineOf, type Outline } from './outline';
import { parsePath, pathText } from './path';

export function notATable(name: string): NotATableError {
  return new NotATableError(
    `${name} is JSON, but not a table: a table is a list of records or rows, or an object of columns. If there is one inside it, set the JSON path (--json-path).`,
  );
}

/** A file of several values is JSON Lines; so is one record alone, if the file's name says so. */
function rootOutline(cursor: JsonCursor, name: string, onward: () => void): Outline {
  if (cursor.peek() === NONE) throw new InputError(`${name} is empty.`);
  const lines = outlineOf(cursor, { kind: 'lines', start: cursor.bookmark() }, onward);
  const only = lines.count === 1 ? lines.entries[0].outline : undefined;
  if (lines.count === 1 && !only) throw notATable(name);
  if (only?.count === 0) throw new NotATableError(`${name} has no rows.`);
  return !only || (only.kind === 'object' && ['jsonl', 'ndjson'].includes(extensionOf(name))) ? lines : only;
}

function outlineAt(cursor: JsonCursor, name: string, root: Outline, path: JsonPath): Outline {
  let container: Pick<Outline, 'kind' | 'start'> = root;
  for (const [depth, step] of path.entries()) {
    const keys: string[] = [];
    let found: Bookmark | undefined;
    let index = 0;
    forEachEntry(cursor, container, (first) => {
      const key = container.kind === 'object' ? cursor.text() : String(index++);
      if (isContainer(first) && key === String(step)) found ??= cursor.bookmark();
      if (isContainer(first) && keys.length < 6) keys.push(quoted(key));
      cursor.skip();
    });
    if (!found) {
      const there = keys.length > 0 ? ` It has ${listOf(keys)} there.` : '';
      throw new InputError(`${name} has no list or object at ${quoted(pathText(path.slice(0, depth + 1)))}.${there}`);
    }
    cursor.goTo(found);
    container = containerAt(cursor);
  }
  return path.length === 0 ? root : outlineOf(cursor, container);
}

function largestFirst(layouts: readonly Layout[]): Layout[] {
  return layouts.toSorted((a, b) => b.bytes - a.bytes);
}

export function findLayout(
  cursor: JsonCursor,
  name: string,
  jsonPath: string | undefined,
  notes: string[],
  onward: () => void,
): Layout {
  const root = rootOutline(cursor, name, onward);
  const layouts = largestFirst(layoutsIn(root, []));
  if (jsonPath !== undefined) {
    const path = parsePath(jsonPath);
    const known = layouts.find((layout) => pathText(layout.path) === pathText(path));
    if (known) return known;
    const outline = outlineAt(cursor, name, root, path);
    const layout = ownLayout(outline, path) ?? largestFirst(layoutsIn(outline, path)).at(0);
    if (!layout) throw new InputError(`${name} has no table at ${quoted(pathText(path))}.`);
    return layout;
  }
  const [layout, ...rest] = layouts;
  if (!layout) throw notATable(name);
  const rivals = rest.filter(
    (other) => 20 * other.bytes > layout.bytes && !other.path.includes('schema') && other.kind !== 'columns',
  );
  if (rivals.length > 0) {
    const others = listOf(
      rivals.map((other) => quoted(pathText(other.path))),
      4,
      'or',
    );
    notes.push(
      `The largest table in the file was read, at ${quoted(pathText(layout.path))}. To read ${others} instead, set the JSON path (--json-path).`,
    );
  }
  return layout;
}
