/**
 * What to say about one column. The overview, `distribution` and `remedies` all get that from `columnAdvice`, which does
 * not know who asks, and print it with `stepFor`.
 */
import { isMinor, newFindings, weightOf } from '../findings/ranking';
import type { Finding } from '../findings/registry';
import type { JudgedColumn, Split } from '../findings/result';
import { linksOf, quotedNames, tell, type Told } from '../findings/tell';
import { findingFor, isFarRows, isFault, isPeaks, isSkew } from '../findings/traits';
import { formatSkewness } from '../findings/words';
import type { Step } from '../report/report';
import { listOf, quoted, shorten } from '../shared/format';
import type { Proposal } from './remedies/propose';
import type { Derivation } from './selection/derivation';
import { splitText, splitTitle } from './splits/report';

export type Change = Pick<Proposal, 'name' | 'formula' | 'before' | 'after'>;

export interface Circumstances {
  /** The transform that is on offer for it. */
  readonly change?: Change;
  /** How the column was made, where it is not in the file. */
  readonly derivation?: Derivation;
}

export interface Advised extends Told {
  /** Of a skew: the transform that is its advice. */
  readonly change?: Change;
  /** The split that is its advice, in the place of any transform. */
  readonly split?: Split;
}

/** What a step is made of. */
export type Point = Pick<Advised, 'column' | 'title' | 'clause' | 'fact' | 'advice' | 'change' | 'split' | 'links'>;

const MOST_NAMED = 3;
const MOST_FORMULAS = 3;
/** A transform that leaves more is no way to symmetry. */
const MOST_SKEW_LEFT = 1.25;
/** Amounts whose outer percentiles are this factor apart can be seen only on a log scale, whatever skew is left. */
const WIDE_RATIO = 100;

/** A skew of differences or residuals is mended in the columns that they come from, or by another test. */
const DERIVED_SKEW: Partial<Record<Derivation['kind'], string>> = {
  difference:
    'If you test them, Wilcoxon’s signed-rank test assumes symmetric differences, and the sign test does not. If the two columns are amounts, their ratio may be the better measure of change.',
  residuals:
    'If the fit must have symmetric residuals, look for a missing predictor or a curve, or fit a transform of the response.',
};

/**
 * A fault that changes the figures must be settled before anything else. Otherwise the shape gets one piece of advice: its
 * transform, or that of its first finding. Far rows and lesser faults stand beside any.
 */
function findingsToActOn(column: JudgedColumn, transformed: boolean): Finding[] {
  // A copy has no findings of its own, though it may take its original's transform.
  if (column.copyOf !== undefined) return [];
  const all = newFindings(column);
  const faults = all.filter(isFault);
  if (faults.some((fault) => !isMinor(column, fault))) return faults;
  const shapes = all.filter((finding) => !isFault(finding) && !isFarRows(finding));
  // A transform may be on offer for a skew that rows too much alike leave unconfirmed.
  const skew = column.findings.some(isSkew) ? shapes.find(isSkew) : findingFor('likely-skew');
  const shape = (transformed && skew) || shapes.at(0);
  // A transform would hide clusters that are different kinds of row.
  const telling = shapes.filter((finding) => isPeaks(finding) && column.traits?.some(({ of }) => of === finding));
  return [...new Set([...telling, ...(shape ? [shape] : []), ...faults, ...all.filter(isFarRows)])];
}

/** Whether the column's split says all: the shape is gone within its groups, or they account for most of the clusters. */
function isSettled({ split }: JudgedColumn, finding: Finding): boolean {
  return split !== undefined && !isFault(finding) && !isFarRows(finding) && (split.settles || isPeaks(finding));
}

