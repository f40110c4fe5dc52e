/** The file's findings in a headline's words: a few are named, and many are counted. */
import { newFindings } from '../../findings/ranking';
import { breaksSymmetry, findingFor, isFault, isPile, isSkew } from '../../findings/traits';
import { type Finding, ruleOf } from '../../findings/registry';
import type { JudgedColumn } from '../../findings/result';
import { quotedNames, tell, type Told } from '../../findings/tell';
import { formatCount, quoted } from '../../shared/format';
import type { OverviewResult } from './result';
import { advisedChanges } from './steps';

/** The findings of up to so many columns are told by name. */
export const MOST_NAMED = 2;
const MOST_CLAUSES = 3;
/** Less than this share of the columns with findings is left to the table. */
const MINOR_SHARE = 0.2;
export const MOST_HEADLINE_WORDS = 30;
/** Leaves room to count the other columns. */
const MOST_FAULT_WORDS = 22;

/** A quoted name counts as one word. */
export function wordCount(text: string): number {
  return text.replace(/“[^”]*”/g, 'name').split(' ').length;
}

/** Where a transform is advised, the skew is what matters. Beside a pile, the skew of the other values is a detail. */
function toldOf(column: JudgedColumn, transformed: boolean): Told[] {
  const findings = newFindings(column);
  const matters = (finding: Finding): boolean =>
    transformed && findings.some(isSkew)
      ? isSkew(finding) || ruleOf(finding).removes !== undefined
      : !(isSkew(finding) && findings.some(isPile));
  return findings.filter(matters).map((each) => tell(column, each));
}

export interface Findings {
  readonly faults: readonly Told[];
  /** Those of the columns without a fault: the departures from symmetry, or the cautions where there is none. */
  readonly shapes: readonly Told[];
}

export function findingsOf(result: OverviewResult): Findings {
  const changed = new Set(advisedChanges(result).map(({ name }) => name));
  const told = result.columns.flatMap((column) => toldOf(column, changed.has(column.name)));
  const others = told.filter(({ column }) => !newFindings(column).some(isFault));
  const departing = others.filter(({ finding }) => breaksSymmetry(finding));
  // A transform may be advised without a finding. The headline counts those columns too, or it would name too few.
  const suspected = result.columns
    .filter((column) => changed.has(column.name) && column.sizes && !column.findings.some(breaksSymmetry))
    .map((column) => tell(column, findingFor('likely-skew')));
  return {
    faults: told.filter(({ finding }) => isFault(finding)),
    shapes: departing.length > 0 ? [...departing, ...suspected] : others,
  };
}

export function columnsOf(told: readonly Told[]): JudgedColumn[] {
  return [...new Set(told.map(({ column }) => column))];
}

/** Each column's finding of the highest priority. */
function firstOfEach(told: readonly Told[]): Told[] {
  return told.filter(({ column }, i) => column !== told[i - 1]?.column);
}

/** The findings that read alike, the commonest first. */
function alike(told: readonly Told[]): Told[][] {
  const sets = new Map<string, Told[]>();
  for (const each of told) if (!sets.get(each.ofSeveral)?.push(each)) sets.set(each.ofSeveral, [each]);
  const priority = ([{ finding }]: Told[]): number => ruleOf(finding).priority;
  return [...sets.values()].sort((a, b) => b.length - a.length || priority(b) - priority(a));
}

function severalWords(set: readonly Told[]): string {
  const [{ ofSeveral, ofSeveralExactly }] = set;
  return (set.every((each) => each.ofSeveralExactly === ofSeveralExactly) && ofSeveralExactly) || ofSeveral;
}

function namedClause(set: readonly Told[]): string {
  const [{ column, brief }] = set;
  return set.length === 1
    ? `${quoted(column.name)} ${brief}`
    : `${quotedNames(columnsOf(set), 3)} ${severalWords(set)}`;
}

function joined(clauses: readonly string[]): string {
  return `${clauses
    .slice(0, -1)
    .map((clause) => `${clause}, `)
    .join('')}${clauses.length > 1 ? 'and ' : ''}${clauses.at(-1)}`;
}

/** Each column by name, with its findings. */
function named(told: readonly Told[]): string[] {
  const own = columnsOf(told).map((column) => told.filter((each) => each.column === column));
  const inFull = own.map((set) => `${quoted(set[0].column.name)} ${set.map(({ brief }) => brief).join(' and ')}`);
  return [...(own.length < told.length ? [joined(inFull)] : []), joined(alike(firstOfEach(told)).map(namedClause))];
}

/** "9 of 27 columns are skewed to the right, and 12 are mostly zeros", with ever fewer clauses. A column counts once. */
function counted(told: readonly Told[], counting: (count: number) => string): string[] {
  const sets = alike(firstOfEach(told));
  const clauses = sets.map((set, i) => {
    if (set.length === 1) return namedClause(set);
    return `${i === 0 ? counting(set.length) : formatCount(set.length)} ${severalWords(set)}`;
  });
  const all = columnsOf(told).length;
  const wordings = [];
  for (let kept = Math.min(MOST_CLAUSES, sets.length); kept > 0; kept--) {
    const left = all - sets.slice(0, kept).flat().length;
    const untold = left < MINOR_SHARE * all ? 0 : left;
    // A column that is named among many, or while others go untold, would stand for the file.
    if (sets[kept - 1].length === 1 && (left > 0 || 1 < MINOR_SHARE * all)) continue;
    const rest = untold > 0 ? [`${formatCount(untold)} more ${untold === 1 ? 'needs' : 'need'} a look`] : [];
    if (kept + rest.length <= MOST_CLAUSES) wordings.push(joined([...clauses.slice(0, kept), ...rest]));
  }
  return wordings;
}

/**
 * The fullest sentence on the findings that has at most `words` words. `counting` words a number of columns, as in
 * "9 of 27 columns".
 */
export function shapesClause(told: readonly Told[], counting: (count: number) => string, words: number): string {
  const count = columnsOf(told).length;
  const wordings = count <= MOST_NAMED ? named(told) : counted(told, counting);
  return (
    wordings.find((text) => wordCount(text) <= words) ?? `${counting(count)} ${count === 1 ? 'needs' : 'need'} a look`
  );
}

/** A fault is always told by name. The columns come with the plainest evidence first. */
export function faultsClause(faults: readonly Told[]): string {
  const sets = alike(faults).sort(([a], [b]) => ruleOf(b.finding).priority - ruleOf(a.finding).priority);
  const full = joined(sets.map(namedClause));
  return wordCount(full) <= MOST_FAULT_WORDS ? full : `${quotedNames(columnsOf(faults), 3)} may hold faulty values`;
}
