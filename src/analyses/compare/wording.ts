import type { Report } from '../../report/report';
import { formatAmount, formatNumber, listOf, pPhrase, shorten } from '../../shared/format';
import { isEvidence } from '../../stats/inference/test';
import { isVisibleLean } from '../../stats/quantiles/web';
import { typicalRows } from '../quantilePairs/groups';
import type { Selection } from '../selection/sample';
import { groupWords, pairWords, TOO_LITTLE, withCaution } from '../wording/pairs';
import { directionWords } from '../wording/skew';
import type { CompareResult, GroupSummary, PairResult } from './result';

/** A pair with its two groups. */
export interface GroupPair {
  readonly pair: PairResult;
  readonly from: GroupSummary;
  readonly to: GroupSummary;
  /** The two groups as a sentence names them. */
  readonly labels: readonly string[];
}

export function groupPairOf(pair: PairResult, groups: readonly GroupSummary[], selection: Selection): GroupPair {
  const [from, to] = [pair.from, pair.to].flatMap((name) => groups.filter((group) => group.name === name));
  return { pair, from, to, labels: [from, to].map(({ name }) => groupWords(selection, name)) };
}

/** Shifts below this many spreads, and spreads closer than this ratio, are hard to see. */
const LEAST_SHIFT = 0.1;
const LEAST_RATIO = 1.1;
/** About the rank gap of a shift by a tenth of a spread. */
const SLIGHT_GAP = 0.05;

export function signedNumberText(value: number): string {
  return `${value > 0 ? '+' : ''}${formatAmount(value)}`;
}

export function ratioText(ratio: number | null): string {
  return ratio === null ? formatNumber(null) : `×${formatNumber(ratio, ratio < 1 ? 2 : 3)}`;
}

/** The size of a single sample whose mean has the same standard error as the difference between the two groups. */
function effectiveSize({ from, to }: GroupPair): number {
  return 1 / (1 / from.size + 1 / to.size);
}

/** "lies 2 higher in a", if the shift is clear. */
function shiftWords(step: GroupPair, names: readonly string[]): string | undefined {
  const { pair, from, to } = step;
  const least = Math.max(LEAST_SHIFT, 2.2 / Math.sqrt(effectiveSize(step)));
  const moves = pair.medianShift.flatMap((shift, axis) =>
    Math.abs(shift) > (least * (from.spread[axis] + to.spread[axis])) / 2
      ? `${formatAmount(Math.abs(shift))} ${shift > 0 ? 'higher' : 'lower'} in ${shorten(names[axis])}`
      : [],
  );
  return moves.length > 0 ? `lies ${listOf(moves)}` : undefined;
}

function spreadWords(step: GroupPair, names: readonly string[]): string[] {
  const least = Math.max(Math.log(LEAST_RATIO), 1.5 / Math.sqrt(effectiveSize(step)));
  return ['more', 'less'].flatMap((word) => {
    const columns = step.pair.spreadRatio.flatMap((ratio, axis) =>
      ratio !== null && (word === 'more' ? 1 : -1) * Math.log(ratio) > least ? shorten(names[axis]) : [],
    );
    return columns.length > 0 ? `is ${word} spread out in ${listOf(columns)}` : [];
  });
}

function leanChangeWords(step: GroupPair, names: readonly string[]): string | undefined {
  return isVisibleLean(step.pair.leanChange, effectiveSize(step))
    ? directionWords(names, step.pair.leanChange)
    : undefined;
}

/** "is more spread out in a and leans more towards low b", if the centred test allows it and it can be seen. */
function shapeWords(step: GroupPair, names: readonly string[], alpha: number): string | undefined {
  if ((step.pair.centredTest.p ?? 0) > alpha) return undefined;
  const lean = leanChangeWords(step, names);
  const clauses = [...spreadWords(step, names), ...(lean ? [`leans more towards ${lean}`] : [])];
  return clauses.length > 0 ? clauses.join(', and ') : undefined;
}

function isSlight({ test, centredTest }: PairResult): boolean {
  return Math.max(test.statistic, 2 * centredTest.statistic) < SLIGHT_GAP;
}

