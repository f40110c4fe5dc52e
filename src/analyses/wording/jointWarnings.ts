/** What a view of all columns together must say beside its verdict. */
import type { Block } from '../../report/report';
import { listOf, pPhrase, quoted } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import type { ColumnsAlone } from '../columnsAlone';
import type { Selection } from '../selection/sample';
import { neighboursWarnings, unitWarnings } from './dependentRows';
import { asymmetryWords } from './loneColumn';
import { pickedColumnsWarnings } from './pickedColumns';
import { zeroWarnings } from './zeroWarnings';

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

/** Reasons to doubt a finding, or to doubt that there is none. */
export function jointWarnings(
  { decision, columnsAlone }: { readonly decision: Decision | null; readonly columnsAlone?: ColumnsAlone },
  selection: Selection,
): Block[] {
  const zeros = zeroWarnings(selection);
  if (decision?.rejected === false) return [...zeros, ...(columnsAlone ? missedColumns(columnsAlone) : [])];
  const units = unitWarnings(selection);
  const dependent = units.length > 0 ? units : neighboursWarnings(columnsAlone?.serial ?? []);
  return [...zeros, ...pickedColumnsWarnings(selection), ...dependent];
}
