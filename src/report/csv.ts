import { visible } from '../shared/format';

/** Most cells need no care at all. */
const PLAIN = /^-?\d[\d.]*$|^\w[\w.:/-]*$|^$/;
const FORMULA = /^\s*[=+\-@]/;
/** These start as formulas do, but are signs, markers and amounts, which can neither call nor refer to anything. */
const HARMLESS = /^\s*(?:-+|\+|[+-](?:inf|infinity|nan|[\d.,]+(?:e[+-]?\d+)?%?))\s*$/i;

/**
 * A cell for a spreadsheet, as it was written, but for two things. One that would be run as a formula gets the leading
 * apostrophe that makes it text, unless it was read as a `number`. Control characters other than tabs and line breaks
 * are written out, so that they cannot drive a terminal.
 */
export function csvCell(text: string, delimiter = ',', number = false): string {
  if (PLAIN.test(text)) return text;
  const formula = FORMULA.test(text) && !HARMLESS.test(text) && !(number && !/[=@(!|]/.test(text));
  const safe = (formula ? `'${text}` : text).replace(/\p{Cc}/gu, (control) => visible(control, '\t\r\n'));
  const quote = /["\t\r\n;]|^\s|\s$/.test(safe) || safe.includes(delimiter);
  return quote ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A name or a label for a spreadsheet, with every invisible character but the line break written out. */
export function csvText(text: string): string {
  return csvCell(visible(text, '\n'));
}
