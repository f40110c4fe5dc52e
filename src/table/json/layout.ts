/** The tables in a JSON value, and how each is laid out. */
import type { JsonPath } from '../places';
import type { Outline } from './outline';

export type LayoutKind =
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

export interface Layout {
  readonly kind: LayoutKind;
  readonly path: JsonPath;
  readonly outline: Outline;
  readonly bytes: number;
  /** The list of names that stands beside rows. */
  readonly names?: Outline;
  /** Nothing but its shape says which way round an object of objects goes. */
  readonly guessed?: boolean;
}

const NAMES_KEYS = ['columns', 'fields', 'header', 'headers', 'names', 'column_names', 'columnNames'];

function scalars(outline: Outline): number {
  return outline.count - outline.objects - outline.lists;
}

function isFlat(outline: Outline | undefined): outline is Outline {
  return outline !== undefined && outline.count > 0 && 2 * scalars(outline) >= outline.count;
}

function keysOf(outline: Outline): (string | number)[] {
  return outline.entries.map(({ key }) => key);
}

function innerOutlines(outline: Outline): Outline[] {
  return outline.entries.flatMap((entry) => entry.outline ?? []);
}

/** Row numbers, timestamps and dates, as pandas writes an index. */
function hasIndexKeys(outline: Outline): boolean {
  return keysOf(outline).every((key) => /^-?\d+$|^\d{4}-\d\d-\d\d/.test(String(key)));
}

function listKind(list: Outline): LayoutKind | undefined {
  const filled = list.count - list.nulls;
  const inner = innerOutlines(list);
  if (2 * list.objects > filled) {
    const keys = inner.length > 0 ? keysOf(inner[0]) : [];
    return keys.includes('properties') && keys.includes('geometry') ? 'features' : 'records';
  }
  if (2 * list.lists > filled) return inner.length === 0 || inner.some(isFlat) ? 'rows' : undefined;
  return filled > 0 && list.objects + list.lists === 0 ? 'values' : undefined;
}

function keyedLayout(object: Outline, path: JsonPath): Layout | undefined {
  const [first, second] = innerOutlines(object);
  if (object.objects < object.count || !isFlat(first)) return undefined;
  const shared = second ? keysOf(second).filter((key) => keysOf(first).includes(key)).length : 0;
  const [outerIndex, innerIndex] = [hasIndexKeys(object), hasIndexKeys(first)];
  if (2 * shared < first.entries.length && outerIndex === innerIndex) return undefined;
  const guessed = outerIndex === innerIndex;
  const byRecords = guessed ? object.count >= object.longest : outerIndex;
  return { kind: byRecords ? 'keyed records' : 'keyed columns', path, outline: object, bytes: object.bytes, guessed };
}

function nestedLayouts(outline: Outline, path: JsonPath): Layout[] {
  return outline.entries
    .flatMap((entry) => (entry.outline ? layoutsIn(entry.outline, [...path, entry.key]) : []))
    .filter((layout) => layout.kind !== 'values');
}

function objectLayouts(object: Outline, path: JsonPath): Layout[] {
  const isSeries = path.length === 0 && scalars(object) === object.count && hasIndexKeys(object);
  if (isSeries) return [{ kind: 'values', path, outline: object, bytes: object.bytes }];
  const keyed = keyedLayout(object, path);
  if (keyed) return [keyed];
  const nested = nestedLayouts(object, path);
  const names = object.entries.find(
    ({ key, outline }) => NAMES_KEYS.includes(String(key)) && outline?.kind === 'list',
  )?.outline;
  const rows = nested.find(
    (layout) =>
      layout.kind === 'rows' && layout.path.length === path.length + 1 && layout.outline.longest === names?.count,
  );
  if (rows) return [{ ...rows, names }];
  const lists = innerOutlines(object).filter((inner) => inner.kind === 'list' && isFlat(inner) && inner.objects === 0);
  if (lists.length === 0) return nested;
  return [
    { kind: 'columns', path, outline: object, bytes: lists.reduce((sum, list) => sum + list.bytes, 0) },
    ...nested,
  ];
}

export function ownLayout(outline: Outline, path: JsonPath): Layout | undefined {
  if (outline.kind === 'object') return objectLayouts(outline, path).find((layout) => layout.outline === outline);
  const kind = listKind(outline);
  return kind && { kind, path, outline, bytes: outline.bytes };
}

export function layoutsIn(outline: Outline, path: JsonPath): Layout[] {
  if (outline.kind === 'object') return objectLayouts(outline, path);
  const own = ownLayout(outline, path);
  if (own && outline.count > 1) return [own];
  // A list of one record may be a mere wrapper.
  const nested = nestedLayouts(outline, path).filter((layout) => 2 * layout.bytes > outline.bytes || !own);
  return nested.length > 0 || !own ? nested : [own];
}
