/** Phrases that the views of a pair of columns share. */
import { plural, quoted } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import type { Selection } from '../selection/sample';

/** "“a” and “b”". */
export function pairWords([x, y]: readonly string[]): string {
  return `${quoted(x)} and ${quoted(y)}`;
}

/** What to add to "no evidence" from a test with little power. `rows` may be those of each group. */
export function fewRowsSentence(rows: number, what: string, grouped = false): string {
  return `With ${grouped ? 'about ' : ''}${plural(rows, 'row')}${grouped ? ' a group' : ''}, only a large ${what} would show.`;
}

/** A sentence of no evidence, with a caution where the test had little power. It gives no all-clear for either column. */
export function withCaution(
  sentence: string,
  { lowPower }: Decision,
  ...few: Parameters<typeof fewRowsSentence>
): string {
  return lowPower ? `${sentence} ${fewRowsSentence(...few)}` : sentence;
}

export const TOO_LITTLE = 'That is too little to matter for most purposes.';

/** "both groups", "all 6 groups", "2 of 6 groups". */
export function someGroupsWords(count: number, total: number): string {
  return count < total ? `${count} of ${total} groups` : total === 2 ? 'both groups' : `all ${total} groups`;
}

/** A group by its name, with its column's where a number alone would say nothing. */
export function groupWords({ grouping }: Selection, name: string): string {
  return quoted(grouping && /^-?[\d.]+$/.test(name) ? `${grouping.name} = ${name}` : name);
}
