/** The last step of reading any format: applies what the user has said of the table's columns and rows. */
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { splitList } from '../shared/lists';
import { flagOf } from '../shared/options';
import type { ColumnRole, Quantity } from '../shared/roles';
import { mayNameMetric, withMetricChoice } from './metricNames';
import { withMissingCodes } from './missingCodes';
import { readOptions, type ReadOptions } from './readOptions';
import type { NumberColumn, Table } from './table';
import { withDates } from './time/dateOrder';
import { withLikelyTotals } from './totals';

type KeyedOption = 'roles' | 'quantities' | 'accept';

/** The values that a list of `column=value` gives each column, in order. */
function valuesByColumn(options: ReadOptions, key: KeyedOption): Map<string, string[]> {
  const { label, perColumn } = readOptions[key];
  const allowed = typeof perColumn?.values === 'object' ? perColumn.values : undefined;
  const byColumn = new Map<string, string[]>();
  for (const item of options[key] ?? []) {
    const split = item.lastIndexOf('=');
    const [name, value] = [item.slice(0, split), item.slice(split + 1).trim()];
    if (split < 0 || (allowed && !allowed.includes(value))) {
      const what = allowed
        ? `${perColumn?.key}, with ${listOf(allowed, Infinity, 'or')} as the ${perColumn?.key}`
        : 'finding';
      throw new InputError(`${label} (${flagOf(key)}) must read column=${what}, not ${quoted(item)}.`);
    }
    byColumn.set(name, [...(byColumn.get(name) ?? []), value]);
  }
  return byColumn;
}

/** Gives numeric columns what the user chose for them. `what` begins the note on a name that is no such column. */
function withColumnChoices(
  table: Table,
  chosen: ReadonlyMap<string, string[]>,
  what: string,
  fieldsFor: (values: string[]) => Partial<NumberColumn>,
): Table {
  const unused = new Set(chosen.keys());
  const columns = table.columns.map((column) => {
    const values = chosen.get(column.name);
    return values && column.kind === 'number' && unused.delete(column.name)
      ? { ...column, ...fieldsFor(values) }
      : column;
  });
  const ofMetrics = [...unused].filter((name) => mayNameMetric(table, name) && unused.delete(name));
  // A choice is remembered for the file, which may since have lost the column.
  const notes = [...unused].map((name) => `${what} for ${quoted(name)}, which is no numeric column.`);
  return ofMetrics.reduce((done: Table, name) => withMetricChoice(done, name, fieldsFor(chosen.get(name) ?? [])), {
    ...table,
    columns,
    notes: [...table.notes, ...notes],
  });
}

function withRoles(table: Table, options: ReadOptions): Table {
  const roles = valuesByColumn(options, 'roles');
  for (const column of table.columns) {
    // Dates and times of day that are text have that role already.
    const isTime = column.kind === 'text' && column.holds === 'dates or times';
    if (isTime && roles.get(column.name)?.at(-1) === 'time') roles.delete(column.name);
  }
  return withColumnChoices(table, roles, 'A role is set', (values) => ({ role: values.at(-1) as ColumnRole }));
}

function withQuantities(table: Table, options: ReadOptions): Table {
  return withColumnChoices(table, valuesByColumn(options, 'quantities'), 'A quantity is set', (values) => ({
    quantity: values.at(-1) as Quantity,
  }));
}

function withAccepted(table: Table, options: ReadOptions): Table {
  return withColumnChoices(table, valuesByColumn(options, 'accept'), 'A finding is accepted', (names) => ({
    accepted: names.filter((name, i) => !name.startsWith('not ') && !names.includes(`not ${name}`, i)),
  }));
}

function withLayout(table: Table, { layout = 'auto', unit: units, time }: ReadOptions): Table {
  const names = table.columns.map(({ name }) => name);
  // A column named "a, b" is the unit, even beside columns "a" and "b".
  const whole = names.find((name) => units && units.length > 1 && splitList(name).join() === units.join());
  const unit = whole === undefined ? units : [whole];
  const unknown = [...(unit ?? []), ...(time ?? [])].find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `${table.name} has no column ${quoted(unknown)} to be its ${unit?.includes(unknown) ? 'unit' : 'time'}. Its columns are ${listOf(names.map(quoted), 12)}.`,
    );
  }
  const both = unit?.find((name) => time?.includes(name));
  if (both !== undefined) throw new InputError(`${quoted(both)} cannot be both the unit and the time.`);
  if (layout === 'auto' && !unit && !time) return table;
  return { ...table, chosenLayout: { kind: layout === 'auto' ? undefined : layout, unit, time } };
}

function withMetrics(table: Table, { metric, metricValues: values }: ReadOptions): Table {
  if (metric === readOptions.metric.keyword) return { ...table, chosenMetrics: { key: null } };
  const names = table.columns.map(({ name }) => name);
  if (metric && !names.includes(metric)) {
    throw new InputError(
      `${table.name} has no column ${quoted(metric)} to name its metrics (--metric). Its columns are ${listOf(names.map(quoted), 12)}.`,
    );
  }
  const wrong = values?.find((name) => name === metric || table.columns[names.indexOf(name)]?.kind !== 'number');
  if (wrong !== undefined) {
    const why = wrong === metric ? 'it names them' : `${table.name} has no such column of numbers`;
    throw new InputError(`${quoted(wrong)} cannot hold the metrics’ values (--metric-values): ${why}.`);
  }
  return metric || values ? { ...table, chosenMetrics: { key: metric || undefined, values } } : table;
}

/** A reader need not put the texts of its doubts among the notes. */
export function finishTable(read: Table, options: ReadOptions): Table {
  // The doubt about codes passes over the columns in which they are accepted.
  const cleaned = withMissingCodes(
    withAccepted(withMetrics(withDates(read, options.dateOrder), options), options),
    options.missing,
  );
  const chosen = withLayout(withQuantities(withRoles(cleaned, options), options), options);
  const table = options.totals === 'keep' ? chosen : withLikelyTotals(chosen);
  const { doubts = [] } = table;
  return { ...table, doubts, notes: [...new Set([...table.notes, ...doubts.map(({ text }) => text)])] };
}
