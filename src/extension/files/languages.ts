/** A .csv is plain text to VS Code, unless Rainbow CSV gives it one of these. */
export const DELIMITED_LANGUAGES = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'csv (whitespace)', 'dynamic csv'];

export const DATA_LANGUAGES = [...DELIMITED_LANGUAGES, 'json', 'jsonc', 'jsonl'];
