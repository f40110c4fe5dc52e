import type { SnapshotNotice } from '../src/extension/protocol';
import { element, linkButton } from './dom';

/** For a data frame: where and when its snapshot was taken, and the way to take another. */
export class SnapshotLine {
  readonly root = element('div', 'snapshot');
  /** The panel is a data frame's, and has no snapshot. */
  missing = false;

  constructor(private readonly onRefresh: () => void) {
    this.root.hidden = true;
  }

  show(notice?: SnapshotNotice): void {
    this.missing = this.root.hidden = !notice;
    if (!notice) return;
    const { text, takenAt, warning } = notice;
    const line = element(
      'p',
      '',
      `${text}, taken at ${new Date(takenAt).toLocaleTimeString()}. `,
      linkButton('Refresh', this.onRefresh),
    );
    this.root.replaceChildren(line, ...(warning ? [element('p', 'warning', warning)] : []));
  }
}
