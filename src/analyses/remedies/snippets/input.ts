/** How code finds a column in the user's own frame, database or sheet, and turns its cells into our numbers. */
import { markerValues, ownMarkers } from '../../../table/cells/missing';
import { numberedName, ROW_NAME } from '../../../table/cells/names';
import { isDateOrTime } from '../../../table/cells/written';
import { storedAs } from '../../../table/narrowFloats';
import { type Column, DURATIONS, type NumberColumn, type Table, type WrittenDurations } from '../../../table/table';
import { writtenNamesOf } from '../../writtenNames';

/** What turns a column's text into plain numbers. */
export interface Cleaning {
  /** Signs, units and separators to take out. */
  readonly removed: readonly string[];
  readonly decimalComma: boolean;
}

/** Where code finds a column. */
export interface Address {
  /** As the file has it, or as we call it where that is empty or repeated. */
  readonly name: string;
  /** Other programs would give it another name, so code takes it by its place. */
  readonly byPlace: boolean;
  /** Its place in the sheet, from 0. */
  readonly place: number;
  /** Its place in a data frame, from 0, or among the levels of the frame's index. */
  readonly position: number;
  readonly inIndex: boolean;
}

/**
 * Readers make numbers of 1.234 and 7,5 by their own rules. Numbers that they have made are taken for ours only if they
 * hold this, which a misreading would lack. A number stands for itself.
 */
export type Proof = 'a fraction' | 'a thousand' | number;

export interface Input extends Address, Pick<NumberColumn, 'notation' | 'inSheet'> {
  /** Whether words may stand among its numbers. They count as missing. */
  readonly untidy: boolean;
  /** The numbers that the user declared missing. */
  readonly codes: readonly number[];
  /** It has cells with digits that we too left out, such as <0.5. Elsewhere such a cell stops the code. */
  readonly strays: boolean;
  readonly durations: boolean;
  readonly written?: WrittenDurations;
  /** Its value of the greatest size. */
  readonly largest: number;
  readonly proofs: readonly Proof[];
  /** Absent where the numbers are plain, and where they are `unreadable`. */
  readonly cleaning?: Cleaning;
  /** They are in a notation that the code does not read, such as 1.2k. */
  readonly unreadable: boolean;
}

const SYMBOL = /^(?:[%‰]|[A-Z]{0,2}\p{Sc}|[A-Z]{3})$/u;

/** What to take out for one entry of a column's notation; undefined where that is not enough. */
function removedFor(entry: string, { commaMark }: NumberColumn): string[] | undefined {
  if (entry === 'decimal commas' || entry === 'leading zeros') return [];
  if (entry === 'thousands separators') return [commaMark ? '.' : ',', "'", '’'];
  const unit = /^the unit (.+)$/.exec(entry)?.[1];
  return unit ? [unit] : SYMBOL.test(entry) ? [entry] : undefined;
}

function cleaningOf(column: NumberColumn): Pick<Input, 'cleaning' | 'unreadable' | 'durations'> {
  const { notation } = column;
  const durations = notation.includes(DURATIONS);
  if (notation.length === 0 || durations) return { durations, unreadable: false };
  const removed = notation.map((entry) => removedFor(entry, column));
  if (!removed.every((each) => each !== undefined)) return { durations, unreadable: true };
  const cleaning = { removed: removed.flat(), decimalComma: notation.includes('decimal commas') };
  return { durations, unreadable: false, cleaning };
}

function proofsOf({ notation, values }: NumberColumn, largest: number): Proof[] {
  const fraction = notation.includes('decimal commas') ? values.find((value) => Math.abs(value % 1) > 0) : undefined;
  if (!notation.includes('thousands separators')) return fraction === undefined ? [] : ['a fraction'];
  // Dropping the commas of 987,5 gives thousands, and of 1.234,5 a fraction.
  if (notation.includes('decimal commas')) return [largest, ...(fraction === undefined ? [] : [fraction])];
  return Math.abs(largest) >= 1000 ? ['a thousand'] : [];
}

function isWorkbook({ reading }: Table): boolean {
  return reading.some(({ label }) => label === 'Sheet');
}

/** Whether the name is missing, repeated, put together from several rows, or a cell that is not text. */
function isMisnamed(table: Table, index: number): boolean {
  const { writtenNames = [], placement, frame } = table;
  const written = writtenNames.at(index)?.trim();
  if (written === undefined) return false;
  if (written === '' || writtenNames.filter((other) => other.trim() === written).length > 1) return true;
  if (frame) return frame.single || frame.unnamed[index];
  if (!placement) return written === numberedName(index);
  if (placement.headerRow === null || placement.firstRow > placement.headerRow + 1 || written === ROW_NAME) return true;
  return isWorkbook(table) && (isDateOrTime(written) || /^(?:true|false|-?\d*\.\d.*)$/i.test(written));
}

/** A header that is one name short marks the first field as row names, which pandas and R keep out of the columns. */
function hasRowNames({ placement, writtenNames = [], places: { names } }: Table): boolean {
  return placement !== undefined && writtenNames[0] === ROW_NAME && names[0] === undefined;
}

/** The first free place to the right of the file's own columns, of which there are `own`. */
export function widthOf({ placement }: Table, own: number): number {
  return placement?.width ?? own;
}

/** Other programs widen a 32-bit −999.9 to −999.9000244140625, so code must look for that too. */
function withStoredForms(codes: readonly number[], { floatBits }: NumberColumn): number[] {
  const stored = floatBits ? codes.map((code) => storedAs(code, floatBits)).filter(Number.isFinite) : [];
  return [...new Set([...codes, ...stored])];
}

/** Derived columns follow the `own` columns of the file. */
export function addressOf(table: Table, column: Column, own: number): Address {
  const index = table.columns.indexOf(column);
  const place = index < own ? (table.placement?.columns[index] ?? index) : widthOf(table, own) + index - own;
  const position = table.frame ? table.frame.positions.at(index) : place - Number(hasRowNames(table));
  return {
    name: writtenNamesOf(table)[index],
    byPlace: isMisnamed(table, index),
    place,
    position: Math.max(0, position ?? index),
    inIndex: position === null || position === -1,
  };
}

export function inputOf(table: Table, column: NumberColumn, own: number): Input {
  const { name, missing, stray, notation, inSheet } = column;
  const markers = table.places.origin?.options.missing ?? [];
  const reading = cleaningOf(column);
  const address = addressOf(table, column, own);
  // A metric has the address of its pooled column, whose markers hold for it too.
  const ownCodes = [...new Set([name, address.name])].flatMap((each) => ownMarkers(markers, each));
  const largest = column.values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  const hasDigits = (text: string): boolean => /\d/.test(text) && Number.isNaN(Number(text));
  const markedByText = [...markers.filter((marker) => !marker.includes('=')), ...ownCodes].some(hasDigits);
  return {
    ...address,
    strays: markedByText || stray > column.strays.length || column.strays.some(({ text }) => hasDigits(text)),
    written: column.durations,
    largest,
    proofs: table.frame || reading.unreadable ? [] : proofsOf(column, largest),
    // Numbers in another notation must stop the code, rather than be taken for words.
    untidy: missing + stray > 0 && !reading.unreadable,
    codes: missing > 0 ? withStoredForms(markerValues([...markers, ...ownCodes]), column) : [],
    notation,
    inSheet,
    ...reading,
  };
}
