/** What a measurement or a discrete column measures, guessed from its values and then from its name. */
import type { Quantity } from '../shared/roles';
import type { NumberColumn, Table } from '../table/table';
import { isNamed } from '../table/vocabulary';
import { LEAST_VALUES, Profile } from './profile';

/** A scale of whole numbers has one of these as its top, and starts at 1, or at 0 if it runs to 10. */
const SCALE_TOPS = [4, 5, 6, 7, 9, 10];
/** Columns of whole numbers with the same two ends are on one scale. It is sought among the `tried` first columns. */
const SHARED_SCALE = { leastColumns: 5, mostTop: 20, tried: 40 };
/** Values have a ceiling if this share of them is in the top tenth of the way to it. A tail thins out instead. */
const LEAST_AT_CEILING = 0.05;
/** A named score is not bounded, like the votes for a post, if it goes beyond 100 and this many times its mean. */
const MOST_SCORE_REACH = 4;
/** Whole numbers are counts, whatever their name, if 1 or 2 is among them and they have at most this mean. */
const MOST_MEAN_COUNT = 30;
/** The least number of values in which the shape of p-values or of bearings shows. */
const LEAST_FOR_SHAPE = 10 * LEAST_VALUES;

/** They crowd up to `top`, and none is beyond it. */
function hasCeiling(column: Profile, top: number): boolean {
  return column.within(0, top) && column.share(0.9 * top, top) >= LEAST_AT_CEILING;
}

/** Some are tiny, and the upper half is as flat as true null hypotheses leave it. */
function lookLikePValues(column: Profile): boolean {
  if (column.count < LEAST_FOR_SHAPE || column.share(Number.MIN_VALUE, 1e-5) === 0) return false;
  const [lower, upper] = [column.share(0.5, 0.75), column.share(0.75, 1)];
  return Math.min(lower, upper) >= Math.max(0.03, Math.max(lower, upper) / 2);
}

/** Degrees that reach both ends of the circle, from 0 or from −180. With a name, half the circle will do. */
function areBearings(column: Profile): boolean {
  const start = column.minimum < 0 ? -180 : 0;
  if (!column.within(start, start + 360) || column.maximum - column.minimum <= 180) return false;
  if (column.isNamed('angle')) return true;
  const ends = [column.share(start, start + 10), column.share(start + 350, start + 360)];
  return column.count >= LEAST_FOR_SHAPE && Math.min(...ends) >= 0.015 && !column.isNamed('amount', 'count');
}

/** Beside a column of bearings, it is enough to go right round the circle. */
function areFurtherBearings(column: Profile, table: Table): boolean {
  if (!column.within(0, 360) || column.minimum > 20 || column.maximum < 340) return false;
  if (column.hasUnit || column.isNamed('amount', 'count')) return false;
  return (
    [0, 90, 180, 270].every((start) => column.share(start, start + 90) >= 0.1) &&
    table.columns.some(
      (other) => other.kind === 'number' && isNamed(other.name, 'angle') && areBearings(new Profile(other)),
    )
  );
}

/** One negative value, however often it occurs, is more likely a code or a slip. */
function hasBothSigns({ minimum, values }: Profile): boolean {
  return minimum < 0 && values.some((value) => value < 0 && value !== minimum);
}

function isScale(column: Profile): boolean {
  const { minimum, maximum } = column;
  if (!column.whole) return [5, 10].includes(maximum) && column.share(maximum, maximum) >= LEAST_AT_CEILING;
  const fits = SCALE_TOPS.includes(maximum) && (minimum >= 1 || maximum === 10);
  if (!fits || minimum < 0) return false;
  const [next, top] = [maximum - 1, maximum].map((point) => column.share(point, point));
  return top >= LEAST_AT_CEILING || (top > next && top * column.count >= LEAST_VALUES / 2);
}

/** The ends of a column of small whole numbers, as a key, and how many rows are at its top and just below. */
function scaleOf(column: NumberColumn): { ends: string; top: number; next: number } | [] {
  const start = column.values.subarray(0, LEAST_VALUES);
  if (start.some((value) => value < 0 || value > SHARED_SCALE.mostTop || value % 1 > 0)) return [];
  const profile = new Profile(column);
  const { whole, minimum, maximum } = profile;
  if (!whole || !profile.within(0, SHARED_SCALE.mostTop) || minimum > 1 || maximum < SCALE_TOPS[0]) return [];
  const [next, top] = [maximum - 1, maximum].map((point) => profile.share(point, point));
  return { ends: `${minimum} ${maximum}`, top, next };
}

const knownScales = new WeakMap<Table, string | null>();

/** The ends that most of a table's columns have in common, unless they thin out towards the top as counts do. */
function sharedScaleOf(table: Table): string | null {
  const columns = table.columns.filter((column) => column.kind === 'number').slice(0, SHARED_SCALE.tried);
  const scales = columns.flatMap(scaleOf);
  const shared = scales.find(({ ends }) => {
    const alike = scales.filter((scale) => scale.ends === ends);
    const excess = alike.reduce((sum, { top, next }) => sum + top - next / 2, 0);
    return alike.length >= Math.max(SHARED_SCALE.leastColumns, columns.length / 2) && excess >= 0;
  });
  return shared?.ends ?? null;
}

function isOnSharedScale(column: Profile, table: Table): boolean {
  if (!column.whole || !column.within(0, SHARED_SCALE.mostTop)) return false;
  if (!knownScales.has(table)) knownScales.set(table, sharedScaleOf(table));
  return knownScales.get(table) === `${column.minimum} ${column.maximum}`;
}

/** The first that holds gives the quantity. Signs that leave no doubt come first, then names, then weaker signs. */
const QUANTITY_RULES: readonly (readonly [Quantity, (column: Profile, table: Table) => boolean])[] = [
  [
    'p-value',
    (c) => c.within(0, 1) && !c.whole && ((c.isNamed('pValue') && !c.within(0.1, 0.9)) || lookLikePValues(c)),
  ],
  ['angle', areBearings],
  ['angle', areFurtherBearings],
  ['signed', hasBothSigns],
  ['proportion', (c) => c.within(0, 100) && c.isPercentage],
  ['score', (c) => c.minimum >= 0 && c.maximum <= Math.max(100, MOST_SCORE_REACH * c.mean) && c.isNamed('score')],
  ['score', isOnSharedScale],
  ['amount', (c) => c.isNamed('perHead') || (c.maximum > 1 && c.isNamed('foldChange'))],
  ['proportion', (c) => c.within(0, c.whole ? 1 : 100) && c.isNamed('share')],
  ['count', (c) => c.whole && c.minimum >= 0 && c.isNamed('count')],
  ['signed', (c) => c.maximum < 200 && c.isNamed('noTrueZero')],
  ['amount', (c) => c.hasUnit || c.isNamed('amount')],
  ['score', isScale],
  ['proportion', (c) => c.within(0, 1) && (c.maximum >= 0.9 || c.isNamed('ratio'))],
  ['proportion', (c) => c.maximum >= (c.whole ? 100 : 99) && hasCeiling(c, 100) && c.count >= 3 * LEAST_VALUES],
  ['count', (c) => c.whole && c.minimum >= 0 && c.mean <= MOST_MEAN_COUNT && c.share(1, 2) > 0],
];

export function quantityOf(column: Profile, table: Table): Quantity {
  return QUANTITY_RULES.find(([, holds]) => holds(column, table))?.[0] ?? 'amount';
}
