/** The plain values in an Arrow schema, and how each type becomes a number or a text. */
import type { DataType, Field } from '@uwdata/flechette';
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
  type ValueType,
} from '../columnar/valueTypes';
import { clockText, dateText, timestampText } from '../dateText';

/** The numbers of the types in Arrow's format. The library's own list would load the library with every file. */
const TYPE = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  fixedBinary: 15,
  fixedList: 16,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  runs: 22,
  binaryView: 23,
  utf8View: 24,
  listView: 25,
  largeListView: 26,
} as const;

const TEXTS: readonly number[] = [
  TYPE.null,
  TYPE.bool,
  TYPE.utf8,
  TYPE.largeUtf8,
  TYPE.utf8View,
  TYPE.binary,
  TYPE.largeBinary,
  TYPE.fixedBinary,
  TYPE.binaryView,
];
const LISTS: readonly number[] = [TYPE.list, TYPE.largeList, TYPE.fixedList, TYPE.listView, TYPE.largeListView];
/** By the precision: half, single and double. */
const FLOATS = [FLOAT16, FLOAT32, NUMBER];
/** The most digits that a decimal type can have. */
const LARGEST_SCALE = 76;

/** By the unit: months; days and milliseconds; months, days and nanoseconds. */
const INTERVALS = [
  intervalType((months) => [Number(months), 0, 0]),
  intervalType((value) => [0, (value as Int32Array)[0], (value as Int32Array)[1] / 1e3]),
  intervalType((value) => [(value as Float64Array)[0], (value as Float64Array)[1], (value as Float64Array)[2] / 1e9]),
];

/** The units 0 to 3 are seconds, milliseconds, microseconds and nanoseconds. */
function digitsOf({ unit }: { readonly unit: number }): number {
  if (!(unit >= 0 && unit <= 3)) throw new Error('no such unit of time');
  return 3 * unit;
}

/** None for values that make no column. */
function valueType(type: DataType): ValueType | undefined {
  switch (type.typeId) {
    case TYPE.dictionary:
      return valueType(type.dictionary);
    case TYPE.runs:
      return valueType(type.children[1].type);
    case TYPE.int:
      return NUMBER;
    case TYPE.float:
      return FLOATS[type.precision];
    case TYPE.decimal:
      return Math.abs(type.scale) <= LARGEST_SCALE ? decimalType(type.scale) : undefined;
    case TYPE.date:
      return { text: (milliseconds) => dateText(Number(milliseconds)) };
    case TYPE.time:
      return { ...instantType(digitsOf(type), clockText), timeOfDay: true };
    case TYPE.timestamp:
      return instantType(digitsOf(type), timestampText, type.timezone ? 'Z' : '');
    case TYPE.duration:
      return durationType(digitsOf(type));
    case TYPE.interval:
      return INTERVALS[type.unit];
    default:
      return TEXTS.includes(type.typeId) ? TEXT : undefined;
  }
}

export interface ArrowField extends ColumnarField {
  /** Its place among the columns, and then within each struct. */
  readonly places: readonly number[];
  /** For durations, how many digits of the stored numbers are a fraction of a second. */
  readonly digits?: number;
}

/** Structs are taken apart. The paths of maps, unions, lists of structs and the like go to `leftOut`. */
export function arrowFieldsOf(
  children: readonly Field[],
  leftOut: (readonly string[])[],
  parent: Pick<ArrowField, 'path' | 'places'> = { path: [], places: [] },
): ArrowField[] {
  return children.flatMap(({ name, type }, place) => {
    const own = { path: [...parent.path, name ?? ''], places: [...parent.places, place] };
    if (type.typeId === TYPE.struct) return arrowFieldsOf(type.children, leftOut, own);
    const list = LISTS.includes(type.typeId);
    const leaf = list && 'children' in type ? type.children[0].type : type;
    const value = valueType(leaf);
    if (!value) leftOut.push(own.path);
    return value ? { ...value, ...own, list, digits: leaf.typeId === TYPE.duration ? digitsOf(leaf) : undefined } : [];
  });
}
