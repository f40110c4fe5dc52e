/** Checks the whole of a project's file, and gives what it says of one data file. */
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import * as v from 'valibot';
import { InputError } from '../shared/errors';
import { listOf, quoted, shorten } from '../shared/format';
import { optionText } from '../shared/options';
import type { ReadOption } from '../table/readOptions';
import { allowedValues, COLUMN_KEYS, FILE_KEYS, FORMAT_VERSION, type KeyOfColumn } from './keys';
import { leavesTheFolder, matches } from './patterns';
import { projectPath, type ProjectText } from './text';

/** One key of the project's file. */
export interface KeptChoice {
  /** The key of a reading option. */
  readonly option: string;
  /** Absent where it is about the whole file. */
  readonly column?: string;
  /** A list's items, or the text that the option's flag takes. */
  readonly value: string | readonly string[];
}

/** What the project's file says of one data file, once later patterns have replaced the keys of earlier ones. */
export interface Kept {
  /** See `projectPath`. */
  readonly path: string;
  readonly choices: readonly KeptChoice[];
}

/** A fault at a place in the text. */
class Fault extends Error {
  constructor(
    readonly place: { readonly offset: number },
    message: string,
  ) {
    super(message);
  }
}

interface Property {
  readonly name: string;
  readonly key: Node;
  readonly value: Node;
}

export function propertiesOf(object: Node): Property[] {
  return (object.children ?? []).map(({ children: [key, value] = [] }) => ({ name: String(key.value), key, value }));
}

/** `what` names the object, and `known` are the keys that it takes, where those are fixed. */
function checkedProperties(node: Node, what: string, known?: readonly string[]): Property[] {
  if (node.type !== 'object') throw new Fault(node, `${what} must be an object in braces.`);
  const properties = propertiesOf(node);
  const seen = new Set<string>();
  for (const { name, key } of properties) {
    if (seen.has(name)) throw new Fault(key, `${quoted(name)} stands twice in ${what}.`);
    if (known && !known.includes(name))
      throw new Fault(key, `${quoted(name)} is not a key of ${what}, which takes ${listOf(known, Infinity)}.`);
    seen.add(name);
  }
  return properties;
}

function shown(node: Node): string {
  if (node.type === 'array' || node.type === 'object') return node.type === 'array' ? 'a list' : 'an object';
  return node.type === 'string' ? quoted(shorten(String(node.value))) : String(node.value);
}

function textOf(node: Node, name: string, expects: string, fits: (text: string) => boolean = () => true): string {
  if ((node.type === 'string' || node.type === 'number') && fits(String(node.value))) return String(node.value);
  throw new Fault(node, `${quoted(name)} must be ${expects}, not ${shown(node)}.`);
}

function fileValue({ name, value }: Property, { takes, expects, schema }: ReadOption): KeptChoice['value'] {
  if (takes !== 'list') return textOf(value, name, expects, (text) => v.is(schema, optionText(text)));
  const one = (node: Node): string => textOf(node, name, 'a text, a number or a list of them');
  return value.type === 'array' ? (value.children ?? []).map(one) : one(value);
}

function columnValue({ name, value }: Property, key: KeyOfColumn): string[] {
  const allowed = allowedValues(key);
  const expects = key.values ? listOf(key.values, Infinity, 'or') : 'a text, a number or a list of them';
  const items = key.many && value.type === 'array' ? (value.children ?? []) : [value];
  return items.map((item) => textOf(item, name, expects, (text) => allowed?.includes(text) ?? true));
}

function columnChoices({ name: column, value }: Property): KeptChoice[] {
  return checkedProperties(value, `the column ${quoted(column)}`, [...COLUMN_KEYS.keys()]).flatMap((property) => {
    const key = COLUMN_KEYS.get(property.name);
    return key ? { option: key.option, column, value: columnValue(property, key) } : [];
  });
}

function patternChoices({ name: pattern, key, value }: Property): KeptChoice[] {
  if (leavesTheFolder(pattern))
    throw new Fault(key, `${quoted(pattern)} must be a path from this file’s folder downwards, such as data/*.csv.`);
  return checkedProperties(value, quoted(pattern), ['columns', ...FILE_KEYS.keys()]).flatMap((property) => {
    const option = FILE_KEYS.get(property.name);
    if (option) return { option: property.name, value: fileValue(property, option) };
    return checkedProperties(property.value, '“columns”').flatMap(columnChoices);
  });
}

/** "CommaExpected" reads "comma expected". */
function syntaxWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

/** Undefined for a text of nothing but space and comments. */
export function treeOf(text: string): Node | undefined {
  const errors: ParseError[] = [];
  let tree;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    throw new Fault({ offset: 0 }, 'Its brackets are nested too deeply.');
  }
  if (errors.length > 0) throw new Fault(errors[0], `This is not valid JSON: ${syntaxWords(errors[0])}.`);
  return tree;
}

function choicesFor({ text, dataPath }: ProjectText): KeptChoice[] {
  const tree = treeOf(text);
  if (!tree) return [];
  // A later format may have other keys, so its version is the thing to tell.
  const version = checkedProperties(tree, 'the file').find(({ name }) => name === 'formatVersion')?.value;
  if (version && version.value !== FORMAT_VERSION)
    throw new Fault(version, `This release reads “formatVersion” ${FORMAT_VERSION}, not ${shown(version)}.`);
  const top = checkedProperties(tree, 'the file', ['files', 'formatVersion', '$schema']);
  const files = top.find(({ name }) => name === 'files');
  const latest = new Map<string, KeptChoice>();
  for (const entry of files ? checkedProperties(files.value, '“files”') : []) {
    const choices = patternChoices(entry);
    if (matches(entry.name, dataPath))
      for (const choice of choices) latest.set(JSON.stringify([choice.option, choice.column]), choice);
  }
  return [...latest.values()];
}

/** Throws an `InputError` with the key and its line, wherever in the file the fault stands. */
export function keptFor(project: ProjectText): Kept {
  const path = projectPath(project.dataPath);
  try {
    return { path, choices: choicesFor(project) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const line = project.text.slice(0, error.place.offset).split(/\r\n|\r|\n/).length;
    throw new InputError(`${path}, line ${line}: ${error.message}`);
  }
}
