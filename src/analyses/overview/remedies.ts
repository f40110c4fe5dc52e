/** What the user could do about the skew, each tried on the data so that its effect is measured. */
import { sharedFloat64 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { shapeOf } from '../../stats/basic/univariate';
import { leastSkewedDirections } from '../../stats/moments/leastSkewed';
import type { Columns } from '../../stats/linear/linearMap';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { mardiaOf } from '../../stats/moments/rowInfluence';
import { transformTensor } from '../../stats/linear/tensor';
import type { Standardised } from '../../stats/moments/thirdMoments';
import { type Power, powerFor, raise, supportOf } from '../../stats/quantiles/powers';
import { centreAndScale } from '../../stats/quantiles/scaling';
import type { Column } from '../../table/table';
import { groupableColumns } from '../selection/groups';
import { columnNamed } from '../selection/names';
import type { Drivers } from '../skewness/drivers';
import type { Selection } from '../selection/sample';

export interface ColumnPower extends Power {
  readonly name: string;
  /** The column's Fisher skewness. */
  readonly before: number;
  readonly after: number;
}

/** `before` and `after` are Mardia's skewness, except for projections: there they are the greatest of any combination. */
export type Remedy = { readonly before: number; readonly after: number } & (
  | { readonly kind: 'group'; readonly column: string }
  | { readonly kind: 'transform'; readonly columns: readonly ColumnPower[] }
  | { readonly kind: 'rows'; readonly rows: readonly number[] }
  | { readonly kind: 'projections'; readonly count: number }
);

/** A remedy is offered where it leaves at most this share of the skew. */
const WORTHWHILE = 0.75;
/** A column less skewed than this is not worth the trouble of a transform. */
const LEAST_TRANSFORMED_SKEW = 0.5;
const MOST_GROUP_COLUMNS = 8;
/** Mildest first, for each side of the long tail. */
const POWERS = { right: [1 / 2, 1 / 3, 0], left: [2, 3] };

const bestPowers = defineTask('overview powers', (columns: Columns) => (index) => {
  const column = columns[index];
  const before = shapeOf(column).skewness ?? 0;
  // No power makes a column symmetric that is mostly one value.
  if (Math.abs(before) < LEAST_TRANSFORMED_SKEW || centreAndScale(column).scale === 0) return undefined;
  const support = supportOf(column);
  let best: (Power & { before: number; after: number; values: Float64Array }) | undefined;
  for (const exponent of POWERS[before > 0 ? 'right' : 'left']) {
    const power = powerFor(exponent, support);
    const values = raise(column, power);
    const after = shapeOf(values).skewness ?? Infinity;
    if (Math.abs(after) < Math.abs(best?.after ?? WORTHWHILE * before)) best = { ...power, before, after, values };
  }
  if (!best) return undefined;
  const values = sharedFloat64(column.length);
  values.set(best.values);
  return { ...best, values };
});

/** The power that leaves each clearly skewed column least skewed, applied to all of them at once. */
async function transformRemedy({ names, columns }: Selection, before: number, work: Work): Promise<Remedy[]> {
  const found = await work.map(bestPowers, columns, columns.length, 'Trying transforms');
  const changed = found.flatMap((best, i) =>
    best ? { name: names[i], power: best.power, shift: best.shift, before: best.before, after: best.after } : [],
  );
  if (changed.length === 0) return [];
  const after = await mardiaOf(
    columns.map((column, i) => found[i]?.values ?? column),
    work,
  );
  return after === null
    ? []
    : [{ kind: 'transform', before, after, columns: changed.sort((a, b) => Math.abs(b.before) - Math.abs(a.before)) }];
}

/** Each column less its group's mean. Rows without a group form one of their own. */
function withinGroups({ columns, rows, size }: Selection, by: Column): Float64Array[] {
  const cells = by.kind === 'number' ? by.values : by.codes;
  const groupOf = new Map<number, number>();
  const codes = rows.map((row) => {
    const cell = cells[row - 1];
    if (!groupOf.has(cell)) groupOf.set(cell, groupOf.size);
    return groupOf.get(cell) ?? 0;
  });
  const sizes = new Float64Array(groupOf.size);
  for (const code of codes) sizes[code]++;
  return columns.map((column) => {
    const sums = new Float64Array(sizes.length);
    for (let i = 0; i < size; i++) sums[codes[i]] += column[i] - column[0];
    const centred = sharedFloat64(size);
    for (let i = 0; i < size; i++) centred[i] = column[i] - column[0] - sums[codes[i]] / sizes[codes[i]];
    return centred;
  });
}

/** Groups that are each symmetric but lie apart make a skewed whole. Gives the column that removes most of that. */
async function groupRemedy(
  selection: Selection,
  before: number,
  work: Work,
  note: (text: string) => void,
): Promise<Remedy[]> {
  const [table] = selection.tables;
  const offered = selection.grouping
    ? [selection.grouping.name]
    : groupableColumns(table).filter((name) => !selection.names.includes(name));
  if (offered.length > MOST_GROUP_COLUMNS) {
    note(
      `Only the first ${MOST_GROUP_COLUMNS} of ${offered.length} grouping columns were tried. Choose a group to try another.`,
    );
  }
  const remedies: Remedy[] = [];
  for (const column of offered.slice(0, MOST_GROUP_COLUMNS)) {
    const after = await mardiaOf(withinGroups(selection, columnNamed(table, column)), work);
    if (after !== null) remedies.push({ kind: 'group', column, before, after });
  }
  return remedies.sort((a, b) => a.after - b.after).slice(0, 1);
}

/** Keeps two projections, or one of two columns. */
function projectionRemedy({ third }: Standardised, before: number): Remedy[] {
  const count = Math.min(2, third.dimension - 1);
  if (count === 0) return [];
  const after = mostSkewedDirection(transformTensor(third, leastSkewedDirections(third, count))).skewness;
  return [{ kind: 'projections', count, before, after }];
}

export interface Skew {
  readonly data: Standardised;
  readonly mardia: number;
  readonly greatest: number;
  readonly drivers: Drivers;
}

/** The remedies that help, best first. Projections come last, since they give up the user's own columns. */
export async function remediesFor(
  selection: Selection,
  { data, mardia, greatest, drivers }: Skew,
  work: Work,
  note: (text: string) => void,
): Promise<Remedy[]> {
  const rows = drivers.rows.map(({ row }) => row);
  const direct: Remedy[] = [
    ...(await groupRemedy(selection, mardia, work, note)),
    ...(await transformRemedy(selection, mardia, work)),
    ...(drivers.mardiaWithout === null
      ? []
      : [{ kind: 'rows' as const, rows, before: mardia, after: drivers.mardiaWithout }]),
  ];
  // A transform that mends its own columns is worth knowing of, even where others keep the whole skewed.
  const helps = ({ kind, before, after }: Remedy): boolean => after < (kind === 'transform' ? 1 : WORTHWHILE) * before;
  return [...direct.sort((a, b) => a.after - b.after), ...projectionRemedy(data, greatest)].filter(helps);
}
