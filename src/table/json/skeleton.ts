/** One pass that checks a file's syntax and notes the shape of its top, from which the table in it is found. */
import { CLOSE_LIST, CLOSE_OBJECT, NONE, OPEN_LIST, OPEN_OBJECT } from '../bytes/ascii';
import { LIMITS } from '../limits';
import { isContainer, type Bookmark, type JsonCursor } from './cursor';

/** A list, an object, or the values of JSON Lines, which make a list without brackets. */
export interface JsonContainer {
  readonly kind: 'list' | 'object' | 'lines';
  readonly start: Bookmark;
  /** Where the lists start that continue it, as the pages of an API do. */
  readonly later?: readonly Bookmark[];
}

export interface Skeleton extends JsonContainer {
  bytes: number;
  /** Its entries, and how many of them are objects, lists and nulls. */
  count: number;
  objects: number;
  lists: number;
  nulls: number;
  /** The most entries that any of its entries has. */
  longest: number;
  /** Its first entries; `skeleton` is absent where the value is no container. */
  readonly entries: { readonly key: string | number; readonly skeleton?: Skeleton }[];
}

const ENTRIES_KEPT = { list: 4, lines: 4, object: 300 };
const MOST_SKELETONS = 20_000;
const LETTER_N = 0x6e;

/** Calls `visit` with the cursor at each entry's value, which it must pass. An object's key is the last string. */
export function forEachEntry(
  cursor: JsonCursor,
  { kind, start, later }: JsonContainer,
  visit: (first: number) => void,
): void {
  cursor.goTo(start);
  if (kind === 'lines') {
    for (let first = cursor.peek(); first !== NONE; first = cursor.peek()) visit(first);
    return;
  }
  const close = kind === 'list' ? CLOSE_LIST : CLOSE_OBJECT;
  for (let more = cursor.enter(); more; more = cursor.more(close)) {
    if (kind === 'object') cursor.key();
    visit(cursor.peek());
  }
  later?.forEach((next) => forEachEntry(cursor, { kind, start: next }, visit));
}

export function containerAt(cursor: JsonCursor): JsonContainer {
  return { kind: cursor.peek() === OPEN_OBJECT ? 'object' : 'list', start: cursor.bookmark() };
}

/** Goes over a container, and passes it. `reportProgress` is told how far it has come. */
export function skeletonOf(
  cursor: JsonCursor,
  container: JsonContainer,
  reportProgress?: (at: number) => void,
): Skeleton {
  let budget = MOST_SKELETONS;
  const describe = ({ kind, start, later }: JsonContainer, depth: number): Skeleton => {
    const skeleton: Skeleton = {
      kind,
      start,
      later,
      bytes: 0,
      count: 0,
      objects: 0,
      lists: 0,
      nulls: 0,
      longest: 0,
      entries: [],
    };
    forEachEntry(cursor, skeleton, (first) => {
      const index = skeleton.count++;
      if (first === OPEN_OBJECT) skeleton.objects++;
      else if (first === OPEN_LIST) skeleton.lists++;
      else if (first === LETTER_N) skeleton.nulls++;
      if (index % 65_536 === 65_535) reportProgress?.(cursor.at);
      let length: number;
      if (index < ENTRIES_KEPT[kind] && (depth < 3 || budget > 0) && depth < LIMITS['levels of nesting']) {
        const key = kind === 'object' ? cursor.text() : index;
        budget--;
        const inner = isContainer(first) ? describe(containerAt(cursor), depth + 1) : undefined;
        skeleton.entries.push({ key, skeleton: inner });
        length = inner?.count ?? cursor.skip();
      } else length = cursor.skip(depth);
      if (length > skeleton.longest) skeleton.longest = length;
    });
    skeleton.bytes = cursor.at - start.at;
    return skeleton;
  };
  return describe(container, container.kind === 'lines' ? 0 : 1);
}
