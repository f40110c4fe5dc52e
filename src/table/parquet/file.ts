/** A Parquet file, a group of rows at a time. */
import type { AsyncBuffer } from 'hyparquet';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { copyOf, type Store } from '../bytes/store';
import type { ColumnarFile } from '../columnar/file';
import { asDamagedFileError } from '../damage';
import { checkLimit, checkSize } from '../limits';
import { durationDigitsIn } from './durations';
import { asStored, parquetFieldsOf } from './fields';
import { mendMetadata, writtenName } from './metadata';
import { checkPages } from './pages';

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
