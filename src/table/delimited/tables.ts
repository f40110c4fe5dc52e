/** The tables of a file that holds several, and the blocks of settings above, between and below them. */
import { InputError } from '../../shared/errors';
import { CR, LF, SPACE } from '../bytes/ascii';
import { readRange } from '../bytes/store';
import type { LineStart } from '../bytes/survey';
import { suffixOf } from '../cells/suffixes';
import { isDateOrTime, isNumberText } from '../cells/written';
import type { ReadOptions } from '../readOptions';
import { arffAttributes } from './arff';
import { likelyBreaks, type Break } from './breaks';
import { FieldReader } from './fields';
import { isLikeYears, isFragment, tableBoundary } from './parting';
import { endOf, textPartOf, type TextPart } from './part';
import { FEWEST_RECORDS, filledCount, readRecord } from './records';
import { structureOf, type TextStructure } from './structure';

export interface Section {
  readonly start: LineStart;
  end: LineStart;
  readonly structure: TextStructure;
  /** It could also be part of the table above: only a line of words separates them, and their numbers are alike. */
  readonly joinable: boolean;
}

export function lineCount({ structure, end }: Section): number {
  const { rows } = structure;
  // A sample this short holds all the section's rows, so any further lines are text.
  return rows.length <= FEWEST_RECORDS / 2 ? rows.length : end.line - rows[0].line;
}

/**
 * Whether some lines are a table and not prose. Prose also splits at spaces and may hold numbers, but not in lines of
 * equal width.
 */
function isTable({ pattern, rows, header, format }: TextStructure): boolean {
  const spaced = format.dialect.delimiter === SPACE;
  if (pattern.numeric.length === 0) return !spaced && pattern.width > 1 && pattern.full.length > 3;
  if (pattern.width === 1) return rows.filter(({ cells }) => isNumberText(cells[0])).length > 1;
  const regular = rows.filter((row) => row.cells.length === pattern.width && pattern.words(row).length === 0);
  if (
    spaced &&
    (regular.length < 0.75 * rows.length || (regular.length < 4 && 2 * pattern.numeric.length < pattern.width))
  )
    return false;
  return rows.length > 1 || (header !== undefined && pattern.numeric.length > 1);
}

