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
let free = SUMS;

function copyOf({ x, y, circles, links }: PointTree, nodes: readonly number[]): Copy {
  let count = 0;
  for (const node of nodes) count += circles[3 * node + 2] === 0 ? 1 : links[3 * node + 1] - links[3 * node];
  const pairs = Math.ceil(count / 2);
  if (free + PAIR * pairs > ROOM) [round, free] = [round + 1, SUMS];
  if (free === SUMS) workspace.reserve(Math.max(ROOM, SUMS + PAIR * pairs));
  const { heap } = workspace;
  const at = free;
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
  free += PAIR * pairs;
  return { round, at, pairs };
}

/** Sets the derivatives at (x, y) to those of the distances to the close nodes. */
export function sumClose(tree: PointTree, nodes: CloseNodes, x: number, y: number, derivatives: Derivatives): void {
  derivatives.restart(x, y);
  if (nodes.close.length === 0) return;
  if (nodes.copy?.round !== round) nodes.copy = copyOf(tree, nodes.close);
  const { heap, kernels } = workspace;
  kernels.sumClose(nodes.copy.at, nodes.copy.pairs, x, y, 0);
  derivatives.gradientX = heap[0];
  derivatives.gradientY = heap[1];
  derivatives.xx = heap[2];
  derivatives.xy = heap[3];
  derivatives.yy = heap[4];
  derivatives.roughness = heap[5];
  derivatives.nearestX = heap[6];
  derivatives.nearestY = heap[7];
  derivatives.nearestWeight = heap[8];
  derivatives.nearestSquare = (x - heap[6]) * (x - heap[6]) + (y - heap[7]) * (y - heap[7]);
}
