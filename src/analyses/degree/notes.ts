import { formatCount, listOf, quoted } from '../../shared/format';
import { MOST_SEARCHED_COLUMNS, type ReflectionCheck } from '../../stats/degree/reflection';
import { searchRowLimit } from '../../stats/degree/search';
import type { Context } from '../analysis';
import type { Selection } from '../selection/sample';
import type { DegreeResult, MaxWidth } from './result';

type NoteContext = Pick<Context<never>, 'note' | 'methodNote'>;

/** Adds the notes on how the searches for symmetric directions were limited or approximated. */
export function noteSearches(
  { size, columns }: Selection,
  { steps }: DegreeResult,
  { note, methodNote }: NoteContext,
): void {
  const limit = searchRowLimit(columns.length);
  if (size > limit && columns.length > 1) {
    methodNote(
      `The searches for the least and the largest Q looked at up to ${formatCount(limit)} rows. The Q of each direction found, the bands, the intervals and the region use all ${formatCount(size)}.`,
    );
  }
  if (columns.length > MOST_SEARCHED_COLUMNS) {
    methodNote(
      `With more than ${MOST_SEARCHED_COLUMNS} columns the reflection check tries only the least skewed subspace of each size, and tests it by a first-order approximation. It can miss a mirror that swaps two equally skewed columns.`,
    );
  }
  if (steps.some((step) => step.withinRounding)) {
    methodNote('The band test rejects the values as recorded, but by no more than their rounding alone could cause.');
  }
  // About the median, the walk goes at most half the rows from zero.
  if (steps[0].band.critical >= size >> 1) {
    note(`With only ${size} rows the band test cannot reject at this level, whatever the values.`);
  }
}

export function noteSimulations(
  { size }: Selection,
  { tests, secondTry }: ReflectionCheck,
  { tested }: MaxWidth,
  { methodNote }: NoteContext,
): void {
  if (tests.some(({ blocks }) => blocks < size)) {
    methodNote('The reflection check dealt all rows at random into blocks, and reflected whole blocks.');
  }
  if (secondTry) {
    methodNote(
      'A few far rows misled the search for the reflection. The one that stands was found and tested with them pulled in towards the mean.',
    );
  }
  if (tested?.spread.length) {
    methodNote(
      `For the maximum-Q test alone, the values of ${listOf(tested.spread.map(quoted))} were moved at random within their rounding step, which takes away most of the asymmetry that rounding causes.`,
    );
  }
  if (tested && tested.rows < size) {
    methodNote(
      `The maximum-Q test compares ${formatCount(tested.rows)} rows, drawn at random, with replicates of that size. Its p-values speak of those rows alone.`,
    );
  }
}
