import type { SnapshotNotice } from '../src/extension/protocol';
import { element, linkButton } from './dom';

/** For a data frame: where and when its snapshot was taken, and the way to take another. */
export class SnapshotLine {
  readonly root = element('div', 'snapshot');

  constructor(private readonly onRefresh: () => void) {
    this.root.hidden = true;
  }

  show({ text, takenAt, warning }: SnapshotNotice): void {
    const when = takenAt === undefined ? '' : `, taken at ${new Date(takenAt).toLocaleTimeString()}.`;
    const line = element('p', '', `${text}${when} `, linkButton('Refresh', this.onRefresh));
    this.root.replaceChildren(line, ...(warning ? [element('p', 'warning', warning)] : []));
    this.root.hidden = false;
  }
}
