import type { GroupKey } from '../../charts/groups';
import { range } from '../../shared/arrays';
import type { Cloud, CloudPoint, Interval } from '../../shared/figures';
import { extent, largestIndices } from '../../stats/order/order';
import { Random } from '../../stats/basic/random';
import type { Points } from '../../stats/linear/points';
import { rowMark } from './rowMarks';
import type { Grouping, Sample } from '../selection/sample';

export const MOST_POINTS = 1500;

export interface CloudOptions {
  /** Gives each point its group. Only for the whole selection, since `groupIds` has an entry for each of its rows. */
  readonly grouping?: Grouping;
  /** With more rows than this, a density grid stands for them. Lower it where a chart has many panels. */
  readonly mostPoints?: number;
}

type Density = NonNullable<Cloud['density']>;

/** Counts the rows in a grid, and gives each the count of its own cell. */
function binned(
  x: Float64Array,
  y: Float64Array,
  ranges: Pick<Cloud, 'x' | 'y'>,
  across: number,
): { density: Density; sparseness: Float64Array } {
  const binner = ([low, high]: Interval) => {
    const scale = across / (high - low || 1);
    return (value: number): number => Math.min(across - 1, Math.floor((value - low) * scale));
  };
  const [columnOf, rowOf] = [binner(ranges.x), binner(ranges.y)];
  const counts = new Int32Array(across * across);
  const sparseness = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) counts[(sparseness[i] = rowOf(y[i]) * across + columnOf(x[i]))]++;
  for (let i = 0; i < x.length; i++) sparseness[i] = -counts[sparseness[i]];
  const cells = range(counts.length)
    .filter((cell) => counts[cell] > 0)
    .map((cell) => [cell % across, Math.floor(cell / across), counts[cell]] as const);
  return { density: { across, cells }, sparseness };
}

/** `markOf` ties the point at an index to its row. Where the rows are many, `withShare` also draws a random share. */
export function boundedCloud(
  { x, y }: Points,
  markOf: (index: number) => Omit<CloudPoint, 'x' | 'y'>,
  mostPoints: number,
  withShare = false,
): Cloud {
  const size = x.length;
  const ranges = { x: extent(x), y: extent(y) };
  const pointsAt = (indices: Iterable<number>): CloudPoint[] =>
    [...indices].map((i) => ({ x: x[i], y: y[i], ...markOf(i) }));
  if (size <= mostPoints) return { size, ...ranges, points: pointsAt(range(size)) };

  const across = Math.round(Math.min(1.3 * Math.sqrt(mostPoints), Math.max(24, 0.4 * Math.sqrt(size))));
  const { density, sparseness } = binned(x, y, ranges, across);
  const extremes = [...ranges.x.map((end) => x.indexOf(end)), ...ranges.y.map((end) => y.indexOf(end))];
  const outermost = largestIndices(sparseness, Math.round(mostPoints / 8));
  const share = withShare ? new Random(0, 'cloud').subset(size, Math.round(mostPoints / 2)) : [];
  return { size, ...ranges, density, points: pointsAt(new Set([...share, ...extremes, ...outermost])) };
}

/** A bounded picture of the sample's rows at `x` and `y`, which may be its columns or anything made from them. */
export function cloudOf(
  sample: Sample,
  x: Float64Array,
  y: Float64Array,
  { grouping, mostPoints = MOST_POINTS }: CloudOptions = {},
): Cloud {
  const markOf = (i: number): Omit<CloudPoint, 'x' | 'y'> => ({
    ...rowMark(sample, i),
    ...(grouping && { group: grouping.groups[grouping.groupIds[i]].name }),
  });
  // A grid cannot show groups, so a random share of the rows does.
  return boundedCloud({ x, y }, markOf, mostPoints, grouping !== undefined);
}

export function groupKey(grouping: Grouping | undefined): GroupKey | undefined {
  return grouping && { title: grouping.name, names: grouping.groups.map((group) => group.name) };
}
