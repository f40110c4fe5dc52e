/** "Keep for the project": the text of the project's file with a user's choices written into it. */
import { withWholeNames } from '../shared/lists';
import { optionText, type RawOptions } from '../shared/options';
import { READ_OPTION_LIST, type ReadOption } from '../table/readOptions';
import { type JsonValue, withValue } from './jsonEdit';
import { FORMAT_VERSION, opposite } from './keys';
import { type KeptChoice, keptFor, propertiesOf, treeOf } from './parse';
import { matches, spellsOut } from './patterns';
import { itemsOf, readingOptions } from './reading';
import type { ProjectText } from './text';

export interface Keeping extends ProjectText {
  /** Reading options, as their flags take them. */
  readonly own: RawOptions;
  /** The table's columns, as far as they are known. */
  readonly names: readonly string[];
}

/** The data file's own entry if no later pattern matches it too, and otherwise a new last one. */
function patternFor({ text, dataPath }: ProjectText): string {
  const tree = treeOf(text);
  const files = tree && propertiesOf(tree).find(({ name }) => name === 'files');
  const patterns = files ? propertiesOf(files.value).map(({ name }) => name) : [];
  const last = patterns.findLast((pattern) => matches(pattern, dataPath));
  if (last !== undefined && spellsOut(last, dataPath)) return last;
  let pattern = dataPath;
  while (patterns.includes(pattern)) pattern = `./${pattern}`;
  return pattern;
}

/** A number is written as one if that changes none of its digits. */
function asJson(text: string): string | number {
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** Splits `column=value`. A name and a value may both hold `=`, so a known name goes first. */
function splitItem(item: string, names: readonly string[]): [column: string | undefined, value: string] {
  const known = names.filter((name) => item.startsWith(`${name}=`)).map(({ length }) => length);
  const at = known.length > 0 ? Math.max(...known) : item.lastIndexOf('=');
  return at > 0 ? [item.slice(0, at), item.slice(at + 1).trim()] : [undefined, item];
}

/** A list with one more item, in the place of any that says the opposite. */
function including(items: readonly string[], item: string): readonly string[] {
  if (items.includes(item)) return items;
  const at = items.indexOf(opposite(item));
  return at < 0 ? [...items, item] : items.with(at, item);
}

type Write = readonly [path: readonly string[], value: JsonValue];

function writesFor(key: string, option: ReadOption, { own, names }: Keeping, kept: readonly KeptChoice[]): Write[] {
  const { perColumn, takes, columns } = option;
  const text = optionText(own[key]);
  if (text === '') return [];
  if (takes !== 'list') return [[[key], typeof takes === 'object' ? asJson(text) : text]];
  const items = columns ? withWholeNames(itemsOf(text), names, columns) : itemsOf(text);
  if (!perColumn) return [[[key], items.length === 1 && items[0] === text ? text : items]];
  const lists = new Map<string | undefined, readonly string[]>();
  for (const [column, value] of items.filter(Boolean).map((item) => splitItem(item, names))) {
    // The new key replaces that of any earlier pattern, so it repeats those items.
    const before =
      lists.get(column) ?? itemsOf(kept.find((each) => each.option === key && each.column === column)?.value);
    lists.set(column, perColumn.many ? including(before, value) : [value]);
  }
  return [...lists].map(([column, values]) => [
    column === undefined ? [key] : ['columns', column, perColumn.key],
    perColumn.many ? values.map(asJson) : values[0],
  ]);
}

/** Throws an `InputError` if the file has a fault, or if the choices would give it one. */
export function textKeeping(keeping: Keeping): string {
  const { dataPath, own } = keeping;
  readingOptions(own);
  const { choices } = keptFor(keeping);
  const start = treeOf(keeping.text)
    ? keeping.text
    : `${keeping.text}${keeping.text && '\n'}{\n  "formatVersion": ${FORMAT_VERSION}\n}\n`;
  const pattern = patternFor({ text: start, dataPath });
  const text = READ_OPTION_LIST.flatMap(([key, option]) => writesFor(key, option, keeping, choices)).reduce(
    (text, [path, value]) => withValue(text, ['files', pattern, ...path], value),
    start,
  );
  keptFor({ text, dataPath });
  return text;
}
