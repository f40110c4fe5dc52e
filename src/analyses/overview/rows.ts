/** The table of the rows that matter, each with the column and the value that make it extreme. */
import type { Block } from '../../report/report';
import { formatNumber, formatValue, shorten } from '../../shared/format';
import { rowsTable } from '../figures/rowMarks';
import { isSkew } from '../../findings/ranking';
import { ruleOf } from '../../findings/registry';
import { type JudgedColumn } from '../../findings/result';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';

const MOST_ROWS = 12;
/** Of the skewed columns but the worst, only ends this many standard deviations out are worth a look. */
const FAR_IN_TAIL = 5;

/** `columns` come worst first. Where not all fit, each column's farthest rows go before any column's lesser ones. */
export function rowsSection(columns: readonly JudgedColumn[], { tables }: ColumnSelection): Block[] {
  const entries = columns.flatMap(({ name, figures, findings }, order) =>
    findings
      .flatMap((finding) => {
        const { rows, removes } = ruleOf(finding);
        return figures.farRows
          .filter(
            (far) =>
              far.finding === finding && (!isSkew(finding) || order === 0 || Math.abs(far.distance) >= FAR_IN_TAIL),
          )
          .sort((a, b) => Math.abs(b.distance) - Math.abs(a.distance))
          .slice(0, Math.min(MOST_ROWS / 2, rows?.most ?? 0))
          .map((far, rank) => ({
            name,
            far,
            why: rows?.why(far) ?? '',
            priority: order === 0 ? 0 : rank + (removes ? 0 : MOST_ROWS),
          }));
      })
      .filter(({ far }, i, all) => all.findIndex((other) => other.far.row === far.row) === i),
  );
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
        { label: 'Why', numeric: false, cells: listed.map(({ why }) => why) },
      ],
    },
  );
  return sectionBlock('Rows that stand out', [table]);
}
