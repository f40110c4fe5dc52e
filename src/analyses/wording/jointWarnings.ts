/** What a view of all columns together must say beside its verdict. */
import type { Block } from '../../report/report';
import { listOf, pPhrase, quoted } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import type { ColumnsAlone } from '../columnsAlone';
import { roleOf } from '../../findings/roles';
import type { Selection } from '../selection/sample';
import { asymmetryWords } from './loneColumn';

const overviewLinks = [{ text: 'See each column', action: { kind: 'view', analysis: 'overview' } }] as const;

function missedColumns({ asymmetric }: ColumnsAlone): Block[] {
  if (asymmetric.length === 0) return [];
  const [first, ...others] = asymmetric;
  const names = listOf(
    others.map(({ name }) => quoted(name)),
    4,
  );
  const more = others.length > 0 ? ` The same test also finds asymmetry in ${names}.` : '';
  const text = `Tested alone on all its values, ${asymmetryWords(first)} (${pPhrase(first.p ?? 1)}).${more}`;
  return [{ kind: 'warning', text, links: overviewLinks }];
}

function serialColumns({ serial }: ColumnsAlone): Block[] {
  if (serial.length === 0) return [];
  const text = `In ${listOf(serial.map(quoted), 4)}, each row follows the one before, as in a time series. The p-values here assume independent rows, and so may overstate the evidence.`;
  return [{ kind: 'warning', text, links: overviewLinks }];
}

/** The default columns include flags, codes and times, whose skew says nothing about the amounts. */
function otherRoles({ names, tables: [table], origin }: Selection): Block[] {
  if (!origin || origin.request.columns) return [];
  const used = table.columns.filter((column) => column.kind === 'number').filter(({ name }) => names.includes(name));
  const roles = used.map((column) => ({ name: column.name, ...roleOf(column, table) }));
  const columns = roles.filter(({ role }) => role === 'measurement').map(({ name }) => name);
  const others = roles
    .filter(({ role }) => role !== 'measurement')
    .map(({ name, reason }) => `${quoted(name)} (${reason})`);
  if (others.length === 0 || columns.length === 0) return [];
  const text = `This includes ${listOf(others, 4)}, which the overview leaves out. The skew may come from ${others.length === 1 ? 'it' : 'them'} rather than from the measurements.`;
  const analysis = columns.length > 1 ? origin.request.analysis : 'distribution';
  return [
    {
      kind: 'warning',
      text,
      links: [{ text: 'Use the measurements only', action: { kind: 'view', analysis, columns } }],
    },
  ];
}

/** Reasons to doubt a finding, or to doubt that there is none. */
export function jointWarnings(
  { decision, columnsAlone }: { readonly decision: Decision | null; readonly columnsAlone?: ColumnsAlone },
  selection: Selection,
): Block[] {
  if (!decision?.rejected) return columnsAlone ? missedColumns(columnsAlone) : [];
  return [...otherRoles(selection), ...(columnsAlone ? serialColumns(columnsAlone) : [])];
}
