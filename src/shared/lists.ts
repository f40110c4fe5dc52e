/** Lists typed into a flag or a field: `a,b,"c, with a comma"`. */
import { InputError } from './errors';

export function splitList(text: string): string[] {
  const items = `,${text}`.matchAll(/,\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g);
  return [...items].map(([, inQuotes, bare]) => inQuotes?.replaceAll('""', '"') ?? bare.trim());
}

export function joinList(items: readonly string[]): string {
  return items.map((item) => (/[,"]|^\s|\s$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(',');
}

/**
 * Windows PowerShell 5.1 drops the double quotes inside an argument. This flag names a character that stands for them in
 * all other arguments: `--columns '~Weight, kg~,Height' --quote-mark '~'`.
 */
export const QUOTE_MARK = '--quote-mark';

/** Neither PowerShell nor cmd.exe, through which npm may start a command, gives these a meaning inside a word. */
const MARKS = '~#@+';
const FIRST_SPARE_MARK = 0xa1;

/** Arguments that mean the same and hold no double quote. */
export function withoutDoubleQuotes(words: readonly string[]): readonly string[] {
  const text = words.join();
  if (!text.includes('"')) return words;
  let mark = MARKS.split('').find((each) => !text.includes(each));
  for (let code = FIRST_SPARE_MARK; mark === undefined || text.includes(mark); code++) mark = String.fromCharCode(code);
  return [...words.map((word) => word.replaceAll('"', mark)), QUOTE_MARK, mark];
}

/** The arguments without `QUOTE_MARK`, and with double quotes in place of its character. */
export function withDoubleQuotes(words: readonly string[]): readonly string[] {
  const at = words.findIndex((word) => word === QUOTE_MARK || word.startsWith(`${QUOTE_MARK}=`));
  if (at < 0) return words;
  const apart = words[at] === QUOTE_MARK;
  const mark = apart ? (words.at(at + 1) ?? '') : words[at].slice(QUOTE_MARK.length + 1);
  if (!/^[^\s,.=a-z0-9-]$/iu.test(mark)) {
    throw new InputError(`${QUOTE_MARK} takes one sign that the other arguments do not need, such as ~ or #.`);
  }
  return words.toSpliced(at, apart ? 2 : 1).map((word) => word.replaceAll(mark, '"'));
}
