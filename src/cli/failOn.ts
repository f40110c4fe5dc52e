/** `--fail-on`: the findings that stop a pipeline. */
import { accepts, FINDING_NAMES, idsNamed, NOT_A_NUMBER, type ProblemId } from '../findings/names';
import { type JudgedColumn } from '../findings/result';
import { isAccepted } from '../findings/ranking';
import { isConfirmedSkew } from '../findings/traits';
import { asideSentence } from '../findings/tell';
import type { Envelope } from '../report/request';
import { unfoldMetrics } from '../report/unfoldMetrics';
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { splitList } from '../shared/lists';
import type { Table } from '../table/table';

export const FAILURE_NAMES = FINDING_NAMES;

export function findingsNamed(list: string): ProblemId[] {
  return splitList(list).flatMap((name) => {
    if (FINDING_NAMES.includes(name)) return idsNamed(name);
    throw new InputError(`--fail-on takes ${listOf(FINDING_NAMES, Infinity, 'or')}, not ${quoted(name)}.`);
  });
}

/** A sentence for each of the ids that a column of the overview has, and that is not accepted there. */
export function failuresIn({ result }: Envelope, table: Table, ids: readonly ProblemId[]): string[] {
  // The other views have no such columns, and are given no ids.
  if (ids.length === 0) return [];
  const { columns: entries } = result as { columns: readonly JudgedColumn[] };
  const columns = unfoldMetrics(entries);
  const withWords = new Set(
    table.columns.flatMap((column) =>
      column.kind === 'number' && column.stray > 0 && !accepts(column, NOT_A_NUMBER) ? column.name : [],
    ),
  );
  return [...new Set(ids)].flatMap((id) => {
    const failing =
      id === NOT_A_NUMBER
        ? entries.filter((column) => withWords.has(column.metric?.column ?? column.name))
        : columns.filter((column) => column.findings.includes(id) && !isAccepted(column, id));
    return failing.length > 0 ? `--fail-on found ${id} in ${listOf(failing.map(({ name }) => quoted(name)))}.` : [];
  });
}

/** Where no skew fails the run, names the skewed columns that were set aside because of their names. */
export function passedOver({ result }: Envelope, ids: readonly ProblemId[]): string[] {
  const aside =
    ids.some((id) => id !== NOT_A_NUMBER && isConfirmedSkew(id)) &&
    asideSentence(unfoldMetrics((result as { columns: JudgedColumn[] }).columns));
  return aside ? [`--fail-on found nothing. ${aside} To have it judged, use --roles NAME=measurement.`] : [];
}
