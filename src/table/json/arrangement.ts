/** The tables in a JSON value, and how each is laid out. */
import type { JsonPath } from '../places';
import type { Skeleton } from './skeleton';

export type ArrangementKind =
  /** [{"a": 1}, …], and JSON Lines. */
  | 'records'
  /** GeoJSON: records under each feature's "properties". */
  | 'features'
  /** [[1, 2], …], perhaps with names in its first row or beside it, as in pandas' "split". */
  | 'rows'
  /** [1, 2, …], and pandas' series {"0": 1, …}. */
  | 'values'
  /** {"first": {"a": 1}, …}: pandas' "index". */
  | 'keyed records'
  /** {"a": [1, …], …}. */
  | 'columns'
  /** {"a": {"0": 1, …}, …}: pandas' "columns". */
  | 'keyed columns';

export interface JsonArrangement {
  readonly kind: ArrangementKind;
  readonly path: JsonPath;
  readonly skeleton: Skeleton;
  readonly bytes: number;
  /** The list of names that stands beside rows. */
  readonly names?: Skeleton;
  /** For an object of objects: whether the outer keys are rows or columns was guessed from their numbers alone. */
  readonly guessed?: boolean;
}

/** The one key of a row that holds its cells, where the others are left out. */
export function cellsKey({ kind }: JsonArrangement): string | undefined {
  return kind === 'features' ? 'properties' : undefined;
}

export function listsRows({ kind }: JsonArrangement): boolean {
  return kind === 'records' || kind === 'features' || kind === 'rows';
}

export function largestFirst(arrangements: readonly JsonArrangement[]): JsonArrangement[] {
  return arrangements.toSorted((a, b) => b.bytes - a.bytes);
}

const NAMES_KEYS = ['columns', 'fields', 'header', 'headers', 'names', 'column_names', 'columnNames'];

function scalars(skeleton: Skeleton): number {
  return skeleton.count - skeleton.objects - skeleton.lists;
}

function isFlat(skeleton: Skeleton | undefined): skeleton is Skeleton {
  return skeleton !== undefined && skeleton.count > 0 && 2 * scalars(skeleton) >= skeleton.count;
}

export function keysOf(skeleton: Skeleton): (string | number)[] {
  return skeleton.entries.map(({ key }) => key);
}

function innerSkeletons(skeleton: Skeleton): Skeleton[] {
  return skeleton.entries.flatMap((entry) => entry.skeleton ?? []);
}

/** Row numbers, timestamps and dates, as pandas writes an index. */
function hasIndexKeys(skeleton: Skeleton): boolean {
  return keysOf(skeleton).every((key) => /^-?\d+$|^\d{4}-\d\d-\d\d/.test(String(key)));
}

function listKind(list: Skeleton): ArrangementKind | undefined {
  const filled = list.count - list.nulls;
  const inner = innerSkeletons(list);
  if (2 * list.objects > filled) {
    const keys = inner.length > 0 ? keysOf(inner[0]) : [];
    return keys.includes('properties') && keys.includes('geometry') ? 'features' : 'records';
  }
  if (2 * list.lists > filled) return inner.length === 0 || inner.some(isFlat) ? 'rows' : undefined;
  return filled > 0 && list.objects + list.lists === 0 ? 'values' : undefined;
}

function keyedArrangement(object: Skeleton, path: JsonPath): JsonArrangement | undefined {
  const [first, second] = innerSkeletons(object);
  if (object.objects < object.count || !isFlat(first)) return undefined;
  const shared = second ? keysOf(second).filter((key) => keysOf(first).includes(key)).length : 0;
  const [outerIndex, innerIndex] = [hasIndexKeys(object), hasIndexKeys(first)];
  if (2 * shared < first.entries.length && outerIndex === innerIndex) return undefined;
  const guessed = outerIndex === innerIndex;
  const byRecords = guessed ? object.count >= object.longest : outerIndex;
  return { kind: byRecords ? 'keyed records' : 'keyed columns', path, skeleton: object, bytes: object.bytes, guessed };
}

function nestedArrangements(skeleton: Skeleton, path: JsonPath): JsonArrangement[] {
  return skeleton.entries
    .flatMap((entry) => (entry.skeleton ? arrangementsIn(entry.skeleton, [...path, entry.key]) : []))
    .filter((arrangement) => arrangement.kind !== 'values');
}

function objectArrangements(object: Skeleton, path: JsonPath): JsonArrangement[] {
  const isSeries = path.length === 0 && scalars(object) === object.count && hasIndexKeys(object);
  if (isSeries) return [{ kind: 'values', path, skeleton: object, bytes: object.bytes }];
  const keyed = keyedArrangement(object, path);
  if (keyed) return [keyed];
  const nested = nestedArrangements(object, path);
  const names = object.entries.find(
    ({ key, skeleton }) => NAMES_KEYS.includes(String(key)) && skeleton?.kind === 'list',
  )?.skeleton;
  const rows = nested.find(
    (arrangement) =>
      arrangement.kind === 'rows' &&
      arrangement.path.length === path.length + 1 &&
      arrangement.skeleton.longest === names?.count,
  );
  if (rows) return [{ ...rows, names }];
  const lists = innerSkeletons(object).filter((inner) => inner.kind === 'list' && isFlat(inner) && inner.objects === 0);
  if (lists.length === 0) return nested;
  return [
    { kind: 'columns', path, skeleton: object, bytes: lists.reduce((sum, list) => sum + list.bytes, 0) },
    ...nested,
  ];
}

export function ownArrangement(skeleton: Skeleton, path: JsonPath): JsonArrangement | undefined {
  if (skeleton.kind === 'object')
    return objectArrangements(skeleton, path).find((arrangement) => arrangement.skeleton === skeleton);
  const kind = listKind(skeleton);
  return kind && { kind, path, skeleton, bytes: skeleton.bytes };
}

export function arrangementsIn(skeleton: Skeleton, path: JsonPath): JsonArrangement[] {
  if (skeleton.kind === 'object') return objectArrangements(skeleton, path);
  const own = ownArrangement(skeleton, path);
  if (own && skeleton.count > 1) return [own];
  // A list of one record may only wrap the real table.
  const nested = nestedArrangements(skeleton, path).filter(
    (arrangement) => 2 * arrangement.bytes > skeleton.bytes || !own,
  );
  return nested.length > 0 || !own ? nested : [own];
}
