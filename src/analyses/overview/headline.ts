/** What the data does and what follows from that, in two short sentences at most. */
import type { Report } from '../../report/report';
import { formatCount, plural, pPhrase, quoted, shorten } from '../../shared/format';
import { departs, isDependent, isSkew, judgedSkewness, weightyFindings } from '../../findings/ranking';
import { type Finding, ruleOf } from '../../findings/registry';
import { type JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { isConfirmedSkew } from '../../findings/rules/skewed';
import { asideSentence, tell } from '../../findings/tell';
import { formatSkewness } from '../../findings/words';
import type { ColumnSelection } from '../selection/sample';
import { combinationWords } from '../wording/skew';
import type { ColumnChange, OverviewResult } from './result';

type Headline = Pick<Report, 'headline' | 'detail' | 'verdict'>;

export function changesOf({ advice }: OverviewResult): ColumnChange[] {
  return advice.flatMap((each) => (each.kind === 'transform' ? each.columns : []));
}

function changeOf(result: OverviewResult, name: string): ColumnChange | undefined {
  return changesOf(result).find((change) => change.name === name);
}

/** With a long name cut short. */
export function formulaText({ formula, name }: ColumnChange): string {
  return formula.replace(name, () => shorten(name));
}

function formulaFor(result: OverviewResult, name: string): string | undefined {
  const change = changeOf(result, name);
  return change && formulaText(change);
}

/** The finding of the highest priority leads, unless a transform mends the column in spite of it. */
function leadingFinding(result: OverviewResult, column: JudgedColumn): Finding {
  const findings = weightyFindings(column);
  const explained = result.explanations.some(({ columns }) => columns.includes(column.name));
  return (formulaFor(result, column.name) && !explained ? findings.find(isSkew) : undefined) ?? findings[0];
}

function othersWords(others: readonly JudgedColumn[], finding: Finding): string {
  if (others.length === 0) return '';
  const one = others.length === 1;
  const subject = one ? quoted(others[0].name) : `${formatCount(others.length)} more columns`;
  const all = (test: (finding: Finding) => boolean): boolean => others.every(({ findings }) => findings.some(test));
  if (isConfirmedSkew(finding) && all(isConfirmedSkew)) return `, and ${subject} ${one ? 'is' : 'are'} skewed too`;
  if (isSkew(finding) && all(isSkew)) return `, and ${subject} ${one ? 'looks' : 'look'} skewed too`;
  if (!ruleOf(finding).removes && all((each) => each === finding)) return `, as ${one ? 'does' : 'do'} ${subject}`;
  return `, and ${subject} ${one ? 'needs' : 'need'} a look too`;
}

/** The test passes over a few wild values, so for those it is their effect on the skewness that is told. */
function columnDetail({ name, skewness, skewnessWithin, sizes, p }: JudgedColumn, finding: Finding): string {
  const own = `${quoted(name)} has skewness ${formatSkewness(skewnessWithin ?? skewness)}${skewnessWithin === undefined ? '' : ' within its groups'}`;
  if (ruleOf(finding).removes && ruleOf(finding).rows)
    return sizes ? `${own}, and its ordinary values ${formatSkewness(sizes.body.skewness)}.` : `${own}.`;
  return p === null ? `${own}.` : `${own}; triples test of symmetry, corrected ${pPhrase(p)}.`;
}

function columnHeadline(result: OverviewResult, first: JudgedColumn, noted: readonly JudgedColumn[]): Headline {
  const finding = leadingFinding(result, first);
  const { brief, consequence } = tell(first, finding, formulaFor(result, first.name));
  const alike = (column: JudgedColumn): boolean =>
    weightyFindings(column).some((each) => (departs(finding) ? departs(each) : each === finding));
  const said = `${quoted(first.name)} ${brief}${othersWords(noted.slice(1).filter(alike), finding)}`;
  const sole = result.columns.filter(({ judged }) => judged).length === 1;
  const lead = departs(finding)
    ? said
    : sole
      ? `${said}, but no clear skew`
      : `No column is clearly skewed, but ${said}`;
  const group = result.explanations.find(({ columns }) => columns.includes(first.name))?.group;
  const explained =
    group !== undefined && !ruleOf(finding).removes && `Splitting the rows by ${quoted(group)} explains it.`;
  const aside = !departs(finding) && asideSentence(result.columns);
  return {
    headline: `${lead}. ${explained || aside || consequence}`,
    detail: columnDetail(first, finding),
    verdict: departs(finding) ? 'found' : 'neutral',
  };
}

function jointHeadline(
  { joint, combination, advice, columns: [most] }: OverviewResult,
  { names }: ColumnSelection,
): Headline {
  const group = advice.find((each) => each.kind === 'group');
  const tail =
    combination &&
    `The skew lies in ${combinationWords(names, combination.weights)}, and matters only to methods that use them jointly.`;
  const next = group
    ? `Splitting the rows by ${quoted(group.column)} explains much of it.`
    : (tail ?? 'That matters to methods that use them jointly.');
  const alone =
    Math.abs(judgedSkewness(most)) < VISIBLE_SKEW
      ? 'though none is visibly skewed alone'
      : `and ${quoted(most.name)} leans the most`;
  const size = combination ? `The most skewed combination has skewness ${formatSkewness(combination.skewness)}; ` : '';
  return {
    headline: `The columns are lopsided together, ${alone}. ${next}`,
    detail: `${size}Mardia’s test, corrected ${pPhrase(joint.p ?? 1)}.`,
    verdict: 'found',
  };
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
  if (
    Math.abs(skewness) >= 2 * VISIBLE_SKEW ||
    (Math.abs(skewness) >= VISIBLE_SKEW && (figures.lowPower || decision?.rejected))
  )
    return neutral(
      `${quoted(most.name)} leans to the ${skewness > 0 ? 'right' : 'left'}${within}, but with ${values} that may be chance. Compare its mean and median before you rely on the mean.`,
    );
  const unused = weighting ? undefined : columns.find(({ role, judged }) => role === 'weight' && !judged);
  if (unused)
    return neutral(
      `Taking each row once, ${subject === 'any column' ? 'no column is' : `${subject} is not`} visibly skewed${within}. But ${quoted(unused.name)} looks like ${unused.roleReason === 'as you chose' ? 'a weight' : unused.roleReason}, so try it with that.`,
    );
  const aside = asideSentence(columns);
  if (aside) return neutral(`No clear skew in ${judged.length > 1 ? 'any judged column' : subject}${within}. ${aside}`);
  if (judged.some(isDependent))
    return neutral(
      `No clear skew in ${subject}${within}. But the rows are not independent, so take care with error bars.`,
    );
  if (decision?.rejected)
    return {
      headline: `The tests detect a departure from symmetry${within}, but too slight to see in ${subject}. It calls for no transform.`,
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

export function headlineOf(result: OverviewResult, selection: ColumnSelection): Headline {
  const noted = result.columns.filter((column) => weightyFindings(column).length > 0);
  if (result.joint.leads) return jointHeadline(result, selection);
  if (noted.length > 0) return columnHeadline(result, noted[0], noted);
  if (result.columns.some(({ judged, skewness }) => judged && skewness !== null))
    return quietHeadline(result, selection);
  return {
    headline: `No column is a measurement, so there is no shape to judge. ${asideSentence(result.columns) ?? 'If one is, change its role.'}`,
    verdict: 'neutral',
  };
}
