/** What the languages share. Users' names stand only in strings, quoted identifiers and one-line comments. */
import { quoted, visible } from '../../../shared/format';
import type { Input } from './input';
import { addressesOf, type Assignment, type Recipe } from './recipe';

export interface Language {
  readonly label: (recipe: Recipe) => string;
  /** VS Code's name for it. */
  readonly editor: string;
  readonly write: (recipe: Recipe) => string;
}

/** Python and R read these escapes as JSON writes them. */
export function stringLiteral(text: string): string {
  return visible(JSON.stringify(text));
}

export function comments(sign: string, lines: readonly string[]): string[] {
  return lines.map((line) => `${sign} ${visible(line)}`);
}

/** All that the page warns of, for the comments. */
export function cautions(recipe: Recipe, ofLanguage: readonly string[]): string[] {
  return [...recipe.doubts, ...recipe.warnings, ...ofLanguage];
}

export function indented(spaces: number, lines: readonly string[]): string[] {
  return lines.map((line) => line && ' '.repeat(spaces) + line);
}

export function textOf(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

export function conditions({ bounds }: Pick<Assignment, 'bounds'>, x: string): string[] {
  return bounds.map(({ operator, value }) => `${x} ${operator} ${value}`);
}

/** For languages that have no variables. */
export function inline({ inputs }: Assignment, read: (input: Input) => string): string {
  return inputs.length > 1 ? `(${inputs.map(read).join(' - ')})` : read(inputs[0]);
}

export function product(size: number, x: string): string {
  return `${size} * ${x}`;
}

/** A regular expression for any of the texts, or for a space. */
export function patternOf(removed: readonly string[]): string {
  return [...removed.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')), '\\s'].join('|');
}

/** Text that may be a number in some notation. A spreadsheet's errors, such as #DIV/0!, are none. */
export const LOST_NUMBER = '^[^#]*[0-9][^#]*$';

/** For durations in lower case. A clock's groups are its sign, its days and the rest; a part's its size and unit. */
export const DURATION_PATTERNS = {
  clock: String.raw`([-+]?)(?:(\d+)(?: days?,? \+?|[.-](?=\d\d:\d\d:)))?(\d+(?::[0-5]\d){0,2}(?:[.,]\d+)?)`,
  spelled: String.raw`-?p?(?:t?[\d.]+ ?[dhms](?:ays?|(?:ou)?rs?|in(?:ute)?s?|ec(?:ond)?s?)?,? ?)+`,
  part: String.raw`([\d.]+) ?([dhms])`,
};

/** A word for naming functions and results after a frame's variable. */
export function stemOf(variable: string): string {
  const stem = (variable.match(/[A-Za-z\d]+/g) ?? []).join('_');
  return /^[A-Za-z]/.test(stem) ? stem : 'data';
}

/** How a library is told to skip lines, and that there is no header. */
export interface ReadingWords {
  readonly skip: (lines: number) => string;
  readonly noHeader: string;
}

/** How to read the file so that the code finds its columns. A frame has been read already. */
export function readingWarnings(recipe: Recipe, { skip, noHeader }: ReadingWords): string[] {
  const { frame, headerRow, firstRow } = recipe;
  if (frame) return [];
  const headed = headerRow === firstRow - 1;
  const above = firstRow - (headed ? 2 : 1);
  const settings = [...(headed ? [] : [noHeader]), ...(above > 0 ? [skip(above)] : [])];
  const placed = addressesOf(recipe).filter(({ byPlace }) => byPlace);
  return [
    ...(settings.length > 0 ? [`The data starts in row ${firstRow}: read it with ${settings.join(', ')}.`] : []),
    ...(placed.length > 0
      ? [`Columns such as ${quoted(placed[0].name)} are taken by their place, so keep the file’s columns in order.`]
      : []),
  ];
}
