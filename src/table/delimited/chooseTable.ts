/** Which of a file's tables is read, and what the user is told of the others. */
import { InputError } from '../../shared/errors';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import type { ReadOptions } from '../readOptions';
import type { Doubt, Fact } from '../table';
import { excerpt } from './notes';
import { endOf, textPartOf, type TextPart } from './part';
import type { TextRecord } from './records';
import { holdsSettings, lineCount, sectionsOf, type Section } from './tables';

export interface ChosenTable {
  readonly part: TextPart;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
  readonly facts: readonly Fact[];
}

function firstRecord({ structure }: Section): TextRecord {
  return structure.header ?? structure.rows[0];
}

function holdsNumbers({ structure }: Section): boolean {
  return structure.pattern.numeric.length > 0;
}

/** A table of fewer lines is a summary, if another has many more. */
const FEWEST_LINES = 6;

/**
 * The table to read by default: the first one with numbers. A short or two-column table is passed over as a summary if
 * another is at least twice as long.
 */
function mainTable(tables: readonly Section[]): Section {
  const numeric = tables.some(holdsNumbers) ? tables.filter(holdsNumbers) : tables;
  const longest = Math.max(...numeric.map(lineCount));
  const isSummary = (table: Section): boolean => {
    const { pattern } = table.structure;
    const pairs = pattern.used === 2 && pattern.numeric[0] === 1;
    return (lineCount(table) < FEWEST_LINES || pairs) && 2 * lineCount(table) <= longest;
  };
  return numeric.find((table) => !isSummary(table)) ?? numeric[0];
}

const MOST_TABLES_OFFERED = 12;

function tablesDoubt(name: string, tables: readonly Section[], chosen: Section | undefined): Doubt {
  const about = (table: Section): string =>
    `table ${tables.indexOf(table) + 1}, from line ${formatCount(firstRecord(table).line + 1)} (${excerpt(firstRecord(table))})`;
  const choose = (text: string, table: number): Doubt['fixes'][number] => ({
    text,
    change: { set: { table: String(table), headerRow: '' } },
  });
  const others = tables.filter((table) => table !== chosen);
  const fixes = others
    .slice(0, MOST_TABLES_OFFERED)
    .map((table) => choose(`Read ${about(table)}`, tables.indexOf(table) + 1));
  if (!chosen) {
    const lines = listOf(tables.slice(1).map((table) => formatCount(firstRecord(table).line + 1)));
    return {
      text: `${name} may hold ${tables.length} tables, since what looks like another header stands on ${tables.length > 2 ? 'lines' : 'line'} ${lines}. They were read as one. To read one alone, give its number (--table).`,
      fixes,
    };
  }
  const equallyWide = others.every(({ structure }) => structure.format.used === chosen.structure.format.used);
  return {
    text: `${name} holds ${tables.length} tables. This is ${about(chosen)}. Left out: ${listOf(others.map(about), 3)}. To read another, give its number (--table).`,
    fixes: equallyWide ? [...fixes, choose('Read them as one', 0)] : fixes,
  };
}

function settingsNote({ start, end, structure }: Section, chosen: Section): string {
  const first = structure.above.at(0) ?? structure.header ?? structure.rows[0];
  const last = Math.min(
    end.line,
    structure.rows.length < 150 ? structure.rows[structure.rows.length - 1].line + 1 : Infinity,
  );
  const as = start.at < chosen.start.at ? 'text above the header' : 'text below the table';
  return `Lines ${formatCount(first.line + 1)} to ${formatCount(last)} (from ${excerpt(first)}) were skipped as ${as}.`;
}

function tableByNumber(name: string, tables: readonly Section[], number: number): Section | undefined {
  if (number <= Math.max(1, tables.length)) return tables[number - 1];
  throw new InputError(
    `${name} holds ${plural(Math.max(1, tables.length), 'table')}, so there is no table ${quoted(String(number))} (--table).`,
  );
}

/** Undefined where the file is one table and no more. A header row that the user set chooses the table that holds it. */
export function chooseTable(file: TextPart, options: ReadOptions): ChosenTable | undefined {
  const { name } = file.store;
  const { table: number, headerRow } = options;
  const sections = sectionsOf(file, options);
  const rest = sections.filter((section) => !holdsSettings(section, sections));
  const tables = rest.length > 0 ? rest : sections;
  const asked = number && !headerRow ? tableByNumber(name, tables, number) : undefined;
  const preamble = sections.some(holdsNumbers) && sections[0].start.at > 0;
  if (sections.length < 2 && !preamble) return undefined;
  const asOne =
    number === 0 || (!asked && !headerRow && tables.length > 1 && tables.slice(1).every(({ joinable }) => joinable));
  const atHeader = headerRow ? sections.findLast(({ start }) => start.line < headerRow) : undefined;
  if (headerRow && !atHeader) return undefined;
  const first = atHeader ?? asked ?? (asOne ? tables[0] : mainTable(tables));
  const following = sections.slice(sections.indexOf(first) + 1);
  const parted = following.findIndex(({ joinable }) => !joinable);
  const joined = asked ? [] : following.slice(0, parted < 0 ? undefined : parted);
  const last = (asOne ? tables.at(-1) : joined.at(-1)) ?? first;
  const several = tables.length > 1 && tables.includes(first);
  const outside = sections.filter(
    (section) =>
      !tables.includes(section) &&
      (section.start.at > last.start.at || (!headerRow && section.start.at < first.start.at)),
  );
  return {
    part: textPartOf(file, first.start, last === sections.at(-1) ? endOf(file) : last.end),
    notes: [
      ...(sections[0].start.at > 0 && !headerRow
        ? [`The text above line ${formatCount(sections[0].start.line + 1)} was skipped.`]
        : []),
      ...outside.slice(0, 5).map((section) => settingsNote(section, first)),
    ],
    doubts: several ? [tablesDoubt(name, tables, last === first ? first : undefined)] : [],
    facts:
      several && last === first ? [{ label: 'Table', value: `${tables.indexOf(first) + 1} of ${tables.length}` }] : [],
  };
}
