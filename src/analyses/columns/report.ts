import type { Block, Link, Report } from '../../report/report';
import { formatCount, plural } from '../../shared/format';
import type { ColumnSelection } from '../selection/sample';
import { chartsBlock, foldedBlock } from '../wording/blocks';
import { histogramCharts } from './charts';
import { type ColumnsOptions, PAGE_COLUMNS } from './options';
import type { ColumnsResult, Summary } from './result';
import { byFileColumn } from './run';
import { findingsTable, numbersTable, readingTable, straysTable, textsTable } from './tables';

const HELP = [
  'Skewness says how lopsided one column is: 0 for a symmetric one, positive with a long tail of high values, negative with a long tail of low ones. The findings and the p-values are those of the overview, which says what to do about them.',
  'A cell is missing if it is empty or holds a marker such as NA, null, ? or #N/A. In a column of numbers, infinities and stray words count as missing too. Other views drop a row only if it is missing in a column that they use.',
  'Dates, times and codes with leading zeros are text. Row counters and ids are numbers, but no view picks them unless you ask. A percent or currency sign is dropped, so 12% is read as 12.',
  'If the file was read wrongly, set its delimiter, decimal mark, header row, encoding, missing markers or JSON path.',
];

function headlineOf(columns: readonly Summary[], rows: number): Pick<Report, 'headline' | 'detail'> {
  const numbers = columns.filter((column) => column.kind === 'number');
  const size = `${plural(rows, 'row')} and ${plural(columns.length, 'column')}`;
  if (numbers.length === 0) return { headline: `${size}, but no column of numbers to analyse.` };
  const kinds = numbers.length < columns.length ? `, ${formatCount(numbers.length)} of them numeric` : ' of numbers';
  const gappy = columns.filter(({ missing }) => missing > 0);
  const cells = plural(
    gappy.reduce((sum, { missing }) => sum + missing, 0),
    'cell is',
    'cells are',
  );
  const detail =
    gappy.length > 0
      ? `${cells} missing, in ${plural(gappy.length, 'column')}.`
      : 'No cell is empty or marked as missing.';
  return { headline: `${size}${kinds}.`, detail };
}

function paging([start, end]: ColumnsResult['figures']['page'], total: number): Block[] {
  if (end - start === total) return [];
  const link = (from: number): Link => ({
    text: `Columns ${formatCount(from + 1)} to ${formatCount(Math.min(total, from + PAGE_COLUMNS))}`,
    action: { kind: 'view', analysis: 'columns', options: { firstColumn: from + 1 } },
  });
  const links = [...(start > 0 ? [link(Math.max(0, start - PAGE_COLUMNS))] : []), ...(end < total ? [link(end)] : [])];
  return [
    {
      kind: 'text',
      text: `Showing columns ${formatCount(start + 1)} to ${formatCount(end)} of ${formatCount(total)} (--first-column).`,
    },
    { kind: 'links', links },
  ];
}

export function columnsReport(
  { columns, reading, figures }: ColumnsResult,
  selection: ColumnSelection,
  { alpha }: ColumnsOptions,
): Omit<Report, 'notes'> {
  const shown = columns.slice(...figures.page);
  const numbers = shown.filter((column) => column.kind === 'number');
  const inFile = byFileColumn(columns, selection);
  const tables = [
    numbersTable(numbers),
    textsTable(shown.filter((column) => column.kind === 'text')),
    straysTable(inFile.filter((column) => column.kind === 'number')),
    readingTable(reading, selection.long ? inFile.filter((column) => column.kind === 'number') : numbers),
  ];
  return {
    ...headlineOf(inFile, selection.size),
    verdict: 'neutral',
    blocks: [
      ...paging(figures.page, columns.length),
      ...chartsBlock(histogramCharts(numbers), numbers.length > 1 ? 'large' : 'medium'),
      ...tables.filter(({ rows }) => rows.length > 0),
      ...foldedBlock('Skewness and findings', numbers.length > 0 ? [findingsTable(numbers, alpha)] : []),
    ],
    help: HELP,
  };
}
