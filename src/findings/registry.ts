/** The one list of rules. The type of a finding, `--fail-on`, the calibration and the order of a page all come from it. */
import type { Rule } from './rule';
import { clusters } from './rules/clusters';
import { heavyTails } from './rules/heavyTails';
import { looksSkewed } from './rules/looksSkewed';
import { missingCode } from './rules/missingCode';
import { outliers } from './rules/outliers';
import { piledUp } from './rules/piledUp';
import { serial } from './rules/serial';
import { skewedLeft, skewedRight } from './rules/skewed';
import { suspectZeros } from './rules/suspectZeros';
import { totals } from './rules/totals';
import { trend } from './rules/trend';

/** In the order in which they run: each sees the values that those before it have left. */
const LISTED = [
  missingCode,
  suspectZeros,
  serial,
  trend,
  totals,
  piledUp,
  outliers,
  clusters,
  skewedRight,
  skewedLeft,
  looksSkewed,
  heavyTails,
] as const;

type Listed = (typeof LISTED)[number];

export type Finding = Listed['id'];

/** What each rule saw, under its `field`. */
export type Sightings = {
  readonly [Each in Listed as NonNullable<Each['field']>]?: Parameters<Each['tell']>[0];
};

export const RULES: readonly Rule<Finding, keyof Sightings>[] = LISTED;

export const BY_PRIORITY = RULES.toSorted((a, b) => b.priority - a.priority);

export const FINDINGS = BY_PRIORITY.map(({ id }) => id);

export function ruleOf(finding: string): (typeof RULES)[number] {
  const rule = RULES.find(({ id }) => id === finding);
  if (!rule) throw new Error(`There is no rule ${finding}.`);
  return rule;
}