/** The structure of lines that hold a table, however small; undefined for titles and remarks. */
function tableIn(part: TextPart, options: ReadOptions): TextStructure | undefined {
  try {
    const structure = structureOf(part, options);
    return isTable(structure) ? structure : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const LINES_PEEKED = 8;

/** Whether, after any comments and headings, some lines go on with a table. This spares working out their structure. */
function continuesTable(part: TextPart, table: TextStructure): boolean {
  const { pattern, format, rows, header } = table;
  if (pattern.numeric.length === 0 || isFragment(table)) return false;
  const bytes = readRange(part.store, 0, 4096 + 4 * LINES_PEEKED * (rows[0].end - rows[0].at));
  const reader = new FieldReader(bytes, format.dialect);
  let next: LineStart = { at: 0, line: 0 };
  for (let seen = 0; seen < LINES_PEEKED && next.at < bytes.length - 1;) {
    const record = readRecord(reader, next);
    const blank = bytes[next.at] === LF || bytes[next.at] === CR;
    next = record.next;
    if (!blank) seen++;
    if (record.remark || filledCount(record) < Math.min(2, pattern.used)) continue;
    if (record.cells.join() === header?.cells.join()) return true;
    const fits = record.cells.length >= format.used && record.cells.slice(format.width).every((cell) => cell === '');
    return fits && pattern.words(record).length === 0 && !isLikeYears(record, table);
  }
  return false;
}

/**
 * Whether adding the lines above a table leaves its first row as it is, and also its header if a blank line precedes
 * that.
 */
function keepsRowsAndNames(titled: TextStructure, alone: TextStructure, { afterBlank }: Break): boolean {
  const named = afterBlank && alone.header !== undefined;
  return titled.rows[0].line === alone.rows[0].line && (!named || titled.header?.line === alone.header.line);
}

/** The first table starts with the file, unless the lines above it would be mistaken for its header or its rows. */
function extendedToFileStart(file: TextPart, first: Section, options: ReadOptions): Section {
  const start = { at: 0, line: file.firstLine };
  if (first.start.at === 0) return first;
  const structure = tableIn(textPartOf(file, start, first.end), options);
  if (structure?.pattern.used !== first.structure.pattern.used) return first;
  const gained = structure.rows.filter(({ line }) => line < first.structure.rows[0].line);
  const regular = gained.filter((row) => row.cells.length === structure.pattern.width && structure.pattern.isRow(row));
  const same = structure.header?.line === first.structure.header?.line || !first.structure.header;
  return (gained.length === 0 && same) || 2 * regular.length > gained.length ? { ...first, start, structure } : first;
}

/** The lines at which a table may start, without those in the description or heading under the first table's header. */
function breaksOf(file: TextPart, options: ReadOptions): Break[] {
  const breaks = arffAttributes(readRange(file.store, 0, 1 << 18)) ? [] : likelyBreaks(file);
  const whole = breaks.some(({ afterBlank }) => !afterBlank)
    ? tableIn(file, { ...options, totals: 'auto' })
    : undefined;
  if (!whole?.header || (whole.description.length === 0 && !whole.heading)) return breaks;
  const [from, to] = [whole.header.line, whole.rows[0].line];
  return breaks.filter(({ line }) => line <= from || line > to);
}

const MOST_TITLE_LINES = 40;
/** Working out a structure takes milliseconds, and a file with more pieces than this is not made of tables. */
const MOST_STRUCTURES = 150;

/** In the file's order. Titles go with the table below them, and other lines with the one above. */
export function sectionsOf(file: TextPart, options: ReadOptions): Section[] {
  const detected = { ...options, headerRow: undefined };
  const breaks = breaksOf(file, detected);
  if (breaks.length === 0) return [];
  const starts = [{ at: 0, line: file.firstLine, afterBlank: false }, ...breaks];
  const sections: Section[] = [];
  let titles: Break[] = [];
  let tried = 0;
  for (const [index, from] of starts.entries()) {
    const end = starts[index + 1] ?? endOf(file);
    const last = sections.at(-1);
    const own = textPartOf(file, from, end);
    if (tried === MOST_STRUCTURES || (last && continuesTable(own, last.structure))) {
      titles = [];
      if (last) last.end = end;
      continue;
    }
    tried++;
    const alone = tableIn(own, detected);
    // A header may stand apart from its rows, or be followed by words in place of the first numbers.
    const start = titles.find(({ line }) => from.line - line <= MOST_TITLE_LINES) ?? from;
    const titled = alone && start !== from ? tableIn(textPartOf(file, start, end), detected) : undefined;
    const [structure, top] =
      titled && alone && keepsRowsAndNames(titled, alone, from) ? [titled, start] : [alone, from];
    const verdict = structure && (last ? tableBoundary(last.structure, structure, top.afterBlank) : 'parted');
    const parted = structure && verdict !== 'joined';
    if (last) last.end = parted ? top : end;
    if (parted) sections.push({ start: top, end, structure, joinable: verdict === 'unsure' });
    titles = structure ? [] : [...titles, from];
  }
  return sections.length > 0 ? sections.with(0, extendedToFileStart(file, sections[0], detected)) : sections;
}

const SETTINGS_NAME = /^(?:\[.*\]|(?:param(?:eter)?|setting|key|property|attribute|field|option)s?)$/i;

/**
 * Whether a section is a block of settings, with a key and a value on each line. If it has a header, it counts as
 * settings only above another table, and only if it is irregular, is headed "Parameter" or the like, or is very short.
 */
export function holdsSettings(section: Section, sections: readonly Section[]): boolean {
  const { header, rows, pattern } = section.structure;
  const keys = rows.map(({ cells }) => cells[0]);
  const keyed =
    keys.every((key) => key !== '' && suffixOf(key) === undefined && !isDateOrTime(key)) &&
    new Set(keys).size === keys.length;
  if (rows.every(({ cells }) => /^\p{L}[^:=]*(?:: |=)/u.test(cells.join(' ')))) return true;
  const ragged = 4 * pattern.full.length < 3 * rows.length;
  if (!keyed || !(ragged || rows.every((row) => filledCount(row) <= (header ? 2 : 3)))) return false;
  const others = sections.filter((other) => other !== section && other.structure.pattern.numeric.length > 0);
  if (!header)
    return (
      others.some((other) => other.structure.header) ||
      (pattern.used <= 2 && others.some((other) => other.structure.pattern.used > 2))
    );
  const later = others.filter((other) => other.start.at > section.start.at);
  const mixed =
    ragged ||
    pattern.numeric.length === 0 ||
    5 * rows.filter((row) => pattern.words(row).length > 0).length >= rows.length;
  return (
    later.length > 0 &&
    (mixed ||
      SETTINGS_NAME.test(header.cells[0]) ||
      (rows.length < 3 && later.some((other) => lineCount(other) > lineCount(section))))
  );
}
