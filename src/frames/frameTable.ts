/** Makes a table of a copied frame. The frame's types are believed: text stays text, however much it looks like numbers. */
import { sharedBytes, sharedFloat64, sharedInt32 } from '../shared/arrays';
import { InputError } from '../shared/errors';
import { formatCount, listOf, quoted } from '../shared/format';
import { isIdentifier } from '../table/cells/identifier';
import { ownMarkers } from '../table/cells/missing';
import { numberedName, ROW_NAME, uniqueNames } from '../table/cells/names';
import { isDateOrTime, isNumberText } from '../table/cells/written';
import { withWholeNamesIn } from '../shared/options';
import { finishTable } from '../table/finish';
import { createSpans } from '../table/places';
import { readOptions, type ReadOptions } from '../table/readOptions';
import type { Column, Doubt, Levels, NumberColumn, Table, TextColumn } from '../table/table';
import { type CopiedColumn, floatBitsOf, type FrameCopy, LONGEST_TEXT, SAMPLE_SEED } from './transfer';

const LIBRARY_NAMES = { pandas: 'pandas', polars: 'polars', numpy: 'NumPy', r: 'R' };
const TEXTS_LOOKED_AT = 20;

function numberColumn(name: string, copied: CopiedColumn, cells: Float64Array): NumberColumn {
  // Missing markers blank a table's values in place, and the copy must outlast a change of them.
  const values = sharedFloat64(cells.length);
  let [missing, infinite] = [0, 0];
  for (let row = 0; row < cells.length; row++) {
    const value = cells[row];
    values[row] = Number.isFinite(value) ? value : NaN;
    if (Number.isNaN(value)) missing++;
    else if (!Number.isFinite(value)) infinite++;
  }
  const notation = copied.kind === 'duration' ? ['durations, in seconds'] : [];
  const identifier = isIdentifier(name, values);
  const floatBits = floatBitsOf(copied);
  return { kind: 'number', name, values, floatBits, missing, infinite, stray: 0, strays: [], identifier, notation };
}

function packedLevels(texts: readonly string[]): Levels {
  const offsets = sharedInt32(texts.length + 1);
  texts.forEach((text, i) => (offsets[i + 1] = offsets[i] + Buffer.byteLength(text)));
  const bytes = sharedBytes(offsets[texts.length]);
  const writer = Buffer.from(bytes.buffer, 0, bytes.length);
  texts.forEach((text, i) => writer.write(text, offsets[i]));
  return { bytes, offsets };
}

function mostly({ levels }: CopiedColumn, test: (text: string) => boolean): boolean {
  const first = levels.slice(0, TEXTS_LOOKED_AT);
  return 2 * first.filter(test).length > first.length;
}

function textColumn(name: string, copied: CopiedColumn, cells: Int32Array, markers: readonly string[]): TextColumn {
  const blank = new Set(['', ...markers, ...ownMarkers(markers, name)].map((text) => text.toLowerCase()));
  const ids = new Map<string, number>();
  const levelIds = sharedInt32(cells.length);
  let missing = 0;
  for (let row = 0; row < cells.length; row++) {
    const text = cells[row] < 0 ? '' : copied.levels[cells[row]];
    if (!ids.has(text) && !blank.has(text.toLowerCase())) ids.set(text, ids.size);
    levelIds[row] = ids.get(text) ?? -1;
    if (levelIds[row] < 0) missing++;
  }
  const holds = copied.kind === 'date' || mostly(copied, isDateOrTime) ? 'dates or times' : undefined;
  return { kind: 'text', name, levelIds, missing, levels: packedLevels([...ids.keys()]), holds };
}

/** An index of numbers with no name only labels the rows. Any other may be a time, a unit or a group. */
function isColumn({ cells, index, name, kind }: CopiedColumn): boolean {
  return cells !== undefined && !(index && name === null && kind === 'number');
}

function nameFor({ name, index }: CopiedColumn, position: number, copy: FrameCopy): string {
  if (name !== null) return name;
  if (index) return copy.library === 'r' ? ROW_NAME : 'index';
  return copy.single ? copy.variable : numberedName(position);
}

