interface Position {
  readonly top: number;
  readonly height: number;
}

const TOP: Position = { top: 0, height: 0 };

/** Keeps the reader's place while a view is worked out and drawn again, and finds it again on the way back. */
export class ReadingPosition {
  private readonly earlier: Position[] = [];
  private depth = 0;
  /** The label of the menu that had the focus. */
  private menu?: string | null;

  constructor(private readonly report: HTMLElement) {}

  /** A run begins, `depth` steps from the panel's first view. The page keeps its height, so that it cannot scroll up. */
  hold(depth: number): void {
    const { activeElement, body } = document;
    this.earlier[this.depth] = { top: scrollY, height: body.offsetHeight };
    const { top, height } = depth > this.depth ? TOP : (this.earlier[depth] ?? TOP);
    this.menu =
      depth === this.depth && activeElement instanceof HTMLSelectElement ? activeElement.ariaLabel : undefined;
    this.depth = depth;
    Object.assign(body.style, { minHeight: `${height}px`, overflowAnchor: 'none' });
    scrollTo(0, top);
  }

  /** `replace` draws the report anew; its tables stay scrolled as they were, and its menu keeps the focus. */
  async redraw(replace: () => Promise<void>): Promise<void> {
    const tables = (): Element[] => [...this.report.querySelectorAll('.scroll')];
    const scrolled = new Map(tables().map((table) => [table.ariaLabel, [table.scrollLeft, table.scrollTop]]));
    const drawn = replace();
    for (const table of tables()) {
      const [left, top] = scrolled.get(table.ariaLabel) ?? [0, 0];
      table.scrollTo(left, top);
    }
    if (document.hasFocus() && document.activeElement === document.body) {
      const menus = [...this.report.querySelectorAll('select')];
      menus.find(({ ariaLabel }) => ariaLabel === this.menu)?.focus({ preventScroll: true });
    }
    await drawn;
  }

  release(): void {
    Object.assign(document.body.style, { minHeight: '', overflowAnchor: '' });
  }
}
