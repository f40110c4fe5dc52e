import { visible } from '../shared/format';

/**
 * A text cell for a spreadsheet. One that would be run as a formula gets the leading apostrophe that makes it
 * text, and control characters are written out so that they cannot drive a terminal.
 */
export function csvText(text: string): string {
  const formula = /^[\s]*[=+\-@]/.test(text) && !Number.isFinite(Number(text));
  const safe = visible(formula ? `'${text}` : text, '\n');
  return /[",\n;]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
