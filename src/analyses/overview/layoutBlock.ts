/** Says once how the table's rows relate, and lets the user change that. */
import { timeName, timeCandidates, timeNames, unitCandidates } from '../../findings/layout';
import { hasCurve, isDependent } from '../../findings/traits';
import { quotedNames } from '../../findings/tell';
import type { Block, Link, Menu } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { joinList } from '../../shared/lists';
import type { Layout, Table } from '../../table/table';
import { changeLinks } from '../selection/changeLinks';
import { groupableColumns } from '../selection/groups';
import type { ColumnSelection } from '../selection/sample';
import type { OverviewResult } from './result';

const KIND_NAMES = { independent: 'independent', series: 'a series', panel: 'a panel' };
const ROW_ORDER = 'the order of the rows';

function setting(text: string, set: Record<string, string>): Link {
  return { text, action: { kind: 'reading', set } };
}

function menusOf({ kind, unit, time }: Layout, table: Table): Menu[] {
  const likely = unitCandidates(table).map(({ name }) => name);
  const units = [...new Set([...(unit ? [unit] : []), ...likely, ...groupableColumns(table)])];
  const times = [...new Set([...(time ? [time] : []), ...timeCandidates(table).map(timeName)])];
  const asOption = (name: string): string =>
    table.columns.some((each) => each.name === name) ? joinList([name]) : name;
  const kinds = [
    setting(KIND_NAMES.independent, { layout: 'independent', unit: '', time: '' }),
    setting(KIND_NAMES.series, { layout: 'series', unit: '' }),
    ...units.slice(0, 1).map((name) => setting(KIND_NAMES.panel, { layout: '', unit: name })),
  ];
  const menus = [{ label: 'Rows', text: KIND_NAMES[kind], choices: kinds }];
  const unitChoices = units.filter((name) => name !== time).map((name) => setting(name, { unit: name }));
  if (unit) menus.push({ label: 'Unit', text: unit, choices: unitChoices });
  const timeChoices = times
    .filter((name) => name !== unit)
    .map((name) => setting(name, { time: asOption(name), unit: unit ?? '' }));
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
  const { kind, unit } = layout;
  const over = listOf(timeNames(layout, table).map(quoted));
  if (kind === 'panel') return `The rows are a panel: each ${quoted(unit ?? '')} is followed over ${over || 'time'}.`;
  if (kind === 'series') return `The rows are a series, in ${over ? `order of ${over}` : 'the file’s order'}.`;
  return '';
}

export function layoutBlock(
  { layout, columns }: OverviewResult,
  { origin, tables, derived = [] }: ColumnSelection,
): Block {
  const [table] = origin?.files ?? tables;
  const alike = columns.filter((column) => column.judged && (isDependent(column) || hasCurve(column)));
  const block = { kind: 'guess', text: sentenceOf(layout, table), menus: menusOf(layout, table) } as const;
  if (alike.length === 0) return block;
  if (layout.kind === 'independent')
    return {
      ...block,
      text: `Neighbouring rows are alike in ${quotedNames(alike, 3)}. Unless the file is merely sorted, ordinary error bars are too narrow.`,
    };
  return {
    ...block,
    text: `${block.text} Shapes may reflect trends, and ordinary error bars are too narrow.`,
    links: derived.length > 0 ? [] : changeLinks(alike.find(hasCurve) ?? alike[0]),
  };
}
