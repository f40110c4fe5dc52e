/**
 * The inner loops of the multipole method. Exports take positions in doubles; the rest is in bytes.
 * Terms are in the order of ../../quantiles/expansions.ts, and each has a value for eight nodes, side by side.
 */

const TERM: usize = 64;

/** Where the terms of a degree start. */
function startOf(degree: usize): usize {
  return TERM * ((degree * (degree + 1)) >> 1);
}

/**
 * The derivatives of the length of a vector, at the unit vectors (x, y). Each follows from those with one x or y less
 * and with two less. It reads, with a factor of 0, up to two terms before the first.
 */
function setDerivatives(x: usize, y: usize, highest: usize, series: usize): void {
  for (let lane: usize = 0; lane < TERM; lane += 16) v128.store(series + lane, f64x2.splat(1));
  for (let degree: usize = 1, at = series + TERM; degree <= highest; degree++) {
    const order = f64(degree);
    const once = (3 - 2 * order) / order;
    const twice = (3 - order) / order;
    for (let a = order, b: f64 = 0; a >= 0; a--, b++, at += TERM) {
      const lessX = f64x2.splat(once * a);
      const lessY = f64x2.splat(once * b);
      const lessXX = f64x2.splat(twice * a * (a - 1));
      const lessYY = f64x2.splat(twice * b * (b - 1));
      for (let lane: usize = 0; lane < TERM; lane += 16) {
        const one = at + lane - TERM * degree;
        const two = one - TERM * (degree - 1);
        const first = f64x2.add(
          f64x2.mul(f64x2.mul(lessX, v128.load(x + lane)), v128.load(one)),
          f64x2.mul(f64x2.mul(lessY, v128.load(y + lane)), v128.load(one - TERM)),
        );
        const second = f64x2.add(f64x2.mul(lessXX, v128.load(two)), f64x2.mul(lessYY, v128.load(two - 2 * TERM)));
        v128.store(at + lane, f64x2.add(first, second));
      }
    }
  }
}

export function addDistant(places: usize, moments: usize, highest: usize, spare: usize, local: usize): void {
  const cell: usize = 8 * places + 2 * TERM;
  const series: usize = 8 * spare + 2 * TERM;
  setDerivatives(8 * places, 8 * places + TERM, highest, series);
  let p0 = f64x2.splat(1);
  let p1 = p0;
  let p2 = p0;
  let p3 = p0;
  for (let degree: usize = 1, target: usize = 8 * local + 8; degree <= highest; degree++) {
    for (let b: usize = 0; b <= degree; b++, target += 8) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let moment: usize = 8 * moments;
      let product = series + startOf(degree) + TERM * b;
      for (let row = TERM; row <= TERM * (highest - degree + 1); row += TERM, product += TERM * degree) {
        for (const end = moment + row; moment < end; moment += TERM, product += TERM) {
          s0 = f64x2.add(s0, f64x2.mul(v128.load(moment), v128.load(product)));
          s1 = f64x2.add(s1, f64x2.mul(v128.load(moment, 16), v128.load(product, 16)));
          s2 = f64x2.add(s2, f64x2.mul(v128.load(moment, 32), v128.load(product, 32)));
          s3 = f64x2.add(s3, f64x2.mul(v128.load(moment, 48), v128.load(product, 48)));
        }
      }
      const sum = f64x2.add(
        f64x2.add(f64x2.mul(p0, s0), f64x2.mul(p1, s1)),
        f64x2.add(f64x2.mul(p2, s2), f64x2.mul(p3, s3)),
      );
      store<f64>(target, load<f64>(target) + total(sum));
    }
    p0 = f64x2.mul(p0, v128.load(cell));
    p1 = f64x2.mul(p1, v128.load(cell, 16));
    p2 = f64x2.mul(p2, v128.load(cell, 32));
    p3 = f64x2.mul(p3, v128.load(cell, 48));
  }
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function weightAt(x: f64, y: f64, start: usize, end: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at = start; at < end; at += 48) {
    const there = v128.and(f64x2.eq(f64x2.splat(x), v128.load(at)), f64x2.eq(f64x2.splat(y), v128.load(at, 16)));
    sum = f64x2.add(sum, v128.and(there, v128.load(at, 32)));
  }
  return total(sum);
}

export function sumClose(points: usize, pairs: usize, x: f64, y: f64, sums: usize): void {
  const zero = f64x2.splat(0);
  let pullX = zero;
  let pullY = zero;
  let trace = zero;
  let xy = zero;
  let xx = zero;
  let roughness = zero;
  let least = f64x2.splat(Infinity);
  let nearest = zero;
  let index = zero;
  const end: usize = 8 * points + 48 * pairs;
  for (let at: usize = 8 * points; at < end; at += 48) {
    const dx = f64x2.sub(f64x2.splat(x), v128.load(at));
    const dy = f64x2.sub(f64x2.splat(y), v128.load(at, 16));
    const square = f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
    nearest = v128.bitselect(index, nearest, f64x2.lt(square, least));
    least = f64x2.pmin(least, square);
    index = f64x2.add(index, f64x2.splat(1));
    const inverse = v128.and(f64x2.div(f64x2.splat(1), f64x2.sqrt(square)), f64x2.ne(square, zero));
    const weighted = f64x2.mul(inverse, v128.load(at, 32));
    const alongY = f64x2.mul(dy, weighted);
    const bend = f64x2.mul(alongY, inverse);
    pullX = f64x2.add(pullX, f64x2.mul(dx, weighted));
    pullY = f64x2.add(pullY, alongY);
    xx = f64x2.add(xx, f64x2.mul(f64x2.mul(dy, inverse), bend));
    xy = f64x2.sub(xy, f64x2.mul(f64x2.mul(dx, inverse), bend));
    trace = f64x2.add(trace, weighted);
    roughness = f64x2.add(roughness, f64x2.mul(weighted, inverse));
  }
  const second = f64x2.extract_lane(least, 1) < f64x2.extract_lane(least, 0);
  store<f64>(8 * sums, total(pullX));
  store<f64>(8 * sums, total(pullY), 8);
  store<f64>(8 * sums, total(xx), 16);
  store<f64>(8 * sums, total(xy), 24);
  store<f64>(8 * sums, total(trace) - total(xx), 32);
  store<f64>(8 * sums, total(roughness), 40);
  const pair: usize = 8 * points + 48 * usize(second ? f64x2.extract_lane(nearest, 1) : f64x2.extract_lane(nearest, 0));
  const nearestX = load<f64>(second ? pair + 8 : pair);
  const nearestY = load<f64>(second ? pair + 8 : pair, 16);
  store<f64>(8 * sums, nearestX, 48);
  store<f64>(8 * sums, nearestY, 56);
  store<f64>(8 * sums, weightAt(nearestX, nearestY, 8 * points, end), 64);
}
