import type { Block, ChangeRow, ChangesBlock, Link, Menu, Report } from '../../report/report';
import { formatAmountWithin, formatCount, formatValue, listOf, plural, quoted, shorten } from '../../shared/format';
import { mapBoth } from '../../stats/drift/twoSamples';
import { stepChart } from '../compare/charts';
import { MOST_GROUPS } from '../selection/groups';
import type { SidesSelection } from '../selection/sides';
import { chartsBlock, foldedBlock, sectionBlock, textBlock } from '../wording/blocks';
import { pairWords } from '../wording/pairs';
import { detailBlocks } from './details';
import { driftSummary } from './headline';
import type { DriftOptions } from './options';
import { entriesOf, type Entry, isNews, isUnconfirmed } from './ranking';
import type { ArrowPair, DriftResult, LeftOut, Unmatched } from './result';
import { cautionOf } from './wording';

/** So many rows are in plain sight, and so many on the page. The JSON has them all. */
const ROWS = { first: 15, most: 200 };

const HELP = [
  'Each row is one column. The grey histogram is before and the outline after, with the farthest values counted in the end bars. Click a row for the change at each percentile.',
  'A change is reported if it is both beyond chance, after correction for all that is compared, and large enough to matter. By default that is a tenth of the column’s spread; raise the least change to hear only of larger ones.',
  'Timings and readings come in runs, so two files of an unchanged process differ by more than shuffled rows would. The tests allow for that. They cannot allow for what stays the same through a whole file, such as the machine that a benchmark ran on: the files then truly differ, whatever the cause.',
];

const LEFT_OUT_AS: Partial<Record<LeftOut['as'], string>> = {
  id: 'ids',
  time: 'clocks or dates',
  code: 'codes or settings',
  weight: 'weights',
  constant: 'constants',
  copy: 'copies of other columns',
};

function rowOf(entry: Entry, open: boolean, selection: SidesSelection, options: DriftOptions): ChangeRow {
  const { column, compared, group } = entry;
  return {
    name: column.name,
    group,
    tone: isNews(entry) ? 'found' : isUnconfirmed(compared) ? 'caution' : 'plain',
    text: compared.summary,
    below: compared.changed && column.accepted ? 'accepted' : cautionOf(compared, column.relative),
    medians: mapBoth([compared.before, compared.after], ({ median }) => formatAmountWithin(median, compared.spread)),
    picture: compared.figures.histograms,
    open,
    blocks: detailBlocks(entry, selection, options),
  };
}

function listBlocks(entries: readonly Entry[], selection: SidesSelection, options: DriftOptions): Block[] {
  // An unfolded row would push the other changes out of sight.
  const opens = entries.length === 1 || entries.filter(isNews).length === 1;
  const rows = entries.slice(0, ROWS.most).map((entry, i) => rowOf(entry, opens && i === 0, selection, options));
  const listOfRows = (some: readonly ChangeRow[]): ChangesBlock => ({
    kind: 'changes',
    sides: mapBoth(selection.sides, ({ name }) => name),
    rows: some,
  });
  const rest = rows.slice(ROWS.first);
  const changed = entries.slice(ROWS.first).filter(isNews).length;
  const title = `${formatCount(entries.length - ROWS.first)} more, ${changed > 0 ? formatCount(changed) : 'none'} of them changed`;
  const unlisted = entries.length - rows.length;
  const cut =
    unlisted > 0 ? [textBlock(`The last ${formatCount(unlisted)} are only in the exported JSON (--json).`)] : [];
  return [
    listOfRows(rows.slice(0, ROWS.first)),
    ...(rest.length > 0 ? foldedBlock(title, [listOfRows(rest), ...cut]) : []),
  ];
}

function unmatchedBlocks(unmatched: readonly Unmatched[]): Block[] {
  const keyOf = ({ kind, summary }: Unmatched): string => `${kind} ${summary}`;
  const sentences = [...new Set(unmatched.map(keyOf))].map((key) => {
    const some = unmatched.filter((each) => keyOf(each) === key);
    const [{ kind, summary, textElsewhere }] = some;
    const [one, names] = [some.length === 1, listOf(some.map(({ name }) => quoted(name)))];
    const verb = textElsewhere ? (one ? 'holds' : 'hold') : one ? 'is' : 'are';
    return `${kind === 'group' ? `The ${one ? 'group' : 'groups'} ` : ''}${names} ${verb} ${summary}.`;
  });
  return sentences.length > 0 ? [{ kind: 'warning', text: `Not compared: ${sentences.join(' ')}` }] : [];
}

