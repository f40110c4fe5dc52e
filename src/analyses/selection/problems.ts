import { InputError } from '../../shared/errors';
import { formatNumber, formatValue, listOf, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { type Covariance, covarianceOf } from '../../stats/linear/covariance';
import { type Redundancy, redundantColumns } from '../../stats/linear/rank';
import type { Sample } from './sample';

/**
 * The fewest rows for a joint test. With one fewer, sphering gives the same points whatever the data, so there is
 * nothing to test.
 */
export function leastRows(columnCount: number): number {
  return columnCount + 2;
}

/**
 * The limit on a column's spread. The pair views work in the file's own units, and their powers of lengths would
 * overflow beyond it.
 */
const WIDEST_SPREAD = 1e60;

export function inExtremeUnits(deviation: number): boolean {
  return deviation > WIDEST_SPREAD || deviation < 1 / WIDEST_SPREAD;
}

export function checkUnits(names: readonly string[], { deviations }: Covariance): void {
  const extreme = deviations.findIndex(inExtremeUnits);
  if (extreme < 0) return;
  throw new InputError(
    `${quoted(names[extreme])} has a standard deviation of ${formatNumber(deviations[extreme])}, and this view needs one between 1e-60 and 1e60. Check it for a wrong value, or change its units.`,
  );
}

/** A clause such as "“b” is constant (always 3)". */
export function describeRedundancy(
  { column, of }: Redundancy,
  names: readonly string[],
  covariance: Covariance,
): string {
  const name = quoted(names[column]);
  if (of.length === 0) return `${name} is constant (always ${formatValue(covariance.means[column])})`;
  const others = listOf(of.map((index) => quoted(names[index])));
  return `${name} is collinear with ${others} (${of.length === 1 ? 'the points lie on one line' : 'it is a linear combination of them'})`;
}

/** Why a sample, such as one group, cannot be analysed jointly, as a clause; undefined where it can. */
export async function problemWith(
  sample: Sample,
  work: Work,
  fewest = leastRows(sample.columns.length),
): Promise<string | undefined> {
  if (sample.size < fewest) return `it has ${plural(sample.size, 'row')} and at least ${fewest} are needed`;
  const covariance = await covarianceOf(sample.columns, work);
  const redundancy = redundantColumns(covariance).at(0);
  return redundancy && describeRedundancy(redundancy, sample.names, covariance);
}
