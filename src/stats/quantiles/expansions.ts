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
/** Padded in front, so that the recurrence may read, with a factor of 0, before the first term. */
const PAD = 2;
const derivatives = new Float64Array(PAD + TERMS);

/** Fills `weights` with xᵃyᵇ / (a! b!). */
function setMonomials(x: number, y: number, highest: number): void {
  weights[0] = 1;
  for (let degree = 1, i = 1; degree <= highest; degree++) {
    for (let a = degree; a > 0; a--, i++) weights[i] = weights[i - degree] * x * RECIPROCAL[a];
    weights[i] = weights[i - degree - 1] * y * RECIPROCAL[degree];
    i++;
  }
}

/** Fills `derivatives` with those of the length of a vector, at the unit vector (x, y). */
function setDerivatives(x: number, y: number, highest: number): void {
  derivatives[PAD] = 1;
  for (let degree = 1, i = PAD + 1; degree <= highest; degree++) {
    const once = (3 - 2 * degree) * RECIPROCAL[degree];
    const twice = (3 - degree) * RECIPROCAL[degree];
    for (let a = degree, b = 0; a >= 0; a--, b++, i++) {
      const one = i - degree;
      const two = one - degree + 1;
      derivatives[i] =
        once * (a * x * derivatives[one] + b * y * derivatives[one - 1]) +
        twice * (a * (a - 1) * derivatives[two] + b * (b - 1) * derivatives[two - 2]);
    }
  }
}

/** Σⱼ weights[j] · series[term × j], over the first `count` terms j. */
function contract(series: Float64Array, at: number, term: number, count: number): number {
  const row = term * TERMS;
  let sum = 0;
  for (let j = 0; j < count; j++) sum += weights[j] * series[at + PRODUCT[row + j]];
  return sum;
}

/** Adds a point, at (x, y) from a node's centre, to the node's moments. */
export function addPoint(moments: Float64Array, at: number, x: number, y: number): void {
  setMonomials(x, y, HIGHEST_DEGREE);
  for (let i = 0; i < TERMS; i++) moments[at + i] += weights[i];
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

/** How a node lies from a cell: the unit vector from node to cell, and the size of each over their distance. */
export interface Separation {
  x: number;
  y: number;
  node: number;
  cell: number;
}

/** Adds the pull of a distant node to a cell's local expansion, with terms up to the `highest` degree. */
export function addDistant(
  locals: Float64Array,
  at: number,
  moments: Float64Array,
  from: number,
  apart: Separation,
  highest: number,
): void {
  setDerivatives(apart.x, apart.y, highest);
  for (let degree = 0, i = 0, power = 1; degree < highest; degree++, power *= -apart.node) {
    for (let b = 0; b <= degree; b++, i++) weights[i] = power * moments[from + i];
  }
  for (let degree = 1, i = 1, power = 1; degree <= highest; degree++, power *= apart.cell) {
    const count = termsUpTo(highest - degree);
    for (let b = 0; b <= degree; b++, i++) locals[at + i] += power * contract(derivatives, PAD, i, count);
  }
}

/** Sets a cell's local expansion from that of its parent, in which it is the quarter centred at (x, y). */
export function inherit(locals: Float64Array, at: number, parent: number, x: number, y: number): void {
  setMonomials(x, y, HIGHEST_DEGREE - 1);
  for (let degree = 1, i = 1, power = 1; degree <= HIGHEST_DEGREE; degree++, power /= 2) {
    const count = termsUpTo(HIGHEST_DEGREE - degree);
    for (let b = 0; b <= degree; b++, i++) locals[at + i] = power * contract(locals, parent, i, count);
  }
}

/** Fills `out` with the gradient (x, y) at a place in a cell, then the Hessian (xx, xy, yy). */
export function evaluateLocal(locals: Float64Array, at: number, x: number, y: number, out: Float64Array): void {
  setMonomials(x, y, HIGHEST_DEGREE - 1);
  for (let i = 1; i < 6; i++) out[i - 1] = contract(locals, at, i, termsUpTo(i < 3 ? HIGHEST_DEGREE - 1 : 2));
  // The Hessian only steers, so a few terms do, unless it is nearly singular, as it is far from the data.
  if (out[2] * out[4] - out[3] * out[3] > 0.05 * (out[2] + out[4]) ** 2) return;
  for (let i = 3; i < 6; i++) out[i - 1] = contract(locals, at, i, termsUpTo(HIGHEST_DEGREE - 2));
}
