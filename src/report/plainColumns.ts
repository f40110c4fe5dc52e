import { kindWords } from '../shared/roles';
import type { ColumnsBlock, ShapeRow } from './columnTable';
import type { TableBlock } from './report';

function findingsText({ labels, aside }: ShapeRow): string {
  if (aside === undefined) return labels.join(', ');
  return labels.length > 0 ? `${labels.join(', ')} (${aside})` : aside;
}

/** The table of columns where nothing can be drawn or clicked. */
export function plainTable({ rows, hasMetrics, caption }: ColumnsBlock): TableBlock {
  const gaps = rows.some(({ missing }) => missing);
  const figures = ['Values', ...(gaps ? ['Missing'] : []), 'Skewness', 'p'].map((label) => ({ label, numeric: true }));
  const cellsOf = (name: string, role: string, row: ShapeRow): string[] => [
    name,
    role,
    row.count.text,
    ...(gaps ? [row.missing?.text ?? ''] : []),
    row.skewness.text,
    row.p.text,
    findingsText(row),
  ];
  return {
    kind: 'table',
    columns: [
      { label: hasMetrics ? 'Metric or column' : 'Column' },
      { label: 'Kind' },
      ...figures,
      { label: 'Findings' },
    ],
    rows: rows.flatMap((row) => [
      cellsOf(row.name, kindWords(row), row),
      ...(row.groups ?? []).map((group) => cellsOf(`  ${group.name}`, '', group)),
    ]),
    caption,
  };
}
