import type { Weighting } from '../../stats/column/frequencies';
import type { Selection } from '../selection/sample';

/** How a selection's rows are weighted and grouped: all that a thread needs to split a column. */
export interface Layout {
  readonly weighting?: Weighting;
  readonly groups?: { readonly codes: Int32Array; readonly count: number };
}

export function layoutOf({ weighting, grouping }: Selection): Layout {
  return { weighting, groups: grouping && { codes: grouping.codes, count: grouping.groups.length } };
}

export interface GroupPart {
  /** Into the selection. */
  readonly indices: Int32Array;
  readonly weighting?: Weighting;
  /** The group's share of a column. */
  readonly pick: (values: Float64Array) => Float64Array;
}

/** Empty without groups. */
export function groupParts({ weighting, groups }: Layout): GroupPart[] {
  const members = Array.from({ length: groups?.count ?? 0 }, (): number[] => []);
  groups?.codes.forEach((code, i) => members[code].push(i));
  return members.map((member) => {
    const indices = new Int32Array(member);
    const pick = (values: Float64Array): Float64Array => {
      const picked = new Float64Array(indices.length);
      for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
      return picked;
    };
    return { indices, pick, weighting: weighting && { ...weighting, values: pick(weighting.values) } };
  });
}
