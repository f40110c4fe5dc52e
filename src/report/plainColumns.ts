import type { ColumnsBlock, ShapeRow } from './columnTable';
import type { Block } from './report';

function cellsOf(name: string, role: string, { labels, count, skewness, p }: ShapeRow): string[] {
  return [name, role, count.text, skewness.text, p.text, labels.join(', ')];
}

/** The table of columns where nothing can be drawn or clicked. */
export function plainBlocks({ rows, caption }: ColumnsBlock): Block[] {
  const figures = ['Values', 'Skewness', 'p'].map((label) => ({ label, numeric: true }));
  const cells = rows.flatMap((row) => [
    cellsOf(row.name, row.role, row),
    ...(row.groups ?? []).map((group) => cellsOf(`  ${group.name}`, '', group)),
  ]);
  return [
    {
      kind: 'table',
      columns: [{ label: 'Column' }, { label: 'Role' }, ...figures, { label: 'Findings' }],
      rows: cells,
      caption,
    },
    ...rows.flatMap(({ sentence }): Block[] => (sentence ? [{ kind: 'text', text: sentence }] : [])),
  ];
}
