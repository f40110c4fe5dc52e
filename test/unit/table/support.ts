import { parseOptions } from '../../../src/shared/options';
import { changedReading } from '../../../src/shared/readingChange';
import { serialWork } from '../../../src/shared/work';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { levelText } from '../../../src/table/table';

/** Reads a text or some bytes. Beside `name` and `hint`, the editor's encoding, the rest are reading options. */
export function read(content, { name = 'data.csv', hint = undefined, ...options } = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return readTable({ name, bytes, encoding: hint }, parseOptions(readOptions, options), serialWork);
}

/** A column's numbers or texts, with null for what is missing. */
export function cellsOf(column) {
  if (column.kind === 'number') return Array.from(column.values, (value) => (Number.isNaN(value) ? null : value));
  return Array.from(column.levelIds, (code) => (code < 0 ? null : levelText(column, code)));
}

/** The columns in order, as pairs of a name and cells. */
export function contentOf(table) {
  return table.columns.map((column) => [column.name, cellsOf(column)]);
}

export function lines(...texts) {
  return `${texts.join('\n')}\n`;
}

/** The text within a range, as an editor would select it. */
export function textIn(fileLines, { start, end }) {
  const picked = fileLines.slice(start.line, end.line + 1);
  picked.push(picked.pop().slice(0, end.character));
  return picked.join('\n').slice(start.character);
}

export function linesOf(text) {
  return text.replace(/^\ufeff/, '').split(/\r\n|\r|\n/);
}

/** Reads the content again as a click on a doubt's fix would, given a pattern for the fix's text. */
export async function readFixed(content, fix, options = {}) {
  const { doubts } = await read(content, options);
  const { change } = doubts.flatMap(({ fixes }) => fixes).find(({ text }) => fix.test(text));
  return read(content, { ...options, ...changedReading(options, change) });
}
