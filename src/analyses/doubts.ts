/** Which of the reader's doubts matter to a view. A code or an id that is set aside has no tail to cut off, and no skew to fake. */
import { longTableOf } from '../findings/long/longTable';
import { roleOf } from '../findings/roles';
import { codesDoubt } from '../table/missingCodes';
import type { Column, Doubt, Table } from '../table/table';
import type { ColumnSelection, Selection } from './selection/sample';

export interface SiftedDoubts {
  readonly warnings: readonly Doubt[];
  /** What stands among the notes in place of a warning. */
  readonly notes: readonly string[];
}

function siftDoubts(doubts: readonly Doubt[], table: Table, selection: Selection | ColumnSelection): SiftedDoubts {
  const used = new Set(
    'listed' in selection ? selection.listed.flatMap(({ name, judged }) => (judged ? name : [])) : selection.names,
  );
  const isAside = (column: Column): boolean =>
    column.kind === 'number' &&
    !used.has(column.name) &&
    ['code', 'id'].includes(roleOf(column, table).role) &&
    !longTableOf(table)?.values.includes(column.name);
  const notes: string[] = [];
  const warnings = doubts.flatMap((doubt) => {
    const { aboutCodes, ifSetAside } = doubt;
    if (aboutCodes && table.doubts?.includes(doubt))
      return codesDoubt(
        table.columns.filter((column) => column.kind === 'number' && column.likelyCodes?.length && !isAside(column)),
      );
    if (!ifSetAside || !table.columns.some((column) => column.name === ifSetAside.column && isAside(column)))
      return doubt;
    notes.push(ifSetAside.note);
    return [];
  });
  return { warnings, notes };
}

/**
 * The doubts about one file, or about two. One that only one of two files has is told with its name. `told` are the
 * notes that these stand in for.
 */
export function doubtsFor(
  files: readonly Table[],
  selection: Selection | ColumnSelection,
): SiftedDoubts & { readonly told: readonly string[] } {
  const doubts = files.map((file, i) => [...new Set([...(file.doubts ?? []), ...(selection.tables[i].doubts ?? [])])]);
  const sifted = doubts.map((some, i) => siftDoubts(some, files[i], selection));
  const isCommon = ({ text }: Doubt): boolean =>
    sifted.every(({ warnings }) => warnings.some((each) => each.text === text));
  const named = (file: number, text: string): string => `${files[file].name}: ${text}`;
  const warnings = sifted.flatMap(({ warnings }, i) =>
    warnings.flatMap((doubt) => {
      if (isCommon(doubt)) return i === 0 ? doubt : [];
      return { ...doubt, text: named(i, doubt.text) };
    }),
  );
  return {
    warnings,
    notes: [...new Set(sifted.flatMap(({ notes }) => notes))],
    told: doubts.flatMap((some, i) => some.flatMap(({ text }) => [text, named(i, text)])),
  };
}
