/** All that needs Vega. The panel loads it after its first paint, as `dist/plots.js`; an exported page has it built in. */
import { type Item, logger, type View, Warn } from 'vega';
import type { Chart } from '../src/charts/chart';
import { fitChart } from '../src/charts/fit';
import { viewOf } from '../src/charts/render';
import type { Theme } from '../src/charts/theme';
import type { RowMark } from '../src/shared/figures';
import { type ChartFormat, exportChart } from './chartExport';

/** What the reader does with a plot's marks. A mark that stands for no row gives an empty `row`. */
export interface PlotListener {
  hover(event: MouseEvent, tip: string, row: Partial<RowMark>): void;
  click(row: Partial<RowMark>): void;
}

function rowOf(item: Item | null | undefined): Partial<RowMark> {
  return (item?.datum ?? {}) as Partial<RowMark>;
}

/** A chart as it is drawn in one theme and at one width. */
export class Plot {
  private readonly spec: Chart['spec'];
  private readonly view: View;

  constructor(
    private readonly chart: Chart,
    { theme, width, container }: { theme: Theme; width: number; container: HTMLElement },
    listener: PlotListener,
  ) {
    this.spec = fitChart(chart, theme, width);
    this.view = viewOf(this.spec, logger(Warn), { renderer: 'svg', container });
    this.view.tooltip((_handler, event: MouseEvent, item, tip: unknown) =>
      listener.hover(event, typeof tip === 'string' ? tip : '', rowOf(item)),
    );
    this.view.addEventListener('click', (_event, item) => listener.click(rowOf(item)));
  }

  async draw(): Promise<void> {
    await this.view.runAsync();
  }

  /** PNG is base64. */
  export(format: ChartFormat, provenance: object): Promise<string> {
    return exportChart(format, this.chart, this.spec, provenance);
  }

  dispose(): void {
    this.view.finalize();
  }
}

export type PlotSource = () => Promise<typeof Plot>;
