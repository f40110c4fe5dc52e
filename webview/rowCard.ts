import type { RowMessage } from '../src/extension/protocol';
import { formatCount } from '../src/shared/format';
import { element, heading, linkButton } from './dom';

type Cells = Extract<RowMessage, { type: 'cells' }>;

/** A row's cells at the foot of the panel, for a file that has no line to select. */
export class RowCard {
  readonly root = element('aside', 'row-card');
  private opener: Element | null = null;

  constructor(private readonly onClose: () => void) {
    this.root.hidden = true;
    this.root.addEventListener('keydown', ({ key }) => key === 'Escape' && this.dismiss());
  }

  get open(): boolean {
    return !this.root.hidden;
  }

  show({ at, fileName, label: rowLabel, cells }: Cells): void {
    const title = `Row ${formatCount(at.row)} of ${fileName}${rowLabel ? ` (${rowLabel})` : ''}`;
    const list = element('dl', '');
    for (const { label, value } of cells) {
      const cell = element('dd', '', value === '' ? element('em', '', 'missing') : value);
      list.append(element('div', '', element('dt', '', label), cell));
    }
    list.tabIndex = 0;
    if (!this.root.contains(document.activeElement)) this.opener = document.activeElement;
    const close = linkButton('Close', () => this.dismiss());
    this.root.replaceChildren(element('div', 'row-card-head', heading(2, 'part', title), close), list);
    this.root.ariaLabel = title;
    this.root.hidden = false;
    close.focus({ preventScroll: true });
  }

  close(): void {
    if (!this.open) return;
    this.root.hidden = true;
    this.onClose();
  }

  private dismiss(): void {
    this.close();
    if (this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
  }
}
