import { range } from '../../shared/arrays';
import type { Random } from '../basic/random';
import { identity, type Matrix } from '../linear/matrix';
import { orthogonalise } from '../linear/vectors';
import { transformTensor, type Tensor } from '../linear/tensor';

/** An orthonormal basis whose first `reflected` rows change sign. */
export interface Reflection {
  readonly reflected: number;
  readonly basis: Matrix;
  /** ‖K − K(R,R,R)‖², for the third moments K and this reflection R. */
  readonly change: number;
}

/** The change from reflecting the first axes: the entries with an odd number of those indices change sign. */
export function changeOf({ dimension: d, entries }: Tensor, reflected: number): number {
  let odd = 0;
  for (let i = 0; i < d; i++) {
    for (let j = 0; j < d; j++) {
      const [from, to] = i < reflected === j < reflected ? [0, reflected] : [reflected, d];
      for (let k = from, at = (i * d + j) * d; k < to; k++) odd += entries[at + k] * entries[at + k];
    }
  }
  return 4 * odd;
}

/**
 * Turning a reflected axis v by θ towards a kept axis w changes the odd entries' sum of squares as
 * Σₕ aₕ cos 2hθ + bₕ sin 2hθ, for h = 1, 2, 3. This gives a₁, b₁, a₂, b₂, a₃, b₃.
 */
function harmonics({ dimension: d, entries }: Tensor, reflected: number, v: number, w: number): number[] {
  const [vv, vw, ww] = [(v * d + v) * d, (v * d + w) * d, (w * d + w) * d];
  let [a1, b1, a2, b2] = [0, 0, 0, 0];
  for (let i = 0; i < d; i++) {
    if (i === v || i === w) continue;
    const sign = i < reflected ? -3 : 3;
    const mixed = entries[vw + i];
    const half = (entries[ww + i] - entries[vv + i]) / 2;
    a2 += sign * (mixed * mixed - half * half);
    b2 += sign * 2 * mixed * half;
    for (let j = 0; j < d; j++) {
      if (j === v || j === w) continue;
      const x = entries[(v * d + i) * d + j];
      const y = entries[(w * d + i) * d + j];
      const both = j < reflected ? -sign : sign;
      a1 += (both * (x * x - y * y)) / 2;
      b1 += both * x * y;
    }
  }
  const [p, q] = [entries[vv + v] + entries[ww + v], entries[vv + w] + entries[ww + w]];
  const [r, s] = [entries[vv + v] - 3 * entries[ww + v], 3 * entries[vv + w] - entries[ww + w]];
  return [a1 + (3 * (p * p - q * q)) / 8, b1 + (3 * p * q) / 4, a2, b2, (r * r - s * s) / 8, (r * s) / 4];
}

const GRID = range(24).map((i) => (Math.PI * i) / 12);
const GRID_WAVES = GRID.map((angle) => [1, 2, 3].flatMap((h) => [Math.cos(h * angle), Math.sin(h * angle)]));

/** The θ at which the harmonics are least: the best of a grid over the whole turn, then Newton's steps. */
function bestTurn(terms: readonly number[]): number {
  let [angle, least] = [0, Infinity];
  for (let i = 0; i < GRID.length; i++) {
    let value = 0;
    for (let j = 0; j < 6; j++) value += terms[j] * GRID_WAVES[i][j];
    if (value < least) [angle, least] = [GRID[i], value];
  }
  for (let step = 0; step < 2; step++) {
    let [slope, curvature] = [0, 0];
    for (let h = 1; h <= 3; h++) {
      const [cos, sin] = [Math.cos(h * angle), Math.sin(h * angle)];
      slope += h * (terms[2 * h - 1] * cos - terms[2 * h - 2] * sin);
      curvature -= h * h * (terms[2 * h - 2] * cos + terms[2 * h - 1] * sin);
    }
    if (!(Math.abs(slope) < GRID[1] * curvature)) break;
    angle -= slope / curvature;
  }
  return angle / 2;
}

/** Turns axes v and w in place, in one index of an array: the one whose neighbours lie `stride` apart. */
function turn(entries: Float64Array, d: number, stride: number, v: number, w: number, cos: number, sin: number): void {
  for (let outer = 0; outer < entries.length; outer += d * stride) {
    for (let at = outer; at < outer + stride; at++) {
      const x = entries[at + v * stride];
      const y = entries[at + w * stride];
      entries[at + v * stride] = cos * x + sin * y;
      entries[at + w * stride] = cos * y - sin * x;
    }
  }
}

/**
 * Jacobi sweeps, in place: each pair of a reflected and a kept axis is turned to its best angle. They end when one
 * gains less than `tolerance` of the change, which is returned, or when the change falls below `enough`.
 */
export function descend(
  tensor: Tensor,
  reflected: number,
  { sweeps, tolerance, enough = 0 }: { readonly sweeps: number; readonly tolerance: number; readonly enough?: number },
  basis?: Float64Array,
): number {
  const d = tensor.dimension;
  let change = changeOf(tensor, reflected);
  for (let sweep = 0, gain = Infinity; sweep < sweeps && gain > tolerance * change && change >= enough; sweep++) {
    for (let v = 0; v < reflected; v++) {
      for (let w = reflected; w < d; w++) {
        const angle = bestTurn(harmonics(tensor, reflected, v, w));
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (let stride = 1; stride <= d * d; stride *= d) turn(tensor.entries, d, stride, v, w, cos, sin);
        if (basis) turn(basis, d, d, v, w, cos, sin);
      }
    }
    const before = change;
    change = changeOf(tensor, reflected);
    gain = before - change;
  }
  return change;
}

function descendFrom(start: Matrix, moments: Tensor, reflected: number, sweeps: number): Reflection {
  const d = moments.dimension;
  const basis = Float64Array.from(start.flat());
  const change = descend(transformTensor(moments, start), reflected, { sweeps, tolerance: 1e-7 }, basis);
  return { reflected, basis: range(d).map((i) => [...basis.subarray(i * d, (i + 1) * d)]), change };
}

function randomBasis(d: number, random: Random): Matrix {
  const rows = range(d).map(() => random.normals(d));
  orthogonalise(rows);
  return rows.map((row) => [...row]);
}

/**
 * The reflection of so many directions that changes the third moments least (Blough, Definition 2.1, as far as third
 * moments can tell). The search starts from the tensor's first axes, and from random ones, which find the mirrors
 * that lie between equally skewed directions.
 */
export function bestReflection(moments: Tensor, reflected: number, random: Random): Reflection {
  const d = moments.dimension;
  if (reflected === d) return descendFrom(identity(d), moments, d, 0);
  const starts = [identity(d), ...range(11).map(() => randomBasis(d, random))];
  const byChange = (a: Reflection, b: Reflection): number => a.change - b.change;
  const rough = starts.map((start) => descendFrom(start, moments, reflected, 6)).sort(byChange);
  return rough
    .slice(0, 3)
    .map(({ basis }) => descendFrom(basis, moments, reflected, 100))
    .sort(byChange)[0];
}
