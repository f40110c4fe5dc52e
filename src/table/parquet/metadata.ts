/** A Parquet file's index, changed so that the library reads every column right. */
import type { ColumnChunk, FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { isUnsigned32 } from './fields';

const COPY_MARK = '\0';

/** A name as the file has it. */
export function writtenName(name: string): string {
  return name.split(COPY_MARK)[0];
}

export interface Leaf {
  readonly element: SchemaElement;
  readonly path: string[];
  /** A row may hold any number of its values. */
  readonly repeated: boolean;
}

/** The library finds columns by name, so a name that its parent has twice is marked. Both lists are filled in the file's order. */
function rename(node: SchemaTree, own: Leaf, schema: SchemaElement[], leaves: Leaf[]): void {
  schema.push(own.element);
  if (node.children.length === 0) leaves.push(own);
  const taken = new Set<string>();
  for (const [index, child] of node.children.entries()) {
    const { name: written, repetition_type: repetition } = child.element;
    const name = taken.has(written) ? `${written}${COPY_MARK}${index}` : written;
    taken.add(written);
    const repeated = own.repeated || repetition === 'REPEATED';
    rename(child, { element: { ...child.element, name }, path: [...own.path, name], repeated }, schema, leaves);
  }
}

/**
 * DuckDB writes the deltas of unsigned 32-bit integers with more than 32 bits, which only the library's 64-bit decoder
 * keeps. Deltas are written alike for both widths.
 */
function mendChunk(chunk: ColumnChunk, { element, path }: Leaf): ColumnChunk {
  const { meta_data: data } = chunk;
  if (!data) return chunk;
  const encodings = data.encodings.filter((encoding) => encoding !== 'RLE' && encoding !== 'BIT_PACKED');
  const wide = isUnsigned32(element) && encodings.join() === 'DELTA_BINARY_PACKED';
  return { ...chunk, meta_data: { ...data, path_in_schema: path, type: wide ? 'INT64' : data.type } };
}

/** `leaves` are in the order of each group's chunks. */
export function mendMetadata(written: FileMetaData, root: SchemaTree): { metadata: FileMetaData; leaves: Leaf[] } {
  const [schema, leaves]: [SchemaElement[], Leaf[]] = [[], []];
  rename(root, { element: root.element, path: [], repeated: false }, schema, leaves);
  const groups = written.row_groups.map((group) => ({
    ...group,
    columns: group.columns.map((chunk, index) => mendChunk(chunk, leaves[index])),
  }));
  return { metadata: { ...written, schema, row_groups: groups }, leaves };
}
