/**
 * What the file is like, in two short sentences at most. What to do about it is left to the steps. A headline denies a
 * skew only where the decision does not reject symmetry, and asserts one only where it does.
 */
import { LEADING_WEIGHT } from '../../charts/bars';
import { describedAs } from '../../findings/described';
import { judgedSkewness, leadTest } from '../../findings/ranking';
import type { JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { leftOutOfBody } from '../../findings/subject';
import { acceptedSentence, asideSentence, quotedNames, type Told } from '../../findings/tell';
import {
  breaksIndependence,
  breaksSymmetry,
  isDependent,
  isFarRows,
  isFault,
  isTails,
  isUnconfirmed,
} from '../../findings/traits';
import { formatSkewness } from '../../findings/words';
import type { Report } from '../../report/report';
import { formatCount, plural, pPhrase, quoted } from '../../shared/format';
import type { Advised } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { accountWords } from '../splits/report';
import { APART } from '../splits/run';
import type { OverviewResult } from './result';
import { sharedRowsSentence } from './sharedRows';
import { chiefSplit, type SharedSplit } from './split';
import { adviceOf } from './steps';
import { MOST_HEADLINE_WORDS, summaryOf, wordCount } from './summary';

/** A joint skew with a greater p is told as a possibility, since no column backs it. */
const CONVINCING_P = 0.01;
const MOST_NAMED = 3;

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

/** Where the headline begins with a few far values: what they do to their column's skewness. The table lacks that. */
function effectOf({ column, finding }: Told): string | undefined {
  const { name, skewness, sizes } = column;
  const without = leftOutOfBody(column);
  if (!(isFault(finding) || isFarRows(finding)) || !without) return undefined;
  return `Without ${without}, the skewness of ${quoted(name)} goes from ${formatSkewness(skewness)} to ${formatSkewness(sizes?.body.skewness)}.`;
}

/** That effect or, unless it is of other columns, that of the rows which several columns share. */
function detailOf(first: Told, { sharedRows }: OverviewResult): string | undefined {
  const effect = effectOf(first);
  const shared = sharedRows && (!effect || sharedRows.columns.some(({ name }) => name === first.column.name));
  return shared ? sharedRowsSentence(sharedRows) : effect;
}

function accountSentence({ columns, split }: SharedSplit): string {
  return `${accountWords(columns[0], split)}.`;
}

/** What the tests say where no finding of the headline stands for them. */
function testsSentence({ decision, columns }: OverviewResult): string | undefined {
  if (!decision) return undefined;
  if (!decision.rejected) return asideSentence(columns) ?? 'No skew is confirmed.';
  return columns.some(({ accepted }) => accepted?.some(breaksSymmetry))
    ? undefined
    : 'The tests also detect some asymmetry.';
}

function foundHeadline(result: OverviewResult, advised: readonly Advised[]): Headline {
  const mayLead = leadTest(result.columns);
  const weighty = advised.filter(({ column, finding }) => mayLead(column, finding));
  const told = weighty.length > 0 ? weighty : advised;
  const split = chiefSplit(result);
  // A difference between groups is established, so it goes before skews that are not.
  if (split && told.every((each) => isUnconfirmed(each.finding) && !each.split)) {
    const account = accountSentence(split);
    const headline = `${account} ${summaryOf(told, MOST_HEADLINE_WORDS - wordCount(account))}`;
    const verdict = told.some(({ finding }) => breaksSymmetry(finding)) ? 'found' : 'neutral';
    if (wordCount(headline) <= MOST_HEADLINE_WORDS) return { headline, verdict };
  }
  const explained =
    split &&
    (told.every((each) => each.split?.group === split.split.group)
      ? `Splitting the rows by ${quoted(split.split.group)} explains it.`
      : split.columns[0] === told[0].column &&
        split.split.share > APART.always &&
        !effectOf(told[0]) &&
        accountSentence(split));
  const second = told.every(({ finding }) => isTails(finding)) ? testsSentence(result) : explained;
  const first = summaryOf(told, MOST_HEADLINE_WORDS - (second ? wordCount(second) : 0));
  return {
    headline: second && wordCount(`${first} ${second}`) <= MOST_HEADLINE_WORDS ? `${first} ${second}` : first,
    detail: detailOf(told[0], result),
    verdict: told.some(({ finding }) => breaksSymmetry(finding)) ? 'found' : 'neutral',
  };
}

/** The columns that weigh most in the most skewed combination, and at least two. */
function jointNames({ combination, joint }: OverviewResult, { names }: ColumnSelection): string {
  const sizes = names
    .map((name, i) => ({ name, size: Math.abs(combination?.weights[i] ?? Number(joint.columns.includes(name))) }))
    .sort((a, b) => b.size - a.size);
  return quotedNames(
    sizes.filter(({ size }, i) => i < 2 || size >= LEADING_WEIGHT * sizes[0].size),
    MOST_NAMED,
  );
}

function jointHeadline(result: OverviewResult, selection: ColumnSelection): Headline {
  const { joint, combination, advice, columns } = result;
  const [split, group] = [chiefSplit(result), advice.find((each) => each.kind === 'group')];
  const next = split
    ? ` ${accountSentence(split)}`
    : group
      ? ` Splitting the rows by ${quoted(group.column)} explains much of it.`
      : '';
  const leaning = columns.some((column) => column.judged && Math.abs(judgedSkewness(column)) >= VISIBLE_SKEW);
  const size = combination ? `The most skewed combination has skewness ${formatSkewness(combination.skewness)}; ` : '';
  return {
    headline: `${jointNames(result, selection)} ${(joint.p ?? 1) > CONVINCING_P ? 'may be' : 'are'} lopsided together, though none is ${leaning ? 'clearly' : 'visibly'} skewed alone.${next}`,
    detail: `${size}Mardia’s test, corrected ${pPhrase(joint.p ?? 1)}.`,
    verdict: 'found',
  };
}

/** No test confirms a skew, but these columns show one. */
function leaningSentence(leaning: readonly JudgedColumn[], within: string): string {
  const [most] = leaning;
  const sides = new Set(leaning.map((column) => (judgedSkewness(column) > 0 ? 'right' : 'left')));
  const side = sides.size === 1 ? `to the ${[...sides][0]}` : 'to one side';
  const doubt = breaksIndependence(most)
    ? 'the rows are too alike to confirm it'
    : `with ${plural(most.count, 'value')} that may be chance`;
  return `${quotedNames(leaning, MOST_NAMED)} ${leaning.length === 1 ? 'leans' : 'lean'} ${side}${within}, but ${doubt}.`;
}

/** What the tests found, where no column has a finding. `clear` is whether they could have found more. */
function quietSentence(
  result: OverviewResult,
  selection: ColumnSelection,
  tested: readonly JudgedColumn[],
): { text: string; clear?: boolean } {
  const { decision, figures } = result;
  const within = selection.grouping ? ` within the groups of ${quoted(selection.grouping.name)}` : '';
  if (decision?.rejected) {
    const least = tested.filter(({ p }) => p === decision.p);
    const where = least.length > 0 ? quotedNames(least, MOST_NAMED) : `${jointNames(result, selection)} together`;
    const bulk = least.some((column) => Math.abs(judgedSkewness(column)) >= VISIBLE_SKEW)
      ? ' in the bulk of the values'
      : '';
    return { text: `The tests detect a skew in ${where}${within}, but only a slight one${bulk}.` };
  }
  const leaning = tested.filter(
    (column) => Math.abs(judgedSkewness(column)) >= (figures.lowPower ? 1 : 2) * VISIBLE_SKEW,
  );
  if (leaning.length > 0) return { text: leaningSentence(leaning, within) };
  const text = `No clear skew, outliers, piles or clusters were found in ${quotedNames(tested, MOST_NAMED)}${within}.`;
  return { text, clear: !figures.preview && !tested.some(isDependent) };
}

/** What must stand beside the lack of findings. */
function reservation(
  result: OverviewResult,
  { weighting }: ColumnSelection,
  { count }: JudgedColumn,
): string | undefined {
  const { columns, decision, figures } = result;
  const unused = weighting ? undefined : columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (unused) return `That takes each row once, without ${quoted(unused.name)}.`;
  const split = chiefSplit(result);
  const weak = figures.lowPower && !decision?.rejected && !columns.some(breaksIndependence);
  return (
    asideSentence(columns) ??
    (split && accountSentence(split)) ??
    (weak
      ? `With ${plural(count, 'value')}, ${count < 25 ? 'even a strong' : 'a moderate'} skew could go unseen.`
      : undefined)
  );
}

function quietHeadline(result: OverviewResult, selection: ColumnSelection, tested: readonly JudgedColumn[]): Headline {
  const { decision } = result;
  const [most] = tested;
  const largest = tested.length > 1 ? `The most skewed of those judged, ${quoted(most.name)}, has` : 'It has';
  const detail = `${largest} skewness ${formatSkewness(judgedSkewness(most))}${decision ? `; over all tests, corrected ${pPhrase(decision.p)}` : ''}.`;
  const { text, clear } = quietSentence(result, selection, tested);
  const but = reservation(result, selection, most);
  const fits = but && wordCount(`${text} ${but}`) <= MOST_HEADLINE_WORDS;
  return {
    headline: fits ? `${text} ${but}` : text,
    detail: but && !fits ? `${but} ${detail}` : detail,
    verdict: clear && !but ? 'clear' : 'neutral',
  };
}

/** Where no column could be tested. */
function untestedSentence({ columns }: OverviewResult, { grouping }: ColumnSelection): string {
  const judged = columns.filter((column) => column.judged && column.skewness !== null);
  const described = judged.flatMap((column) => {
    const words = describedAs(column);
    return words ? { ...words, column } : [];
  });
  if (described.length > 0) return summaryOf(described, MOST_HEADLINE_WORDS);
  if (judged.length > 0) return `The ${grouping ? 'groups have' : 'file has'} too few values to test for symmetry.`;
  return `No column is a measurement, so there is no shape to judge. ${asideSentence(columns) ?? 'If one is, change its role.'}`;
}

function leadingHeadline(result: OverviewResult, selection: ColumnSelection): Headline {
  const { columns, joint } = result;
  const advised = adviceOf(result, selection);
  if (joint.leads) return jointHeadline(result, selection);
  if (advised.length > 0) return foundHeadline(result, advised);
  const accepted = columns.flatMap((column) => column.accepted ?? []).length;
  if (accepted > 0) {
    const which = accepted === 1 ? 'the accepted finding' : `the ${formatCount(accepted)} accepted findings`;
    const headline = `Nothing new was found beyond ${which}. ${asideSentence(columns) ?? ''}`.trim();
    return { headline, verdict: 'neutral' };
  }
  const tested = columns.filter(
    (column) => column.judged && (column.groups ?? [column]).some(({ rawP }) => rawP !== null),
  );
  if (tested.length > 0) return quietHeadline(result, selection, tested);
  return { headline: untestedSentence(result, selection), verdict: 'neutral' };
}

/** Accepted findings never lead, and are named in the detail. */
export function headlineOf(result: OverviewResult, selection: ColumnSelection): Headline {
  const leading = leadingHeadline(result, selection);
  const accepted = acceptedSentence(result.columns);
  return accepted ? { ...leading, detail: leading.detail ? `${leading.detail} ${accepted}` : accepted } : leading;
}
