/** A Parquet file, a group of rows at a time. */
import type { AsyncBuffer, ColumnMetaData, DataReader, PageHeader } from 'hyparquet';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { copyOf, type Store } from '../bytes/store';
import type { ColumnarFile } from '../columnar/file';
import { asDamagedFileError } from '../damage';
import { checkLimit, checkSize, LIMITS } from '../limits';
import { durationDigitsIn } from './durations';
import { asStored, parquetFieldsOf } from './fields';
import { mendMetadata, writtenName } from './metadata';

function isWithin(count: number, most: number): boolean {
  return Number.isInteger(count) && count >= 0 && count <= most;
}

/**
 * Throws if a chunk's pages claim more values than the index gives it. The library makes an array of whatever length a
 * page claims, and V8 ends the whole process at one that is too long. `rows` is absent for a column of lists.
 */
function checkPages(
  store: Store,
  chunk: ColumnMetaData,
  rows: number | undefined,
  readHeader: (reader: DataReader) => PageHeader,
): void {
  let left = rows ?? Number(chunk.num_values);
  if (!isWithin(left, LIMITS.rows)) throw new Error('too many values in a chunk');
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const reader = {
    view: new DataView(copyOf(store, start, start + Number(chunk.total_compressed_size)).buffer),
    offset: 0,
  };
  while (reader.offset < reader.view.byteLength - 1 && (left > 0 || rows === undefined)) {
    const header = readHeader(reader);
    const values = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    const second = header.data_page_header_v2;
    const sound =
      isWithin(values, left) &&
      isWithin(second?.num_values ?? 0, values) &&
      isWithin(second?.num_nulls ?? 0, values) &&
      isWithin(
        header.dictionary_page_header?.num_values ?? 0,
        Math.min(LIMITS.rows, 8 * header.uncompressed_page_size),
      ) &&
      isWithin(header.compressed_page_size, reader.view.byteLength - reader.offset);
    if (!sound) throw new Error('a page claims more than its chunk holds');
    left -= values;
    reader.offset += header.compressed_page_size;
  }
}

function inside(struct: unknown, key: string): unknown {
  return (struct as Record<string, unknown> | null | undefined)?.[key];
}

export async function openParquet(store: Store): Promise<ColumnarFile> {
  const { name, size } = store;
  const { compressors, parquetHeader, parquetMetadataAsync, parquetScan, parquetSchema } =
    await import('../libraries/parquet');
  const file: AsyncBuffer = { byteLength: size, slice: (start, end = size) => copyOf(store, start, end).buffer };
  try {
    const written = await parquetMetadataAsync(file);
    const { metadata, leaves } = mendMetadata(written, parquetSchema(written));
    const leftOut: (readonly string[])[] = [];
    const fields = parquetFieldsOf(parquetSchema(metadata), leftOut, await durationDigitsIn(metadata));
    const chunks = metadata.row_groups.flatMap((group) => group.columns);
    if (chunks.some((chunk) => chunk.crypto_metadata))
      throw new InputError(`${name} is an encrypted Parquet file. Write it again without encryption.`);
    if (chunks.some((chunk) => chunk.meta_data?.codec === 'LZO'))
      throw new InputError(`${name} is compressed with LZO. Write it again with Snappy or Zstandard.`);
    const unpacked = chunks.reduce((sum, chunk) => sum + Number(chunk.meta_data?.total_uncompressed_size ?? 0), 0);
    checkLimit(`Unpacked, ${name}`, 'bytes', unpacked);
    const rowCount = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    if (metadata.num_rows > 0 && rowCount !== Number(metadata.num_rows)) throw new Error('the counts of rows differ');
    checkSize(name, rowCount, fields.length);
    const isRead = new Set(fields.map(({ path }) => path[0]));
    const decoding = (column: string, error: unknown): unknown =>
      asDamagedFileError(error, name, 'Parquet file', `its column ${quoted(writtenName(column))} cannot be decoded`);
    for (const { columns, num_rows: rows } of metadata.row_groups) {
      for (const [index, { meta_data: chunk }] of columns.entries()) {
        const { path, repeated } = leaves[index];
        try {
          if (chunk && isRead.has(path[0]))
            checkPages(store, chunk, repeated ? undefined : Number(rows), parquetHeader);
        } catch (error) {
          throw decoding(path[0], error);
        }
      }
    }
    const scan = await parquetScan({
      file,
      metadata: { ...metadata, schema: metadata.schema.map(asStored) },
      compressors,
      utf8: false,
      useOffsetIndex: false,
      parsers: { timestampFromNanoseconds: (nanoseconds) => nanoseconds },
    });
    const valuesOf: ColumnarFile['valuesOf'] = async (field, { rowStart, rowEnd }) => {
      const {
        path: [column, ...keys],
        list,
      } = fields[field];
      try {
        const values: ArrayLike<unknown> = await scan.readColumn({ column, rowStart, rowEnd });
        if (values.length !== rowEnd - rowStart) throw new Error('too few values');
        // A plain column has null where it has no value. Undefined is what lies past the end of its dictionary.
        if (keys.length === 0 && !list && Array.isArray(values) && values.includes(undefined))
          throw new Error('no such entry');
        return keys.length === 0 ? values : Array.from(values, (value) => keys.reduce(inside, value));
      } catch (error) {
        throw decoding(column, error);
      }
    };
    return {
      rowCount,
      fields: fields.map((field) => ({ ...field, path: field.path.map(writtenName) })),
      leftOut: leftOut.map((path) => path.map(writtenName)),
      groups: scan.ranges,
      valuesOf,
    };
  } catch (error) {
    throw asDamagedFileError(error, name, 'Parquet file', 'the index at its end is cut off or corrupt');
  }
}
