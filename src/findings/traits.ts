/** What a finding is, as its rule declares it. Code outside this folder asks here, and names no rule. */
import { BY_PRIORITY, type Finding, type Sightings, ruleOf } from './registry';
import type { JudgedColumn, Judgement } from './result';
import type { Likeness, Rule, Shape } from './rule';

type Found = Pick<Judgement, 'findings'>;
type Measured = Pick<Judgement, 'findings' | 'sizes'>;
type Values = ReturnType<NonNullable<Rule['values']>>;

function ofShape(...shapes: readonly (Shape | undefined)[]): (finding: string) => boolean {
  return (finding) => shapes.includes(ruleOf(finding).shape);
}

export const isSkew = ofShape('skew', 'likely-skew');
export const isConfirmedSkew = ofShape('skew');
export const isUnconfirmed = ofShape('likely-skew');
export const isPile = ofShape('pile');
export const isPeaks = ofShape('peaks');
export const isFarRows = ofShape('far-rows');
export const isTails = ofShape('tails');
export const isCurve = ofShape('curve');
export const isFarRowsOrTails = ofShape('far-rows', 'tails');

export function isFault(finding: string): boolean {
  return ruleOf(finding).kind === 'fault';
}

/** Whether it follows from the order of the table's rows, and not from the column's values. */
export function isRowOrder(finding: string): boolean {
  return ruleOf(finding).kind === 'layout';
}

export function breaksSymmetry(finding: string): boolean {
  return isFault(finding) || ruleOf(finding).kind === 'asymmetry';
}

/** The finding to speak for a shape that a view has seen by its own means. */
export function findingFor(shape: Shape): Finding {
  const rule = BY_PRIORITY.find((each) => each.shape === shape);
  if (!rule) throw new Error(`No rule finds the shape ${shape}.`);
  return rule.id;
}

/** Whether any of the findings bears on a transform in one of these ways. */
export function affectsTransform({ findings }: Found, ...ways: Rule['transform'][]): boolean {
  return findings.some((finding) => ways.includes(ruleOf(finding).transform));
}

export function hasSkew({ findings }: Found): boolean {
  return findings.some(isSkew);
}

/** Whether it follows a curve over time, in all its rows or in one of its groups. */
export function hasCurve({ findings }: Found): boolean {
  return findings.some(isCurve);
}

/** Whether neighbouring rows are alike, so that tests which take them as independent are too sure. */
export function isDependent({ findings }: Found): boolean {
  return findings.some(isRowOrder);
}

/** Whether a test that needs independent rows does not apply: neighbours are alike, or the rows of a unit, or it is a curve. */
export function breaksIndependence(column: Pick<JudgedColumn, 'findings' | 'units' | 'groups'>): boolean {
  return (
    isDependent(column) || hasCurve(column) || [column, ...(column.groups ?? [])].some(({ units }) => units?.alike)
  );
}

/** The units of a panel that widened the test of symmetry, in the column or in one of its groups. */
export function unitsAllowedFor(column: Pick<JudgedColumn, 'units' | 'groups'>): Judgement['units'] {
  return (column.groups ?? [column]).find(({ units }) => units && units.inflation > 1)?.units;
}

/** What the finding's rule saw, to hand back to that rule. */
export function seenFor(finding: string, sizes: Sightings): unknown {
  const { field } = ruleOf(finding);
  return field && sizes[field];
}

/** The exact values that the chosen findings are about. A column that is split into groups has them only in its groups. */
export function valuesFound({ findings, sizes }: Measured, chosen: (finding: Finding) => boolean): Values {
  return findings.filter(chosen).flatMap((each) => (sizes && ruleOf(each).values?.(seenFor(each, sizes))) ?? []);
}

export function pilesIn(sample: Measured): Values {
  return valuesFound(sample, isPile);
}

/** The likely codes for missing that the reader warns of too. */
export function readerCodesIn(sample: Measured): number[] {
  return valuesFound(sample, (finding) => ruleOf(finding).readerWarns === true).map(({ value }) => value);
}

export function rowLikeness({ findings, sizes }: Measured): Likeness | undefined {
  const finding = findings.find(isRowOrder);
  return finding && sizes && ruleOf(finding).likeness?.(seenFor(finding, sizes));
}
