import { formatCount, listOf, quoted } from '../../shared/format';
import { namesOption, type ValuesOf } from '../../shared/options';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import {
  findReflections,
  MOST_SEARCHED_COLUMNS,
  subspacesOf,
  testReflections,
  type ReflectionCheck,
  type Reflections,
  type Subspaces,
} from '../../stats/degree/reflection';
import { searchRowLimit } from '../../stats/degree/search';
import { againstNormal, maximumWidthTest } from '../../stats/degree/widthTest';
import { commonOptions, type Analysis, type Context } from '../analysis';
import type { Selection } from '../selection/sample';
import { describe, describeDirection, regionPair } from './describe';
import { degreeReport } from './report';
import type { DegreeResult, Direction, MaxWidth } from './result';

const options = {
  pair: namesOption({
    label: 'Region pair',
    help: 'The two columns whose location region is drawn.',
    placeholder: 'the first two',
  }),
  ...commonOptions,
};

type Values = ValuesOf<typeof options>;
type Note = Context<DegreeResult>['note'];

function noteSearches({ size, columns }: Selection, { steps }: DegreeResult, note: Note): void {
  const limit = searchRowLimit(columns.length);
  if (size > limit && columns.length > 1) {
    note(
      `The searches for the least and the largest Q looked at up to ${formatCount(limit)} rows. The Q of each direction found, the bands, the intervals and the region use all ${formatCount(size)}.`,
    );
  }
  if (columns.length > MOST_SEARCHED_COLUMNS) {
    note(
      `With more than ${MOST_SEARCHED_COLUMNS} columns the reflection check tries only the least skewed subspace of each size, and tests it by a first-order approximation. It can miss a mirror that swaps two equally skewed columns.`,
    );
  }
  if (steps.some((step) => step.withinRounding)) {
    note('The band test rejects the values as recorded, but by no more than their rounding alone could cause.');
  }
  // About the median, the walk goes at most half the rows from zero.
  if (steps[0].band.critical >= size >> 1) {
    note(`With only ${size} rows the band test cannot reject at this level, whatever the values.`);
  }
}

function noteSimulations(
  { size }: Selection,
  { tests, secondTry }: ReflectionCheck,
  { tested }: MaxWidth,
  note: Note,
): void {
  if (tests.some(({ blocks }) => blocks < size)) {
    note('The reflection check dealt all rows at random into blocks, and reflected whole blocks.');
  }
  if (secondTry) {
    note(
      'A few far rows misled the search for the reflection. The one that stands was found and tested with them pulled in towards the mean.',
    );
  }
  if (tested?.spread.length) {
    note(
      `For the maximum-Q test alone, the values of ${listOf(tested.spread.map(quoted))} were moved at random within their rounding step, which takes away most of the asymmetry that rounding causes.`,
    );
  }
  if (tested && tested.rows < size) {
    note(
      `The maximum-Q test compares ${formatCount(tested.rows)} rows, drawn at random, with replicates of that size. Its p-values speak of those rows alone.`,
    );
  }
}

async function testedWidth(
  { columns, names }: Selection,
  known: MaxWidth,
  plan: Values,
  work: Work,
): Promise<MaxWidth> {
  const flipped = await maximumWidthTest(columns, plan, work);
  const normal = await againstNormal(flipped, columns.length, plan, work);
  return {
    ...known,
    p: flipped.p,
    classicalP: normal.p,
    tested: { statistic: flipped.statistic, rows: flipped.rows, spread: flipped.spread.map((j) => names[j]) },
    figures: { flipped: histogramOf(flipped.replicates, 36), normal: histogramOf(normal.replicates, 36) },
  };
}

function directionsAt(degree: number, found: Reflections, secondTry?: Subspaces): DegreeResult['directions'] {
  const [central] = found.candidates;
  const candidate = found.candidates.find(({ reflected }) => reflected === degree) ?? { ...central, reflected: 0 };
  const { reflected, kept } = secondTry ?? subspacesOf(found, candidate);
  const described = (span: typeof kept): Direction[] => span.map((direction) => describeDirection(direction, found));
  return { symmetric: described(reflected), other: described(kept) };
}

async function run(selection: Selection, values: Values, context: Context<DegreeResult>): Promise<DegreeResult> {
  const { work, note } = context;
  const pair = regionPair(selection, values.pair);
  const found = await findReflections(selection.columns, selection.covariance, values.seed, work);
  const known = await describe(selection, found, { ...values, pair }, work);
  noteSearches(selection, known, note);
  if (values.replicates === 0) return known;
  context.preview(known);

  const check = await testReflections(found, values, work);
  const maxWidth = await testedWidth(selection, known.maxWidth, values, work);
  noteSimulations(selection, check, maxWidth, note);
  const degree = Math.min(check.degree ?? Infinity, known.degree ?? Infinity);
  return {
    ...known,
    degree,
    maxWidth,
    reflections: known.reflections.map((reflection, i) => ({ ...reflection, p: check.tests.at(i)?.p ?? null })),
    directions: directionsAt(degree, found, degree === check.degree ? check.secondTry : undefined),
  };
}

export const degree: Analysis<typeof options, DegreeResult> = {
  id: 'degree',
  title: 'Degree of symmetry',
  question: 'In how many directions is the data symmetric?',
  needs: { columns: 'joint', group: 'none' },
  options,
  run,
  report: degreeReport,
};
