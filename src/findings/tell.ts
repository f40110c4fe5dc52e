/** Puts a judged column's findings into words and steps, by asking each rule. */
import type { Link } from '../report/report';
import { listOf, plural, quoted, shorten } from '../shared/format';
import { isAccepted, ownFindings } from './ranking';
import { isDependent, seenFor } from './traits';
import { type Finding, RULES, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import type { Telling } from './rule';
import { formatSkewness, isTrueValuesLink, markersLink, trueValuesLink } from './words';

export interface Told extends Telling {
  readonly finding: Finding;
  readonly column: JudgedColumn;
}

const MOST_NAMED = 4;
/** With more fixes than this, a step offers one link that applies them all. */
const MOST_FIXES = 2;

/** "the pile and the outliers", where leaving those out changes the skewness; else empty. */
export function leftOutOfBody({ skewness, sizes, findings }: Judgement): string {
  if (!sizes || formatSkewness(sizes.body.skewness) === formatSkewness(skewness)) return '';
  return listOf(RULES.flatMap(({ id, removes }) => (removes && findings.includes(id) ? removes : [])));
}

export function tellingOf(
  finding: Finding,
  sample: Judgement,
  { name, role, quantity }: Pick<JudgedColumn, 'name' | 'role' | 'quantity'>,
  formula?: string,
): Telling {
  const { count, rawP, sizes, figures } = sample;
  const rule = ruleOf(finding);
  if (!sizes) throw new Error(`${name} has ${finding} without its sizes.`);
  const rows = figures.farRows.filter((row) => row.finding === finding);
  const subject = { name, role, quantity, count, rawP, body: sizes.body, rows, formula };
  return rule.tell(seenFor(finding, sizes), {
    ...subject,
    without: leftOutOfBody(sample),
    dependent: isDependent(sample),
  });
}

/** A finding of some of the groups, or a skew that they share and none shows alone. */
function groupTelling(finding: Finding, column: JudgedColumn, formula?: string): Telling {
  const { groups = [], skewnessWithin = 0 } = column;
  const having = groups.filter(({ findings }) => findings.includes(finding));
  const tellings = having.map((group) => tellingOf(finding, group, column, formula));
  if (having.length === 0) {
    const brief = `is skewed to the ${skewnessWithin > 0 ? 'right' : 'left'} within its groups`;
    const clause = `${brief} (skewness ${formatSkewness(skewnessWithin)} on average)`;
    return { ...tellingOf(finding, groups.filter(({ sizes }) => sizes)[0], column, formula), brief, clause };
  }
  const [{ brief, clause }] = tellings;
  const [name, ...others] = having.map((group) => quoted(group.name));
  const likewise = others.length > 0 ? `, and likewise in ${listOf(others, MOST_NAMED)}` : '';
  return {
    ...tellings[0],
    brief: `${brief}${brief.includes(',') ? ',' : ''} in ${name}${others.length > 0 ? ` and ${plural(others.length, 'more group')}` : ''}`,
    clause: `${clause}${clause.includes(',') ? ',' : ''} in ${name}${likewise}`,
    links: linksOf(tellings),
  };
}

/** `formula` is the transform on offer for the column, if any. */
export function tell(column: JudgedColumn, finding: Finding, formula?: string): Told {
  const telling = column.sizes ? tellingOf(finding, column, column, formula) : groupTelling(finding, column, formula);
  return { ...telling, finding, column };
}

/** The column's own findings in full, beginning with the `subject`; undefined where there is none. */
export function findingsSentence(subject: string, column: JudgedColumn): string | undefined {
  const sentences = ownFindings(column).map(
    (each, i) =>
      `${i === 0 ? subject : 'It'} ${tell(column, each).clause}.${isAccepted(column, each) ? ' That is accepted.' : ''}`,
  );
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

function markersOf(links: readonly Link[]): string[] {
  return [...new Set(links.flatMap(({ action }) => (action.kind === 'reading' && action.add?.missing) || []))];
}

/** The links of several tellings, each once. */
export function linksOf(tellings: readonly Pick<Telling, 'links'>[]): Link[] {
  const all = tellings.flatMap(({ links = [] }) => links);
  const links = [...new Map(all.map((link) => [link.text, link])).values()].filter((link) => !isTrueValuesLink(link));
  const [missing, vouchedFor] = [markersOf(links), markersOf(all.filter(isTrueValuesLink))];
  return [
    ...(missing.length > MOST_FIXES
      ? [markersLink('Treat them all as missing', missing), ...links.slice(0, MOST_NAMED + 2)]
      : links),
    ...(vouchedFor.length > 0 ? [trueValuesLink(vouchedFor)] : []),
  ];
}

/** Gathers the findings that share their advice, in order of priority. */
export function byAdvice<Each extends Pick<Told, 'finding' | 'advice'>>(told: readonly Each[]): Each[][] {
  const gathered = new Map<string, Each[]>();
  for (const each of told.toSorted((a, b) => ruleOf(b.finding).priority - ruleOf(a.finding).priority))
    if (!gathered.get(each.advice)?.push(each)) gathered.set(each.advice, [each]);
  return [...gathered.values()];
}

/** Names up to `most` columns, each cut to `longest` characters. */
export function quotedNames(
  columns: readonly { readonly name: string }[],
  most = MOST_NAMED,
  longest = Infinity,
): string {
  return listOf([...new Set(columns.map(({ name }) => quoted(shorten(name, longest))))], most);
}

/** Says what the user has accepted, so that no page reads as an all-clear over it. */
export function acceptedSentence(columns: readonly JudgedColumn[]): string | undefined {
  const told = columns.flatMap(({ name, accepted }) =>
    accepted ? `${quoted(name)} (${accepted.map((finding) => ruleOf(finding).label).join(', ')})` : [],
  );
  return told.length > 0 ? `Accepted: ${listOf(told, MOST_NAMED)}.` : undefined;
}

/** What must stand beside an all-clear, where a skewed column was set aside because of its name. */
export function asideSentence(columns: readonly JudgedColumn[]): string | undefined {
  const aside = columns.filter(({ skewedAside }) => skewedAside);
  if (aside.length === 0) return undefined;
  return aside.length === 1
    ? `But ${quotedNames(aside)} is skewed, and was set aside as ${aside[0].roleReason}.`
    : `But ${quotedNames(aside, 3)} are skewed, and were set aside by their names.`;
}

export function binningNotes(columns: readonly Judgement[]): string[] {
  if (!columns.some(({ figures }) => figures.binned)) return [];
  return [
    'Where a column has many different values, the tests put close values into bins. Every row counts, and no p-value changes noticeably.',
  ];
}
