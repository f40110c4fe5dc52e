/** Which columns of a before and an after are worth comparing. */
import type { ListedColumn } from '../../findings/judge';
import type { ColumnRole } from '../../shared/roles';
import type { Chosen } from './sample';

/** A column that the user has named, or derived, is compared whatever it looks like. */
export function isChosen({ origin, derived = [] }: Chosen, name: string): boolean {
  return (origin?.request.columns?.includes(name) ?? false) || derived.some((each) => each.name === name);
}

type About = Pick<ListedColumn, 'role' | 'doubtful' | 'copyOf'>;

/**
 * Why two columns of one name are not compared, if they are not. Roles are guessed for each file alone, and an export
 * that breaks may change one, so a measurement on either side is enough. Ids and clocks always differ, and mean nothing.
 */
export function setAside(namesakes: readonly About[]): ColumnRole | 'copy' | undefined {
  const roles = namesakes.map(({ role }) => role);
  const counter = namesakes.find(({ role, doubtful }) => (role === 'id' || role === 'time') && !doubtful);
  if (counter) return counter.role;
  if (namesakes.every(({ copyOf }) => copyOf !== undefined)) return 'copy';
  if (roles.includes('measurement')) return undefined;
  const other = roles.find((role) => role !== 'discrete' && role !== 'flag' && role !== 'constant');
  return other ?? (roles.every((role) => role === 'constant') ? 'constant' : undefined);
}
