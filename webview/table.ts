/** A report's table. The headings of a sortable one are buttons, so the keyboard sorts it too. */
import type { Cell, TableBlock } from '../src/report/report';
import { breakable, type Child, element, heading, linkButton, scrolling } from './dom';

export interface Sorting {
  readonly column: number;
  readonly descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

function valueOf(cell: Cell): number | undefined {
  return typeof cell !== 'string' && 'value' in cell ? cell.value : undefined;
}

/** The rows' indices in order. Cells of a numeric column that have no value come last either way. */
export function sortedRows({ columns, rows, sortable }: TableBlock, { column, descending }: Sorting): number[] {
  const sign = descending ? -1 : 1;
  const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);
  const compare = (a: Cell, b: Cell): number => {
    if (!columns[column].numeric) return sign * collator.compare(textOf(a), textOf(b));
    const [first, second] = [valueOf(a), valueOf(b)];
    if (first === undefined || second === undefined) return Number(first === undefined) - Number(second === undefined);
    return sign * (first - second);
  };
  const indices = rows.map((_, i) => i);
  const foot = indices.splice(rows.length - (sortable?.footRows ?? 0));
  return [...indices.sort((a, b) => compare(rows[a][column], rows[b][column])), ...foot];
}

/** `sortings` remembers the user's order by the table's headings, so that it stays when the page is drawn again. */
export function tableElement(
  block: TableBlock,
  level: number,
  cellOf: (cell: Cell) => Child,
  sortings: Map<string, Sorting>,
): HTMLElement {
  const { title, columns, rows, caption, sortable } = block;
  const labels = columns.map(({ label }) => label).join(', ');
  const align = (index: number): string => (columns[index].numeric ? 'numeric' : '');
  const lines = rows.map((row, at) => {
    const style = at >= rows.length - (sortable?.footRows ?? 0) ? 'foot' : '';
    return element(
      'tr',
      style,
      ...row.map((cell, i) =>
        element('td', align(i), ...(typeof cell === 'string' ? breakable(cell) : [cellOf(cell)])),
      ),
    );
  });
  const body = element('tbody', '', ...lines);
  const sort = (sorting: Sorting): void => {
    const direction = sorting.descending ? 'descending' : 'ascending';
    headings.forEach((each, i) => (each.ariaSort = i === sorting.column ? direction : null));
    body.append(...sortedRows(block, sorting).map((i) => lines[i]));
  };
  const sortBy = (column: number): void => {
    const now = sortings.get(labels) ?? sortable;
    const sorting = { column, descending: now?.column === column ? !now.descending : Boolean(columns[column].numeric) };
    sortings.set(labels, sorting);
    sort(sorting);
  };
  const headings = columns.map(({ label }, i) =>
    element(label === '' ? 'td' : 'th', align(i), sortable ? linkButton(label, () => sortBy(i)) : label),
  );
  if (sortable) sort(sortings.get(labels) ?? sortable);
  const headed = columns.some(({ label }) => label !== '');
  const head = headed && element('thead', '', element('tr', '', ...headings));
  const table = element('table', sortable ? 'sortable' : '', head, body);
  if (title) table.ariaLabel = title;
  return element(
    'div',
    'table',
    title ? heading(level, 'title', title) : false,
    scrolling(element('div', 'scroll', table), title ?? labels),
    caption ? element('p', 'caption', caption) : false,
  );
}
