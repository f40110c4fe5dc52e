import { histogramPanels } from '../../charts/histogram';
import type { Block, Link, Report } from '../../report/report';
import { formatCount, formatNumber, plural, quoted, shorten } from '../../shared/format';
import type { Fact } from '../../table/table';
import type { Selection } from '../selection/sample';
import { NEGLIGIBLE_SKEW, skewWords } from '../wording/skew';
import type { NumberSummary, Summary } from './summaries';
import { numbersTable, readingTable, spreadTable, straysTable, textsTable } from './tables';

export interface ColumnsResult {
  readonly columns: readonly Summary[];
  readonly reading: readonly Fact[];
  /** The first column that is shown, and the one after the last. */
  readonly figures: { readonly page: readonly [start: number, end: number] };
}

export const PAGE_COLUMNS = 40;

const HELP = [
  'Skewness says how lopsided one column is: 0 for a symmetric one, positive with a long tail of high values, negative with a long tail of low ones. Under 0.2 either way it is hard to see in a histogram, and beyond 1 it is strong. It is a description, not a test: the skewness view says whether it could be chance.',
  'A cell is missing if it is empty or holds a marker such as NA, null, ? or #N/A. In a column of numbers, infinities and stray words count as missing too. Other views drop a row only if it is missing in a column that they use.',
  'Dates, times and codes with leading zeros are text. Row counters and ids are numbers, but no view picks them unless you ask. A percent or currency sign is dropped, so 12% is read as 12.',
  'If the file was read wrongly, set its delimiter, decimal mark, header row, encoding, missing markers or JSON path.',
];

function headlineOf(columns: readonly Summary[], rows: number): string {
  const numbers = columns.filter((column) => column.kind === 'number');
  const size = `${plural(rows, 'row')} and ${plural(columns.length, 'column')}`;
  if (numbers.length === 0) return `${size}, but no column of numbers to analyse.`;
  const kinds = numbers.length < columns.length ? `, ${formatCount(numbers.length)} of them numeric` : ' of numbers';
  const lean = ({ skewness }: NumberSummary): number => Math.abs(skewness ?? 0);
  const measures = numbers.filter((column) => !column.identifier && column.skewness !== null);
  if (measures.length === 0) return `${size}${kinds}.`;
  const most = measures.reduce((best, column) => (lean(column) > lean(best) ? column : best));
  if (lean(most) < NEGLIGIBLE_SKEW) return `${size}${kinds}; none is visibly skewed on its own.`;
  const subject = measures.length > 1 ? `the most lopsided, ${quoted(most.name)},` : quoted(most.name);
  return `${size}${kinds}; ${subject} is ${skewWords(most.skewness)} (${formatNumber(most.skewness, 2)}).`;
}

function histograms(numbers: readonly NumberSummary[]): Block[] {
  const panels = numbers.flatMap(({ name, skewness, figures }) =>
    figures && skewness !== null
      ? {
          ...figures,
          title: `${shorten(name, 24)}\nskewness ${formatNumber(skewness, 2)}`,
        }
      : [],
  );
  if (panels.length === 0) return [];
  const about = {
    title: 'Each column on its own',
    description: `Histograms of ${plural(panels.length, 'numeric column')}. The tables below give their summaries.`,
    caption: 'Every value is counted. Each histogram has its own scale.',
  };
  const chart = { ...histogramPanels(about, panels), across: Math.min(4, panels.length), aspect: 0.55 };
  return [{ kind: 'charts', size: panels.length > 1 ? 'large' : 'medium', charts: [chart] }];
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
      text: `Showing columns ${formatCount(start + 1)} to ${formatCount(end)} of ${formatCount(total)}.`,
    },
    { kind: 'links', links },
  ];
}

export function columnsReport(
  { columns, reading, figures }: ColumnsResult,
  selection: Selection,
): Omit<Report, 'notes'> {
  const shown = columns.slice(...figures.page);
  const numbers = shown.filter((column) => column.kind === 'number');
  const tables = [
    numbersTable(numbers),
    spreadTable(numbers),
    textsTable(shown.filter((column) => column.kind === 'text')),
    straysTable(columns.filter((column) => column.kind === 'number')),
    readingTable(reading, numbers),
  ];
  return {
    headline: headlineOf(columns, selection.size),
    verdict: 'neutral',
    blocks: [
      ...paging(figures.page, columns.length),
      ...histograms(numbers),
      ...tables.filter(({ rows }) => rows.length > 0),
    ],
    help: HELP,
  };
}
