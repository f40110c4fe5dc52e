/** The selection of a view that sets a before against an after: two files, or two groups of one file. */
import { longTableOf } from '../../findings/long/longTable';
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { listOf, plural, quoted } from '../../shared/format';
import { splitList } from '../../shared/lists';
import { optionText } from '../../shared/options';
import type { Work } from '../../shared/work';
import { type Both, mapBoth } from '../../stats/drift/twoSamples';
import { levelText, type Table } from '../../table/table';
import { EARLIER_AND_LATER, wordsOf } from '../../table/vocabulary';
import type { Needs } from '../analysis';
import { checkFactors, chosenFactors, factorNotes, noGroupError } from './choices';
import { EACH_COLUMN } from './each';
import { columnNamed, findColumn } from './names';
import { isChosen, setAside } from './namesakes';
import { filteredRows } from './rows';
import type { ColumnSelection } from './sample';
import { select, type Selected } from './select';

/** One side, selected as the overview would select it. */
export interface Side extends ColumnSelection {
  /** The file's name, or the group's. */
  readonly name: string;
}

/** The later side's columns, with the tables and the number of rows of both. */
export interface SidesSelection extends ColumnSelection {
  readonly sides: Both<Side>;
  /** Where the sides are groups of one file: the column that names them, all its levels, and the two. */
  readonly sidesBy?: { readonly column: string; readonly levels: readonly string[]; readonly chosen: Both<string> };
}

/** If one file is a long table, the other is read as one too, so that their metrics can be matched. */
function alikeInLength(files: Both<Table>): Both<Table> {
  const long = longTableOf(files[0]) ?? longTableOf(files[1]);
  return mapBoth(files, (file) => {
    if (!long || file.chosenMetrics) return file;
    const own = longTableOf(file);
    if (own?.key === long.key && own.values.join() === long.values.join()) return file;
    const fits = findColumn(file, long.key) && long.values.every((name) => findColumn(file, name)?.kind === 'number');
    return fits ? { ...file, chosenMetrics: { key: long.key, values: long.values } } : file;
  });
}

/** What holds for both sides is said once. */
function notesOf(parts: Both<Selected<ColumnSelection>>, names: Both<string>): string[] {
  const common = parts[0].notes.filter((note) => parts[1].notes.includes(note));
  const own = parts.flatMap(({ notes }, side) =>
    notes.flatMap((note) => (common.includes(note) ? [] : `${names[side]}: ${note}`)),
  );
  return [...common, ...own];
}

function joined(
  parts: Both<Selected<ColumnSelection>>,
  names: Both<string>,
  origin: NonNullable<ColumnSelection['origin']>,
  factors: readonly string[],
): Selected<SidesSelection> {
  const sides = mapBoth(parts, ({ selection }, side) => ({ ...selection, name: names[side] }));
  const after = parts[1].selection;
  const earlier = new Map(sides[0].listed.map((column) => [column.name, column]));
  const compared = after.listed.filter((column) => {
    const namesake = earlier.get(column.name);
    return (
      namesake && !factors.includes(column.name) && (isChosen(after, column.name) || !setAside([namesake, column]))
    );
  });
  const selection = {
    ...after,
    sides,
    origin,
    tables: sides.slice(0, origin.files.length).map(({ tables }) => tables[0]),
    names: compared.map(({ name }) => name),
    columns: [],
    size: sides[0].size + sides[1].size,
    grouping:
      factors.length > 0 ? { name: factors.join(' × '), factors, groups: [], groupIds: new Int32Array() } : undefined,
  };
  return { selection, notes: [...new Set([...notesOf(parts, names), ...factorNotes(origin.request, factors)])] };
}

async function twoFiles(given: Both<Table>, request: Request, work: Work): Promise<Selected<SidesSelection>> {
  const files = alikeInLength(given);
  const parts = [
    await select([files[0]], EACH_COLUMN, request, work),
    await select([files[1]], EACH_COLUMN, request, work),
  ] as const;
  const [first, second] = mapBoth(files, ({ name }) => name);
  const names: Both<string> = first === second ? [`${first} (first)`, `${second} (second)`] : [first, second];
  return joined(parts, names, { files, request }, parts[1].selection.grouping?.factors ?? []);
}

/** The levels that `order` names, and then the others as they come, but with "pre" before "post". */
function twoLevels(column: string, levels: readonly string[], order: readonly string[]): Both<string> {
  const unknown = order.find((name) => !levels.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `The order (--order) names ${quoted(unknown)}, but the groups of ${quoted(column)} are ${listOf(levels.map(quoted))}.`,
    );
  }
  if (levels.length < 2) {
    throw new InputError(
      `A comparison needs two groups, and the selected rows have ${plural(levels.length, 'value')} of ${quoted(column)}. Choose another group column, or change the filter.`,
    );
  }
  const [first, second] = new Set([...order, ...levels]);
  const reversed = EARLIER_AND_LATER.some(
    ([earlier, later]) => later.test(wordsOf(first)) && earlier.test(wordsOf(second)),
  );
  return reversed && order.length === 0 ? [second, first] : [first, second];
}

async function twoGroups(given: Table, needs: Needs, request: Request, work: Work): Promise<Selected<SidesSelection>> {
  const factors = chosenFactors([given], needs, request);
  checkFactors([given], needs, request, factors);
  if (factors.length === 0) throw noGroupError(given);
  const column = columnNamed(given, factors[0]);
  if (request.columns?.includes(column.name))
    throw new InputError(`${quoted(column.name)} cannot be both the group and a column to analyse.`);
  // Two metrics can be compared with each other only as groups of the column that pools them.
  const file = longTableOf(given)?.key === column.name ? { ...given, chosenMetrics: { key: null } } : given;
  const cells = column.kind === 'number' ? column.values : column.levelIds;
  const { indices } = filteredRows(file, request.difference ? [] : (request.where ?? []));
  const present = new Set<number>();
  for (const index of indices) present.add(cells[index]);
  const keys = [...present].filter((key) => (column.kind === 'number' ? !Number.isNaN(key) : key >= 0));
  keys.sort((a, b) => a - b);
  const levels = keys.map((key) => (column.kind === 'number' ? String(key) : levelText(column, key)));
  const chosen = twoLevels(column.name, levels, splitList(optionText(request.options?.order)).filter(Boolean));
  const within = { ...request, group: factors.at(1), within: undefined, replacedGroups: undefined };
  const sideOf = (level: string): Promise<Selected<ColumnSelection>> => {
    const key = keys[levels.indexOf(level)];
    return select([file], EACH_COLUMN, within, work, (index) => cells[index] === key);
  };
  const parts = [await sideOf(chosen[0]), await sideOf(chosen[1])] as const;
  const names = mapBoth(chosen, (level) => `${column.name} = ${level}`);
  const { selection, notes } = joined(parts, names, { files: [file], request }, factors);
  const blank = present.size > keys.length ? [`Rows without a ${quoted(column.name)} are left out.`] : [];
  return { selection: { ...selection, sidesBy: { column: column.name, levels, chosen } }, notes: [...notes, ...blank] };
}

export function selectSides(
  files: readonly Table[],
  needs: Needs,
  request: Request,
  work: Work,
): Promise<Selected<SidesSelection>> {
  return files.length > 1 ? twoFiles([files[0], files[1]], request, work) : twoGroups(files[0], needs, request, work);
}
