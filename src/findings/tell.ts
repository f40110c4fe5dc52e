/** Puts a judged column's findings into words and steps, by asking each rule. */
import type { Link } from '../report/report';
import { listOf, plural, quoted, shorten } from '../shared/format';
import { isAccepted, ownFindings } from './ranking';
import { type Finding, ruleOf } from './registry';
import type { JudgedColumn, Judgement, Trait } from './result';
import type { Telling } from './rule';
import { subjectOf } from './subject';
import { isCurve, isFarRows, isFault } from './traits';
import { formatSkewness, isTrueValuesLink, markersLink, trueValuesLink } from './words';

export interface Told extends Telling {
  readonly finding: Finding;
  readonly column: JudgedColumn;
}

const MOST_NAMED = 4;
/** With more fixes than this, a step offers one link that applies them all. */
const MOST_FIXES = 2;

/** A trait changes the advice on a finding where this share of its rows have it. A code's must be rare in the other rows. */
const TELLING_TRAIT = { share: 0.75, besideFault: 0.01 };

function traitWords({ column, value, until }: Trait): string {
  if (until !== undefined) return 'lie in one stretch of time';
  if (value === null) return `have no ${quoted(column)}`;
  return `have ${quoted(column)} = ${shorten(String(value))}`;
}

export function tellingOf(
  finding: Finding,
  sample: Judgement,
  column: Pick<JudgedColumn, 'name' | 'role' | 'quantity' | 'traits'>,
): Telling {
  const { seen, subject } = subjectOf(finding, sample, column);
  const trait = column.traits?.find(
    ({ of, share, shareOfOthers, range: [low, high] }) =>
      of === finding &&
      // Far rows are quoted by the farthest, of which a trait of the other side says nothing.
      (!isFarRows(finding) || subject.rows.slice(0, 1).every(({ value }) => value >= low && value <= high)) &&
      share >= TELLING_TRAIT.share &&
      (!isFault(finding) || shareOfOthers < TELLING_TRAIT.besideFault),
  );
  return ruleOf(finding).tell(seen, { ...subject, trait: trait && traitWords(trait) });
}

/** A finding of some of the groups, or a skew that they share and none shows alone. */
function groupTelling(finding: Finding, column: JudgedColumn): Telling {
  const { groups = [], skewnessWithin = 0 } = column;
  const having = groups.filter(({ findings }) => findings.includes(finding));
  const tellings = having.map((group) => tellingOf(finding, group, column));
  if (having.length === 0) {
    const { ofSeveral, title } = tellingOf(finding, groups.filter(({ sizes }) => sizes)[0], column);
    const brief = `is skewed to the ${skewnessWithin > 0 ? 'right' : 'left'} within its groups`;
    const fact = `has skewness ${formatSkewness(skewnessWithin)} within its groups, on average`;
    const clause = `${brief} (skewness ${formatSkewness(skewnessWithin)} on average)`;
    return { ofSeveral, title, brief, clause, fact, consequence: 'No one group shows it alone.' };
  }
  const [{ clause, fact = clause, consequence }] = tellings;
  // One group's levels do not speak for the others.
  const brief = isCurve(finding) && having.length > 1 ? 'follows a curve' : tellings[0].brief;
  const [name, ...others] = having.map((group) => quoted(group.name));
  const likewise = others.length > 0 ? `, and likewise in ${listOf(others, MOST_NAMED)}` : '';
  return {
    ...tellings[0],
    example: undefined,
    brief: `${brief}${brief.includes(',') ? ',' : ''} in ${name}${others.length > 0 ? ` and ${plural(others.length, 'more group')}` : ''}`,
    clause: `${clause}${clause.includes(',') ? ',' : ''} in ${name}${likewise}`,
    fact: `${fact}, in ${name}`,
    consequence: `In ${name}, ${consequence[0].toLowerCase()}${consequence.slice(1)}`,
    links: linksOf(tellings),
  };
}

export function tell(column: JudgedColumn, finding: Finding): Told {
  return { ...(column.sizes ? tellingOf(finding, column, column) : groupTelling(finding, column)), finding, column };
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

/** Says which columns repeat their values on the rows of replicates. Empty where none does. */
export function replicatesSentence(columns: readonly JudgedColumn[]): string {
  const first = columns.find(({ judged, replicates }) => judged && replicates);
  if (!first) return '';
  const alike = columns.filter(({ judged, replicates }) => judged && replicates === first.replicates);
  const repeat = alike.length > 1 ? 'repeat' : 'repeats';
  return `${quotedNames(alike, 3)} ${repeat} each value on ${first.replicates} neighbouring rows, so tests and findings count it once.`;
}

/** What to call some listed columns when they are counted. */
export function nounFor(columns: readonly Pick<JudgedColumn, 'metric'>[]): 'metric' | 'column' {
  return columns.length > 0 && columns.every(({ metric }) => metric) ? 'metric' : 'column';
}
