import { withoutDoubleQuotes } from '../shared/lists';
import { flagOf, type Options, optionText, type RawOptions } from '../shared/options';
import type { Outcome } from './outcome';

/** The flags for the options that differ from their defaults, and for those in `evenAtDefault`. */
export function optionFlags(declared: Options, values: RawOptions, evenAtDefault: readonly string[] = []): string[] {
  return Object.entries(declared).flatMap(([key, option]) => {
    const text = optionText(values[key]);
    if (text === '' || (text === optionText(option.default) && !evenAtDefault.includes(key))) return [];
    return option.widget.kind === 'toggle' ? [flagOf(key)] : [flagOf(key), text];
  });
}

export type Shell = 'posix' | 'powershell';

/** In single quotes neither shell expands anything. PowerShell also takes typographic quotes for quotes, and a comma for a list. */
function quote(word: string, shell: Shell): string {
  if (shell === 'powershell') return /^[\w./-]+$/.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
  return /^[\w./,=:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A file's path, or the words of a command that prints the file. Only one of a view's can be a command. */
export type Input = string | { readonly printedBy: readonly string[] };

/** The command that repeats a view. */
export function commandLine({ envelope, flags }: Outcome, inputs: readonly Input[], shell: Shell = 'posix'): string {
  const files = inputs.map((input) => (typeof input !== 'string' ? '-' : input.startsWith('-') ? `./${input}` : input));
  const words = ['symmetry-lens', envelope.analysis, ...files, ...flags];
  const commands = [
    ...inputs.flatMap((input) => (typeof input === 'string' ? [] : [input.printedBy])),
    shell === 'powershell' ? withoutDoubleQuotes(words) : words,
  ];
  return commands.map((command) => command.map((word) => quote(word, shell)).join(' ')).join(' | ');
}
