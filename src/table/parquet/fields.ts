/** The plain values in a Parquet schema, and how each type becomes a number or a text. */
import { isUtf8 } from 'node:buffer';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { clockText, dateText, MILLISECONDS_PER_DAY, timestampText } from '../dateText';

/** A value as it is stored, before its type is applied. */
export type Stored = number | bigint | boolean | string | Uint8Array;

export interface ValueType {
  readonly text: (value: Stored) => string;
  /** Absent where the values are no quantities. */
  readonly number?: (value: Stored) => number;
}

export interface ParquetField extends ValueType {
  /** From a column of the file down through its structs. */
  readonly path: readonly string[];
  /** Each row holds a list of such values. */
  readonly list: boolean;
}

/** Big-endian two's complement. */
function wholeOf(value: Stored): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value);
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`));
}

function decimalType(scale: number): ValueType {
  const text = (value: Stored): string => {
    const whole = wholeOf(value);
    const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, '0');
    return (whole < 0 ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
  };
  const power = Number(`1e${scale}`);
  // One division of two exact doubles is correctly rounded.
  const number = (value: Stored): number => {
    const whole = Number(value);
    return !(value instanceof Uint8Array) && Number.isSafeInteger(whole) && scale <= 22
      ? whole / power
      : Number(text(value));
  };
  return { text, number };
}

const DIGITS_OF_SECONDS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** For counts of a fraction of a second. `secondsText` takes whole seconds, in milliseconds. */
function instantType(digits: number, secondsText: (milliseconds: number) => string, zone = ''): ValueType {
  const perSecond = 10n ** BigInt(digits);
  const text = (value: Stored): string => {
    const whole = wholeOf(value);
    const rest = ((whole % perSecond) + perSecond) % perSecond;
    const fraction = `.${String(rest).padStart(digits, '0')}`.replace(/\.?0*$/, '');
    return secondsText(1000 * Number((whole - rest) / perSecond)) + fraction + zone;
  };
  return { text };
}

/** The shortest decimal that is the same in 32 bits: 3.2, not 3.200000047683716. */
function singleText(value: Stored): string {
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(Number(value).toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** Older programs write text as bare bytes. */
function plainText(value: Stored): string {
  return value instanceof Uint8Array ? Buffer.from(value).toString(isUtf8(value) ? 'utf8' : 'hex') : String(value);
}

/** None for values that make no column. */
function valueType({
  type,
  converted_type: converted,
  logical_type: logical,
  scale,
}: SchemaElement): ValueType | undefined {
  const [kind, unit] = logical ? [logical.type, 'unit' in logical ? logical.unit : ''] : (converted?.split('_') ?? []);
  const digits = DIGITS_OF_SECONDS[unit as keyof typeof DIGITS_OF_SECONDS];
  if (['INTERVAL', 'BSON', 'GEOMETRY', 'GEOGRAPHY'].includes(kind) || converted === 'INTERVAL') return undefined;
  if (kind === 'DECIMAL') return decimalType(logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0));
  if (kind === 'DATE') return { text: (days) => dateText(Number(days) * MILLISECONDS_PER_DAY) };
  if (kind === 'TIME') return instantType(digits, clockText);
  if (kind === 'TIMESTAMP')
    return instantType(digits, timestampText, logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC ? 'Z' : '');
  if (type === 'INT96') return instantType(DIGITS_OF_SECONDS.NANOS, timestampText);
  if (type === 'FLOAT') return { text: singleText, number: Number };
  const numeric = kind === 'FLOAT16' || type === 'INT32' || type === 'INT64' || type === 'DOUBLE';
  return numeric ? { text: String, number: Number } : { text: plainText };
}

/** The one value that a list repeats, in any of the ways that lists are written. */
function listed({ element, children }: SchemaTree): SchemaTree | undefined {
  const isList = element.converted_type === 'LIST' || element.logical_type?.type === 'LIST';
  if (!isList || children.length !== 1) return undefined;
  return children[0].children.length === 1 ? children[0].children[0] : children[0];
}

/** Structs are taken apart. The paths of maps, lists of structs and the like go to `leftOut`. */
export function fieldsOf(parent: SchemaTree, leftOut: (readonly string[])[]): ParquetField[] {
  return parent.children.flatMap((node) => {
    const { element, children, path } = node;
    const repeated = element.repetition_type === 'REPEATED';
    if (children.length > 0 && !repeated && !element.converted_type && !element.logical_type)
      return fieldsOf(node, leftOut);
    const leaf = listed(node) ?? node;
    const type = leaf.children.length === 0 ? valueType(leaf.element) : undefined;
    if (!type) leftOut.push(path);
    return type ? { ...type, path, list: repeated || leaf !== node } : [];
  });
}

const LEFT_AS_STORED = /^(?:DECIMAL|DATE|TIMESTAMP.*|INTERVAL|JSON|BSON|GEOMETRY|GEOGRAPHY)$/;

/** An element without the types that the library would apply with a loss of digits, or fail on. */
export function asStored(element: SchemaElement): SchemaElement {
  const types = [element.converted_type, element.logical_type?.type];
  const typed = types.some((type) => type !== undefined && LEFT_AS_STORED.test(type));
  return typed ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}
