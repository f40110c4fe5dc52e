import { CLOSE_LIST, CLOSE_OBJECT, OPEN_OBJECT } from '../bytes/ascii';
import { contains, type JsonPath, type Position, type Range } from '../places';
import { isContainer, JsonCursor } from './cursor';
import { passValue } from './filling';

export interface JsonEntry {
  readonly path: JsonPath;
  readonly range: Range;
  readonly onKey: boolean;
}

/** The key or plain value at a position, within the JSON value `bytes`, which starts at `start` in its file. */
export function entryAt(bytes: Buffer, start: Position, position: Position): JsonEntry | undefined {
  const cursor = new JsonCursor(bytes, '');
  cursor.goTo({ at: 0, line: start.line, origin: -start.character });
  const search = (path: JsonPath): JsonEntry | undefined => {
    const first = cursor.peek();
    if (!isContainer(first)) {
      const range = passValue(cursor);
      return contains(range, position) ? { path, range, onKey: false } : undefined;
    }
    const close = first === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_LIST;
    for (let more = cursor.enter(), index = 0; more; more = cursor.more(close), index++) {
      let step: string | number = index;
      if (first === OPEN_OBJECT) {
        const before = cursor.bookmark();
        const range = passValue(cursor);
        cursor.goTo(before);
        cursor.key();
        step = cursor.text();
        if (contains(range, position)) return { path: [...path, step], range, onKey: true };
      }
      const entry = search([...path, step]);
      if (entry) return entry;
    }
    return undefined;
  };
  return search([]);
}
