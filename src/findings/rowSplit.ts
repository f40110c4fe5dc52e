import type { Weighting } from '../stats/column/frequencies';

/** How rows are weighted and grouped: all that a thread needs to split a column. */
export interface RowSplit {
  readonly weighting?: Weighting;
  readonly groups?: { readonly groupIds: Int32Array; readonly count: number };
}

/** The part of a selection that says how its rows are split. */
export interface Grouped {
  readonly weighting?: Weighting;
  readonly grouping?: { readonly groupIds: Int32Array; readonly groups: readonly { readonly name: string }[] };
}

export function splitOf({ weighting, grouping }: Grouped): RowSplit {
  return { weighting, groups: grouping && { groupIds: grouping.groupIds, count: grouping.groups.length } };
}

export interface GroupPart {
  /** Into the selection. */
  readonly indices: Int32Array;
  readonly weighting?: Weighting;
  /** The group's share of a column. */
  readonly pick: (values: Float64Array) => Float64Array;
}

/** Empty without groups. */
export function groupParts({ weighting, groups }: RowSplit): GroupPart[] {
  const members = Array.from({ length: groups?.count ?? 0 }, (): number[] => []);
  groups?.groupIds.forEach((groupId, i) => members[groupId].push(i));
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
