import { sharedBytes, sharedInt32 } from '../../shared/arrays';
import type { Levels } from '../table';
import type { MissingMarkers } from './missing';

/** Numbers distinct texts in order of first appearance, without making a string of any. */
export class LevelSet {
  count = 0;
  private bytes: Uint8Array;
  private offsets: Int32Array;
  /** An open-addressed table of pairs: a hash, and its level plus one. */
  private slots: Int32Array;

  /** It grows as needed; room given in advance saves the copying. */
  constructor(levels = 15, bytes = 256) {
    this.bytes = sharedBytes(bytes);
    this.offsets = sharedInt32(levels + 1);
    this.slots = new Int32Array(4 << Math.ceil(Math.log2(levels + 1)));
  }

  idOf(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.holds(slots[slot + 1] - 1, bytes, start, end)) return slots[slot + 1] - 1;
    }
    this.append(bytes, start, end);
    slots[slot] = hash;
    slots[slot + 1] = this.count;
    if (4 * this.count > slots.length) this.rehash();
    return this.count - 1;
  }

  private holds(levelId: number, bytes: Uint8Array, start: number, end: number): boolean {
    const own = this.bytes;
    const shift = this.offsets[levelId] - start;
    if (this.offsets[levelId + 1] - shift !== end) return false;
    for (let at = start; at < end; at++) if (own[at + shift] !== bytes[at]) return false;
    return true;
  }

  private append(bytes: Uint8Array, start: number, end: number): void {
    const shift = this.offsets[this.count] - start;
    if (end + shift > this.bytes.length) this.bytes = copied(this.bytes, sharedBytes(2 * (end + shift)));
    if (this.count + 2 > this.offsets.length) this.offsets = copied(this.offsets, sharedInt32(4 * this.count + 4));
    const own = this.bytes;
    for (let at = start; at < end; at++) own[at + shift] = bytes[at];
    this.offsets[++this.count] = end + shift;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }

  /** The levels so far. Their arrays have unused room at the end, which takes no memory since it was never written. */
  levels(): Levels {
    return {
      bytes: this.bytes.subarray(0, this.offsets[this.count]),
      offsets: this.offsets.subarray(0, this.count + 1),
    };
  }
}

function copied<Items extends Uint8Array | Int32Array>(from: Items, to: Items): Items {
  to.set(from);
  return to;
}

/** Reads a column's cells as text. Its ids count the levels of its own rows, until `joinLevels`. */
export class TextSink {
  readonly set = new LevelSet();

  constructor(readonly levelIds: Int32Array) {}

  cell(bytes: Buffer, start: number, end: number, row: number): void {
    this.levelIds[row] = this.set.idOf(bytes, start, end);
  }
}

export interface LevelsPiece {
  readonly levels: Levels;
  readonly start: number;
  readonly end: number;
}

/** Whether every level sorts after the one before, as the times of a log do. They are then all different. */
function levelsAscend(pieces: readonly LevelsPiece[], markers: MissingMarkers): boolean {
  let last: Uint8Array = new Uint8Array(0);
  let [lastFrom, lastTo] = [0, 0];
  for (const { levels } of pieces) {
    const { offsets } = levels;
    const bytes = Buffer.from(levels.bytes.buffer, levels.bytes.byteOffset, levels.bytes.length);
    for (let levelId = 0; levelId < offsets.length - 1; levelId++) {
      const from = offsets[levelId];
      const to = offsets[levelId + 1];
      let at = from;
      while (at < to && lastFrom < lastTo && bytes[at] === last[lastFrom]) {
        at++;
        lastFrom++;
      }
      if (at === to || (lastFrom < lastTo && bytes[at] < last[lastFrom]) || markers.hasBytes(bytes, from, to))
        return false;
      last = bytes;
      lastFrom = from;
      lastTo = to;
    }
  }
  return true;
}

/** Joins pieces that share no level, without looking any up. */
function laidEndToEnd(
  levelIds: Int32Array,
  pieces: readonly LevelsPiece[],
  whole: Levels,
): ReturnType<typeof joinLevels> {
  let [first, missing] = [0, 0];
  for (const { levels, start, end } of pieces) {
    const shift = whole.offsets[first];
    whole.bytes.set(levels.bytes, shift);
    for (let i = 1; i < levels.offsets.length; i++) whole.offsets[first + i] = shift + levels.offsets[i];
    for (let row = start; row < end; row++) {
      if (levelIds[row] >= 0) levelIds[row] += first;
      else missing++;
    }
    first += levels.offsets.length - 1;
  }
  return { levels: whole, missing };
}

/** Renumbers each piece's ids to count the levels of the whole column, with −1 for the missing ones. */
export function joinLevels(
  levelIds: Int32Array,
  pieces: readonly LevelsPiece[],
  markers: MissingMarkers,
): { levels: Levels; missing: number } {
  const total = (size: (levels: Levels) => number): number =>
    pieces.reduce((sum, piece) => sum + size(piece.levels), 0);
  const [count, length] = [total(({ offsets }) => offsets.length - 1), total(({ bytes }) => bytes.length)];
  if (levelsAscend(pieces, markers))
    return laidEndToEnd(levelIds, pieces, { bytes: sharedBytes(length), offsets: sharedInt32(count + 1) });
  const set = new LevelSet(count + 1, length);
  let missing = 0;
  for (const { levels, start, end } of pieces) {
    const { offsets } = levels;
    const bytes = Buffer.from(levels.bytes.buffer, levels.bytes.byteOffset, levels.bytes.length);
    const joined = new Int32Array(offsets.length - 1);
    for (let levelId = 0; levelId < joined.length; levelId++) {
      const from = offsets[levelId];
      const to = offsets[levelId + 1];
      joined[levelId] = markers.hasBytes(bytes, from, to) ? -1 : set.idOf(bytes, from, to);
    }
    for (let row = start; row < end; row++) {
      if (levelIds[row] >= 0) levelIds[row] = joined[levelIds[row]];
      if (levelIds[row] < 0) missing++;
    }
  }
  return { levels: set.levels(), missing };
}
