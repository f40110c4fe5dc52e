/** Marks one row of the file wherever a report shows it. Rings are laid over the charts, which are not drawn again. */
import type { RowMark } from '../src/shared/figures';
import { formatCount } from '../src/shared/format';
import { element } from './dom';

export type Row = Pick<RowMark, 'row' | 'file'>;

/** Vega keeps each mark's scene item on its element. A line or an area has many data and only one element. */
type Drawn = Element & { readonly __data__?: { readonly datum?: Partial<Row> } };
const MARKS = ['.role-mark.mark-symbol > *', '.role-mark:is(.mark-rect, .mark-rule) > *'];

export function rowKey({ row, file = 0 }: Partial<Row>): string {
  return `${file}:${row}`;
}

export function markRow(report: HTMLElement, row: Row | undefined): void {
  const key = row && rowKey(row);
  for (const link of report.querySelectorAll<HTMLElement>('[data-row]'))
    link.classList.toggle('at-cursor', link.dataset.row === key);
  for (const ring of report.querySelectorAll('.ring')) ring.remove();
  if (!row) return;
  for (const plot of report.querySelectorAll('.plot')) {
    const marksOf = (selector: string): Element[] =>
      [...plot.querySelectorAll<Drawn>(selector)].filter((mark) => rowKey(mark.__data__?.datum ?? {}) === key);
    // An arrow's head stands for the whole arrow.
    const marks = MARKS.map(marksOf).find(({ length }) => length > 0) ?? [];
    const rings = marks.flatMap((mark) => ringAround(mark, plot.getBoundingClientRect()) ?? []);
    rings.at(0)?.append(element('span', '', `Row ${formatCount(row.row)}`));
    plot.append(...rings);
  }
}

function ringAround(mark: Element, plot: DOMRect): HTMLElement | undefined {
  const { x, y, width, height } = mark.getBoundingClientRect();
  const [left, top] = [x + width / 2 - plot.x, y + height / 2 - plot.y];
  if (left < 0 || top < 0 || left > plot.width || top > plot.height) return undefined;
  const ring = element('div', left > plot.width / 2 ? 'ring right' : 'ring');
  Object.assign(ring.style, { left: `${left}px`, top: `${top}px` });
  return ring;
}
