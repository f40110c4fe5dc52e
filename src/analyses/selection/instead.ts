/** Suggests another view when the chosen one needs two columns and only one is available. */
import type { Request } from '../../report/request';
import { quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import type { Needs } from '../analysis';
import { chosenFactors, leastColumns } from './choices';
import { plannedColumns } from './derivation';
import { listableColumns } from './each';

export interface ViewInstead {
  /** What it does, as the text of a link. */
  readonly text: string;
  readonly request: Request;
}

export function viewInstead(tables: readonly Table[], needs: Needs, request: Request): ViewInstead | undefined {
  if (tables.length > 1 || leastColumns(needs) < 2) return undefined;
  const factors = chosenFactors(tables, needs, request);
  const group = factors.at(0);
  const derived = plannedColumns(tables, request);
  const names =
    request.columns ?? (derived.length > 0 ? derived : listableColumns(tables[0], factors)).map(({ name }) => name);
  if (names.length !== 1) return undefined;
  const name = quoted(names[0]);
  const choices = { ...request, options: undefined, columns: names, group };
  if (request.analysis === 'transform')
    return { text: `Find a transform for ${name}`, request: { ...choices, analysis: 'remedies' } };
  const text = group === undefined ? `See the shape of ${name}` : `Compare ${name} by ${quoted(group)}`;
  return { text, request: { ...choices, analysis: 'distribution' } };
}

/** The suggestion of `viewInstead` as a sentence to append to a refusal, with a space before it. */
export function adviceInstead(tables: readonly Table[], needs: Needs, request: Request): string {
  const instead = viewInstead(tables, needs, request);
  if (!instead) return '';
  const { analysis, group } = instead.request;
  const flag = group === undefined ? '' : ` (--group ${/^[\w.]+$/.test(group) ? group : 'COLUMN'})`;
  return ` ${instead.text} in the ${analysis} view instead${flag}.`;
}
