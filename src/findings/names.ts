/** The names that users give findings by, in `--fail-on` and in `accept`. */
import { FINDINGS } from './registry';
import { isConfirmedSkew } from './rules/skewed';

/** A word in a column of numbers. The reader finds it, not a rule. */
export const NOT_A_NUMBER = 'not-a-number';

export const FINDING_NAMES: readonly string[] = ['skewed', ...FINDINGS, NOT_A_NUMBER];

/** The ids that one of `FINDING_NAMES` stands for. */
export function idsNamed(name: string): readonly string[] {
  return name === 'skewed' ? FINDINGS.filter(isConfirmedSkew) : [name];
}
