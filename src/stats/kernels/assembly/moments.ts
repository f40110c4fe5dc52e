/**
 * The inner loops of the moment sums, in AssemblyScript with SIMD. scripts/kernels.ts compiles them, and
 * ../workspace.ts says what each export does. Exports take positions and strides in doubles; the rest is in bytes.
 * Everything works on 16 lanes at a time, held in eight vector registers.
 */

const LANES: usize = 16;
const CHUNK: usize = 8 * LANES;

/** target = Σ weights[i] · (the chunk at source + i · stride). */
function combine(weights: usize, count: usize, source: usize, stride: usize, target: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  for (const end = weights + 8 * count; weights < end; weights += 8, source += stride) {
    const weight = v128.load64_splat(weights);
    s0 = f64x2.add(s0, f64x2.mul(weight, v128.load(source)));
    s1 = f64x2.add(s1, f64x2.mul(weight, v128.load(source, 16)));
    s2 = f64x2.add(s2, f64x2.mul(weight, v128.load(source, 32)));
    s3 = f64x2.add(s3, f64x2.mul(weight, v128.load(source, 48)));
    s4 = f64x2.add(s4, f64x2.mul(weight, v128.load(source, 64)));
    s5 = f64x2.add(s5, f64x2.mul(weight, v128.load(source, 80)));
    s6 = f64x2.add(s6, f64x2.mul(weight, v128.load(source, 96)));
    s7 = f64x2.add(s7, f64x2.mul(weight, v128.load(source, 112)));
  }
  v128.store(target, s0);
  v128.store(target, s1, 16);
  v128.store(target, s2, 32);
  v128.store(target, s3, 48);
  v128.store(target, s4, 64);
  v128.store(target, s5, 80);
  v128.store(target, s6, 96);
  v128.store(target, s7, 112);
}

export function multiply(
  matrix: usize,
  outputs: usize,
  inputs: usize,
  tile: usize,
  stride: usize,
  target: usize,
): void {
  for (let row: usize = 0; row < stride; row += LANES) {
    for (let j: usize = 0; j < outputs; j++) {
      combine(8 * (matrix + j * inputs), inputs, 8 * (tile + row), 8 * stride, 8 * (target + j * stride + row));
    }
  }
}

/** Adds Σ a · b · (the chunk at source + k · stride) to the k-th pair of doubles from `sums`, up to `end`. */
function addDots(a: usize, b: usize, source: usize, stride: usize, sums: usize, end: usize): void {
  const p0 = f64x2.mul(v128.load(a), v128.load(b));
  const p1 = f64x2.mul(v128.load(a, 16), v128.load(b, 16));
  const p2 = f64x2.mul(v128.load(a, 32), v128.load(b, 32));
  const p3 = f64x2.mul(v128.load(a, 48), v128.load(b, 48));
  const p4 = f64x2.mul(v128.load(a, 64), v128.load(b, 64));
  const p5 = f64x2.mul(v128.load(a, 80), v128.load(b, 80));
  const p6 = f64x2.mul(v128.load(a, 96), v128.load(b, 96));
  const p7 = f64x2.mul(v128.load(a, 112), v128.load(b, 112));
  for (; sums < end; sums += 16, source += stride) {
    const s0 = f64x2.add(f64x2.mul(p0, v128.load(source)), f64x2.mul(p1, v128.load(source, 16)));
    const s1 = f64x2.add(f64x2.mul(p2, v128.load(source, 32)), f64x2.mul(p3, v128.load(source, 48)));
    const s2 = f64x2.add(f64x2.mul(p4, v128.load(source, 64)), f64x2.mul(p5, v128.load(source, 80)));
    const s3 = f64x2.add(f64x2.mul(p6, v128.load(source, 96)), f64x2.mul(p7, v128.load(source, 112)));
    v128.store(sums, f64x2.add(v128.load(sums), f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3))));
  }
}

export function addProducts(tile: usize, first: usize, columns: usize, stride: usize, sums: usize): void {
  for (let i = first; i < columns; i++) {
    for (let row = tile; row < tile + stride; row += LANES) {
      let at: usize = 8 * sums;
      for (let j: usize = 0; j <= i; j++) {
        const end = at + 16 * (j + 1);
        addDots(8 * (row + i * stride), 8 * (row + j * stride), 8 * row, 8 * stride, at, end);
        at = end;
      }
    }
    sums += (i + 1) * (i + 2);
  }
}

