/** The library makes an array of whatever length a page claims, and V8 ends the whole process at one that is too long. */
import type { ColumnMetaData, DataReader, PageHeader } from 'hyparquet';
import { copyOf, type Store } from '../bytes/store';
import { LIMITS } from '../limits';

function isWithin(count: number, most: number): boolean {
  return Number.isInteger(count) && count >= 0 && count <= most;
}

/** Throws unless a chunk's pages hold at most the values that the index gives it. `rows` is absent for a column of lists. */
export function checkPages(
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
