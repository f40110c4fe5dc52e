/** `--fail-on` and `--annotate` for the view of what changed. */
import type { DriftResult } from '../analyses/drift/result';
import { CHANGED } from '../findings/names';
import type { Envelope } from '../report/request';
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { splitList } from '../shared/lists';
import type { Table } from '../table/table';
import { type Annotation, lineOfName } from './annotations';

const UNMATCHED = 'unmatched';
const CHANGE_IDS = [CHANGED, UNMATCHED] as const;

export type ChangeId = (typeof CHANGE_IDS)[number];

export function isChangeId(name: string): name is ChangeId {
  return CHANGE_IDS.some((id) => id === name);
}

export function changesNamed(list: string): ChangeId[] {
  return splitList(list).map((name) => {
    if (isChangeId(name)) return name;
    throw new InputError(`In this view --fail-on takes ${listOf(CHANGE_IDS, Infinity, 'or')}, not ${quoted(name)}.`);
  });
}

interface Change {
  readonly id: ChangeId;
  readonly name: string;
  /** The column of the file that it is about. */
  readonly column?: string;
  readonly message: string;
}

/** All that is not accepted, the greatest change first. */
function changesIn({ result, input }: Envelope): Change[] {
  const { columns, unmatched } = result as DriftResult;
  return [
    ...columns
      .filter(({ changed, accepted }) => changed && !accepted)
      .map(({ name, metric, summary }): Change => {
        return { id: CHANGED, name, column: metric?.column ?? name, message: `${quoted(name)}: ${summary}.` };
      }),
    ...unmatched.map(({ name, kind, summary }): Change => {
      const message = `${kind === 'group' ? 'The group ' : ''}${quoted(name)}: ${summary}.`;
      return { id: UNMATCHED, name, column: kind === 'group' ? (input.group ?? undefined) : name, message };
    }),
  ];
}

/** A sentence for each of the ids that was found. */
export function changeFailures(envelope: Envelope, ids: readonly ChangeId[]): string[] {
  const changes = changesIn(envelope);
  return [...new Set(ids)].flatMap((id) => {
    const names = changes.flatMap((change) => (change.id === id ? quoted(change.name) : []));
    if (names.length === 0) return [];
    return `--fail-on found ${listOf(names)} ${id === CHANGED ? 'changed' : 'on one side only'}.`;
  });
}

/** Each stands on its column's name in the file after. */
export function changeAnnotations(envelope: Envelope, after: Table, failOn: readonly ChangeId[]): Annotation[] {
  return changesIn(envelope).map(({ id, column, message }) => ({
    level: failOn.includes(id) ? 'error' : 'warning',
    rule: id,
    line: lineOfName(after, column),
    message,
  }));
}
