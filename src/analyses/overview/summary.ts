/** The file's findings in one sentence, which names the columns that matter most. */
import { nounFor, quotedNames, type Told } from '../../findings/tell';
import { formatCount, quoted } from '../../shared/format';

export const MOST_HEADLINE_WORDS = 30;
const MOST_CLAUSES = 3;
const MOST_NAMED = 3;
const LONGEST_NAME = 40;
/** The first clause names one column more if no name in it is longer than this. */
const SHORT_NAME = 20;

type Summarised = Pick<Told, 'column' | 'brief' | 'ofSeveral' | 'ofSeveralExactly' | 'example'>;

/** A quoted name counts as one word. */
export function wordCount(text: string): number {
  return text.replace(/“[^”]*”/g, 'name').split(' ').length;
}

/** Each column's first finding, gathered with those that read alike. */
function alike(told: readonly Summarised[]): Summarised[][] {
  const sets = new Map<string, Summarised[]>();
  const seen = new Set<Summarised['column']>();
  for (const each of told) {
    if (!seen.has(each.column) && !sets.get(each.ofSeveral)?.push(each)) sets.set(each.ofSeveral, [each]);
    seen.add(each.column);
  }
  return [...sets.values()];
}

function clauseOf(set: readonly Summarised[], place = 0): string {
  const roomy = place === 0 && set.slice(0, MOST_NAMED + 1).every(({ column }) => column.name.length <= SHORT_NAME);
  const [{ brief, ofSeveral, ofSeveralExactly, example, column: first }] = set;
  const names = quotedNames(
    set.map(({ column }) => column),
    MOST_NAMED + Number(roomy),
    LONGEST_NAME,
  );
  const exactly = set.every((each) => each.ofSeveralExactly === ofSeveralExactly) && ofSeveralExactly;
  const figures = example ? ` (${quotedNames([first], 1, LONGEST_NAME)} ${example})` : '';
  return `${names} ${set.length === 1 ? brief : (exactly || ofSeveral) + figures}`;
}

/** The fullest sentence that has at most `words` words. `told` come in order of importance, and the first is always told. */
export function summaryOf(told: readonly Summarised[], words: number): string {
  const sets = alike(told);
  const wordings = [];
  if (told.length > 1 && told.every(({ column }) => column === told[0].column))
    wordings.push(`${quoted(told[0].column.name)} ${told[0].brief}, and ${told[1].brief}.`);
  for (let kept = Math.min(MOST_CLAUSES, sets.length); kept > 0; kept--) {
    const left = sets.slice(kept).flat();
    const noun = nounFor(left.map(({ column }) => column));
    const have = left.length === 1 ? `${noun} has a finding` : `${noun}s have findings`;
    const rest = left.length > 0 ? [`${formatCount(left.length)} other ${have}`] : [];
    const clauses = [...sets.slice(0, kept).map(clauseOf), ...rest];
    if (clauses.length <= MOST_CLAUSES)
      wordings.push(
        `${clauses.join(clauses.length > 2 || clauses.some((each) => / and |,/.test(each)) ? '; ' : ', and ')}.`,
      );
  }
  return wordings.find((text) => wordCount(text) <= words) ?? `${clauseOf(sets[0])}.`;
}
