import type { Chart } from '../src/charts/chart';
import type { Action } from '../src/report/report';
import type { ChartFormat } from './chartExport';
import { element, heading, linkButton } from './dom';
import { pageTheme } from './pageTheme';
import type { Plot, PlotListener, PlotSource } from './plots';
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

/** A chart with its title and caption. It is drawn to fit, and again only when its width or the theme changes. */
export class Figure {
  readonly root: HTMLElement;
  private readonly plot = element('div', 'plot');
  private drawn?: { key: string; plot: Plot };

  constructor(
    private readonly chart: Chart,
    level: number,
    private readonly plots: PlotSource,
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
    if (!this.isShown()) return;
    try {
      const Plot = await this.plots();
      const [theme, width] = [pageTheme(), this.root.clientWidth];
      const key = JSON.stringify([theme, width]);
      if (this.drawn?.key === key || !this.isShown()) return;
      this.dispose();
      this.drawn = { key, plot: new Plot(this.chart, { theme, width, container: this.plot }, this.listener) };
      await this.drawn.plot.draw();
    } catch (error) {
      console.error(error);
      this.plot.replaceChildren(element('p', 'warning', `This chart could not be drawn: ${String(error)}`));
    }
  }

  dispose(): void {
    this.drawn?.plot.dispose();
    this.drawn = undefined;
  }

  /** It is in the page, and under no closed fold. */
  private isShown(): boolean {
    return !this.root.closest('details:not([open])') && this.root.clientWidth > 0;
  }

  private readonly listener: PlotListener = {
    hover: (event, tip, { row }) => {
      this.plot.classList.toggle('on-row', Boolean(this.host && tip && row));
      if (tip) showTooltip(event, tip);
      else hideTooltip();
    },
    click: ({ row, file }) => {
      if (row !== undefined) this.host?.act({ kind: 'row', row, file });
    },
  };

  private async save(format: ChartFormat): Promise<void> {
    if (!this.drawn || !this.host) return;
    this.host.saveChart(format, this.chart.title, await this.drawn.plot.export(format, this.host.provenance()));
  }
}
