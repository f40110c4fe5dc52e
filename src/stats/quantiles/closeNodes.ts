/** Direct sums over the points near a cell. They are copied side by side, and kept while places near them are evaluated. */
import { Workspace } from '../kernels/workspace';
import type { PointTree } from './pointTree';
import type { Derivatives } from './derivatives';

export interface CloseNodes {
  readonly close: number[];
  copy: Copy | undefined;
}

/** Where some points stand in the workspace, until its room runs out and a new round begins. */
interface Copy {
  readonly round: number;
  readonly at: number;
  readonly pairs: number;
}

const SUMS = 16;
const PAIR = 6;
/** Small enough to stay in the processor's cache. */
const ROOM = 32_768;

const workspace = new Workspace();
let round = 0;
let [sums, points, used] = [0, 0, 0];

function copyOf({ x, y, circles, links }: PointTree, nodes: readonly number[]): Copy {
  let count = 0;
  for (const node of nodes) count += circles[3 * node + 2] === 0 ? 1 : links[3 * node + 1] - links[3 * node];
  const pairs = Math.ceil(count / 2);
  if (used + PAIR * pairs > ROOM) [round, used] = [round + 1, 0];
  if (used === 0) [sums, points] = workspace.reserve(SUMS, Math.max(ROOM, PAIR * pairs));
  const { heap } = workspace;
  const at = points + used;
  let to = at;
  for (const node of nodes) {
    const start = links[3 * node];
    const size = links[3 * node + 1] - start;
    const pile = circles[3 * node + 2] === 0;
    for (let i = start, end = start + (pile ? 1 : size); i < end; i++, to += 1 + 4 * (to & 1)) {
      heap[to] = x[i];
      heap[to + 2] = y[i];
      heap[to + 4] = pile ? size : 1;
    }
  }
  // An odd point out is paired with a weightless twin.
  if (to & 1) {
    heap[to] = heap[to - 1];
    heap[to + 2] = heap[to + 1];
    heap[to + 4] = 0;
  }
  used += PAIR * pairs;
  return { round, at, pairs };
}

/** Sets the derivatives at (x, y) to those of the distances to the close nodes. */
export function sumCloseNodes(
  tree: PointTree,
  nodes: CloseNodes,
  x: number,
  y: number,
  derivatives: Derivatives,
): void {
  derivatives.restart(x, y);
  if (nodes.close.length === 0) return;
  if (nodes.copy?.round !== round) nodes.copy = copyOf(tree, nodes.close);
  const { heap, kernels } = workspace;
  kernels.sumClose(nodes.copy.at, nodes.copy.pairs, x, y, sums);
  derivatives.gradientX = heap[sums];
  derivatives.gradientY = heap[sums + 1];
  derivatives.xx = heap[sums + 2];
  derivatives.xy = heap[sums + 3];
  derivatives.yy = heap[sums + 4];
  derivatives.roughness = heap[sums + 5];
  derivatives.nearestX = heap[sums + 6];
  derivatives.nearestY = heap[sums + 7];
  derivatives.nearestWeight = heap[sums + 8];
  derivatives.nearestSquare = (x - heap[sums + 6]) * (x - heap[sums + 6]) + (y - heap[sums + 7]) * (y - heap[sums + 7]);
}
