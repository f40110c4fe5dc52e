/** A column's changes in words, each with its size. */
import {
  formatAmountWithin,
  formatCount,
  formatNumber,
  formatPercent,
  formatValue,
  listOf,
  ordinal,
  plural,
} from '../../shared/format';
import type { Change } from '../../stats/drift/changes';
import { isUnconfirmed } from './ranking';
import type { Measured } from './result';

/** A median that has moved by less than this many spreads is about the same. */
const SAME_SPREADS = 0.1;
/** From this ratio on, a factor is easier to read than a percentage. */
const FACTOR_FROM = 10;
/** Rows that are worth less than this share of their number are said to come in runs. */
const RUNS_SHARE = 0.67;
const BLIND_SPREADS = 3;
const MOST_TOLD = 2;

export function percentileName(percent: number): string {
  return percent === 50 ? 'median' : `${ordinal(percent)} percentile`;
}

/** Never rounds to 100%. */
function shareWords(share: number): string {
  return formatPercent(share, share < 1 ? Math.max(share > 0.9 ? 3 : 2, Math.ceil(-Math.log10(1 - share))) : 3);
}

/** "up 140%", "down by a factor of 25", "up 4.2". */
function moveWords(before: number, after: number, relative: boolean): string {
  const way = after > before ? 'up' : 'down';
  if (!relative) return `${way} ${formatNumber(Math.abs(after - before))}`;
  if (before === 0 || after === 0) return `${way} from ${formatNumber(before)} to ${formatNumber(after)}`;
  const factor = Math.max(after / before, before / after);
  return factor >= FACTOR_FROM
    ? `${way} by a factor of ${formatNumber(factor, 2)}`
    : `${way} ${formatPercent(Math.abs(after / before - 1))}`;
}

function figureName({ measure, at = 0, withoutPile }: Change): string {
  const name = measure === 'percentile' ? percentileName(at) : measure === 'width' ? 'spread' : 'mean';
  return withoutPile ? `${name} of the other values` : name;
}

/** The rows or values that a share is of; undefined for a change in anything but a share. */
function shareClause({ measure, at = 0, before, after, withoutPile }: Change): string | undefined {
  const [share, values] = [shareWords(after), withoutPile ? 'the other values' : 'values'];
  const earlier = `${after > before ? 'up' : 'down'} from ${shareWords(before)}`;
  if (measure === 'missing') return `missing in ${share} of rows, ${earlier}`;
  if (measure === 'equal') return `${share} of values are ${formatValue(at)}, ${earlier}`;
  if (measure === 'above') return `${share} of ${values} are over ${formatValue(at)}, ${earlier}`;
  return measure === 'up-to' ? `${share} of ${values} are ${formatValue(at)} or less, ${earlier}` : undefined;
}

/** "99th percentile up 140%". */
export function changeWords(change: Change, relative: boolean): string {
  const { before, after, measure } = change;
  return shareClause(change) ?? `${figureName(change)} ${moveWords(before, after, relative || measure === 'width')}`;
}

/** The same with its two figures: "the 99th percentile went from 120 to 288". */
export function changeFigures(change: Change, spread: number): string {
  const [before, after] = [change.before, change.after].map((value) => formatAmountWithin(value, spread));
  const name =
    change.measure === 'width' ? figureName(change).replace('spread', 'width of the middle half') : figureName(change);
  return shareClause(change) ?? `the ${name} went from ${before} to ${after}`;
}

/** A pile is told before the figures that leave it out. */
export function inTellingOrder(changes: readonly Change[]): Change[] {
  return changes.toSorted((a, b) => Number(a.withoutPile ?? false) - Number(b.withoutPile ?? false));
}

export function medianWords(
  { before: { median: from }, after: { median: to }, spread }: Measured,
  relative: boolean,
): string[] {
  if (from === null || to === null) return [];
  if (from === to) return ['median the same'];
  const slight = Math.abs(to - from) < SAME_SPREADS * spread && (!relative || Math.abs(to / from - 1) < 0.05);
  return [slight ? 'median about the same' : `median ${moveWords(from, to, relative)}`];
}

export function comesInRuns({ before, after }: Measured): boolean {
  return before.effectiveRows + after.effectiveRows < RUNS_SHARE * (before.count + after.count);
}

/** Why a plain difference could be chance, or a large one be missed. */
export function doubtWords(measured: Measured): string {
  const { before, after } = measured;
  return comesInRuns(measured)
    ? 'the values wander too much to tell'
    : `${formatCount(before.count)} and ${plural(after.count, 'value')} are too few to tell`;
}

/** Even a change far beyond the column's spread could be missed, so its size is not worth giving. */
export function isBlind({ missable, spread }: Measured): boolean {
  return missable.length > 0 && missable[0].by > BLIND_SPREADS * spread;
}

export function editWords({ edits, before, after }: Measured): string[] {
  if (!edits) return [];
  const { edited, added } = edits;
  const ends = (['min', 'max'] as const).flatMap((end) => {
    const [from, to] = [before[end], after[end]];
    if (edited === 0 || from === null || to === null || from === to) return [];
    return `${end === 'min' ? 'lowest' : 'highest'} from ${formatValue(from)} to ${formatValue(to)}`;
  });
  return [
    ...(edited > 0 ? [`${plural(edited, 'value')} edited`] : []),
    ...(added === 0 ? [] : [`${plural(Math.abs(added), 'row')} ${added > 0 ? 'added' : 'removed'}`]),
    ...ends,
  ];
}

export function isIdentical({ edits }: Measured): boolean {
  return edits?.edited === 0 && edits.added === 0;
}

/** "99th percentile up 140%; median the same". */
export function summaryOf(measured: Measured, relative: boolean): string {
  const { changes, slight } = measured;
  if (isIdentical(measured)) return 'the same values';
  if (isUnconfirmed(measured)) return `${medianWords(measured, relative)[0]}, which could be chance`;
  if (changes.length === 0)
    return [slight ? 'differs too little to count' : 'no change found', ...editWords(measured)].join('; ');
  const told = inTellingOrder(changes).slice(0, MOST_TOLD);
  const outer = told.length === 1 && ['spread', 'upper-tail', 'lower-tail'].includes(told[0].what);
  return [
    ...told.map((change) => changeWords(change, relative)),
    ...(outer ? medianWords(measured, relative) : []),
  ].join('; ');
}

/** "a change of 4.1% in the median or 12% in the 99th percentile". */
export function missableWords({ missable }: Measured, relative: boolean): string {
  const sizes = missable.map(({ percent, from, by, between }) => {
    if (between)
      return `${formatNumber((100 * by) / (between[1] - between[0]), 2)} points in the share of ${formatValue(between[1])}`;
    const size = relative && from > 0 && by < FACTOR_FROM * from ? formatPercent(by / from) : formatNumber(by, 2);
    return `${size} in the ${percent === null ? 'mean' : percentileName(percent)}`;
  });
  return `a change of ${listOf(sizes, 2, 'or')}`;
}

/** What stands under a summary: how far "no change found" can be trusted, or why a difference is in doubt. */
export function cautionOf(measured: Measured, relative: boolean): string | undefined {
  const { missable, slight, edits } = measured;
  if (missable.length === 0 || slight || edits) return undefined;
  if (isUnconfirmed(measured) || isBlind(measured)) return doubtWords(measured);
  return `could miss ${missableWords(measured, relative)}`;
}
