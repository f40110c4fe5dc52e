/** The order of the columns and of their groups: most changed first. */
import type { Compared, DriftColumn, Measured } from './result';

/** A median that has moved by this many spreads and this share of itself is told of, even where that could be chance. */
const NOTABLE = { spreads: 0.5, ratio: 0.02 };

/** How far the median has moved, in spreads. */
function medianMove({ before, after, spread }: Measured): number {
  return before.median === null || after.median === null ? 0 : Math.abs(after.median - before.median) / spread || 0;
}

/** The two sides plainly differ, but they have too few independent rows to show that this is more than chance. */
export function isUnconfirmed(measured: Measured): boolean {
  const { changes, slight, before, after } = measured;
  const ratio = Math.abs((after.median ?? 0) / (before.median ?? 0) - 1);
  return changes.length === 0 && !slight && medianMove(measured) >= NOTABLE.spreads && ratio >= NOTABLE.ratio;
}

/** A column, or one group of it. */
export interface Entry {
  readonly column: DriftColumn;
  readonly compared: Compared;
  readonly group?: string;
}

export function mostChangedFirst(a: Measured, b: Measured): number {
  const size = ({ changes }: Measured): number => changes.at(0)?.size ?? -1;
  const edited = ({ edits }: Measured): number => edits?.edited ?? 0;
  return (
    size(b) - size(a) ||
    Number(isUnconfirmed(b)) - Number(isUnconfirmed(a)) ||
    edited(b) - edited(a) ||
    medianMove(b) - medianMove(a)
  );
}

/** It has changed, and the user has not accepted that. */
export function isNews({ column, compared }: Entry): boolean {
  return compared.changed && !column.accepted;
}

/** All that was compared, with accepted changes after the others. */
export function entriesOf(columns: readonly DriftColumn[]): Entry[] {
  return columns
    .flatMap((column): Entry[] =>
      column.groups
        ? column.groups.map((compared) => ({ column, compared, group: compared.name }))
        : [{ column, compared: column }],
    )
    .sort((a, b) => Number(isNews(b)) - Number(isNews(a)) || mostChangedFirst(a.compared, b.compared));
}
