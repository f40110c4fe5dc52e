import type { ChangeRow, ChangesBlock, TableBlock } from './report';

export function changeRowName({ name, group }: ChangeRow): string {
  return group === undefined ? name : `${name}, in ${group}`;
}

export function changeRowText({ text, below }: ChangeRow): string {
  return below === undefined ? text : `${text}; ${below}`;
}

/** The list of changes where nothing can be drawn or unfolded. */
export function plainChanges({ rows, caption }: ChangesBlock): TableBlock {
  const medians = ['Median before', 'After'].map((label) => ({ label, numeric: true }));
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, ...medians, { label: 'What changed' }],
    rows: rows.flatMap((row) => [
      [changeRowName(row), ...row.medians, row.text],
      ...(row.below === undefined ? [] : [['', '', '', `  ${row.below}`]]),
    ]),
    caption,
  };
}
