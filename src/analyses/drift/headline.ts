import type { Report } from '../../report/report';
import { formatCount, listOf, plural, pPhrase, quoted } from '../../shared/format';
import { type Entry, isNews, isUnconfirmed } from './ranking';
import type { DriftResult } from './result';
import { doubtWords, isIdentical, missableWords } from './wording';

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
function missedSentence(entries: readonly Entry[]): string {
  const open = entries.filter(({ compared }) => !isIdentical(compared) && compared.missable.length > 0);
  // Amounts come first, since a percentage needs no knowledge of the column.
  const rank = (entry: Entry): number => Number(entry.column.relative && entry.compared.missable[0].from > 0);
  const entry = open.sort((a, b) => rank(b) - rank(a) || missedSpreads(b) - missedSpreads(a)).at(0);
  if (!entry) return '';
  const sizes = entry.compared.missable.map((each) => missableWords(each, entry.column.relative));
  const where = entries.length > 1 ? `In ${nameOf(entry)}, a` : 'A';
  return ` ${where} change of up to ${listOf(sizes, 2, 'or')} could have been missed.`;
}

function unchangedHeadline(result: DriftResult, entries: readonly Entry[]): string {
  const { unmatched } = result;
  const accepted = entries.filter(({ compared }) => compared.changed);
  const lone = unmatched.at(0);
  const loneWords =
    lone &&
    `${lone.kind === 'group' ? 'The group ' : ''}${quoted(lone.name)} ${lone.textElsewhere ? 'holds' : 'is'} ${lone.summary}.`;
  if (entries.every(({ compared }) => isIdentical(compared)))
    return `The values are the same in ${allWords(result)}.${loneWords ? ` ${loneWords}` : ''}`;
  const unconfirmed = entries.find(({ column, compared }) => !column.accepted && isUnconfirmed(compared));
  const but =
    accepted.length > 0
      ? `, but for the accepted ${accepted.length > 1 ? 'ones' : 'one'} in ${listOf(accepted.map(nameOf), 2)}`
      : '';
  if (unconfirmed) {
    const { compared } = unconfirmed;
    return `No change is beyond chance${but}. ${nameOf(unconfirmed)} has its ${compared.summary}: ${doubtWords(compared)}.`;
  }
  const slight = entries.some(({ compared }) => compared.slight);
  const none = `No change ${slight ? 'large enough to count' : 'found'}${but || ` in ${allWords(result)}`}.`;
  return loneWords ? `${none} ${loneWords}` : none + missedSentence(entries);
}

function detailOf({ sides: [before, after], decision }: DriftResult, entries: readonly Entry[]): string {
  const sides = `From ${before.name} (${plural(before.rows, 'row')}) to ${after.name} (${plural(after.rows, 'row')}).`;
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
      (entry) =>
        isUnconfirmed(entry.compared) || (!isIdentical(entry.compared) && missedSpreads(entry) > MOST_MISSED_SPREADS),
    );
  return { headline: unchangedHeadline(result, entries), detail, verdict: doubtful ? 'neutral' : 'clear' };
}
