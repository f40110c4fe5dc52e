/** Saved pages of an API: a list of replies, each of which holds a list of rows. */
import type { JsonPath } from '../places';
import { keysOf, largestFirst, arrangementsIn, listsRows, type JsonArrangement } from './arrangement';
import { EVERY } from './path';
import type { Skeleton } from './skeleton';

export interface Pages {
  /** With the path to all the lists, but the skeleton of one. */
  readonly arrangement: JsonArrangement;
  /** Whether they are surely pages. If not, they may be rows that hold lists, such as orders with their items. */
  readonly certain: boolean;
  /** The pages are bare lists, each of which passes for a table. */
  readonly apart: boolean;
}

/** These are matched against keys in lower case, without punctuation. */
const PAGING_KEY =
  /^(?:(?:current|per|last|total|num)?page(?:s|no|num|number|size|info|index|token)?|pagination|paging|next\w*|prev(?:ious)?(?:page|url)?|\w*cursor|offset|skip|startat|hasmore|odata\w+|took|scrollid|total(?:count|results|records|items|size|hits))$/;
const REPLY_KEY =
  /^(?:\w*count|total|limit|size|status\w*|success|ok|done|code|message|meta(?:data)?|info|object|url|links|kind|etag|type|requestid|errors?|warnings|columns|fields|incompleteresults|maxresults|maxscore|timedout|shards)$/;
const ROWS_KEY = /^(?:results?|data|items|records|rows|hits|values?|edges|nodes|entries|content|docs|features|list)$/;

function normalisedKey(key: string | number): string {
  return String(key)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');
}

function innerAt(skeleton: Skeleton | undefined, step: string | number): Skeleton | undefined {
  return skeleton?.entries.find(({ key }) => key === step)?.skeleton;
}

/** Whether a record is a server's reply: its keys other than the rows are those of paging and status. */
function isReply(record: Skeleton, { path, bytes }: JsonArrangement): boolean {
  const others: string[] = [];
  let level: Skeleton | undefined = record;
  for (const step of path) {
    others.push(...(level ? keysOf(level) : []).filter((key) => key !== step).map(normalisedKey));
    level = innerAt(level, step);
  }
  const paged = others.some((key) => PAGING_KEY.test(key));
  const named = path.some((step) => ROWS_KEY.test(normalisedKey(step)));
  if (paged && named && 2 * bytes > record.bytes) return true;
  return (paged || named || others.length === 0) && others.every((key) => PAGING_KEY.test(key) || REPLY_KEY.test(key));
}

function pagesInRecords({ skeleton, path }: JsonArrangement): Pages | undefined {
  // The first reply may be an error, or empty.
  for (const { skeleton: record } of skeleton.entries) {
    const inner =
      record &&
      largestFirst(arrangementsIn(record, [])).find(
        (arrangement) => listsRows(arrangement) && arrangement.path.length > 0,
      );
    if (!inner || (inner.kind === 'rows' && !inner.names)) continue;
    const certain = isReply(record, inner);
    if (!certain && 2 * inner.bytes <= record.bytes) return undefined;
    return { arrangement: { ...inner, path: [...path, EVERY, ...inner.path] }, certain, apart: false };
  }
  return undefined;
}

function barePages(root: Skeleton, arrangement: JsonArrangement, above: JsonPath): Pages | undefined {
  const series = above.reduce(innerAt, root);
  if (!series || series.count < 2 || series.lists < series.count) return undefined;
  const firstKeys = series.entries.flatMap(({ skeleton }) => innerAt(skeleton, 0)?.entries[0]?.key ?? []);
  const certain = new Set(firstKeys).size === 1;
  return certain ? { arrangement: { ...arrangement, path: [...above, EVERY] }, certain, apart: true } : undefined;
}

/** The pages that a file's largest table may be, or be one of. */
export function pagesOf(root: Skeleton, arrangement: JsonArrangement): Pages | undefined {
  const { kind, path, skeleton } = arrangement;
  if (kind !== 'records') return undefined;
  const bare = typeof path.at(-1) === 'number' ? barePages(root, arrangement, path.slice(0, -1)) : undefined;
  return bare ?? (skeleton.count > 1 ? pagesInRecords(arrangement) : undefined);
}
