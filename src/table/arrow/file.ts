/** Arrow's files and streams, and so Feather from its second version on. */
import type { Batch, Table as ArrowTable } from '@uwdata/flechette';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { copyOf, type Store } from '../bytes/store';
import type { ColumnarFile, RowGroup } from '../columnar/file';
import { asDamagedFileError } from '../damage';
import { checkLimit, checkSize, LIMITS } from '../limits';
import { arrowFieldsOf, type ArrowField } from './fields';
import { unpackLz4 } from './lz4';

const FILE_MARK = 'ARROW1';

/** Values come as they are stored, so that no digit is lost. */
async function decode(bytes: Buffer, name: string): Promise<ArrowTable> {
  const { CompressionType, createTable, decodeIPC, decompressZstd, setCompressionCodec } =
    await import('../libraries/arrow');
  let unpacked = 0;
  const register = (codec: 0 | 1, unpack: (packed: Uint8Array, length: number) => Uint8Array): void =>
    setCompressionCodec(codec, {
      encode: (plain) => plain,
      decode(packed, length) {
        checkLimit(`Unpacked, ${name}`, 'bytes', (unpacked += length));
        const plain = unpack(packed, length);
        if (plain.length !== length) throw new Error('a buffer has another length than it claims');
        // A view of doubles must start at a multiple of eight bytes.
        return plain.byteOffset % 8 === 0 ? plain : new Uint8Array(plain);
      },
    });
  register(CompressionType.LZ4_FRAME, unpackLz4);
  register(CompressionType.ZSTD, (packed) => decompressZstd(packed));
  const messages = decodeIPC(bytes);
  // The library gives a batch only the dictionaries that stand before it, and polars writes a file's last of all.
  // Their place matters only where one replaces another, as it may in a stream.
  const begun = (messages.dictionaries ?? []).flatMap(({ id, isDelta }) => (isDelta ? [] : id));
  if (new Set(begun).size === begun.length) delete messages.dictsBeforeRecord;
  return createTable(messages, { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true });
}

/** The paths of the durations in a schema that stands alone, as in a Parquet file, with the digits of their unit. */
export async function durationsInSchema(bytes: Buffer): Promise<[readonly string[], number][]> {
  const { schema } = await decode(bytes, 'the schema');
  return arrowFieldsOf(schema.fields, []).flatMap(({ path, digits }): [readonly string[], number][] =>
    digits === undefined ? [] : [[path, digits]],
  );
}

/** The library trusts a file's offsets, and would make a list as long as two damaged ones say. */
function checkOffsets({ length, offsets, sizes, values, children }: Batch<unknown>): void {
  if (!offsets || length === 0) return;
  const most = Math.min(children?.[0].length ?? values?.length ?? 0, children ? LIMITS.rows : Infinity);
  for (let index = 0; index < length; index++) {
    const start = Number(offsets[index]);
    const end = sizes ? start + Number(sizes[index]) : Number(offsets[index + 1]);
    if (!(start >= 0 && start <= end && end <= most)) throw new Error('an offset is out of range');
  }
}

interface BatchRows extends RowGroup {
  readonly batch: number;
  /** Its first row within the batch. */
  readonly from: number;
}

/** Values are turned into JavaScript's so many rows at a time. */
const ROWS_PER_GROUP = 65_536;

function groupsOf(table: ArrowTable): BatchRows[] {
  const groups: BatchRows[] = [];
  let rowStart = 0;
  for (const [batch, { length }] of (table.children.at(0)?.data ?? []).entries()) {
    if (table.children.some(({ data }) => data[batch].length !== length) || length < 0)
      throw new Error('columns of unequal length');
    for (let from = 0; from < length; from += ROWS_PER_GROUP) {
      const rowEnd = rowStart + Math.min(ROWS_PER_GROUP, length - from);
      groups.push({ batch, from, rowStart, rowEnd });
      rowStart = rowEnd;
    }
  }
  return groups;
}

/** Null is a missing value. Undefined is what lies past the end of a buffer or a dictionary. */
function hasUndefined(values: ArrayLike<unknown>): boolean {
  return Array.isArray(values) && values.includes(undefined);
}

function valuesIn(
  table: ArrowTable,
  { places, list }: ArrowField,
  { batch, from, rowStart, rowEnd }: BatchRows,
): ArrayLike<unknown> {
  const structs: Batch<unknown>[] = [];
  let leaf: Batch<unknown> = table.children[places[0]].data[batch];
  for (const place of places.slice(1)) {
    if (leaf.nullCount > 0) structs.push(leaf);
    leaf = leaf.children[place];
  }
  if (from === 0) [leaf, ...(list ? leaf.children : [])].forEach(checkOffsets);
  const values = leaf.slice(from, from + rowEnd - rowStart) as ArrayLike<unknown>;
  if (values.length !== rowEnd - rowStart || hasUndefined(values)) throw new Error('too few values');
  if (!list && structs.length === 0) return values;
  return Array.from(values, (value, index): unknown => {
    if (value === null || structs.some((struct) => !struct.isValid(from + index))) return null;
    return list ? Array.from(value as ArrayLike<unknown>) : value;
  });
}

export async function openArrow(store: Store): Promise<ColumnarFile> {
  const { name, size } = store;
  const bytes = copyOf(store, 0, size);
  const hasMark = (at: number): boolean => bytes.toString('latin1', at, at + FILE_MARK.length) === FILE_MARK;
  try {
    if (hasMark(0) && !hasMark(size - FILE_MARK.length)) throw new Error('no mark at the end');
    const table = await decode(bytes, name);
    if (table.schema.endianness)
      throw new InputError(`${name} is a big-endian Arrow file. Write it again as Parquet or CSV.`);
    const leftOut: (readonly string[])[] = [];
    const fields = arrowFieldsOf(table.schema.fields, leftOut);
    checkSize(name, table.numRows, fields.length);
    const valuesOf: ColumnarFile['valuesOf'] = (field, group) => {
      try {
        return valuesIn(table, fields[field], group as BatchRows);
      } catch (error) {
        throw asDamagedFileError(
          error,
          name,
          'Arrow file',
          `its column ${quoted(fields[field].path[0])} cannot be decoded`,
        );
      }
    };
    return { rowCount: table.numRows, fields, leftOut, groups: groupsOf(table), valuesOf };
  } catch (error) {
    throw asDamagedFileError(error, name, 'Arrow file', 'it is cut off or corrupt');
  }
}
