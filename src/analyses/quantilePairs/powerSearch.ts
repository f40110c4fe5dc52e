import { defineTask, type Work } from '../../shared/work';
import { Random } from '../../stats/basic/random';
import { extent } from '../../stats/order/order';
import { normalArrows } from '../../stats/quantiles/normalArrows';
import { pickPoints, type Points, pointsOf } from '../../stats/linear/points';
import { type Power, powerFor, raise, type LowEnd, lowEndOf } from '../../stats/quantiles/powers';
import type { Flatness } from '../../stats/quantiles/scaling';
import { type SectorArrow, sectorArrows } from '../../stats/quantiles/sectorArrows';
import type { Sample } from '../selection/sample';

/** The powers of Marden's figure 4; 0 is the logarithm. */
export const PAPER_POWERS: readonly number[] = [1, 1 / 2, 1 / 3, 0];

export type PowerPair = readonly [Power, Power];

/** Why a cell has no arrows. */
export type CellFailure = Flatness | 'overflow';

export interface BriefPlot {
  readonly meanLength: number;
  readonly arrows: readonly SectorArrow[];
}

export interface PowerCell {
  readonly powers: PowerPair;
  readonly plot: BriefPlot | CellFailure;
}

export interface PowerSearch {
  /** How many rows the cells are ranked on. */
  readonly rows: number;
  readonly supports: readonly [LowEnd, LowEnd];
  /** By the first column's power, then the second's. */
  readonly cells: readonly PowerCell[];
  /** The powers that give the shortest mean arrow, or why no cell has arrows. */
  readonly best: PowerPair | CellFailure;
}

/** The largest value after a power, so that squared distances stay finite. */
const LARGEST_VALUE = 1e140;

export function raisePair({ x, y }: Points, [first, second]: PowerPair): Points | 'overflow' {
  const raised = { x: raise(x, first), y: raise(y, second) };
  return [...extent(raised.x), ...extent(raised.y)].every((end) => Math.abs(end) < LARGEST_VALUE) ? raised : 'overflow';
}

const cellPlots = defineTask(
  'transform cells',
  ({ points, grid }: { points: Points; grid: readonly PowerPair[] }) =>
    (index) => {
      const raised = raisePair(points, grid[index]);
      const arrows = typeof raised === 'string' ? raised : normalArrows(raised);
      return typeof arrows === 'string' ? arrows : { meanLength: arrows.meanLength, arrows: sectorArrows(arrows) };
    },
);

const MOST_SEARCH_ROWS = 20_000;

export interface SearchPlan {
  readonly powers?: readonly number[];
  /** With more rows than this, the cells are ranked on a random share. */
  readonly mostRows?: number;
  readonly seed: number;
}

/** Marden's example 3.2: the mean arrow after each pair of powers. */
export async function searchPowers(
  sample: Sample,
  { powers = PAPER_POWERS, mostRows = MOST_SEARCH_ROWS, seed }: SearchPlan,
  work: Work,
): Promise<PowerSearch> {
  const supports = [lowEndOf(sample.columns[0]), lowEndOf(sample.columns[1])] as const;
  const grid = powers.flatMap((first) =>
    powers.map((second): PowerPair => [powerFor(first, supports[0]), powerFor(second, supports[1])]),
  );
  const picked = new Random(seed, 'transform rows').subset(sample.size, mostRows);
  const plots = await work.map(
    cellPlots,
    { points: pickPoints(pointsOf(sample.columns), picked), grid },
    grid.length,
    'Trying the powers',
  );
  const cells = plots.map((plot, i): PowerCell => ({ powers: grid[i], plot }));
  const lengthOf = ({ plot }: PowerCell): number => (typeof plot === 'string' ? Infinity : plot.meanLength);
  const least = cells.reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a));
  return { rows: picked.length, supports, cells, best: typeof least.plot === 'string' ? least.plot : least.powers };
}
