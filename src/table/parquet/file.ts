/** A Parquet file, a group of rows at a time. */
import type { AsyncBuffer } from 'hyparquet';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { copyOf, type Store } from '../bytes/store';
import { damagedUnlessOurs } from '../damage';
import { checkLimit, checkSize } from '../limits';
import { asStored, fieldsOf, type ParquetField } from './fields';

export interface RowGroup {
  readonly rowStart: number;
  readonly rowEnd: number;
}

export interface ParquetFile {
  readonly rowCount: number;
  readonly fields: readonly ParquetField[];
  /** The paths of what makes no column. */
  readonly leftOut: readonly (readonly string[])[];
  readonly groups: readonly RowGroup[];
  /** A value or a list of them for each row of a group; null or undefined where there is none. */
  readonly valuesOf: (field: ParquetField, group: RowGroup) => Promise<ArrayLike<unknown>>;
}

function inside(struct: unknown, key: string): unknown {
  return (struct as Record<string, unknown> | null | undefined)?.[key];
}

export async function openParquet(store: Store): Promise<ParquetFile> {
  const { name, size } = store;
  const { compressors, parquetMetadataAsync, parquetScan, parquetSchema } = await import('../libraries/parquet');
  const file: AsyncBuffer = { byteLength: size, slice: (start, end = size) => copyOf(store, start, end).buffer };
  try {
    const metadata = await parquetMetadataAsync(file);
    const leftOut: (readonly string[])[] = [];
    const fields = fieldsOf(parquetSchema(metadata), leftOut);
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
    const scan = await parquetScan({
      file,
      metadata: { ...metadata, schema: metadata.schema.map(asStored) },
      compressors,
      utf8: false,
      useOffsetIndex: false,
      parsers: { timestampFromNanoseconds: (nanoseconds) => nanoseconds },
    });
    const valuesOf: ParquetFile['valuesOf'] = async ({ path: [column, ...keys], list }, { rowStart, rowEnd }) => {
      try {
        const values: ArrayLike<unknown> = await scan.readColumn({ column, rowStart, rowEnd });
        if (values.length !== rowEnd - rowStart) throw new Error('too few values');
        // A plain column has null where it has no value. Undefined is what lies past the end of its dictionary.
        if (keys.length === 0 && !list && Array.isArray(values) && values.includes(undefined))
          throw new Error('no such entry');
        return keys.length === 0 ? values : Array.from(values, (value) => keys.reduce(inside, value));
      } catch (error) {
        throw damagedUnlessOurs(error, name, 'Parquet file', `its column ${quoted(column)} cannot be decoded`);
      }
    };
    return { rowCount, fields, leftOut, groups: scan.ranges, valuesOf };
  } catch (error) {
    throw damagedUnlessOurs(error, name, 'Parquet file', 'the index at its end is cut off or corrupt');
  }
}
