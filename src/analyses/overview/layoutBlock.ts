/** Says once how the table's rows relate, and lets the user change that. */
import { columnsNamed, nameOf, timeCandidates, timeNames, unitCandidates, unitNames } from '../../findings/layout';
import { byUnitAndTime, repeatedTimes, timelineOf } from '../../findings/timeline';
import { hasCurve, isDependent } from '../../findings/traits';
import { quotedNames, replicatesSentence } from '../../findings/tell';
import type { Block, Link, Menu } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { joinList } from '../../shared/lists';
import type { Layout, Table } from '../../table/table';
import { changeLinks } from '../selection/changeLinks';
import { groupableColumns } from '../selection/groups';
import type { ColumnSelection } from '../selection/sample';
import { repeatDoubts } from '../selection/timeNotes';
import type { OverviewResult } from './result';

const KIND_NAMES = { independent: 'independent', series: 'a series', panel: 'a panel' };
/** How many columns are offered as one more part of the unit. */
const MOST_FURTHER_UNITS = 5;
const ROW_ORDER = 'the order of the rows';

function setting(text: string, set: Record<string, string>): Link {
  return { text, action: { kind: 'reading', set } };
}

function menusOf(layout: Layout, table: Table): Menu[] {
  const { kind, unit, time } = layout;
  const [ownUnits, ownTimes] = [unitNames(layout, table), timeNames(layout, table)];
  const likely = unitCandidates(table).map(({ name }) => name);
  const units = [...new Set([...(unit ? [unit] : []), ...likely, ...groupableColumns(table)])];
  const times = [...new Set([...(time ? [time] : []), ...timeCandidates(table).map(nameOf)])];
  const asOption = (name: string): string =>
    table.columns.some((each) => each.name === name) ? joinList([name]) : name;
  const kinds = [
    setting(KIND_NAMES.independent, { layout: 'independent', unit: '', time: '' }),
    setting(KIND_NAMES.series, { layout: 'series', unit: '' }),
    ...units.slice(0, 1).map((name) => setting(KIND_NAMES.panel, { layout: '', unit: asOption(name) })),
  ];
  const menus = [{ label: 'Rows', text: KIND_NAMES[kind], choices: kinds }];
  const further = likely.filter((name) => ![...ownUnits, ...ownTimes].includes(name));
  const unitChoices = [
    ...units.filter((name) => !ownTimes.includes(name)).map((name) => setting(name, { unit: asOption(name) })),
    ...further
      .slice(0, MOST_FURTHER_UNITS)
      .map((name) => setting(`${unit},${name}`, { unit: joinList([...ownUnits, name]) })),
  ];
  if (unit) menus.push({ label: 'Unit', text: unit, choices: unitChoices });
  const timeChoices = times
    .filter((name) => !ownUnits.includes(name))
    .map((name) => setting(name, { time: asOption(name), unit: joinList(ownUnits) }));
  if (kind !== 'independent' && timeChoices.length > 0)
    menus.push({
      label: 'Time',
      text: time ?? ROW_ORDER,
      choices: time ? timeChoices : [setting(ROW_ORDER, { time: '' }), ...timeChoices],
    });
  return menus;
}

/** Independent rows are what everyone assumes, so their menu says enough. */
function sentenceOf(layout: Layout, table: Table): string {
  const { kind } = layout;
  const over = listOf(timeNames(layout, table).map(quoted));
  if (kind === 'panel')
    return `The rows are a panel: each ${listOf(unitNames(layout, table).map(quoted))} is followed over ${over || 'time'}.`;
  if (kind === 'series') return `The rows are a series, in ${over ? `order of ${over}` : 'the file’s order'}.`;
  return '';
}

/** Remarks on rows that share a unit and a time, within the selected rows or within a metric's. */
function repeatsIn(layout: Layout, table: Table, parts: readonly Int32Array[]): string[] {
  if (layout.time === null) return [];
  const timeline = timelineOf(table, layout);
  const indices = parts.map((rows) => rows.map((row) => row - 1));
  const repeats = indices.flatMap((own) => repeatedTimes(timeline, byUnitAndTime(timeline, own)));
  const [time, units] = [timeNames, unitNames].map((names) => columnsNamed(table, names(layout, table)));
  return repeatDoubts(table, { time, units }, repeats).map(({ text }) => text);
}

export function layoutBlock(
  { layout, columns }: OverviewResult,
  { origin, tables, rows, listed, derived = [] }: ColumnSelection,
): Block {
  const [table] = origin?.files ?? tables;
  const alike = columns.filter((column) => column.judged && (isDependent(column) || hasCurve(column)));
  const parts = [...new Set(listed.flatMap(({ own }) => own?.rows ?? []))];
  // A page of changes has remarked on repeats among its notes.
  const repeats = derived.some(({ kind }) => kind === 'changes')
    ? []
    : repeatsIn(layout, table, parts.length > 0 ? parts : [rows]);
  const text = [sentenceOf(layout, table), ...repeats, replicatesSentence(columns)].join(' ').trim();
  const block = { kind: 'guess', text, menus: menusOf(layout, table) } as const;
  if (alike.length === 0) return block;
  if (layout.kind === 'independent')
    return {
      ...block,
      text:
        text ||
        `Neighbouring rows are alike in ${quotedNames(alike, 3)}. Unless the file is merely sorted, ordinary error bars are too narrow.`,
    };
  return {
    ...block,
    text: `${block.text} Shapes may reflect trends, and ordinary error bars are too narrow.`,
    links: derived.length > 0 ? [] : changeLinks(alike.find(hasCurve) ?? alike[0]),
  };
}
