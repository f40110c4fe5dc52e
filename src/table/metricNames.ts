/**
 * A choice for a column may name a metric of a long table instead. Which column holds the metrics is decided only after
 * reading, so these functions accept any name that could turn out to be one.
 */
import { range } from '../shared/arrays';
import { levelCount, levelText, type MetricChoice, type Table } from './table';

/** A column with more different values names rows, not metrics. */
export const MOST_METRICS = 5000;

function levelsOf({ columns }: Table): string[] {
  return columns.flatMap((column) =>
    column.kind === 'text' && column.holds !== 'dates or times' && levelCount(column) <= MOST_METRICS
      ? range(levelCount(column)).map((levelId) => levelText(column, levelId))
      : [],
  );
}

/** A metric goes by a level of a text column, or by a level or a column followed by a parenthesis: `real_time (ms)`. */
export function mayNameMetric(table: Table, name: string): boolean {
  const names = table.columns.map((column) => column.name);
  if (names.includes(name)) return false;
  const levels = levelsOf(table);
  return levels.includes(name) || [...names, ...levels].some((start) => name.startsWith(`${start} (`));
}

export function withMetricChoice(table: Table, name: string, choice: MetricChoice): Table {
  const metricChoices = new Map(table.metricChoices).set(name, { ...table.metricChoices?.get(name), ...choice });
  return { ...table, metricChoices };
}

/** The names that a list of choices may hold unquoted: the columns', and those of the levels that stand in `choices`. */
export function namesInLists(table: Table, choices: object): string[] {
  const names = table.columns.map(({ name }) => name);
  const squeezed = (text: string): string => text.replace(/\s*,\s*/g, ',');
  const lists = Object.values(choices).flatMap((value) => (Array.isArray(value) ? value.join() : (value as unknown)));
  const texts = lists.flatMap((list) => (typeof list === 'string' && list.includes(',') ? squeezed(list) : []));
  if (texts.length === 0) return names;
  const stands = (level: string): boolean =>
    level.includes(',') && texts.some((text) => text.includes(squeezed(level)));
  return [...names, ...levelsOf(table).filter(stands)];
}
