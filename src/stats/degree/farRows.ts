import { sharedFloat64 } from '../../shared/arrays';
import type { Columns } from '../linear/linearMap';

/** Moves sphered rows towards their mean, to the distance that about 1 normal row in 200 exceeds. Every mirror stays one. */
export function pullInFarRows(sphered: Columns, squares: Float64Array): Float64Array[] {
  const reach = Math.sqrt(sphered.length) + 1.8;
  const factors = squares.map((square) => Math.min(1, reach / Math.sqrt(square)));
  return sphered.map((column) => {
    const pulled = sharedFloat64(column.length);
    for (let i = 0; i < column.length; i++) pulled[i] = factors[i] * column[i];
    return pulled;
  });
}