/** A chunk for each i ≥ j: the product of those two columns of the tile. */
function pairProducts(tile: usize, d: usize, stride: usize, target: usize): void {
  for (let a = tile; a < tile + d * stride; a += stride) {
    for (let b = tile; b <= a; b += stride, target += CHUNK) {
      for (let lane: usize = 0; lane < CHUNK; lane += 64) {
        const x = a + lane;
        const y = b + lane;
        v128.store(target + lane, f64x2.mul(v128.load(x), v128.load(y)));
        v128.store(target + lane, f64x2.mul(v128.load(x, 16), v128.load(y, 16)), 16);
        v128.store(target + lane, f64x2.mul(v128.load(x, 32), v128.load(y, 32)), 32);
        v128.store(target + lane, f64x2.mul(v128.load(x, 48), v128.load(y, 48)), 48);
      }
    }
  }
}

/** The dot products, in two lanes, of the columns from `a` with those from `b`. */
function laneDot(a: usize, aStride: usize, b: usize, bStride: usize, d: usize): v128 {
  let sum = f64x2.splat(0);
  for (const end = a + d * aStride; a < end; a += aStride, b += bStride) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(a), v128.load(b)));
  }
  return sum;
}

export function squaredLengths(tile: usize, d: usize, stride: usize, target: usize): void {
  for (let row: usize = 0; row < stride; row += 2) {
    v128.store(8 * (target + row), laneDot(8 * (tile + row), 8 * stride, 8 * (tile + row), 8 * stride, d));
  }
}

export function cubic(coefficients: usize, d: usize, tile: usize, stride: usize, target: usize, spare: usize): void {
  const factors: usize = 8 * spare;
  const pairs = factors + d * CHUNK;
  for (let row: usize = 0; row < stride; row += LANES) {
    const chunk: usize = 8 * (tile + row);
    pairProducts(chunk, d, 8 * stride, pairs);
    for (let i: usize = 0, at = coefficients; i < d; i++) {
      const count = ((i + 1) * (i + 2)) / 2;
      combine(8 * at, count, pairs, CHUNK, factors + i * CHUNK);
      at += count;
    }
    for (let lane: usize = 0; lane < CHUNK; lane += 16) {
      v128.store(8 * (target + row) + lane, laneDot(chunk + lane, 8 * stride, factors + lane, CHUNK, d));
    }
  }
}

/** In two lanes: c becomes gradient + ¾·value·c, scaled to length 1. It stays where that is zero. */
function powerStep(c: usize, gradient: usize, d: usize, value: v128): void {
  const shift = f64x2.mul(value, f64x2.splat(0.75));
  for (let at: usize = 0; at < d * CHUNK; at += CHUNK) {
    v128.store(gradient + at, f64x2.add(v128.load(gradient + at), f64x2.mul(shift, v128.load(c + at))));
  }
  const squared = laneDot(gradient, CHUNK, gradient, CHUNK, d);
  const moves = f64x2.gt(squared, f64x2.splat(1e-280));
  const scale = f64x2.div(f64x2.splat(1), f64x2.sqrt(squared));
  for (let at: usize = 0; at < d * CHUNK; at += CHUNK) {
    v128.store(c + at, v128.bitselect(f64x2.mul(scale, v128.load(gradient + at)), v128.load(c + at), moves));
  }
}

export function climb(unfolded: usize, d: usize, directions: usize, steps: usize, values: usize, spare: usize): void {
  const count = (d * (d + 1)) / 2;
  const gradients: usize = 8 * spare;
  const pairs = gradients + d * CHUNK;
  for (let step: usize = 0; step <= steps; step++) {
    pairProducts(8 * directions, d, CHUNK, pairs);
    for (let k: usize = 0; k < d; k++) combine(8 * (unfolded + k * count), count, pairs, CHUNK, gradients + k * CHUNK);
    for (let lane: usize = 0; lane < CHUNK; lane += 16) {
      const value = laneDot(8 * directions + lane, CHUNK, gradients + lane, CHUNK, d);
      v128.store(8 * values + lane, value);
      if (step < steps) powerStep(8 * directions + lane, gradients + lane, d, value);
    }
  }
}
