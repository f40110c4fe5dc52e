import { formatNumber, listOf, pPhrase, quoted, shorten } from '../../shared/format';
import { norm } from '../../stats/linear/points';
import { visibleLean } from '../../stats/quantiles/web';
import { directionWords } from '../wording/skew';
import type { GroupSummary, PairResult } from './compute';

/** A pair with its two groups. */
export interface Step {
  readonly pair: PairResult;
  readonly from: GroupSummary;
  readonly to: GroupSummary;
}

/** Shifts below this many spreads, and spreads closer than this ratio, are hard to see. */
const LEAST_SHIFT = 0.1;
const LEAST_RATIO = 1.1;

export function signed(value: number, digits = 3): string {
  return `${value > 0 ? '+' : ''}${formatNumber(value, digits)}`;
}

export function ratioText(ratio: number | null): string {
  return ratio === null ? formatNumber(null) : `×${formatNumber(ratio, ratio < 1 ? 2 : 3)}`;
}

/** The size of the difference between two such samples that chance alone gives is that of one sample this large. */
function effectiveSize({ from, to }: Step): number {
  return 1 / (1 / from.size + 1 / to.size);
}

function shiftWords(step: Step, names: readonly string[]): string {
  const { pair, from, to } = step;
  const least = Math.max(LEAST_SHIFT, 2.2 / Math.sqrt(effectiveSize(step)));
  const moves = pair.medianShift.flatMap((shift, axis) =>
    Math.abs(shift) > (least * (from.spread[axis] + to.spread[axis])) / 2
      ? `${formatNumber(Math.abs(shift), 2)} ${shift > 0 ? 'higher' : 'lower'} in ${shorten(names[axis])}`
      : [],
  );
  return moves.length > 0 ? `lies ${listOf(moves)}` : 'shows no clear shift';
}

function spreadWords(step: Step, names: readonly string[]): string[] {
  const least = Math.max(Math.log(LEAST_RATIO), 1.5 / Math.sqrt(effectiveSize(step)));
  return ['more', 'less'].flatMap((word) => {
    const columns = step.pair.spreadRatio.flatMap((ratio, axis) =>
      ratio !== null && (word === 'more' ? 1 : -1) * Math.log(ratio) > least
        ? `${shorten(names[axis])} (${ratioText(ratio)})`
        : [],
    );
    return columns.length > 0 ? `is ${word} spread out in ${listOf(columns)}` : [];
  });
}

export function leanChangeWords(step: Step, names: readonly string[]): string | undefined {
  return visibleLean(step.pair.leanChange, effectiveSize(step)) > 0
    ? directionWords(names, step.pair.leanChange)
    : undefined;
}

/** On spread and skew, to follow "it". */
function shapeWords(step: Step, names: readonly string[], alpha: number): string {
  const { p } = step.pair.centredTest;
  const evidence = p === null ? '' : ` (${pPhrase(p)} once centred)`;
  if (p !== null && p > alpha) return `shows no clear difference in spread or skew${evidence}`;
  const [spread, lean] = [spreadWords(step, names), leanChangeWords(step, names)];
  if (spread.length === 0 && !lean)
    return `${p === null ? 'has' : 'differs in shape, though with'} much the same spread and skew${evidence}`;
  if (!lean) return `${listOf(spread)}${evidence}, with no clear change in skew`;
  return `${listOf([...spread, `leans more towards ${lean}`])}${evidence}${spread.length > 0 ? '' : ', with no clear change in spread'}`;
}

/** One sentence on shift, spread and skew. */
export function stepSentence(step: Step, names: readonly string[], alpha: number): string {
  const { from, to, test, centredTest, meanArrow } = step.pair;
  if (test.p !== null && test.p > alpha && (centredTest.p ?? 1) > alpha) {
    const arrow = meanArrow.map((value) => signed(value, 2)).join(', ');
    return `No evidence that ${quoted(from)} and ${quoted(to)} differ in position, spread or skew (mean arrow ${arrow}; ${pPhrase(test.p)}).`;
  }
  const evidence = test.p === null ? '' : ` (${pPhrase(test.p)} for any difference)`;
  return `Against ${quoted(from)}, ${quoted(to)} ${shiftWords(step, names)}${evidence}; it ${shapeWords(step, names, alpha)}.`;
}

/** The step whose groups' ranks differ most. */
export function largestStep(steps: readonly Step[]): Step {
  return steps.reduce((a, b) => (b.pair.test.statistic > a.pair.test.statistic ? b : a));
}

export function leanText({ leanChange }: PairResult): string {
  return formatNumber(norm(...leanChange), 2);
}
