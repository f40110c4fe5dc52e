/** What a column's row unfolds to: its changes with their figures, the shift at each percentile, and the new tail's traits. */
import { shiftChart, type ShiftPoint } from '../../charts/shift';
import type { Choices } from '../../report/choices';
import type { Block, Link, TableBlock } from '../../report/report';
import {
  capitalised,
  formatAmountWithin,
  formatCount,
  formatNumber,
  formatPercent,
  listOf,
  NO_VALUE,
  ordinal,
  quoted,
} from '../../shared/format';
import type { Shift } from '../../stats/drift/shifts';
import type { SidesSelection } from '../selection/sides';
import { traitLinks, traitSentence } from '../traits/report';
import { chartsBlock, numericColumns, textBlock } from '../wording/blocks';
import type { Entry } from './ranking';
import type { Compared } from './result';
import { changeFigures, comesInRuns, inTellingOrder, isIdentical } from './wording';

const MOST_TRAITS = 2;

/** A percentile is listed only where a row lies beyond it on both sides, unless the user has asked for it. */
function listedShifts({ percentiles, before, after }: Compared, asked: boolean): readonly Shift[] {
  const rows = Math.min(before.count, after.count);
  return percentiles.filter(({ percent }) => asked || percent === 50 || rows * Math.min(percent, 100 - percent) >= 100);
}

function signed(text: string, value: number): string {
  return value > 0 ? `+${text}` : text;
}

/** In percent of the earlier value, or in the column's own units. */
function pointOf({ percent, before, after, interval }: Shift, inPercent: boolean): ShiftPoint {
  const unit = inPercent ? before / 100 : 1;
  return { percent, shift: (after - before) / unit, interval: interval && [interval[0] / unit, interval[1] / unit] };
}

function shiftTable(compared: Compared, shifts: readonly Shift[], inPercent: boolean, level: string): TableBlock {
  const amount = (value: number | null): string => formatAmountWithin(value, compared.spread);
  const move = (value: number): string => signed(inPercent ? `${formatNumber(value, 2)}%` : formatNumber(value), value);
  const { before, after } = compared;
  const plain = (label: string, ...figures: string[]): string[] => [label, ...figures, '', ''];
  const rows = shifts.map((each) => {
    const { shift, interval } = pointOf(each, inPercent);
    const label = each.percent === 50 ? 'Median' : ordinal(each.percent);
    return [label, amount(each.before), amount(each.after), move(shift), interval?.map(move).join(' to ') ?? NO_VALUE];
  });
  return {
    kind: 'table',
    columns: [{ label: 'Percentile' }, ...numericColumns('Before', 'After', 'Change', `${level} interval`)],
    rows: [
      plain('Lowest', amount(before.min), amount(after.min)),
      ...rows,
      plain('Highest', amount(before.max), amount(after.max)),
      plain('Values', formatCount(before.count), formatCount(after.count)),
      ...(before.missing + after.missing > 0
        ? [plain('Missing', formatPercent(before.missing), formatPercent(after.missing))]
        : []),
    ],
  };
}

function traitBlocks({ column, compared }: Entry, { sides: [, after], sidesBy }: SidesSelection): Block[] {
  // In one file the group makes the sides, so a split is the second factor.
  const link = (text: string, choices: Choices): Link => {
    const split = sidesBy && choices.group && { group: sidesBy.column, within: choices.within ?? choices.group };
    return { text, action: { kind: 'view', analysis: 'drift', ...(split || choices) } };
  };
  return compared.traits.slice(0, MOST_TRAITS).map((trait) => ({
    kind: 'text',
    text: `In ${after.name}, ${traitSentence(trait, after, column.name).replace(/^All/, 'all')}`,
    links: traitLinks(trait, after, link),
  }));
}

function runsSentence({ before, after }: Compared): string {
  const [all, worth] = [before.count + after.count, before.effectiveRows + after.effectiveRows];
  return `Neighbouring values are alike, so the ${formatCount(all)} values count as only about ${formatNumber(worth, 2)} independent ones.`;
}

export function detailBlocks(
  entry: Entry,
  selection: SidesSelection,
  { alpha, percentiles }: { readonly alpha: number; readonly percentiles?: readonly number[] },
): Block[] {
  const { column, compared } = entry;
  const shifts = listedShifts(compared, percentiles !== undefined);
  const inPercent = column.relative && shifts.every(({ before }) => before > 0);
  const level = formatPercent(1 - alpha, 4);
  const figures = inTellingOrder(compared.changes).map((change) => changeFigures(change, compared.spread));
  const sentences = [
    ...(figures.length > 0 ? [`${capitalised(listOf(figures))}.`] : []),
    ...(comesInRuns(compared) ? [runsSentence(compared)] : []),
  ];
  const about = {
    title: 'The change at each percentile',
    description: `How far each percentile of ${quoted(column.name)} has moved, with a band for chance.`,
    caption: `Level with 0: no change. Flat above or below it: all values moved alike. Rising at the right: a longer upper tail. The band is the ${level} interval, where enough rows lie beyond.`,
  };
  const points = shifts.map((shift) => pointOf(shift, inPercent));
  const drawn = points.length > 1 && !isIdentical(compared);
  return [
    ...(sentences.length > 0 ? [textBlock(sentences.join(' '))] : []),
    ...traitBlocks(entry, selection),
    ...chartsBlock(drawn ? [shiftChart(about, points, inPercent)] : []),
    { kind: 'section', title: 'The figures', folded: true, blocks: [shiftTable(compared, shifts, inPercent, level)] },
  ];
}
