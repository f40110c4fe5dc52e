/**
 * Taylor expansions of the summed distance Σ|z − wᵢ|, whose gradient is n times the rank of z.
 *
 * An expansion holds a number for each xᵃyᵇ, in order of degree and then of b. Moments are sums of xᵃyᵇ / (a! b!)
 * over a node's points; a local expansion holds derivatives at a cell's centre. Both are in units of their own
 * node or cell, so that nothing overflows however far an outlier lies.
 */

export const HIGHEST_DEGREE = 10;

/** How many terms have this degree or less. */
export function termsUpTo(degree: number): number {
  return ((degree + 1) * (degree + 2)) >> 1;
}

export const TERMS = termsUpTo(HIGHEST_DEGREE);

/** At i · TERMS + j: which term is the product of terms i and j. */
const PRODUCT = new Uint8Array(TERMS * TERMS);
for (let first = 0, i = 0; first <= HIGHEST_DEGREE; first++) {
  for (let b = 0; b <= first; b++, i++) {
    for (let second = 0, j = 0; first + second <= HIGHEST_DEGREE; second++) {
      for (let c = 0; c <= second; c++) PRODUCT[i * TERMS + j++] = termsUpTo(first + second - 1) + b + c;
    }
  }
}

const RECIPROCAL = Float64Array.from({ length: HIGHEST_DEGREE + 1 }, (_, k) => 1 / k);
const weights = new Float64Array(TERMS);

/** Fills `weights` with xᵃyᵇ / (a! b!). */
function setMonomials(x: number, y: number, highest: number): void {
  weights[0] = 1;
  for (let degree = 1, i = 1; degree <= highest; degree++) {
    for (let a = degree; a > 0; a--, i++) weights[i] = weights[i - degree] * x * RECIPROCAL[a];
    weights[i] = weights[i - degree - 1] * y * RECIPROCAL[degree];
    i++;
  }
}

/**
 * For each term i of one degree, adds factor · Σⱼ weights[j] · series[i × j] to out[i], over the first `count` terms j.
 * Neighbouring terms have neighbouring products, so three share each look-up. It may read two places past a series.
 */
function contract(
  out: Float64Array,
  to: number,
  series: Float64Array,
  from: number,
  degree: number,
  count: number,
  factor: number,
): void {
  const end = termsUpTo(degree);
  for (let i = end - degree - 1; i < end; i += 3) {
    const row = i * TERMS;
    let first = 0;
    let second = 0;
    let third = 0;
    for (let j = 0; j < count; j++) {
      const weight = weights[j];
      const k = (from + PRODUCT[row + j]) | 0;
      first += weight * series[k];
      second += weight * series[k + 1];
      third += weight * series[k + 2];
    }
    out[to + i] += factor * first;
    if (i + 1 < end) out[to + i + 1] += factor * second;
    if (i + 2 < end) out[to + i + 2] += factor * third;
  }
}

/** Sets a leaf's moments from the first `count` places, measured from its centre. Both arrays are 0 from there on. */
export function setLeafMoments(
  moments: Float64Array,
  at: number,
  x: Float64Array,
  y: Float64Array,
  count: number,
): void {
  // Four points at a time keep their powers in registers.
  for (let i = 0; i < count; i += 4) {
    const y0 = y[i],
      y1 = y[i + 1],
      y2 = y[i + 2],
      y3 = y[i + 3];
    let x0 = 1,
      x1 = 1,
      x2 = 1,
      x3 = 1;
    for (let a = 0; a <= HIGHEST_DEGREE; a++, x0 *= x[i], x1 *= x[i + 1], x2 *= x[i + 2], x3 *= x[i + 3]) {
      let p0 = x0,
        p1 = x1,
        p2 = x2,
        p3 = x3;
      for (let degree = a, term = termsUpTo(a - 1); degree <= HIGHEST_DEGREE; term += ++degree + 1) {
        moments[at + term] += p0 + p1 + (p2 + p3);
        p0 *= y0;
        p1 *= y1;
        p2 *= y2;
        p3 *= y3;
      }
    }
  }
  moments[at] = count;
  setMonomials(1, 1, HIGHEST_DEGREE);
  for (let term = 0; term < TERMS; term++) moments[at + term] *= weights[term];
}

/** Adds a child's moments to its parent's. The child lies at (x, y) and has `ratio` times the parent's radius. */
export function addChild(moments: Float64Array, at: number, child: number, x: number, y: number, ratio: number): void {
  setMonomials(x, y, HIGHEST_DEGREE);
  for (let degree = 0, i = 0, power = 1; degree <= HIGHEST_DEGREE; degree++, power *= ratio) {
    const count = termsUpTo(HIGHEST_DEGREE - degree);
    for (let b = 0; b <= degree; b++, i++) {
      const moment = power * moments[child + i];
      for (let j = 0; j < count; j++) moments[at + PRODUCT[i * TERMS + j]] += moment * weights[j];
    }
  }
}

/** Sets a cell's local expansion from that of its parent, in which it is the quarter centred at (x, y). */
export function inherit(locals: Float64Array, at: number, parent: number, x: number, y: number): void {
  setMonomials(x, y, HIGHEST_DEGREE - 1);
  for (let i = 0; i < TERMS; i++) locals[at + i] = 0;
  for (let degree = 1, power = 1; degree <= HIGHEST_DEGREE; degree++, power /= 2) {
    contract(locals, at, locals, parent, degree, termsUpTo(HIGHEST_DEGREE - degree), power);
  }
}

/** Fills `out`, from index 1, with the gradient (x, y) and the Hessian (xx, xy, yy) at a place in a cell. */
export function evaluateLocal(locals: Float64Array, at: number, x: number, y: number, out: Float64Array): void {
  setMonomials(x, y, HIGHEST_DEGREE - 1);
  out[1] = out[2] = out[3] = out[4] = out[5] = 0;
  contract(out, 0, locals, at, 1, termsUpTo(HIGHEST_DEGREE - 1), 1);
  contract(out, 0, locals, at, 2, termsUpTo(HIGHEST_DEGREE - 2), 1);
}
