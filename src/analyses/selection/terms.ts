/** What a fit takes beside plain columns: log(x), log(x + 1) and factor(x). A column of that very name comes first. */
import { InputError } from '../../shared/errors';
import { formatValue, quoted } from '../../shared/format';
import type { Column, NumberColumn, Table } from '../../table/table';
import { columnNamed, findColumn, numberColumnNamed } from './names';

const PATTERNS = { log: /^log\((.+)\)$/s, log1p: /^log\((.+?) ?\+ ?1\)$/s, factor: /^factor\((.+)\)$/s };

export type TermForm = 'plain' | keyof typeof PATTERNS;

export function termText(name: string, form: TermForm): string {
  return { plain: name, log: `log(${name})`, log1p: `log(${name} + 1)`, factor: `factor(${name})` }[form];
}

/** Parses a term such as log(x). Text that names no column in any form is taken as a plain name. */
export function parseTerm(table: Table, text: string): { name: string; form: TermForm } {
  if (findColumn(table, text)) return { name: text, form: 'plain' };
  for (const [form, pattern] of Object.entries(PATTERNS) as [TermForm, RegExp][]) {
    const name = pattern.exec(text)?.[1];
    if (name !== undefined && findColumn(table, name)) return { name, form };
  }
  return { name: text, form: 'plain' };
}

/** The column of a term log(x) or log(x + 1), with values in the `rows` alone. It is refused where one of them has no log. */
function logColumn(table: Table, text: string, rows: Int32Array): NumberColumn {
  const { name, form } = parseTerm(table, text);
  const column = numberColumnNamed(table, name);
  const values = new Float64Array(table.rowCount).fill(NaN);
  const [log, bound] = form === 'log' ? [Math.log, 0] : [Math.log1p, -1];
  for (const index of rows) {
    const value = column.values[index];
    if (value <= bound)
      throw new InputError(`There is no ${text} in row ${index + 1}, where ${quoted(name)} is ${formatValue(value)}.`);
    values[index] = log(value);
  }
  return { ...column, name: text, values, role: 'measurement' };
}

export function termColumn(table: Table, text: string, rows: Int32Array): Column {
  const { name, form } = parseTerm(table, text);
  if (form === 'log' || form === 'log1p') return logColumn(table, text, rows);
  const column = columnNamed(table, name);
  return form === 'factor' && column.kind === 'number' ? { ...column, role: 'code' } : column;
}

/** The values that a fit's residuals are taken from. */
export function responseOf(
  table: Table,
  { source, response }: { source: string; response?: string },
  rows: Int32Array,
): NumberColumn {
  return response ? logColumn(table, response, rows) : numberColumnNamed(table, source);
}
