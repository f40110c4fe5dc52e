/** The table of the rows that matter, each with the column and the value that make it extreme. */
import type { Block } from '../../report/report';
import { formatNumber, formatValue, shorten } from '../../shared/format';
import { rowsTable } from '../figures/rowMarks';
import type { FarRow, JudgedColumn } from '../findings/result';
import type { Selection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';

const MOST_ROWS = 12;
/** A skewed column's ends show its tail. They are no suspects, so fewer are listed. */
const MOST_OF_COLUMN: Record<FarRow['cause'], number> = { 'missing-code': 2, outlier: 6, tail: 2 };

/** Of the skewed columns but the worst, only ends this far out are worth a look. */
const FAR_IN_TAIL = 5;

function whyWords({ cause, distance }: FarRow): string {
  if (cause === 'missing-code') return 'likely a code for missing';
  return cause === 'outlier'
    ? `outlier, far ${distance > 0 ? 'above' : 'below'} the rest`
    : `end of the ${distance > 0 ? 'upper' : 'lower'} tail`;
}

/** `columns` come worst first. Where not all fit, each column's farthest rows go before any column's lesser ones. */
export function rowsSection(columns: readonly JudgedColumn[], { tables }: Selection): Block[] {
  const entries = columns.flatMap(({ name, figures, findings }, order) => {
    const matters = ({ cause, distance }: FarRow): boolean =>
      cause !== 'tail' || order === 0 || findings.includes('heavy-tails') || Math.abs(distance) >= FAR_IN_TAIL;
    const farthestFirst = figures.farRows.filter(matters).sort((a, b) => Math.abs(b.distance) - Math.abs(a.distance));
    return Object.entries(MOST_OF_COLUMN).flatMap(([cause, most]) =>
      farthestFirst
        .filter((row) => row.cause === cause)
        .slice(0, most)
        .map((far, rank) => ({ name, far, order, priority: order === 0 ? 0 : rank + (cause === 'tail' ? 3 : 0) })),
    );
  });
  const shown = new Set(entries.toSorted((a, b) => a.priority - b.priority).slice(0, MOST_ROWS));
  const listed = entries.filter((entry) => shown.has(entry));
  if (listed.length === 0) return [];
  const rows = Int32Array.from(listed, ({ far }) => far.row);
  const table = rowsTable(
    { tables, names: [], columns: [], rows, size: rows.length },
    {
      caption:
        'These are the farthest of each column. Distance is from the median, in standard deviations of the ordinary values. The end of a tail need not be a mistake.',
      indices: [...rows.keys()],
      facts: [
        { label: 'Column', numeric: false, cells: listed.map(({ name }) => shorten(name)) },
        { label: 'Value', cells: listed.map(({ far }) => formatValue(far.value)) },
        { label: 'Distance', cells: listed.map(({ far }) => formatNumber(Math.abs(far.distance), 2)) },
        { label: 'Why', numeric: false, cells: listed.map(({ far }) => whyWords(far)) },
      ],
    },
  );
  return sectionBlock('Rows that stand out', [table]);
}