function leftOutBlocks(leftOut: readonly LeftOut[]): Block[] {
  const moved = leftOut.flatMap(({ name, values }) =>
    values ? `${quoted(name)} (${formatValue(values[0])}, then ${formatValue(values[1])})` : [],
  );
  const kinds = Object.entries(LEFT_OUT_AS).flatMap(([kind, words]) => {
    const names = leftOut.flatMap(({ name, as, values }) => (as === kind && !values ? quoted(name) : []));
    return names.length > 0 ? `${words} (${listOf(names, 4)})` : [];
  });
  return [
    ...(moved.length > 0 ? [textBlock(`One value on each side, but not the same one: ${listOf(moved)}.`)] : []),
    ...(kinds.length > 0
      ? [textBlock(`Left out: ${listOf(kinds, Infinity)}. To compare one, choose it among the columns (--columns).`)]
      : []),
  ];
}

/** Where the sides are groups of one file: which two, with menus for others. */
function sidesBlocks({ sidesBy }: SidesSelection): Block[] {
  if (!sidesBy) return [];
  const { column, levels, chosen } = sidesBy;
  const menuFor = (side: number): Menu => ({
    label: side === 0 ? 'Before' : 'After',
    text: chosen[side],
    choices: [...new Set([...levels.slice(0, MOST_GROUPS), ...chosen])].map((level): Link => {
      const other = level === chosen[1 - side] ? chosen[side] : chosen[1 - side];
      const order = side === 0 ? [level, other] : [other, level];
      return { text: level, action: { kind: 'view', analysis: 'drift', group: column, options: { order } } };
    }),
  });
  const text =
    levels.length > 2
      ? `${quoted(column)} has ${plural(levels.length, 'group')}, and two of them are compared (--order).`
      : '';
  return [{ kind: 'guess', text, menus: [menuFor(0), menuFor(1)] }];
}

/** Where each unit is measured on both sides, its own change says far more than the two sides' percentiles. */
function pairedBlocks({ sidesBy, layout }: SidesSelection, { column }: Entry): Block[] {
  if (layout.unit === null || layout.time !== sidesBy?.column || column.metric) return [];
  const { name } = column;
  const action = { kind: 'view', analysis: 'distribution', changes: [name], group: '' } as const;
  const text = `The two sides are compared as if unrelated. If each ${quoted(layout.unit)} is on both, their own changes can show far smaller ones (--changes ${name}).`;
  return [{ kind: 'text', text, links: [{ text: `The changes in ${shorten(name, 20)}`, action }] }];
}

function arrowBlocks(
  { step, rows, available }: ArrowPair,
  { sidesBy }: SidesSelection,
  { columns }: DriftResult,
): Block[] {
  const { names } = rows;
  const chart = stepChart(step, rows, { title: '', names: [step.from.name, step.to.name] }, false, true);
  const used = step.from.size + step.to.size;
  const sampled =
    used < available ? ` They come from a random ${formatCount(used)} of the ${plural(available, 'row')}.` : '';
  const groups = sidesBy && { group: sidesBy.column, options: { order: sidesBy.chosen } };
  const link: Link = {
    text: 'Compare the pair in full',
    action: { kind: 'view', analysis: 'compare', columns: names, ...groups },
  };
  // Along a column that has not changed, the arrows show only chance.
  const both = names.every((name) => columns.some((column) => column.name === name && column.changed));
  return (both ? sectionBlock : foldedBlock)(`${pairWords(names)} together`, [
    ...chartsBlock([{ ...chart, title: 'From before to after', caption: `${chart.caption}${sampled}` }], 'medium'),
    { kind: 'links', links: [link] },
  ]);
}

export function driftReport(
  result: DriftResult,
  selection: SidesSelection,
  options: DriftOptions,
): Omit<Report, 'notes'> {
  const entries = entriesOf(result.columns);
  const { arrows } = result.figures;
  return {
    ...driftSummary(result, entries),
    blocks: [
      ...sidesBlocks(selection),
      ...unmatchedBlocks(result.unmatched),
      ...listBlocks(entries, selection, options),
      ...pairedBlocks(selection, entries[0]),
      ...leftOutBlocks(result.leftOut),
      ...(arrows ? arrowBlocks(arrows, selection, result) : []),
    ],
    help: HELP,
  };
}
