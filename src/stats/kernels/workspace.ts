import { kernelsBase64 } from '#kernels';

/**
 * The loops of assembly/. Arrays are passed as positions in the workspace's heap. A tile is some columns
 * one after the other, `stride` apart, where the stride is a multiple of `LANES`.
 */
interface Kernels {
  /** target = matrix · tile, for a matrix stored row by row. */
  multiply(matrix: number, outputs: number, inputs: number, tile: number, stride: number, target: number): void;
  /** Adds up the products of columns i ≥ j ≥ k, for i from `first`, in packed order. Each sum is kept as two halves. */
  addProducts(tile: number, first: number, columns: number, stride: number, sums: number): void;
  squaredLengths(tile: number, d: number, stride: number, target: number): void;
  /** A cubic's value at each row, from the coefficients of its terms in packed order. */
  cubic(coefficients: number, d: number, tile: number, stride: number, target: number, spare: number): void;
  /** Steps of the shifted power method from a tile of `LANES` unit directions, and the cubic's values where they end. */
  climb(unfolded: number, d: number, directions: number, steps: number, values: number, spare: number): void;
  /**
   * Adds the pull of eight distant nodes to a local expansion. `places` holds the x and the y of their unit vectors to
   * the cell, then the cell's size over their distances. `spare` has room for two terms more, and starts as zeros.
   */
  addDistant(places: number, moments: number, highest: number, spare: number, local: number): void;
  /** A `Reading`'s six sums at (x, y), then the nearest point's x, y and weight. Each pair is x, x, y, y and two weights. */
  sumClose(points: number, pairs: number, x: number, y: number, sums: number): void;
  /** Fills in the bins' sums by row, and two sums for all. `grid` has room for 3 × `third` cells of four bytes. */
  tripleSums(bins: number, count: number, tolerance: number, grid: number, third: number, sums: number): void;
}

export const LANES = 16;
const DOUBLES_PER_PAGE = 8192;
const MOST_PAGES = 65_536;

/** The next multiple of `LANES`. */
export function padded(length: number): number {
  return Math.ceil(length / LANES) * LANES;
}

/** The room that `cubic` and `climb` need from `spare` on. */
export function spareLength(d: number): number {
  return (LANES * d * (d + 3)) / 2;
}

let loaded: { readonly memory: WebAssembly.Memory; readonly kernels: Kernels } | undefined;
let heap: Float64Array = new Float64Array(0);
let heapUsed = 0;

/**
 * A thread has one WebAssembly memory, since desktop VS Code allows a process only about 124. No other thread sees it:
 * it is `shared` because growing such a memory leaves earlier views of it intact.
 */
function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const module = new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (letter) => letter.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: 0, maximum: MOST_PAGES, shared: true });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return (loaded = { memory, kernels: exports as unknown as Kernels });
}

function useHeapUpTo(end: number): void {
  if (end > heap.length) {
    const { memory } = load();
    memory.grow(Math.ceil((end - heap.length) / DOUBLES_PER_PAGE));
    heap = new Float64Array(memory.buffer);
  }
  heapUsed = end;
}

/** A stretch of this thread's heap, and the kernels that work on it. Nothing is allocated until it is first used. */
export class Workspace {
  private start = 0;
  private length = 0;

  /**
   * Lays arrays of these lengths end to end, over whatever was there, and gives their positions. They and their
   * contents stay the same for as long as no more room is asked for than before.
   */
  reserve(...lengths: number[]): number[] {
    const needed = lengths.reduce((sum, length) => sum + padded(length), 0);
    if (needed > this.length) this.enlarge(needed);
    let end = this.start;
    return lengths.map((length) => (end += padded(length)) - padded(length));
  }

  /** Good until the next `reserve` of this workspace. */
  get heap(): Float64Array {
    return heap;
  }

  get kernels(): Kernels {
    return load().kernels;
  }

  /** The last stretch grows in place. Another moves to the end and at least doubles, which bounds what it leaves behind. */
  private enlarge(needed: number): void {
    const isLast = this.start + this.length === heapUsed;
    const [start, length] = isLast ? [this.start, needed] : [heapUsed, Math.max(needed, 2 * this.length)];
    useHeapUpTo(start + length);
    [this.start, this.length] = [start, length];
  }
}

/** This thread's scratch space: a function reserves it, and is done with it before it calls another that does. */
export const scratch = new Workspace();
