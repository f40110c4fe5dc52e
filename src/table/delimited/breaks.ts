/** The lines at which another table may start. It is one quick pass, which needs to know neither delimiter nor columns. */
import { rangeReader } from '../bytes/store';
import type { LineStart } from '../bytes/survey';
import { endOf, type TextPart } from './part';
import { startsRemark } from './records';

export interface Break extends LineStart {
  readonly afterBlank: boolean;
}

const DELIMITER = /[,;\t|]/;
const BLANK = /^(?:[\s,;|]|"")*$/;
const NUMBER_CELL = /(?:^|[,;\t|])[ "']*[-+<>$(]?\.?\d/;
const YEAR = /^\W*(?:1[89]|20)\d\d\W*$/;
const PLAIN_NUMBER = /^[ "']*[-+]?[\d.]*\d[ "'%]*$/;
const AMOUNT_CELL = /(?:^|[,;\t|])-?(?:\d{1,3}|\d*\.\d+)(?:$|[,;\t|])/;
const NUMBER_WORD = /(?:^|\W)\d/;

function holdsNumber(line: string): boolean {
  return NUMBER_CELL.test(line) || (!DELIMITER.test(line) && NUMBER_WORD.test(line));
}

function cellsOf(line: string): string[] {
  return DELIMITER.test(line) ? line.split(DELIMITER) : line.trim().split(/ +/);
}

/** Which cells are years, other numbers and words. */
function cellKindsOf(line: string): string {
  return cellsOf(line)
    .map((cell) => (YEAR.test(cell) ? 'y' : Number(NUMBER_CELL.test(cell))))
    .join('');
}

/**
 * Whether a line may be a new header with names such as 2020 or 10-19: it has no amounts, and the row above has another
 * width.
 */
function mayBeOtherHeader(line: string, previous: string): boolean {
  const isAmount = (cell: string): boolean => PLAIN_NUMBER.test(cell) && !YEAR.test(cell);
  // A quick test that rules out most rows without splitting them.
  if (AMOUNT_CELL.test(line)) return false;
  const cells = cellsOf(line);
  if (cells.some(isAmount)) return false;
  const above = cellsOf(previous);
  return above.length !== cells.length && above.some(isAmount);
}

/** A quoted cell, or its start if the line ends within it. */
const QUOTED = /(?:^|[,;\t| ])"(?![,;\t|])[^"]*(?:""[^"]*)*("?)/g;

function endsInQuotes(line: string, startsInQuotes: boolean): boolean {
  if (!line.includes('"')) return startsInQuotes;
  const text = startsInQuotes ? `" ${line}` : line;
  return [...text.matchAll(QUOTED)].at(-1)?.[1] === '';
}

/**
 * At most this many breaks are kept after blank lines, and as many without. A file with more is one table with many
 * gaps.
 */
const MOST_BREAKS = 400;
/** With at least this many lines of words above a header, those lines are taken for a block of settings. */
const FEWEST_SETTINGS = 8;
const LONGEST_LINE = 1 << 20;

/**
 * Collects the lines that may start a table: one after a blank line that looks unlike the line before it, and a line of
 * words after a line with numbers.
 */
class BreakFinder {
  readonly breaks: Break[] = [];
  private readonly found = [0, 0];
  private previous = '';
  private previousHeldNumber = false;
  private afterBlank = false;
  private inQuotes = false;
  /** The lines since the last blank one, and since the last that held a number. */
  private block = 0;
  private wordLines = 0;
  /** The first of the latest lines of words that are equally wide. */
  private names = { at: 0, line: 0, width: 0, above: 0 };

  take(text: string, at: number, line: number): void {
    const continued = this.inQuotes;
    const remark = !continued && startsRemark(text);
    if (!remark) this.inQuotes = endsInQuotes(text, continued);
    if (continued) return;
    if (BLANK.test(text)) {
      this.afterBlank = true;
      return;
    }
    const number = !remark && holdsNumber(text);
    const { afterBlank, names } = this;
    const differs = afterBlank && this.block > 1 && (!number || cellKindsOf(text) !== cellKindsOf(this.previous));
    if (differs || (this.previousHeldNumber && !number) || mayBeOtherHeader(text, this.previous))
      this.keep({ at, line, afterBlank });
    else if (number && this.wordLines > 0 && names.above >= FEWEST_SETTINGS && names.width === cellsOf(text).length) {
      this.keep({ at: names.at, line: names.line, afterBlank: false });
    }
    if (!number && !remark && cellsOf(text).length !== names.width) {
      this.names = { at, line, width: cellsOf(text).length, above: this.wordLines };
    }
    this.wordLines = number ? 0 : this.wordLines + Number(!remark);
    this.block = afterBlank ? 1 : this.block + 1;
    this.previous = text;
    this.previousHeldNumber = number;
    this.afterBlank = false;
  }

  private keep(found: Break): void {
    const later = found.at > (this.breaks.at(-1)?.at ?? 0);
    if (later && this.found[Number(found.afterBlank)]++ < MOST_BREAKS) this.breaks.push(found);
  }
}

export function likelyBreaks(file: TextPart): Break[] {
  const read = rangeReader(file.store);
  const finder = new BreakFinder();
  let start: LineStart = { at: 0, line: file.firstLine };
  for (const end of [...file.survey.cuts, endOf(file)]) {
    const text = read(start.at, end.at).toString('latin1', 0, end.at - start.at);
    let { line } = start;
    for (const match of text.matchAll(/(?!$)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      finder.take(match[1].slice(0, LONGEST_LINE), start.at + match.index, line++);
    }
    start = end;
  }
  return finder.breaks;
}