function shiftAloneWords({ pair }: GroupPair, alpha: number): string {
  const rest = isEvidence(pair.centredTest.p, alpha) ? 'only a slight' : 'no clear';
  return `A shift describes that well, with ${rest} change in spread or skew.`;
}

/** How two groups differ, and what follows. */
function differenceSentences(step: GroupPair, names: readonly string[], alpha: number): string {
  const [from, to] = step.labels;
  const [shift, shape] = [shiftWords(step, names), shapeWords(step, names, alpha)];
  if (shift && shape) return `${to} ${shift} than ${from}. That is not only a shift: it ${shape} too.`;
  if (shift) return `${to} ${shift} than ${from}. ${shiftAloneWords(step, alpha)}`;
  if (shape) return `Against ${from}, ${to} ${shape}. There is no clear shift, so comparing averages would miss this.`;
  if (step.pair.test.p === null) return `${from} and ${to} have much the same position, spread and skew.`;
  return isSlight(step.pair)
    ? `${from} and ${to} differ slightly. ${TOO_LITTLE}`
    : `${from} and ${to} differ, though not clearly in either column’s position, spread or skew.`;
}

/**
 * Describes one pair among several groups. Its own tests are not corrected, so they count only once the groups are
 * known to differ.
 */
export function pairSentences(
  step: GroupPair,
  { decision }: CompareResult,
  names: readonly string[],
  alpha: number,
): string {
  const { test, centredTest } = step.pair;
  const differ = decision === null || (decision.rejected && [test, centredTest].some(({ p }) => isEvidence(p, alpha)));
  return differ ? differenceSentences(step, names, alpha) : `No clear evidence that ${listOf(step.labels)} differ.`;
}

/** Says whether the pair that the headline describes as shifted also differs in spread or shape. */
export function beyondShiftSentences(
  step: GroupPair,
  { decision }: CompareResult,
  names: readonly string[],
  alpha: number,
): string[] {
  if (decision?.rejected === false || !shiftWords(step, names)) return [];
  const shape = shapeWords(step, names, alpha);
  return [shape ? `It is not only a shift: ${step.labels[1]} ${shape} too.` : shiftAloneWords(step, alpha)];
}

function headlineOf(
  { decision, groups }: CompareResult,
  step: GroupPair,
  names: readonly string[],
  alpha: number,
): string {
  const [from, to] = step.labels;
  if (decision && !decision.rejected) {
    const subject = groups.length > 2 ? `the ${groups.length} groups` : `${from} and ${to}`;
    const none = `No evidence that ${subject} differ in ${pairWords(names)}.`;
    return withCaution(none, decision, typicalRows(groups), 'difference', true);
  }
  if (groups.length === 2) return differenceSentences(step, names, alpha);
  const how = shiftWords(step, names) ?? shapeWords(step, names, alpha);
  const most = `${from} and ${to} differ most${how ? `: ${to} ${how}` : ''}.`;
  if (!decision) return `Of the ${groups.length} groups, ${most}`;
  if (!how && isSlight(step.pair))
    return `The ${groups.length} groups differ slightly, ${from} and ${to} most. ${TOO_LITTLE}`;
  return `The ${groups.length} groups differ, so look at them apart. ${most}`;
}

/** With several groups, the rank gaps stand in the table of pairs. */
function detailOf({ p, groups }: CompareResult, { pair }: GroupPair): string | undefined {
  if (groups.length > 2)
    return p === null ? undefined : `For any difference among the ${groups.length} groups, ${pPhrase(p)}.`;
  const [gap, centred] = [pair.test, pair.centredTest].map(({ statistic }) => formatNumber(statistic, 2));
  const test = p === null ? '' : ` For any difference, ${pPhrase(p)}.`;
  return `Rank gap: ${gap} of at most 2, and ${centred} with the shift taken out.${test}`;
}

/** The verdict of the compare view. `most` is the pair that differs most. */
export function compareSummary(
  result: CompareResult,
  most: GroupPair,
  names: readonly string[],
  alpha: number,
): Pick<Report, 'headline' | 'detail'> {
  return { headline: headlineOf(result, most, names, alpha), detail: detailOf(result, most) };
}
