/** Which of a panel's files a change of the reading options is for. */
import type { Uri } from 'vscode';
import { changedReading, type ReadingChange } from '../../shared/readingChange';
import { READ_OPTION_LIST } from '../../table/readOptions';
import type { Table } from '../../table/table';
import type { Overrides } from '../files/overrides';

/**
 * `tables` are those of the files that could be read. A choice for a column goes to both of two files, which would
 * otherwise differ where their data does not. A link in a warning goes to the files that have the warning.
 */
export function filesToChange(change: ReadingChange, tables: readonly (Table | undefined)[]): number[] {
  const keys = Object.keys({ ...change.set, ...change.add });
  const options = READ_OPTION_LIST.flatMap(([key, option]) => (keys.includes(key) ? option : []));
  const all = tables.map((_, file) => file);
  if (options.every(({ perColumn }) => perColumn)) return all;
  const text = ({ set, add }: ReadingChange): string => JSON.stringify([set, add]);
  const warned = all.filter((file) =>
    tables[file]?.doubts?.some(({ fixes }) => fixes.some((fix) => text(fix.change) === text(change))),
  );
  if (warned.length > 0) return warned;
  return options.every(({ appliesTo }) => appliesTo === 'tables') ? all : [0];
}

export function changeReading(overrides: Overrides, files: readonly Uri[], change: ReadingChange): void {
  for (const file of files) overrides.change(file, changedReading(overrides.of(file), change));
}
