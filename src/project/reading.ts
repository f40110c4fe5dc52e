/** Reads a table by the project's choices and the user's own. The user's beat the project's, key by key. */
import { InputError } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { splitList, withWholeNames } from '../shared/lists';
import { flagOf, optionText, parseOptions, type RawOptions } from '../shared/options';
import type { Work } from '../shared/work';
import { mayNameMetric } from '../table/metricNames';
import { readTable } from '../table/read';
import { type ReadOption, READ_OPTION_LIST, readOptions, type ReadOptions } from '../table/readOptions';
import type { Source, Table } from '../table/table';
import { allowedValues, COLUMN_KEYS, opposite } from './keys';
import type { Kept, KeptChoice } from './parse';

const OPTIONS = new Map(READ_OPTION_LIST);
const MOST_TOLD = 6;

export function itemsOf(value: unknown): readonly string[] {
  const text = optionText(value);
  return text === '' ? [] : splitList(text);
}

/** The items of an option that can be set for each column, as its flag takes them. */
function flagItems({ column, value }: KeptChoice): readonly string[] {
  return itemsOf(value).map((item) => (column === undefined ? item : `${column}=${item}`));
}

/** What is left of a choice of the project's beside the user's own. Lists add up, but for items that the user takes back. */
function standing(choice: KeptChoice, own: RawOptions, names: readonly string[]): KeptChoice[] {
  const { option, column } = choice;
  const { perColumn } = OPTIONS.get(option) as ReadOption;
  const given = (key: string): boolean => optionText(own[key]) !== '';
  if (!perColumn) {
    const overruled = READ_OPTION_LIST.some(([key, { overrules }]) => overrules === option && given(key));
    return given(option) || overruled ? [] : [choice];
  }
  const start = column === undefined ? '' : `${column}=`;
  const ownItems = withWholeNames(itemsOf(own[option]), names, 'keyed');
  const left = itemsOf(choice.value).filter((item) =>
    perColumn.many
      ? !ownItems.includes(start + opposite(item)) && !ownItems.includes(opposite(item))
      : !ownItems.some((each) => each.slice(0, each.lastIndexOf('=') + 1) === start),
  );
  return left.length > 0 ? [{ ...choice, value: left }] : [];
}

/** The table layer cannot check names of findings, since it knows none. */
function checkFindings(options: ReadOptions): void {
  for (const key of COLUMN_KEYS.values()) {
    const { label, perColumn } = OPTIONS.get(key.option) as ReadOption;
    if (perColumn?.values !== 'findings') continue;
    const items = itemsOf((options as RawOptions)[key.option]).filter((item) => item.includes('='));
    const wrong = items.find((item) => !allowedValues(key)?.includes(item.slice(item.lastIndexOf('=') + 1).trim()));
    if (wrong === undefined) continue;
    throw new InputError(
      `${label} (${flagOf(key.option)}) takes ${listOf(key.values ?? [], Infinity, 'or')} after a column’s name, not ${quoted(wrong)}.`,
    );
  }
}

/** The options to read by: the user's own, checked, and those of the project's choices that stand beside them. */
export function readingOptions(own: RawOptions, choices: readonly KeptChoice[] = []): ReadOptions {
  const raw: Record<string, unknown> = { ...own };
  for (const [key, { perColumn }] of READ_OPTION_LIST) {
    const kept = choices.filter(({ option }) => option === key);
    if (kept.length > 0) raw[key] = perColumn ? [...kept.flatMap(flagItems), ...itemsOf(own[key])] : kept[0].value;
  }
  const options = parseOptions(readOptions, raw);
  checkFindings(options);
  return options;
}

const namesOf = ({ columns }: Table): string[] => columns.map(({ name }) => name);

/** The columns that a choice names and the table lacks. A choice for one column may be for a metric instead. */
function absentColumns({ option, column, value }: KeptChoice, table: Table): readonly string[] {
  const { columns, takes, keyword } = OPTIONS.get(option) as ReadOption;
  const names = namesOf(table);
  if (column !== undefined ? mayNameMetric(table, column) : value === keyword) return [];
  const listed = takes === 'list' ? withWholeNames(itemsOf(value), names, 'listed') : [optionText(value)];
  const named = column !== undefined ? [column] : columns === 'listed' ? listed : [];
  return named.filter((name) => !names.includes(name));
}

function choiceWords({ option, column, value }: KeptChoice): string {
  const { label, perColumn, columns } = OPTIONS.get(option) as ReadOption;
  const items = [value].flat();
  if (column !== undefined && perColumn) return `${quoted(column)} (${perColumn.key}: ${listOf(items)})`;
  return `${label.toLowerCase()} ${listOf(columns === 'listed' || option === 'delimiter' ? items.map(quoted) : items)}`;
}

function notesOn(path: string, used: readonly KeptChoice[], absent: readonly string[], file: string): string[] {
  const lacking = `${path} names ${listOf(absent.map(quoted))}, which ${file} lacks.`;
  return [
    ...(used.length > 0 ? [`Read with ${path}, which sets ${listOf(used.map(choiceWords), MOST_TOLD)}.`] : []),
    ...(absent.length > 0 ? [lacking] : []),
  ];
}

/** A choice of the project's that names a column which this file lacks is left out, with a note. */
export async function readInProject(
  source: Source,
  own: RawOptions,
  kept: Kept | undefined,
  work: Work,
): Promise<Table> {
  if (!kept?.choices.length) return readTable(source, readingOptions(own), work);
  const { path, choices } = kept;
  const standingFor = (names: readonly string[]): KeptChoice[] => choices.flatMap((each) => standing(each, own, names));
  const usedFor = (read: Table): KeptChoice[] =>
    standingFor(namesOf(read)).filter((each) => absentColumns(each, read).length === 0);
  const options = readingOptions(own, standingFor([]));
  const table = await readTable(source, options, work, (read) => readingOptions(own, usedFor(read))).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${error.message} ${path} has choices for this file.`);
    },
  );
  const used = usedFor(table);
  const absent = new Set(standingFor(namesOf(table)).flatMap((each) => absentColumns(each, table)));
  const beaten = choices.flatMap(({ option }) => (optionText(own[option]) === '' ? [] : option));
  return {
    ...table,
    project: { path, choices: used, beaten },
    notes: [...notesOn(path, used, [...absent], table.name), ...table.notes],
  };
}
