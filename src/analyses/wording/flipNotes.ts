import { formatCount, formatNumber } from '../../shared/format';
import { MOST_CENTRE_ROWS } from '../../stats/location/flipCentre';

/** What a sign-flip test of `size` rows did in place of flipping each through the centre of all, if anything. */
export function flipNotes({ blocks }: { readonly blocks: number }, size: number): string[] {
  if (blocks === 0 || blocks === size) return [];
  const centre =
    size > MOST_CENTRE_ROWS ? `, through the spatial median of ${formatCount(MOST_CENTRE_ROWS)} random rows` : '';
  return [
    `For the p-values of skewness, the rows were dealt at random into ${formatCount(blocks)} blocks and whole blocks were flipped${centre}. The statistics use every row.`,
  ];
}

/** Whether a short search ended visibly below the full one. */
export function fallsShort(short: number, full: number): boolean {
  return short < 0.995 * full - 1e-20;
}

/** Says so where the short search behind the directional p fell visibly short of the data's directional skewness. */
export function searchNotes(short: number, full: number): string[] {
  if (!fallsShort(short, full)) return [];
  return [
    `The directional p gives the data and each replicate the same short search. On the data that reaches ${formatNumber(short)}, against ${formatNumber(full)} from the full search.`,
  ];
}
