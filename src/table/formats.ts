/** What can be told of a file without reading it through. Keep its imports small: the extension host loads it. */
import { InputError } from '../shared/errors';

export type FileFormat = 'delimited' | 'json';

const FORMATS = new Map<string, FileFormat>([
  ['csv', 'delimited'],
  ['tsv', 'delimited'],
  ['tab', 'delimited'],
  ['psv', 'delimited'],
  ['jtl', 'delimited'],
  ['json', 'json'],
  ['jsonc', 'json'],
  ['jsonl', 'json'],
  ['ndjson', 'json'],
  ['geojson', 'json'],
]);

/**
 * The extensions of data files that are text, in lower case and without the dot. A file with any other name is read by
 * its content.
 */
export const DATA_EXTENSIONS: readonly string[] = [...FORMATS.keys()];

/** Files with these extensions are often not data, so they get no menus or hovers. */
export const PLAIN_EXTENSIONS: readonly string[] = ['txt', 'dat', 'data'];

export const BINARY_EXTENSIONS: readonly string[] = [
  'xlsx',
  'xlsm',
  'parquet',
  'parq',
  'pqt',
  'arrow',
  'arrows',
  'feather',
  'ipc',
];

/** The names of data files that an editor cannot show as text. */
export const BINARY_NAME = new RegExp(
  `\\.(${BINARY_EXTENSIONS.join('|')}|(${[...DATA_EXTENSIONS, ...PLAIN_EXTENSIONS].join('|')})\\.gz)$`,
  'i',
);

export function extensionOf(name: string): string {
  return /\.([^.]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

export function fileFormatOf(name: string): FileFormat | undefined {
  return FORMATS.get(extensionOf(name));
}

/** Valid JSON that holds no table, such as package.json. A command shows the message; a hover keeps quiet. */
export class NotATableError extends InputError {}

const JSON_START =
  /^(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:\{\s*(?:["}]|\/[/*])|\[\s*(?:[[{\]"]|\/[/*]|-?\d[\d.eE+-]*\s*,|null|NaN))/;

export function startsAsJson(text: string): boolean {
  return JSON_START.test(text.slice(0, 4096));
}

/** The line that opens a block of code in Markdown. */
export const FENCE = /^[ \t]*(`{3,}|~{3,})[ \t]*[\w-]*[ \t]*(?:\r\n?|\n)/gm;

/** Whether a text is Markdown with JSON in a fence. After an odd number of quotes, a fence is within a cell of a CSV. */
export function hasFencedJson(text: string): boolean {
  return (
    !startsAsJson(text) &&
    [...text.matchAll(FENCE)].some(
      ({ index, 0: fence }) =>
        startsAsJson(text.slice(index + fence.length)) && text.slice(0, index).split('"').length % 2 === 1,
    )
  );
}

/** The format of a text that starts with `firstText`. JSON is known by its look, whatever the file is called. */
export function formatOf(name: string, firstText: string): FileFormat {
  return fileFormatOf(name) === 'json' || startsAsJson(firstText) || hasFencedJson(firstText) ? 'json' : 'delimited';
}

const SETTINGS_NAME =
  /^(?:package(?:-lock)?|[jt]sconfig(?:\..+)?|composer|launch|tasks|settings|keybindings|devcontainer|symmetry-lens|\..+)\.jsonc?$/i;
const SETTINGS_KEY = /"(?:(?:dev|peer)Dependencies|compilerOptions|lockfileVersion|contributes|openapi)"\s*:/;

/** Whether this is one of the JSON files that configure tools, some of which hold lists of records. */
export function isSettingsFile(name: string, firstText: string): boolean {
  return SETTINGS_NAME.test(name) || (/^\s*\{/.test(firstText) && SETTINGS_KEY.test(firstText));
}

const NUMBER_VALUE = /[:,[]\s*(?:-?\d|" *-?\d+(?:[.,]\d+)?"\s*[,\]}])/;
const LIST_OF_ROWS = /\[\s*(?:[[{]|-?\d|null|NaN)|\}\s*[\r\n]\s*\{/;
/** Two objects side by side that start with the same key, or one whose keys count rows. */
const OBJECT_OF_ROWS = /\{\s*("[^"]*")\s*:[^{}]*\}\s*,\s*"[^"]*"\s*:\s*\{\s*\1|\{\s*"\d+"\s*:/;

/** A quick guess, from a file's first few thousand characters, at whether it holds a table worth offering to analyse. */
export function looksLikeTable(name: string, firstText: string): boolean {
  const text = firstText.slice(0, 16_384);
  if (formatOf(name, text) === 'delimited') return fileFormatOf(name) !== undefined || /\d[,;\t|].*\d/.test(text);
  if (['jsonl', 'ndjson', 'geojson'].includes(extensionOf(name))) return true;
  if (isSettingsFile(name, text)) return false;
  return NUMBER_VALUE.test(text) && (LIST_OF_ROWS.test(text) || OBJECT_OF_ROWS.test(text));
}
