import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { type ColumnRole, ROLES } from '../shared/roles';
import type { ReadOptions } from './readOptions';
import type { Table } from './table';

/** Gives columns the roles that the user chose, as `gear=measurement`. Of several for one column, the last stands. */
export function withRoles(table: Table, choices: readonly string[] = []): Table {
  const roles = new Map<string, ColumnRole>();
  for (const choice of choices) {
    const split = choice.lastIndexOf('=');
    const role = ROLES.find((each) => each === choice.slice(split + 1).trim());
    if (split < 0 || !role) {
      throw new InputError(
        `Roles (--roles) must read column=role, with ${listOf(ROLES, Infinity, 'or')} as the role, not ${quoted(choice)}.`,
      );
    }
    roles.set(choice.slice(0, split), role);
  }
  const columns = table.columns.map((column) => {
    const role = roles.get(column.name);
    // Dates and times of day that are text have that role already.
    if (role === 'time' && column.kind === 'text' && column.holds === 'dates or times') roles.delete(column.name);
    return role && column.kind === 'number' && roles.delete(column.name) ? { ...column, role } : column;
  });
  // A role is remembered for the file, which may since have lost the column.
  const unused = [...roles.keys()].map((name) => `A role is set for ${quoted(name)}, which is no numeric column.`);
  return { ...table, columns, notes: [...table.notes, ...unused] };
}

export function withLayout(table: Table, { layout = 'auto', unit, time }: ReadOptions): Table {
  const names = table.columns.map(({ name }) => name);
  const unknown = [...(unit ? [unit] : []), ...(time ?? [])].find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `${table.name} has no column ${quoted(unknown)} to be its ${unknown === unit ? 'unit' : 'time'}. Its columns are ${listOf(names.map(quoted), 12)}.`,
    );
  }
  if (unit && time?.includes(unit)) throw new InputError(`${quoted(unit)} cannot be both the unit and the time.`);
  if (layout === 'auto' && !unit && !time) return table;
  return { ...table, chosenLayout: { kind: layout === 'auto' ? undefined : layout, unit, time } };
}
