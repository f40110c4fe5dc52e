/** A field that is `31` in one record and `{"$numberLong": "31"}` in the next is one column. */
import { listOf, quoted } from '../../shared/format';
import type { JsonPath } from '../places';
import type { FoundColumn } from './jsonColumn';
import { columnName, parsePath, pathText } from './path';

/** The keys that give a value's type in MongoDB, DynamoDB, Firestore and Avro. */
const TYPE_TAG =
  /^(?:\$(?:number\w+|date|oid|symbol|uuid)|N|S|BOOL|NULL|(?:integer|double|string|boolean|timestamp|null)Value|int|long|float|double|string|boolean)$/;
/** The keys of a value that has remarks beside it, as in JSON made from XML. */
const VALUE_KEY = /^(?:@?value|val|amount|raw|#text|\$t?|_|__text)$/i;
const UNIT_KEY = /unit|currency|uom/i;

/** DynamoDB's `{"NULL": true}` holds no value. */
export const NULL_TAG = 'NULL';

/** The most entries that each object or list within the rows ever has, by its `pathText`. */
export type Widths = ReadonlyMap<string, number>;

/** The field that each wrapped value belongs to, by the `pathText` of the value. */
export type Wrappers = ReadonlyMap<string, JsonPath>;

/** Finds the wrapped values that belong in another column. `depth` is the length of the path to a row's own fields. */
export function wrappersIn(columns: readonly FoundColumn[], widths: Widths, depth: number): Wrappers {
  const paths = columns.flatMap(({ path, given }) => (path && given > 0 ? [path] : []));
  const plain = new Set(paths.map(pathText));
  const lastSteps = (parent: string): string[] =>
    paths.filter((path) => pathText(path.slice(0, -1)) === parent).map((path) => String(path.at(-1)));
  const fieldOf = (path: JsonPath): JsonPath => {
    if (path.length <= depth) return path;
    const [step, above] = [path[path.length - 1], path.slice(0, -1)];
    const parent = pathText(above);
    const alone = widths.get(parent) === 1;
    if (alone && TYPE_TAG.test(String(step))) return fieldOf(above);
    if (!plain.has(parent) || (step !== 0 && !VALUE_KEY.test(String(step)))) return path;
    if (alone) return above;
    // A value with a unit beside it stays a separate column, since the plain values may be in another unit.
    const keys = lastSteps(parent);
    return keys.find((key) => VALUE_KEY.test(key)) === step && !keys.some((key) => UNIT_KEY.test(key)) ? above : path;
  };
  const forms = paths.map((path) => ({ path, field: fieldOf(path) }));
  const counts = new Map<string, number>();
  for (const { path, field } of forms) {
    if (path.at(-1) !== NULL_TAG) counts.set(pathText(field), (counts.get(pathText(field)) ?? 0) + 1);
  }
  // A field that has only one form is a column already.
  const wrapped = forms.filter(({ path, field }) => field !== path && (counts.get(pathText(field)) ?? 0) > 1);
  return new Map(wrapped.map(({ path, field }) => [pathText(path), field]));
}

/** `columns` are those that remain once the wrapped values are read into their fields. */
export function wrapperNotes(wrappers: Wrappers, columns: readonly FoundColumn[]): string[] {
  const notes: string[] = [];
  const [first] = wrappers.keys();
  if (first !== undefined) {
    const fields = new Set([...wrappers.values()].map((field) => quoted(columnName(field))));
    notes.push(
      `Wrapped values, such as ${quoted(columnName(parsePath(first)))}, were read with the other values of ${listOf([...fields])}.`,
    );
  }
  const filled = columns.filter(({ given }) => given > 0);
  const parents = new Set(filled.map(({ path = [] }) => pathText(path.slice(0, -1))));
  const merged = new Set([...wrappers.values()].map(pathText));
  const split = filled.filter(({ path }) => path?.length && parents.has(pathText(path)) && !merged.has(pathText(path)));
  if (split.length > 0) {
    notes.push(
      `Some rows have an object or a list in place of ${listOf(split.map(({ name }) => quoted(name)))}. There it counts as missing, and its parts are columns of their own.`,
    );
  }
  return notes;
}
