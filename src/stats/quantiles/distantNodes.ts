/** Turns the moments of a cell's distant nodes into its local expansion, eight nodes at a time. */
import { Workspace } from '../kernels/workspace';
import { HIGHEST_DEGREE, TERMS } from './expansions';
import type { PointTree } from './pointTree';
import { norm } from '../linear/points';

export interface Square {
  readonly x: number;
  readonly y: number;
  /** Half its side. */
  readonly half: number;
}

const BATCH = 8;
const workspace = new Workspace();
let positions: number[] | undefined;

/** `nodes` lists them by the degree that they need, and is emptied. Each batch gets the degree of its neediest node. */
export function addDistantNodes(
  locals: Float64Array,
  at: number,
  cell: Square,
  tree: PointTree,
  nodes: number[][],
): void {
  positions ??= workspace.reserve(3 * BATCH, TERMS * BATCH, (TERMS + 2) * BATCH, TERMS);
  const [places, moments, spare, local] = positions;
  const { heap, kernels } = workspace;
  heap.fill(0, local, local + TERMS);
  let lane = 0;
  let highest = 0;
  for (let degree = HIGHEST_DEGREE; degree > 0; degree--) {
    for (let node; (node = nodes[degree].pop()) !== undefined;) {
      if (lane === 0) highest = degree;
      const dx = cell.x - tree.circles[3 * node];
      const dy = cell.y - tree.circles[3 * node + 1];
      const inverse = 1 / norm(dx, dy);
      heap[places + lane] = dx * inverse;
      heap[places + BATCH + lane] = dy * inverse;
      heap[places + 2 * BATCH + lane] = cell.half * inverse;
      copyMoments(heap, moments + lane, tree, node, -inverse, highest);
      if (++lane < BATCH) continue;
      kernels.addDistant(places, moments, highest, spare, local);
      lane = 0;
    }
  }
  if (lane > 0) {
    for (let term = 0; term < TERMS; term++) {
      for (let idle = lane; idle < BATCH; idle++) heap[moments + BATCH * term + idle] = 0;
    }
    kernels.addDistant(places, moments, highest, spare, local);
  }
  for (let term = 1; term < TERMS; term++) locals[at + term] += heap[local + term];
}

/** The moments below the `highest` degree, from units of the node's radius to units of 1 / `scale`. */
function copyMoments(
  heap: Float64Array,
  to: number,
  tree: PointTree,
  node: number,
  scale: number,
  highest: number,
): void {
  const { moments } = tree;
  const ratio = scale * tree.circles[3 * node + 2];
  for (let degree = 0, from = TERMS * node, power = 1; degree < highest; degree++, power *= ratio) {
    for (let b = 0; b <= degree; b++, to += BATCH) heap[to] = power * moments[from++];
  }
}
