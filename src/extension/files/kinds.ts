/** Which files count as data. The manifest's menus name the same extensions and languages. */

export const DELIMITED_EXTENSIONS = ['csv', 'tsv', 'tab', 'psv'];
export const JSON_EXTENSIONS = ['json', 'jsonc', 'jsonl', 'ndjson', 'geojson'];
/** Often data, as often not: analysed when asked for, but with no menus or hovers. */
export const TEXT_EXTENSIONS = ['txt', 'dat', 'data'];

/** A .csv is plain text to VS Code, unless Rainbow CSV gives it one of these. */
export const DELIMITED_LANGUAGES = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'csv (whitespace)', 'dynamic csv'];
export const JSON_LANGUAGES = ['json', 'jsonc', 'jsonl'];

const CONFIGURATION =
  /\/(\.vscode\/[^/]*|\.[^/]*|(package|package-lock|npm-shrinkwrap|composer|deno|[tj]sconfig(\.[^/]*)?)\.jsonc?)$/i;

export function extensionOf(path: string): string {
  return /\.([^./]*)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** What a file is by its name or its language. JSON may still turn out to be no table. */
export function kindOf(path: string, language = ''): 'delimited' | 'json' | undefined {
  const extension = extensionOf(path);
  if (DELIMITED_EXTENSIONS.includes(extension) || DELIMITED_LANGUAGES.includes(language)) return 'delimited';
  return JSON_EXTENSIONS.includes(extension) || JSON_LANGUAGES.includes(language) ? 'json' : undefined;
}

/** JSON that is known by its name to hold settings, and is not worth starting a thread for. */
export function isConfiguration(path: string): boolean {
  return CONFIGURATION.test(path);
}
