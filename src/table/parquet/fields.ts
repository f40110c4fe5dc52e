/** The plain values in a Parquet schema, and how each type becomes a number or a text. */
import type { SchemaElement, SchemaTree } from 'hyparquet';
import type { ColumnarField } from '../columnar/file';
import {
  decimalType,
  durationType,
  instantType,
  intervalType,
  NUMBER,
  FLOAT16,
  FLOAT32,
  TEXT,
  type Stored,
  type ValueType,
} from '../columnar/valueTypes';
import { clockText, dateText, MILLISECONDS_PER_DAY, timestampText } from '../dateText';

const DIGITS_OF_SECONDS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** Three counts of four bytes: months, days and milliseconds. */
const INTERVAL = intervalType((value) => {
  const bytes = Buffer.from(value as Uint8Array);
  return [bytes.readInt32LE(0), bytes.readInt32LE(4), bytes.readUInt32LE(8) / 1000];
});

function unsigned32(value: Stored): number {
  return Number(typeof value === 'bigint' ? BigInt.asUintN(32, value) : value) >>> 0;
}

export function isUnsigned32({ type, converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  const unsigned = logical?.type === 'INTEGER' && logical.bitWidth === 32 && !logical.isSigned;
  return type === 'INT32' && (converted === 'UINT_32' || unsigned);
}

/** None for values that make no column. `durationDigits` is given where the file's writer says that they are durations. */
function valueType(element: SchemaElement, durationDigits?: number): ValueType | undefined {
  const { type, converted_type: converted, logical_type: logical, scale } = element;
  const [kind, unit] = logical ? [logical.type, 'unit' in logical ? logical.unit : ''] : (converted?.split('_') ?? []);
  const digits = DIGITS_OF_SECONDS[unit as keyof typeof DIGITS_OF_SECONDS];
  if (['BSON', 'GEOMETRY', 'GEOGRAPHY'].includes(kind)) return undefined;
  if (kind === 'INTERVAL' || converted === 'INTERVAL') return element.type_length === 12 ? INTERVAL : undefined;
  if (durationDigits !== undefined && type === 'INT64') return durationType(kind === 'TIME' ? digits : durationDigits);
  if (kind === 'DECIMAL') return decimalType(logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0));
  if (kind === 'DATE') return { text: (days) => dateText(Number(days) * MILLISECONDS_PER_DAY) };
  if (kind === 'TIME') return { ...instantType(digits, clockText), timeOfDay: true };
  if (kind === 'TIMESTAMP')
    return instantType(digits, timestampText, logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC ? 'Z' : '');
  if (type === 'INT96') return instantType(DIGITS_OF_SECONDS.NANOS, timestampText);
  if (kind === 'FLOAT16') return FLOAT16;
  if (type === 'FLOAT') return FLOAT32;
  if (isUnsigned32(element)) return { text: (value) => String(unsigned32(value)), number: unsigned32 };
  return type === 'INT32' || type === 'INT64' || type === 'DOUBLE' ? NUMBER : TEXT;
}

/** The one value that a list repeats, in any of the ways that lists are written. */
function listElementOf({ element, children }: SchemaTree): SchemaTree | undefined {
  const isList = element.converted_type === 'LIST' || element.logical_type?.type === 'LIST';
  if (!isList || children.length !== 1) return undefined;
  return children[0].children.length === 1 ? children[0].children[0] : children[0];
}

/** Structs are taken apart. The paths of maps, lists of structs and the like go to `leftOut`. */
export function parquetFieldsOf(
  parent: SchemaTree,
  leftOut: (readonly string[])[],
  durationDigits: (path: readonly string[]) => number | undefined,
): ColumnarField[] {
  return parent.children.flatMap((node) => {
    const { element, children, path } = node;
    const repeated = element.repetition_type === 'REPEATED';
    if (children.length > 0 && !repeated && !element.converted_type && !element.logical_type)
      return parquetFieldsOf(node, leftOut, durationDigits);
    const leaf = listElementOf(node) ?? node;
    const type = leaf.children.length === 0 ? valueType(leaf.element, durationDigits(path)) : undefined;
    if (!type) leftOut.push(path);
    return type ? { ...type, path, list: repeated || leaf !== node } : [];
  });
}

const LEFT_AS_STORED = /^(?:DECIMAL|DATE|TIMESTAMP.*|INTERVAL|JSON|BSON|GEOMETRY|GEOGRAPHY)$/;

/** An element without the types that the library would apply with a loss of digits, or fail on. */
export function asStored(element: SchemaElement): SchemaElement {
  const types = [element.converted_type, element.logical_type?.type];
  const typed = isUnsigned32(element) || types.some((type) => type !== undefined && LEFT_AS_STORED.test(type));
  return typed ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}
