/** One pass that checks a file's syntax and notes the shape of its top, from which the table in it is found. */
import { CLOSE_LIST, CLOSE_OBJECT, NONE, OPEN_LIST, OPEN_OBJECT } from '../bytes/ascii';
import { LIMITS } from '../limits';
import { isContainer, type Bookmark, type JsonCursor } from './cursor';

/** A list, an object, or the values of JSON Lines, which make a list without brackets. */
export interface Outline {
  readonly kind: 'list' | 'object' | 'lines';
  readonly start: Bookmark;
  bytes: number;
  /** Its entries, and how many of them are objects, lists and nulls. */
  count: number;
  objects: number;
  lists: number;
  nulls: number;
  /** The most entries that any of its entries has. */
  longest: number;
  /** Its first entries; `outline` is absent where the value is no container. */
  readonly entries: { readonly key: string | number; readonly outline?: Outline }[];
}

const ENTRIES_KEPT = { list: 4, lines: 4, object: 300 };
const MOST_OUTLINES = 20_000;
const LETTER_N = 0x6e;

/** Calls `visit` with the cursor at each entry's value, which it must pass. An object's key is the last string. */
export function forEachEntry(
  cursor: JsonCursor,
  { kind, start }: Pick<Outline, 'kind' | 'start'>,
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
}

export function containerAt(cursor: JsonCursor): Pick<Outline, 'kind' | 'start'> {
  return { kind: cursor.peek() === OPEN_OBJECT ? 'object' : 'list', start: cursor.bookmark() };
}

/** Outlines what stands at the cursor, and passes it. `onward` is told how far it has come. */
export function outlineOf(
  cursor: JsonCursor,
  container: Pick<Outline, 'kind' | 'start'>,
  onward?: (at: number) => void,
): Outline {
  let budget = MOST_OUTLINES;
  const describe = ({ kind, start }: Pick<Outline, 'kind' | 'start'>, depth: number): Outline => {
    const outline: Outline = {
      kind,
      start,
      bytes: 0,
      count: 0,
      objects: 0,
      lists: 0,
      nulls: 0,
      longest: 0,
      entries: [],
    };
    forEachEntry(cursor, outline, (first) => {
      const index = outline.count++;
      if (first === OPEN_OBJECT) outline.objects++;
      else if (first === OPEN_LIST) outline.lists++;
      else if (first === LETTER_N) outline.nulls++;
      if (index % 65_536 === 65_535) onward?.(cursor.at);
      let length: number;
      if (index < ENTRIES_KEPT[kind] && (depth < 3 || budget > 0) && depth < LIMITS['levels of nesting']) {
        const key = kind === 'object' ? cursor.text() : index;
        budget--;
        const inner = isContainer(first) ? describe(containerAt(cursor), depth + 1) : undefined;
        outline.entries.push({ key, outline: inner });
        length = inner?.count ?? cursor.skip();
      } else length = cursor.skip(depth);
      if (length > outline.longest) outline.longest = length;
    });
    outline.bytes = cursor.at - start.at;
    return outline;
  };
  return describe(container, container.kind === 'lines' ? 0 : 1);
}
