import type { Link, TableBlock } from '../../report/report';
import type { RowMark } from '../../shared/figures';
import { formatCount, formatValue, shorten } from '../../shared/format';
import { levelCount, levelText, type TextColumn } from '../../table/table';
import type { Sample } from '../selection/sample';

const MOST_TIP_VALUES = 8;
const MOST_TABLE_VALUES = 4;

function fileOf({ secondFileFrom = Infinity }: Sample, index: number): number {
  return index >= secondFileFrom ? 1 : 0;
}

/** The text column that says most about which row this is: a name if there is one, else a category. */
function labelColumn(sample: Sample, file: number): TextColumn | undefined {
  const texts = sample.tables[file].columns.slice(0, 200).filter((column) => column.kind !== 'number');
  return texts.filter((column) => levelCount(column) > 1).sort((a, b) => levelCount(b) - levelCount(a))[0];
}

function labelAt(column: TextColumn, row: number): string {
  const levelId = column.levelIds[row - 1];
  return levelId < 0 ? '' : shorten(levelText(column, levelId).replace(/\s+/g, ' '));
}

/** Ties a mark to the sample's row at `index`. The tooltip names the row and its values, then gives `extra`. */
export function rowMark(sample: Sample, index: number, ...extra: string[]): RowMark {
  const row = sample.rows[index];
  const file = fileOf(sample, index);
  const label = labelColumn(sample, file);
  const values = sample.names
    .slice(0, MOST_TIP_VALUES)
    .map((name, i) => `${shorten(name)}: ${formatValue(sample.columns[i][index])}`);
  const lines = [
    `Row ${formatCount(row)}${sample.tables.length > 1 ? ` of ${sample.tables[file].name}` : ''}`,
    ...(label ? [`${shorten(label.name)}: ${labelAt(label, row)}`] : []),
    ...values,
    ...(sample.names.length > MOST_TIP_VALUES ? ['…'] : []),
    ...extra,
  ];
  return { row, ...(file > 0 && { file }), tip: lines.join('\n') };
}

/** A link that selects the sample's row at `index` in the editor. */
export function rowLink(sample: Sample, index: number): Link {
  const row = sample.rows[index];
  return { text: `Row ${formatCount(row)}`, action: { kind: 'row', row, file: fileOf(sample, index) } };
}

export interface RowsTable {
  readonly title?: string;
  readonly caption?: string;
  /** Indices into the sample. */
  readonly indices: readonly number[];
  /** What to say of each row, before its values: one cell for each index. */
  readonly facts: readonly { readonly label: string; readonly numeric?: boolean; readonly cells: readonly string[] }[];
}

/** Some rows, each with a link, its name if they all have one, the given facts and its first few values. */
export function rowsTable(sample: Sample, { title, caption, indices, facts }: RowsTable): TableBlock {
  const column = sample.tables.length === 1 ? labelColumn(sample, 0) : undefined;
  const label = column && indices.every((index) => labelAt(column, sample.rows[index]) !== '') ? column : undefined;
  const shown = sample.names.slice(0, MOST_TABLE_VALUES);
  return {
    kind: 'table',
    title,
    caption,
    columns: [
      { label: 'Row' },
      ...(label ? [{ label: label.name }] : []),
      ...facts.map((fact) => ({ label: fact.label, numeric: fact.numeric ?? true })),
      ...shown.map((name) => ({ label: name, numeric: true })),
    ],
    rows: indices.map((index, at) => [
      rowLink(sample, index),
      ...(label ? [labelAt(label, sample.rows[index])] : []),
      ...facts.map((fact) => fact.cells[at]),
      ...shown.map((_, column) => formatValue(sample.columns[column][index])),
    ]),
  };
}