/** The findings to act on, the weightiest first, each with its advice. Accepted findings get none. */
export function columnAdvice(column: JudgedColumn, { change, derivation }: Circumstances = {}): Advised[] {
  const derived = derivation && DERIVED_SKEW[derivation.kind];
  const { split } = column;
  const findings = findingsToActOn(column, change !== undefined).sort(
    (a, b) => weightOf(column, b) - weightOf(column, a),
  );
  const settled = findings.filter((finding) => isSettled(column, finding));
  return findings
    .filter((finding) => settled.indexOf(finding) < 1)
    .map((finding) => {
      const told = tell(column, finding);
      if (split && finding === settled[0]) return { ...told, title: (names) => splitTitle(split.group, names), split };
      return isSkew(finding) && (derived ?? change) ? { ...told, advice: derived, change } : told;
    });
}

/** Gathers the points that share a step, in order of the first of each. */
export function byTitle<Each extends Pick<Point, 'title'>>(points: readonly Each[]): Each[][] {
  const gathered = new Map<string, Each[]>();
  for (const each of points) if (!gathered.get(each.title(''))?.push(each)) gathered.set(each.title(''), [each]);
  return [...gathered.values()];
}

function isWide({ figures: { whole } }: JudgedColumn): boolean {
  const { percent, at } = whole?.tails ?? {};
  return !!percent && !!at && at[0] > 0 && at[1] >= WIDE_RATIO * at[0];
}

/** `spiked` names the columns in which many rows share one value, and `wide` those that span `WIDE_RATIO`. */
function transformSentence(changes: readonly Change[], spiked: readonly string[], wide: readonly string[]): string {
  const formulaOf = ({ formula, name }: Change): string => formula.replace(name, () => shorten(name));
  const helping = changes.filter(({ after }) => Math.abs(after) < MOST_SKEW_LEFT);
  const logs = changes.filter(
    (each) => wide.includes(each.name) && each.formula.startsWith('log(') && !helping.includes(each),
  );
  if (logs.length > helping.length) {
    const most = formatSkewness(Math.max(...logs.map(({ after }) => Math.abs(after))));
    return `To chart values that span orders of magnitude, take ${listOf(logs.map(formulaOf), MOST_FORMULAS)}, though a skewness of ${logs.length > 1 ? 'up to ' : ''}${most} is left.`;
  }
  if (helping.length === 0)
    return `Even ${formulaOf(changes[0])} leaves a skewness of ${formatSkewness(changes[0].after)}.`;
  const [{ before, after }] = helping;
  const left = Math.max(...helping.map((change) => Math.abs(change.after)));
  const effect =
    helping.length === 1
      ? `takes the skewness from ${formatSkewness(before)} to ${formatSkewness(after)}`
      : `leave a skewness within ±${formatSkewness(left)}`;
  const but = helping.some(({ name }) => spiked.includes(name)) ? ', but repeated values stay a spike' : '';
  return `If a method needs symmetry, ${listOf(helping.map(formulaOf), MOST_FORMULAS)} ${effect}${but}.`;
}

/** The step for points that share a title. It gives the figures of the first `most` columns, and the advice on the first. */
export function stepFor(alike: readonly Point[], most = 1): Step {
  const columns = alike.map(({ column }) => column);
  const title = alike[0].title(quotedNames(columns, MOST_NAMED));
  if (alike[0].split) return { title, text: splitText(columns, alike[0].split), links: linksOf(alike) };
  const [fact, ...others] = alike
    .slice(0, most)
    .map(({ column, clause, fact = clause }) => `${alike.length > 1 ? quoted(column.name) : 'It'} ${fact}.`);
  const changes = alike.flatMap(({ change }) => change ?? []);
  const spiked = alike.flatMap(({ column }) => (column.figures.whole?.common ? column.name : []));
  const wide = alike.flatMap(({ column }) => (isWide(column) ? column.name : []));
  return {
    title,
    text: [fact, alike[0].advice, ...others, changes.length > 0 && transformSentence(changes, spiked, wide)]
      .filter(Boolean)
      .join(' '),
    links: linksOf(alike),
  };
}
