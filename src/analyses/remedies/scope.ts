/** Which columns may get a transform, by their findings. */
import { judgedSkewness } from '../../findings/ranking';
import {
  affectsTransform,
  hasCurve,
  hasSkew,
  isConfirmedSkew,
  isDependent,
  isPeaks,
  pilesIn,
} from '../../findings/traits';
import type { JudgedColumn } from '../../findings/result';
import type { Transform } from '../../stats/transforms/transform';
import type { Derivation, Difference } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { sharedTransform } from './families';

export const STRONG_SKEW = 1;
/** A larger pile stays a spike at one end, whatever is done to the rest. */
const SMALL_PILE = 0.2;
/** Whole numbers up to here are a rating or small counts. */
const MOST_POINTS = 10;

/** What the choice of a transform must allow for. */
export interface Scope {
  /** A small pile at one end. */
  readonly piled: boolean;
  /** A second peak. A bump in a long tail is no obstacle, but a separate cluster is. */
  readonly peaks: boolean;
  /** It is strongly skewed, but its rows are too alike for a test to confirm that. */
  readonly unconfirmed: boolean;
  /** The transform of the columns that it belongs with. */
  readonly shared?: Transform;
}

/** Residuals and changes are mended by transforming the column that they come from. */
export function sourceToMend(
  name: string,
  { derived = [] }: ColumnSelection,
): Exclude<Derivation, Difference> | undefined {
  return derived.filter((each) => each.kind !== 'difference').find((each) => each.name === name);
}

/** A flag, a few values, a rating or small counts. */
export function isCategorical({ name, role, minimum, maximum }: JudgedColumn, { listed }: ColumnSelection): boolean {
  if (role === 'discrete' || role === 'flag') return true;
  if ((minimum ?? -1) < 0 || (maximum ?? 0) > MOST_POINTS) return false;
  const column = listed.find((each) => each.name === name);
  return column?.values.every((value) => Number.isInteger(value) || Number.isNaN(value)) ?? false;
}

/** A score is read on its own scale, an angle goes round, and a p-value is not meant to be symmetric. */
export function isUntransformable({ quantity }: Pick<JudgedColumn, 'quantity'>): boolean {
  return quantity === 'score' || quantity === 'angle' || quantity === 'p-value';
}

/** Undefined for a column that gets no transform unless the user picks one. */
export function scopeOf(column: JudgedColumn, selection: ColumnSelection): Scope | undefined {
  const { name, judged, findings } = column;
  const unconfirmed = !hasSkew(column) && isDependent(column) && judgedSkewness(column) >= STRONG_SKEW;
  if (!judged || !(hasSkew(column) || unconfirmed) || isCategorical(column, selection)) return undefined;
  if (isUntransformable(column)) return undefined;
  if (hasCurve(column) || affectsTransform(column, 'postponed') || sourceToMend(name, selection)) return undefined;
  // Groups that are skewed to opposite sides.
  if (findings.filter(isConfirmedSkew).length > 1) return undefined;
  const piles = (column.groups ?? [column]).flatMap((sample) =>
    pilesIn(sample).map(({ share = 0 }) => sample.count * share),
  );
  if (piles.reduce((sum, rows) => sum + rows, 0) >= SMALL_PILE * column.count) return undefined;
  return {
    piled: piles.length > 0,
    peaks: findings.some(isPeaks),
    unconfirmed,
    shared: sharedTransform(selection.tables[0], name),
  };
}
