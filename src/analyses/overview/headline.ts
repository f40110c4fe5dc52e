/** What the file is like, in two short sentences at most. What to do about it is left to the steps. */
import { LEADING_WEIGHT } from '../../charts/bars';
import { judgedSkewness, relevantFindings } from '../../findings/ranking';
import { breaksSymmetry, isDependent, isFarRows, isFault } from '../../findings/traits';
import { ruleOf } from '../../findings/registry';
import type { JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { acceptedSentence, asideSentence, leftOutOfBody, quotedNames, type Told } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { Report } from '../../report/report';
import { formatCount, plural, pPhrase, quoted } from '../../shared/format';
import type { ColumnSelection } from '../selection/sample';
import { combinationWords } from '../wording/skew';
import type { OverviewResult } from './result';
import { advisedSplit } from './steps';
import {
  columnsOf,
  faultsClause,
  findingsOf,
  MOST_HEADLINE_WORDS,
  MOST_NAMED,
  shapesClause,
  wordCount,
} from './summary';

/** A joint skew with a greater p is told as a possibility, since no column backs it. */
const CONVINCING_P = 0.01;

const COUNT_WORDS = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine'];

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

/** Where the headline is about a few far values of one column: what they do to its skewness. The table lacks that. */
function effectOf(told: readonly Told[]): string | undefined {
  const [column, ...others] = columnsOf(told);
  const { name, skewness, sizes } = column;
  const without = leftOutOfBody(column);
  const far = told.some(({ finding }) => isFault(finding) || isFarRows(finding));
  if (others.length > 0 || !far || !without) return undefined;
  return `Without ${without}, the skewness of ${quoted(name)} goes from ${formatSkewness(skewness)} to ${formatSkewness(sizes?.body.skewness)}.`;
}

function faultHeadline(faults: readonly Told[], shapes: readonly Told[]): Headline {
  const first = `${faultsClause(faults)}.`;
  const departing = shapes.filter(({ finding }) => breaksSymmetry(finding));
  // In words, since a digit after the first sentence's full stop would read as part of a number.
  const others = (count: number): string =>
    count in COUNT_WORDS
      ? `${COUNT_WORDS[count]} other ${count === 1 ? 'column' : 'columns'}`
      : `Another ${plural(count, 'column')}`;
  const rest =
    departing.length > 0 ? ` ${shapesClause(departing, others, MOST_HEADLINE_WORDS - wordCount(first))}.` : '';
  return { headline: first + rest, detail: effectOf(faults), verdict: 'found' };
}

/** The group that explains every finding of the headline, if there is one. */
function explainedSentence(result: OverviewResult, shapes: readonly Told[]): string | undefined {
  const split = advisedSplit(result);
  const whole = shapes.every(({ column, finding }) => split?.columns.includes(column.name) && !ruleOf(finding).removes);
  return split && whole ? `Splitting the rows by ${quoted(split.group)} explains it.` : undefined;
}

function judgedNoun(columns: readonly JudgedColumn[]): string {
  return columns.every(({ judged }) => judged) ? 'numeric columns' : 'judged columns';
}

/** An all-clear for the other columns, where their tests could have found a skew and none leans. */
function othersSentence({ columns, figures }: OverviewResult, noted: readonly JudgedColumn[]): string | undefined {
  const others = columns.filter((column) => column.judged && !noted.includes(column));
  const plain = (column: JudgedColumn): boolean =>
    relevantFindings(column).length === 0 && column.rawP !== null && Math.abs(judgedSkewness(column)) < VISIBLE_SKEW;
  if (
    noted.length > MOST_NAMED ||
    others.length < 2 ||
    figures.lowPower ||
    !others.every(plain) ||
    asideSentence(columns)
  )
    return undefined;
  return `The other ${formatCount(others.length)} ${judgedNoun(columns)} are not visibly skewed.`;
}

function shapeHeadline(result: OverviewResult, shapes: readonly Told[]): Headline {
  const { columns } = result;
  const judged = columns.filter((column) => column.judged).length;
  const noun = judgedNoun(columns);
  const counting = (count: number): string =>
    count === judged
      ? `${judged === 2 ? 'Both' : `All ${formatCount(judged)}`} ${noun}`
      : `${formatCount(count)} of ${formatCount(judged)} ${noun}`;
  const found = breaksSymmetry(shapes[0].finding);
  const noSkew = judged === 1 ? 'There is no clear skew, but ' : 'No column is clearly skewed, but ';
  const acceptedAsymmetry = columns.some(({ accepted }) => accepted?.some(breaksSymmetry));
  const [lead, needed] = found
    ? ['', explainedSentence(result, shapes)]
    : [acceptedAsymmetry ? '' : noSkew, asideSentence(columns)];
  const room = MOST_HEADLINE_WORDS - wordCount(`${lead}${needed ?? ''}`);
  const clause = shapesClause(shapes, counting, room);
  const first = `${lead}${lead ? clause.replace(/^[A-Z]/, (letter) => letter.toLowerCase()) : clause}.`;
  const optional = found && othersSentence(result, columnsOf(shapes));
  const second = needed ?? (optional && wordCount(`${first} ${optional}`) <= MOST_HEADLINE_WORDS && optional);
  return {
    headline: second ? `${first} ${second}` : first,
    detail: effectOf(shapes),
    verdict: found ? 'found' : 'neutral',
  };
}

/** Where the skew lies, unless one column all but makes the combination: it would then seem skewed alone. */
function placeSentence({ combination }: OverviewResult, { names }: ColumnSelection): string {
  const sizes = combination?.weights.map(Math.abs) ?? [];
  const leading = sizes.filter((size) => size >= LEADING_WEIGHT * Math.max(...sizes));
  return combination && leading.length > 1
    ? `The skew lies in ${combinationWords(names, combination.weights)}.`
    : 'That matters only to methods that use several at once.';
}

function jointHeadline(result: OverviewResult, selection: ColumnSelection): Headline {
  const { joint, combination, advice, columns } = result;
  const group = advice.find((each) => each.kind === 'group');
  const next = group
    ? `Splitting the rows by ${quoted(group.column)} explains much of it.`
    : placeSentence(result, selection);
  const leaning = columns.some((column) => column.judged && Math.abs(judgedSkewness(column)) >= VISIBLE_SKEW);
  const size = combination ? `The most skewed combination has skewness ${formatSkewness(combination.skewness)}; ` : '';
  return {
    headline: `The columns ${(joint.p ?? 1) > CONVINCING_P ? 'may be' : 'are'} lopsided together, though none is ${leaning ? 'clearly' : 'visibly'} skewed alone. ${next}`,
    detail: `${size}Mardia’s test, corrected ${pPhrase(joint.p ?? 1)}.`,
    verdict: 'found',
  };
}

/** No test confirms a skew, but these columns show one. */
function leaningSentences(leaning: readonly JudgedColumn[], within: string): string {
  const [most] = leaning;
  const sides = new Set(leaning.map((column) => (judgedSkewness(column) > 0 ? 'right' : 'left')));
  const side = sides.size === 1 ? `to the ${[...sides][0]}` : 'to one side';
  const one = leaning.length === 1;
  const subject = leaning.length > MOST_NAMED ? plural(leaning.length, 'column') : quotedNames(leaning);
  const doubt = isDependent(most)
    ? 'the rows are too alike to confirm it'
    : `with ${plural(most.count, 'value')} that may be chance`;
  return `${subject} ${one ? 'leans' : 'lean'} ${side}${within}, but ${doubt}. Compare the mean with the median.`;
}

function quietHeadline(
  { columns, decision, figures }: OverviewResult,
  { grouping, weighting }: ColumnSelection,
): Headline {
  const judged = columns.filter((column) => column.judged && column.skewness !== null);
  const [most] = judged;
  const skewness = judgedSkewness(most);
  const within = grouping ? ` within the groups of ${quoted(grouping.name)}` : '';
  const subject = judged.length > 1 ? 'any column' : quoted(most.name);
  const largest = judged.length > 1 ? `The most skewed column, ${quoted(most.name)}, has` : 'It has';
  const detail = `${largest} skewness ${formatSkewness(skewness)}${decision ? `; over all tests, corrected ${pPhrase(decision.p)}` : ''}.`;
  const values = plural(most.count, 'value');
  const neutral = (headline: string): Headline => ({ headline, detail, verdict: 'neutral' });
  if (judged.every(({ rawP, groups }) => (groups ?? [{ rawP }]).every((each) => each.rawP === null)))
    return neutral(`The ${grouping ? 'groups have' : 'file has'} too few values to test for symmetry.`);
  const least = figures.lowPower || decision?.rejected ? VISIBLE_SKEW : 2 * VISIBLE_SKEW;
  const leaning = judged.filter((column) => Math.abs(judgedSkewness(column)) >= least);
  if (leaning.length > 0) return neutral(leaningSentences(leaning, within));
  const unused = weighting ? undefined : columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (unused)
    return neutral(
      `Taking each row once, ${subject === 'any column' ? 'no column is' : `${subject} is not`} visibly skewed${within}. But ${quoted(unused.name)} looks like ${unused.roleReason === 'as you chose' ? 'a weight' : unused.roleReason}, so try it with that.`,
    );
  const aside = asideSentence(columns);
  if (aside) return neutral(`No clear skew in ${judged.length > 1 ? 'any judged column' : subject}${within}. ${aside}`);
  // The line on the layout says what follows from rows that are alike.
  if (judged.some(isDependent)) return neutral(`No clear skew in ${subject}${within}.`);
  if (decision?.rejected)
    return {
      headline: `The tests detect a skew${within}, but too slight to see in ${subject}. It calls for no transform.`,
      detail,
      verdict: 'clear',
    };
  if (figures.lowPower)
    return neutral(
      `No sign of skew in ${subject}${within}. With ${values}, ${most.count < 25 ? 'even a strong' : 'a moderate'} skew could easily go unseen.`,
    );
  if (figures.preview) return neutral(`No sign of skew in ${subject}${within}.`);
  return {
    headline: `No sign of skew in ${subject}${within}. Nothing here speaks against using means.`,
    detail,
    verdict: 'clear',
  };
}

function leadingHeadline(result: OverviewResult, selection: ColumnSelection): Headline {
  const { faults, shapes } = findingsOf(result);
  if (faults.length > 0) return faultHeadline(faults, shapes);
  if (result.joint.leads) return jointHeadline(result, selection);
  if (shapes.length > 0) return shapeHeadline(result, shapes);
  const accepted = result.columns.flatMap((column) => column.accepted ?? []).length;
  if (accepted > 0) {
    const which = accepted === 1 ? 'the accepted finding' : `the ${formatCount(accepted)} accepted findings`;
    const headline = `Nothing new was found beyond ${which}. ${asideSentence(result.columns) ?? ''}`.trim();
    return { headline, verdict: 'neutral' };
  }
  if (result.columns.some(({ judged, skewness }) => judged && skewness !== null))
    return quietHeadline(result, selection);
  return {
    headline: `No column is a measurement, so there is no shape to judge. ${asideSentence(result.columns) ?? 'If one is, change its role.'}`,
    verdict: 'neutral',
  };
}

/** Accepted findings never lead, and are named in the detail. */
export function headlineOf(result: OverviewResult, selection: ColumnSelection): Headline {
  const leading = leadingHeadline(result, selection);
  const accepted = acceptedSentence(result.columns);
  return accepted ? { ...leading, detail: leading.detail ? `${leading.detail} ${accepted}` : accepted } : leading;
}
