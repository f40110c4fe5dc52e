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
}

export const LANES = 16;
const DOUBLES_PER_PAGE = 8192;

/** The next multiple of `LANES`. */
export function padded(length: number): number {
  return Math.ceil(length / LANES) * LANES;
}

/** The room that `cubic` and `climb` need from `spare` on. */
export function spareLength(d: number): number {
  return (LANES * d * (d + 3)) / 2;
}

let compiled: WebAssembly.Module | undefined;

/** WebAssembly memory and the kernels that work on it. Nothing is compiled or allocated until it is first used. */
export class Workspace {
  private loaded?: { readonly memory: WebAssembly.Memory; readonly kernels: Kernels };
  private view = new Float64Array(0);

  /** Lays arrays of these lengths end to end, over whatever was there, and gives their positions. */
  reserve(...lengths: number[]): number[] {
    let end = 0;
    const positions = lengths.map((length) => (end += padded(length)) - padded(length));
    if (end > this.view.length) {
      const { memory } = this.load();
      memory.grow(Math.ceil((end - this.view.length) / DOUBLES_PER_PAGE));
      this.view = new Float64Array(memory.buffer);
    }
    return positions;
  }

  /** Good until the next `reserve`. */
  get heap(): Float64Array {
    return this.view;
  }

  get kernels(): Kernels {
    return this.load().kernels;
  }

  private load(): NonNullable<Workspace['loaded']> {
    if (this.loaded) return this.loaded;
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (letter) => letter.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: 0 });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return (this.loaded = { memory, kernels: exports as unknown as Kernels });
  }
}

/** This thread's scratch space: a function reserves it, and is done with it before it calls another that does. */
export const scratch = new Workspace();
