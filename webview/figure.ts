import { type Item, logger, type View, Warn } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import type { Chart } from '../src/charts/chart';
import { fitChart } from '../src/charts/fit';
import { viewOf } from '../src/charts/render';
import type { Action } from '../src/report/report';
import type { RowMark } from '../src/shared/figures';
import { type ChartFormat, exportChart } from './chartExport';
import { element, heading, linkButton } from './dom';
import { pageTheme } from './pageTheme';
import { hideTooltip, showTooltip } from './tooltip';

/** What the page around a report can do. An exported page has no editor, so it can do none of this. */
export interface Host {
  act(action: Action): void;
  /** `content` is base64 for PNG. */
  saveChart(format: ChartFormat, title: string, content: string): void;
  /** What to record in an exported chart, so that it can be made again. */
  provenance(): object;
}

const FORMATS: Record<ChartFormat, string> = { svg: 'SVG', png: 'PNG', 'vl.json': 'Vega-Lite' };

function rowOf(item: Item | null | undefined): Partial<RowMark> {
  return (item?.datum ?? {}) as Partial<RowMark>;
}

/** A chart with its title and caption. It is drawn to fit, and again only when its width or the theme changes. */
export class Figure {
  readonly root: HTMLElement;
  private readonly plot = element('div', 'plot');
  private drawn?: { key: string; spec: TopLevelSpec; view: View };

  constructor(
    private readonly chart: Chart,
    level: number,
    private readonly host?: Host,
  ) {
    this.plot.role = 'img';
    this.plot.ariaLabel = chart.description;
    const saves = Object.entries(FORMATS).map(([format, name]) =>
      linkButton(name, () => void this.save(format as ChartFormat), `Save ${chart.title} as ${name}`),
    );
    const head = element(
      'div',
      'figure-head',
      heading(level, 'title', chart.title),
      host && element('span', 'saves', ...saves),
    );
    this.root = element(
      'figure',
      '',
      head,
      this.plot,
      chart.caption ? element('figcaption', '', chart.caption) : false,
    );
  }

  async draw(): Promise<void> {
    if (this.root.closest('details:not([open])') || this.root.clientWidth === 0) return;
    const [theme, width] = [pageTheme(), this.root.clientWidth];
    const key = JSON.stringify([theme, width]);
    if (this.drawn?.key === key) return;
    this.dispose();
    try {
      const spec = fitChart(this.chart, theme, width);
      const view = viewOf(spec, logger(Warn), { renderer: 'svg', container: this.plot });
      this.drawn = { key, spec, view };
      this.listen(view);
      await view.runAsync();
    } catch (error) {
      console.error(error);
      this.plot.replaceChildren(element('p', 'warning', `This chart could not be drawn: ${String(error)}`));
    }
  }

  dispose(): void {
    this.drawn?.view.finalize();
    this.drawn = undefined;
  }

  private listen(view: View): void {
    view.tooltip((_handler, event: MouseEvent, item, text: unknown) => {
      this.plot.classList.toggle('on-row', Boolean(this.host && text && rowOf(item).row));
      if (typeof text === 'string' && text !== '') showTooltip(event, text);
      else hideTooltip();
    });
    view.addEventListener('click', (_event, item) => {
      const { row, file } = rowOf(item);
      if (row !== undefined) this.host?.act({ kind: 'row', row, file });
    });
  }

  private async save(format: ChartFormat): Promise<void> {
    if (!this.drawn || !this.host) return;
    const content = await exportChart(format, this.chart, this.drawn.spec, this.host.provenance());
    this.host.saveChart(format, this.chart.title, content);
  }
}
