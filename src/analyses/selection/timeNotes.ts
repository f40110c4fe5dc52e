/** What the user must know of the times behind a page: their order, their gaps, and rows that share one. */
import { unitCandidates } from '../../findings/layout';
import type { Timeline } from '../../findings/timeline';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { joinList } from '../../shared/lists';
import { cellNumbers, cellText } from '../../table/rowLabels';
import type { Column, Doubt, Table } from '../../table/table';
import { dateReadingOf } from '../../table/time/dateColumn';
import { labelOrderOf } from '../../table/time/labels';

type RowPair = readonly [first: number, second: number];

const MOST_LABELS_TOLD = 8;

function timeText(time: readonly Column[], index: number): string {
  return quoted(time.map((column) => cellText(column, index)).join(' '));
}

function rowsText([first, second]: RowPair): string {
  return `rows ${formatCount(Math.min(first, second) + 1)} and ${formatCount(Math.max(first, second) + 1)}`;
}

/** Says what is subtracted from what, where the times are labels or the file is not in their order. */
export function orderNotes(time: readonly Column[], { times, unitIds }: Timeline, ordered: Int32Array): string[] {
  const first = time.at(0);
  if (!first || ordered.length < 2) return [];
  if (time.length === 1 && first.kind === 'text' && !dateReadingOf(first)) {
    const rowOfTime = new Map(Array.from(ordered, (index) => [times[index], index]));
    const labels = [...rowOfTime].sort(([a], [b]) => a - b).map(([, index]) => timeText(time, index));
    const unknown =
      labelOrderOf(first).by === 'first appearance'
        ? ' Nothing but the order in which they first appear in the file says which is earlier.'
        : '';
    if (labels.length === 2) return [`Each change is ${labels[1]} minus ${labels[0]}.${unknown}`];
    return [`Each change is the later minus the earlier, in the order ${listOf(labels, MOST_LABELS_TOLD)}.${unknown}`];
  }
  const against = ordered.findIndex(
    (index, i) =>
      i > 0 &&
      index < ordered[i - 1] &&
      unitIds?.[index] === unitIds?.[ordered[i - 1]] &&
      times[index] > times[ordered[i - 1]],
  );
  if (against < 0) return [];
  return [
    `The file does not always list the earlier row first. Each change is the later minus the earlier, such as ${timeText(time, ordered[against])} minus ${timeText(time, ordered[against - 1])}.`,
  ];
}

export function gapNotes(time: readonly Column[], gaps: readonly RowPair[]): string[] {
  if (gaps.length === 0) return [];
  const [[before, after]] = gaps;
  return [
    `${plural(gaps.length, 'change is', 'changes are')} left out for leaping over absent times, ${gaps.length > 1 ? 'as ' : ''}from ${timeText(time, before)} to ${timeText(time, after)} in ${rowsText(gaps[0])}.`,
  ];
}

/** The least share of the repeats that a column must tell apart to be proposed as part of the unit. */
const TOLD_APART = 0.9;

/** It has a fix where another column tells the rows apart. */
export function repeatDoubts(
  table: Table,
  { time, units }: Record<'time' | 'units', readonly Column[]>,
  repeats: readonly RowPair[],
): Doubt[] {
  if (repeats.length === 0) return [];
  const keys = [...units, ...time];
  const further = unitCandidates(table).find((column) => {
    const cells = cellNumbers(column);
    return (
      repeats.length > 1 && repeats.filter(([a, b]) => cells[a] !== cells[b]).length >= TOLD_APART * repeats.length
    );
  });
  const names = listOf(keys.map(({ name }) => quoted(name)));
  const text = `More than one row has the same ${names}: ${plural(repeats.length, 'row repeats', 'rows repeat')} another’s, as in ${rowsText(repeats[0])}. Only the file gives their order.`;
  if (!further) return [{ text, fixes: [] }];
  const unit = joinList([...units, further].map(({ name }) => name));
  const advice = `If each ${quoted(further.name)} is a series of its own, make it ${units.length > 0 ? 'part of ' : ''}the unit (--unit ${unit}).`;
  const fix = { text: `Follow each ${quoted(further.name)} on its own`, change: { set: { unit, layout: '' } } };
  return [{ text: `${text} ${advice}`, fixes: [fix] }];
}
