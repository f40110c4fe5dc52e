/** The figures that are printed of a grouping. They are of all rows, though the grouping was sought in a sample. */
import type { Account } from '../../findings/result';
import { median } from '../../stats/order/order';
import { sharesOf } from '../../stats/regression/share';
import { levelText } from '../../table/table';
import { candidatesIn } from '../distribution/explain/candidates';
import { columnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';

/** A group is quoted as an example if it has so many rows and this share of all, unless fewer than two do. */
const QUOTED = { rows: 5, share: 0.02 };

/** `values` has one for each selected row, with NaN for those that take no part. */
export function accountOf(
  { tables: [table], rows }: ColumnSelection,
  name: string,
  values: Float64Array,
): Account | undefined {
  const group = columnNamed(table, name);
  const candidate = candidatesIn(table, [group], rows).at(0);
  if (!candidate) return undefined;
  const { cells, predictor } = candidate;
  const lists = new Map<number, number[]>();
  for (let i = 0; i < values.length; i++)
    if (!Number.isNaN(values[i] + cells[i]) && !lists.get(cells[i])?.push(values[i])) lists.set(cells[i], [values[i]]);
  const levels = [...lists].sort(([, a], [, b]) => b.length - a.length);
  const least = Math.max(QUOTED.rows, QUOTED.share * levels.reduce((sum, [, list]) => sum + list.length, 0));
  const medians = levels
    .filter(([, list], i) => i < 2 || list.length >= least)
    .map(([cell, list]) => ({
      group: group.kind === 'text' ? levelText(group, cell) : String(cell),
      median: median(Float64Array.from(list)),
    }))
    .sort((a, b) => a.median - b.median);
  return { share: sharesOf(values)(predictor).share, medians: [medians[0], medians[medians.length - 1]] };
}
