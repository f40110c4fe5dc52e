import { sharedFloat64 } from '../../shared/arrays';
import { defineTask, rowPieces, rowsOfPiece, type Work } from '../../shared/work';
import type { Matrix, Vector } from './matrix';

export type Columns = readonly Float64Array[];

/** y = matrix · (x − origin). The origin goes first, so that a huge offset costs no digits. */
export interface LinearMap {
  readonly origin: Vector;
  readonly matrix: Matrix;
}

function mapRows(columns: Columns, map: LinearMap, mapped: Columns, start: number, end: number): void {
  mapped.forEach((target, j) => {
    target.fill(0, start, end);
    columns.forEach((column, i) => {
      const [weight, origin] = [map.matrix[j][i], map.origin[i]];
      for (let row = start; row < end; row++) target[row] += weight * (column[row] - origin);
    });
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

/** `mapColumns` on this thread, into new arrays or into `mapped`, which must not be the columns themselves. */
export function mapColumnsSync(
  columns: Columns,
  map: LinearMap,
  mapped = map.matrix.map((): Float64Array => new Float64Array(columns[0].length)),
): Float64Array[] {
  mapRows(columns, map, mapped, 0, columns[0].length);
  return mapped;
}
