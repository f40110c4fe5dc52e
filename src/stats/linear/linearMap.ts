import { sharedFloat64 } from '../../shared/arrays';
import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import type { Matrix } from './matrix';
import type { Vector } from './vectors';
import { mappedTiles } from './tiles';
import { scratch } from '../kernels/workspace';

export type Columns = readonly Float64Array[];

/** y = matrix · (x − origin). The origin goes first, so that a huge offset costs no digits. */
export interface LinearMap {
  readonly origin: Vector;
  readonly matrix: Matrix;
}

function mapRows(columns: Columns, map: LinearMap, mapped: Columns, start: number, end: number): void {
  const { tile, pass } = mappedTiles(columns, map);
  const { heap } = scratch;
  pass({ start, end }, (rows, stride) => {
    for (let j = 0; j < mapped.length; j++) {
      const target = mapped[j];
      for (let row = rows.start, at = tile + j * stride; row < rows.end; row++) target[row] = heap[at++];
    }
  });
}

const mapping = defineTask(
  'map columns',
  ({ columns, map, mapped }: { columns: Columns; map: LinearMap; mapped: Columns }) =>
    (piece) =>
      mapRows(columns, map, mapped, ...rowsOfPiece(piece, columns[0].length)),
);

/** One new column, in shared memory, for each row of the map's matrix. With a sphering: the sphered columns. */
export async function mapColumns(columns: Columns, map: LinearMap, work: Work): Promise<Float64Array[]> {
  const mapped = map.matrix.map(() => sharedFloat64(columns[0].length));
  await work.map(mapping, { columns, map, mapped }, rowPieces(columns[0].length));
  return mapped;
}

/** `mapColumns` on this thread, into new arrays or into `mapped`. */
export function mapColumnsSync(
  columns: Columns,
  map: LinearMap,
  mapped = map.matrix.map((): Float64Array => new Float64Array(columns[0].length)),
): Float64Array[] {
  mapRows(columns, map, mapped, 0, columns[0].length);
  return mapped;
}

/** Fills `lengths` with the squared length of each row. */
export function squaredRowLengths(columns: Columns, lengths: Float64Array): Float64Array {
  lengths.fill(0);
  for (const column of columns) for (let i = 0; i < lengths.length; i++) lengths[i] += column[i] * column[i];
  return lengths;
}
