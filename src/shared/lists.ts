/** Lists typed into a flag or a field: `a,b,"c, with a comma"`. */
import { InputError } from './errors';

export function splitList(text: string): string[] {
  const items = `,${text}`.matchAll(/,\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g);
  return [...items].map(([, inQuotes, bare]) => inQuotes?.replaceAll('""', '"') ?? bare.trim());
}

export function joinList(items: readonly string[]): string {
  return items.map((item) => (/[,"]|^\s|\s$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(',');
}

/** `listed`: each item of a list is a column's name. `keyed`: an item may begin with one, as in `age=99`. */
export type ColumnsIn = 'listed' | 'keyed';

const squeezed = (text: string): string => text.replace(/\s*,\s*/g, ',');

/**
 * Joins again the items that are one column's name, split at its commas: `weight, kg=77` and `"weight, kg"=77` both
 * become one item. Items that are all names by themselves stay apart.
 */
export function withWholeNames(items: readonly string[], names: readonly string[], kind: ColumnsIn): string[] {
  const withCommas = names.filter((name) => name.includes(',')).sort((a, b) => b.length - a.length);
  const whole: string[] = [];
  for (let i = 0; i < items.length;) {
    const joins = withCommas.flatMap((name) => {
      const parts = items.slice(i, i + name.split(',').length);
      if (kind === 'listed' && parts.every((part) => names.includes(part))) return [];
      const text = parts.join(',');
      const start = [squeezed(name), `"${squeezed(name)}"`].find((each) =>
        kind === 'listed' ? text === each : text.startsWith(`${each}=`),
      );
      return start === undefined ? [] : { item: name + text.slice(start.length), count: parts.length };
    });
    const { item, count } = joins.at(0) ?? { item: items[i], count: 1 };
    whole.push(item);
    i += count;
  }
  return whole;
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