function notesOn(copy: FrameCopy, nameOf: (column: CopiedColumn) => string): string[] {
  const note = (test: (column: CopiedColumn) => boolean, sentence: (names: string) => string): string[] => {
    const names = copy.columns.filter(test).map((column) => quoted(nameOf(column)));
    return names.length > 0 ? [sentence(listOf(names))] : [];
  };
  const isPlainText = ({ kind, type, index }: CopiedColumn): boolean =>
    kind === 'text' && !index && !/^(categor|factor|ordered|enum)/i.test(type);
  return [
    ...note(
      ({ kind }) => kind === 'other',
      (names) => `Left out, for holding lists, tables, bytes or complex numbers: ${names}.`,
    ),
    ...note(
      ({ kind }) => kind === 'duration',
      (names) => `Durations are in seconds in ${names}.`,
    ),
    ...note(
      (column) => column.altered && column.kind === 'number' && isColumn(column),
      (names) => `Whole numbers of more than 15 digits were rounded in ${names}.`,
    ),
    ...note(
      ({ altered, kind }) => altered && kind === 'text',
      (names) => `Texts were cut at ${formatCount(LONGEST_TEXT)} characters in ${names}.`,
    ),
    ...note(
      (column) => isPlainText(column) && mostly(column, isNumberText),
      (names) => `The frame holds ${names} as text. To have such a column analysed, convert it to numbers there.`,
    ),
  ];
}

function sampleDoubt({ rows, rowCount }: FrameCopy): Doubt[] {
  if (rowCount === rows) return [];
  const text = `This is a random sample of ${formatCount(rowCount)} of the frame’s ${formatCount(rows)} rows (seed ${SAMPLE_SEED}). It may miss rare values, and row numbers count within it.`;
  return [{ text, fixes: [] }];
}

export function frameTable(copy: FrameCopy, notebook: boolean, given: ReadOptions): Table {
  const { variable, library, single, rowCount } = copy;
  const levels = copy.columns.filter(({ index }) => index).length;
  const positionOf = new Map(copy.columns.map((column, i) => [column, i - levels]));
  const nameOf = (column: CopiedColumn): string => nameFor(column, positionOf.get(column) ?? 0, copy);
  const notes = notesOn(copy, nameOf);
  const kept = copy.columns.filter(isColumn);
  if (kept.every(({ index }) => index))
    throw new InputError([`${quoted(variable)} has no columns of plain values.`, ...notes].join(' '));
  const writtenNames = kept.map(nameOf);
  // A column keeps its name where the index has the same, so the index is named last.
  const indexed = kept.filter(({ index }) => index).length;
  const unique = uniqueNames([...writtenNames.slice(indexed), ...writtenNames.slice(0, indexed)], notes);
  const names = [...unique.slice(kept.length - indexed), ...unique.slice(0, kept.length - indexed)];
  const options = withWholeNamesIn(readOptions, given, names);
  const columns = kept.map((column, i): Column => {
    if (column.cells instanceof Float64Array) return numberColumn(names[i], column, column.cells);
    return textColumn(names[i], column, column.cells as Int32Array, options.missing ?? []);
  });
  const uses = new Map<string | null, number>();
  for (const { name, index } of copy.columns) if (!index) uses.set(name, (uses.get(name) ?? 0) + 1);
  const unnamed = kept.map(({ name, byName, index }) => !byName || name === '' || (!index && uses.get(name) !== 1));
  const positions = kept.map((column) => (column.index ? null : (positionOf.get(column) ?? null)));
  const store = { name: variable, size: 0, bytes: sharedBytes(0) };
  const table: Table = {
    name: variable,
    rowCount,
    columns,
    writtenNames,
    notes,
    doubts: sampleDoubt(copy),
    frame: { variable, library, single, notebook, unnamed, positions },
    reading: [{ label: 'Source', value: `${LIBRARY_NAMES[library]}, in ${notebook ? 'a notebook' : 'the debugger'}` }],
    places: {
      rows: createSpans(0),
      names: [],
      cells: { by: 'path', paths: [] },
      origin: { store, options, fromEditor: false, hasLines: false },
    },
  };
  return finishTable(table, options);
}
