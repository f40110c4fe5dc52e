/**
 * What to do about one column. The overview, `distribution` and `remedies` all get that from `columnAdvice`. A rule words
 * the advice on its finding, and every sentence that takes its place in some circumstances is in this file.
 */
import { isAccepted, newFindings } from '../findings/ranking';
import { findingFor, isFarRows, isFault, isPile, isRowOrder, isSkew } from '../findings/traits';
import { type Finding, ruleOf } from '../findings/registry';
import type { JudgedColumn } from '../findings/result';
import { tell, type Told } from '../findings/tell';
import { formatSkewness } from '../findings/words';
import { formatAmountWithin, quoted } from '../shared/format';
import type { Proposal } from './remedies/propose';
import type { Suggestion } from './remedies/suggest';
import type { Derivation } from './selection/derivation';

export interface Circumstances {
  readonly view: 'overview' | 'distribution' | 'remedies';
  /** The page deals with the column's shape in another way, such as a transform or a split of the rows. */
  readonly settled?: boolean;
  /** The transform that is advised for it. */
  readonly formula?: string;
  /** Why a skew gets no transform. */
  readonly obstacle?: Obstacle;
  /** How the column was made, where it is not in the file. */
  readonly derivation?: Derivation;
}

type Wording = Pick<Told, 'advice'> & Partial<Pick<Told, 'title'>>;

type Obstacle = NonNullable<Suggestion['obstacle']>;

const WHY_NO_TRANSFORM: Record<Obstacle, string> = {
  mild: 'The skew lies in the far values, and the bulk is nearly symmetric.',
  left: 'A skew to the left is customarily left as it is.',
  narrow: 'The values span too narrow a range for a log or a root to change their shape.',
  stubborn: 'No simple transform mends it.',
  spike: 'Many rows share one value, which no transform spreads out.',
  apart: 'No transform joins its clusters.',
};

const FEW_VALUES =
  'A transform only relabels so few different values. Report how often each occurs, or use a model for categories or counts.';
const PILE_STAYS = 'The transform leaves the pile as it is, so report its share too.';

/** A skew of differences or residuals is mended in the columns that they come from, or by another test. */
const DERIVED_SKEW: Partial<Record<Derivation['kind'], Wording>> = {
  difference: {
    title: () => 'Choose a test that allows for skew',
    advice:
      'Wilcoxon’s signed-rank test assumes symmetric differences, and the sign test does not. If the two columns are amounts, their ratio may be the better measure of change.',
  },
  residuals: {
    title: () => 'Change the model',
    advice:
      'Look for a missing predictor or a curve, fit a transform of the response, or use a model that allows for skew, such as a gamma or quantile regression.',
  },
};

/** The findings that each view still advises on once the column's shape is settled. */
const OUTLASTS_SETTLING: Record<Circumstances['view'], (finding: Finding) => boolean> = {
  overview: isFarRows,
  distribution: (finding) => ruleOf(finding).transform !== 'hindered',
  remedies: (finding) => ruleOf(finding).removes !== undefined,
};

/** In the overview a fault must be settled before anything is said of its column's shape, and the shape gets one step. */
function findingsToActOn(column: JudgedColumn, { view, settled }: Circumstances): Finding[] {
  // Only the view of one column advises on the order of the rows.
  const all =
    view === 'distribution' ? column.findings.filter((each) => !isAccepted(column, each)) : newFindings(column);
  if (view === 'overview' && all.some(isFault)) return all.filter(isFault);
  if (settled) return all.filter(OUTLASTS_SETTLING[view]);
  const shape = all.find((finding) => !isFarRows(finding));
  return view === 'overview' ? all.filter((finding) => finding === shape || isFarRows(finding)) : all;
}

/** For a page whose headline has told the skew, and which figure to quote. */
function afterHeadline({ formula, derivation }: Circumstances): Wording {
  const advice = formula
    ? `On its own it is more symmetric as ${formula}.`
    : 'Prefer methods that do not assume symmetry.';
  return (derivation && DERIVED_SKEW[derivation.kind]) ?? { title: () => 'Allow for the skew', advice };
}

function whyUntransformed({ column, advice }: Told, { derivation, obstacle = 'stubborn' }: Circumstances): string {
  if (derivation?.kind === 'changes' && derivation.log) return `Log changes are on a log scale already. ${advice}`;
  if (derivation && derivation.kind !== 'difference')
    return `Transform ${quoted(derivation.source)} itself and take the ${derivation.kind} again: they mean little on a scale of their own.`;
  const cause =
    column.groups && obstacle === 'stubborn' ? 'No one transform suits all the groups.' : WHY_NO_TRANSFORM[obstacle];
  return `${cause} ${advice}`;
}

/** Undefined where the rule's own words stand. */
function rewording(told: Told, circumstances: Circumstances): Wording | undefined {
  const { view, formula, derivation } = circumstances;
  if (isRowOrder(told.finding) && derivation?.kind === 'changes')
    return { title: () => 'Use a model for series', advice: 'Look for a trend or a season in the changes.' };
  if (isPile(told.finding) && formula && view === 'remedies') return { advice: PILE_STAYS };
  if (!isSkew(told.finding) || view === 'overview') return undefined;
  return view === 'remedies' ? { advice: whyUntransformed(told, circumstances) } : afterHeadline(circumstances);
}

/** The findings to act on, in order of priority, each with its advice. Accepted findings get none. */
export function columnAdvice(column: JudgedColumn, circumstances: Circumstances): Told[] {
  return findingsToActOn(column, circumstances).map((finding) => {
    const told = tell(column, finding);
    return { ...told, ...rewording(told, circumstances) };
  });
}

/** For a skewed column of a few different values, which gets no transform. */
export function fewValuesAdvice(
  column: JudgedColumn,
): Pick<Told, 'finding' | 'column' | 'brief' | 'clause' | 'advice'> {
  const clause = `has skewness ${formatSkewness(column.skewness)}`;
  const brief = `${clause}, but only a few different values`;
  return { finding: findingFor('skew'), column, brief, clause, advice: FEW_VALUES };
}

function centreWords({ median, mean, deviation, groups }: JudgedColumn): string {
  const [middle, average] = [median, mean].map((value) => formatAmountWithin(value, deviation));
  return groups || middle === average ? 'the median' : `the median, ${middle}, rather than the mean, ${average}`;
}

/** What the advised transforms do. One column's figures are given only where it is the only one: among several, the first is no more typical. */
export function transformText(
  changes: readonly Pick<Proposal, 'name' | 'before' | 'after'>[],
  columns: readonly JudgedColumn[],
): string {
  const [{ name, before, after }] = changes;
  const only = changes.length === 1 && columns.find((column) => column.name === name);
  if (only)
    return `That takes its skewness from ${formatSkewness(before)} to ${formatSkewness(after)}. In the original units, quote ${centreWords(only)}.`;
  const left = Math.max(...changes.map((change) => Math.abs(change.after)));
  return `The greatest skewness left is ${formatSkewness(left)}. In the original units, quote medians rather than means.`;
}
