/** Copies a data frame out of a kernel or a debugger, a bounded chunk at a time. */
import { sharedFloat64, sharedInt32 } from '../shared/arrays';
import { InputError } from '../shared/errors';
import { quoted } from '../shared/format';
import { checkMemory, checkSize } from '../table/limits';
import { type FloatBits, shortestDecimal } from '../table/narrowFloats';
import {
  ask,
  type Channel,
  chunkSchema,
  type ColumnHeader,
  damagedAnswer,
  type Header,
  headerSchema,
  type ListedFrame,
  listingSchema,
} from './wire';

/** A debugger's answer of 19 MB was seen never to arrive. A chunk holds at most twice this, before base64. */
const CHUNK_BYTES = 2_000_000;
const MOST_COLUMNS_ASKED = 1000;
export const LONGEST_TEXT = 1000;

/** Above this many cells, a sample is offered. */
const LARGE_CELLS = 5_000_000;
const MOST_SAMPLED_ROWS = 100_000;
export const SAMPLE_SEED = 1;

export interface CopiedColumn extends ColumnHeader {
  /** Numbers, or indices into `levels` with −1 for missing. Absent for a kind that is left out. */
  readonly cells?: Float64Array | Int32Array;
  /** The texts of a text column. Each piece adds its own, so a text may occur more than once. */
  readonly levels: string[];
  /** Whole numbers were rounded, or texts cut. */
  altered: boolean;
}

/** A frame as it was when it was read. It is plain data, with its cells in shared memory. */
export interface FrameCopy extends Header {
  readonly variable: string;
  /** Fewer than `rows` in a sample. */
  readonly rowCount: number;
  readonly columns: CopiedColumn[];
}

export interface TransferOptions {
  /** How many rows to draw at random, rather than take all. */
  readonly sample?: number;
  /** Stops it between two chunks. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
  readonly chunkBytes?: number;
}

export async function listFrames(channel: Channel): Promise<ListedFrame[]> {
  return (await ask(channel, { ask: 'list' }, listingSchema)).said.frames;
}

export async function readHeader(channel: Channel, variable: string): Promise<Header> {
  const { said } = await ask(channel, { ask: 'header', variable }, headerSchema);
  if (said.rows === 0) throw new InputError(`${quoted(variable)} has no rows.`);
  if (frameColumnCount(said) === 0) throw new InputError(`${quoted(variable)} has no columns.`);
  return said;
}

export function frameColumnCount({ columns }: Header): number {
  return columns.filter(({ index }) => !index).length;
}

/** The number of rows to offer in place of all, if the frame is large. */
export function sampleSizeFor(header: Header): number | undefined {
  const fitting = Math.floor(LARGE_CELLS / frameColumnCount(header));
  return header.rows > fitting ? Math.min(MOST_SAMPLED_ROWS, fitting) : undefined;
}

export function isNumeric({ kind }: ColumnHeader): boolean {
  return kind === 'number' || kind === 'duration';
}

/** By the names of NumPy (`float32`, `>f4`), pandas and polars (`Float32`), and pyarrow (`float`, `halffloat`). */
export function floatBitsOf({ type }: ColumnHeader): FloatBits | undefined {
  if (/\b(?:float16|halffloat|f2)\b/i.test(type)) return 16;
  return /\b(?:float32|float|f4)\b/i.test(type) ? 32 : undefined;
}

function emptyCopy(column: ColumnHeader, rowCount: number): CopiedColumn {
  const allocate = isNumeric(column) ? sharedFloat64 : sharedInt32;
  return { ...column, cells: column.kind === 'other' ? undefined : allocate(rowCount), levels: [], altered: false };
}

/** Copies a piece from the start of `data` to the rows from `start` on, and gives the bytes that follow it. */
function takePiece(
  column: CopiedColumn | undefined,
  start: number,
  { count, levels, altered }: { count: number; levels: readonly string[]; altered: boolean },
  data: Buffer,
): Buffer {
  const part = column?.cells?.subarray(start, start + count);
  if (!column || part?.length !== count || part.byteLength > data.length) throw damagedAnswer();
  data.copy(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
  for (let row = 0; part instanceof Int32Array && row < count; row++) {
    if (part[row] < -1 || part[row] >= levels.length) throw damagedAnswer();
    if (part[row] >= 0) part[row] += column.levels.length;
  }
  const bits = part instanceof Float64Array && floatBitsOf(column);
  for (let row = 0; bits && row < count; row++) part[row] = shortestDecimal(part[row], bits);
  for (const text of levels) column.levels.push(text);
  column.altered ||= altered;
  return data.subarray(part.byteLength);
}

export async function copyFrame(
  channel: Channel,
  variable: string,
  header: Header,
  { sample, signal, onProgress, chunkBytes = CHUNK_BYTES }: TransferOptions = {},
): Promise<FrameCopy> {
  const rowCount = Math.min(header.rows, sample ?? Infinity);
  checkSize(variable, rowCount, frameColumnCount(header));
  checkMemory(variable, rowCount * header.columns.length);
  const columns = header.columns.map((column) => emptyCopy(column, rowCount));
  const wanted = columns.flatMap(({ cells }, i) => (cells ? i : []));
  const common = { variable, stamp: header.stamp, bytes: chunkBytes, longest: LONGEST_TEXT, seed: SAMPLE_SEED };
  for (let done = 0, start = 0; done < wanted.length;) {
    signal?.throwIfAborted();
    const asked = wanted.slice(done, done + MOST_COLUMNS_ASKED);
    const numeric = asked.map((i) => isNumeric(columns[i]));
    const request = { ask: 'chunk', ...common, columns: asked, numeric, start, sample: sample ? rowCount : 0 } as const;
    const { said, data } = await ask(channel, request, chunkSchema);
    let rest = data;
    for (const piece of said.pieces) {
      rest = takePiece(columns[wanted[done]], start, piece, rest);
      start += piece.count;
      if (start === rowCount) [done, start] = [done + 1, 0];
    }
    if (rest.length > 0) throw damagedAnswer();
    onProgress?.((done + start / rowCount) / wanted.length);
  }
  return { ...header, variable, rowCount, columns };
}

/** What the user's code calls a row that we count from 1: “index 17”. */
export function rowLabel({ columns, library }: FrameCopy, row: number): string {
  const parts = columns.flatMap(({ index, cells, levels }) => {
    if (!index || !cells) return [];
    return cells instanceof Int32Array ? (levels[cells[row - 1]] ?? '') : String(cells[row - 1]);
  });
  return `${library === 'r' ? 'row name' : 'index'} ${parts.join(', ')}`;
}
