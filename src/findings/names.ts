/** The names that users give findings by, in `--fail-on` and in `accept`. */
import { isConfirmedSkew } from './traits';
import { type Finding, FINDINGS } from './registry';

/** A word in a column of numbers. The reader finds it, not a rule. */
export const NOT_A_NUMBER = 'not-a-number';

/** All that Problems shows and `--fail-on` can find. */
export type ProblemId = Finding | typeof NOT_A_NUMBER;

export const FINDING_NAMES: readonly string[] = ['skewed', ...FINDINGS, NOT_A_NUMBER];

/** A column that differs between the two sides of a comparison. */
export const CHANGED = 'changed';

/** All that can be accepted in a column. */
export const ACCEPTABLE_NAMES: readonly string[] = [...FINDING_NAMES, CHANGED];

/** The ids that one of `FINDING_NAMES` stands for. */
export function idsNamed(name: string): readonly ProblemId[] {
  if (name === 'skewed') return FINDINGS.filter(isConfirmedSkew);
  return name === NOT_A_NUMBER ? [name] : FINDINGS.filter((finding) => finding === name);
}

/** Whether the names that the user has accepted in a column cover this id. */
export function accepts({ accepted = [] }: { readonly accepted?: readonly string[] }, id: ProblemId): boolean {
  return accepted.some((name) => idsNamed(name).includes(id));
}
