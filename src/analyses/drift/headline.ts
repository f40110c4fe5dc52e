import type { Report } from '../../report/report';
import { capitalised, formatCount, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { type Entry, isNews, isUnconfirmed } from './ranking';
import type { DriftResult } from './result';
import { doubtWords, editWords, isBlind, isIdentical, medianWords, missableWords } from './wording';

/** Where a median could move by more than this many spreads unnoticed, the page gives no all-clear. */
const MOST_MISSED_SPREADS = 1;

function nameOf({ column, group }: Entry): string {
  return group === undefined ? quoted(column.name) : `${quoted(column.name)} in ${quoted(group)}`;
}

/** "the 3 columns", or the one by its name. */
function allWords({ columns }: DriftResult): string {
  if (columns.length === 1) return quoted(columns[0].name);
  return `the ${plural(columns.length, columns.every(({ metric }) => metric) ? 'metric' : 'column')} compared`;
}

function changedHeadline([first, ...others]: readonly Entry[]): string {
  if (others.length === 0) return `${nameOf(first)} changed: ${first.compared.summary}.`;
  return `${nameOf(first)} changed most: ${first.compared.summary}. ${listOf(others.map(nameOf), 3)} changed too.`;
}

function missedSpreads({ compared: { missable, spread } }: Entry): number {
  return missable.length > 0 ? missable[0].by / spread : 0;
}

/** Says how large a change could have been missed, in the column where that is largest. */
function missedSentence(entries: readonly Entry[]): string | undefined {
  const open = entries.filter(({ compared }) => !compared.edits && compared.missable.length > 0);
  // Amounts come first, since their percentages can be set against each other.
  const percentage = ({ column, compared }: Entry): number => {
    const [{ percent, from, by }] = compared.missable;
    return column.relative && percent !== null && from > 0 && !isBlind(compared) ? by / from : 0;
  };
  const entry = open.sort((a, b) => percentage(b) - percentage(a) || missedSpreads(b) - missedSpreads(a)).at(0);
  if (!entry) return undefined;
  const { column, compared } = entry;
  const what = isBlind(compared)
    ? doubtWords(compared)
    : `${missableWords(compared, column.relative)} could have been missed`;
  return entries.length > 1 ? `In ${nameOf(entry)}, ${what}.` : `${capitalised(what)}.`;
}

function unmatchedSentence({ unmatched }: DriftResult): string | undefined {
  const first = unmatched.at(0);
  const verb = first?.textElsewhere ? 'holds' : 'is';
  return first && `${first.kind === 'group' ? 'The group ' : ''}${quoted(first.name)} ${verb} ${first.summary}.`;
}

function editSentence(entries: readonly Entry[]): string | undefined {
  const entry = entries.find(({ compared }) => compared.edits && !isIdentical(compared));
  return entry && `In ${nameOf(entry)}: ${editWords(entry.compared).join('; ')}.`;
}

function unconfirmedSentence(entries: readonly Entry[]): string | undefined {
  const entry = entries.find(({ column, compared }) => !column.accepted && isUnconfirmed(compared));
  if (!entry) return undefined;
  const move = medianWords(entry.compared, entry.column.relative)[0].replace('median', 'is');
  return `The median of ${nameOf(entry)} ${move}, but ${doubtWords(entry.compared)}.`;
}

/** Its second sentence is the one thing that most qualifies the first. */
function unchangedHeadline(result: DriftResult, entries: readonly Entry[]): string {
  const accepted = entries.filter(({ compared }) => compared.changed).map(nameOf);
  const where =
    accepted.length > 0 ? `, but in ${listOf(accepted, 2)}, where that is accepted` : ` in ${allWords(result)}`;
  const unconfirmed = unconfirmedSentence(entries);
  const slight = entries.some(({ compared }) => compared.slight);
  const none = entries.every(({ compared }) => isIdentical(compared))
    ? 'The values are the same'
    : `No change ${unconfirmed ? 'is beyond chance' : slight ? 'is large enough to count' : 'found'}`;
  const more = unmatchedSentence(result) ?? unconfirmed ?? editSentence(entries) ?? missedSentence(entries);
  return `${none}${where}.${more ? ` ${more}` : ''}`;
}

function detailOf({ sides: [before, after], decision }: DriftResult, entries: readonly Entry[]): string {
  const sides = `Before: ${before.name}, ${plural(before.rows, 'row')}. After: ${after.name}, ${plural(after.rows, 'row')}.`;
  if (!decision?.rejected) return sides;
  const count = entries.filter(isNews).length;
  if (entries.length === 1) return `${sides} For the change, ${pPhrase(decision.p)}.`;
  return `${sides} ${formatCount(count)} of ${plural(entries.length, 'comparison')} found a change; corrected ${pPhrase(decision.p)}.`;
}

/** `entries` are most changed first. */
export function driftSummary(
  result: DriftResult,
  entries: readonly Entry[],
): Pick<Report, 'headline' | 'detail' | 'verdict'> {
  const detail = detailOf(result, entries);
  if (result.decision?.rejected) return { headline: changedHeadline(entries.filter(isNews)), detail, verdict: 'found' };
  const doubtful =
    result.unmatched.length > 0 ||
    entries.some(
      (entry) => isUnconfirmed(entry.compared) || (!entry.compared.edits && missedSpreads(entry) > MOST_MISSED_SPREADS),
    );
  return { headline: unchangedHeadline(result, entries), detail, verdict: doubtful ? 'neutral' : 'clear' };
}
