import type { Chart } from '../src/charts/chart';
import { forPanel } from '../src/report/forPanel';
import type { Block, Cell, Link, Menu, Report, Step } from '../src/report/report';
import { changeList } from './changeList';
import { columnTable } from './columnTable';
import { afterPaint, type Child, element, folded, heading, linkButton, scrolling } from './dom';
import { Figure, type Host } from './figure';
import { markRow, type Row, rowKey } from './markRow';
import { onThemeChange } from './pageTheme';
import type { PlotSource } from './plots';
import { type Sorting, tableElement } from './table';
import { hideTooltip } from './tooltip';

const RESIZE_DELAY_MS = 120;

/**
 * Draws any report. Charts that a newer report shares with the last are kept, so p-values fill in without a flicker.
 * Its root sends a `drawn` event once the charts in sight are drawn.
 */
export class ReportView {
  readonly root = element('main', 'report');
  private figures = new Map<string, Figure>();
  private spare = new Map<string, Figure>();
  private readonly opened = new Set<string>();
  private readonly sortings = new Map<string, Sorting>();
  private marked?: Row;

  constructor(
    private readonly plots: PlotSource,
    private readonly host?: Host,
  ) {
    let timer: number | undefined;
    const redrawSoon = (): void => {
      clearTimeout(timer);
      timer = window.setTimeout(() => void this.drawFigures(), RESIZE_DELAY_MS);
    };
    new ResizeObserver(redrawSoon).observe(this.root);
    onThemeChange(redrawSoon);
    this.root.addEventListener('toggle', () => void this.drawFigures(), true);
  }

  /** Resolves when every visible chart is drawn. */
  async show(report: Report): Promise<void> {
    const { headline, detail, verdict, blocks, notes, method = [], help } = forPanel(report);
    [this.spare, this.figures] = [this.figures, new Map<string, Figure>()];
    const list = (items: readonly string[]): Child =>
      element('ul', '', ...items.map((item) => element('li', '', item)));
    this.replace(
      element(
        'div',
        `verdict ${verdict}`,
        element('h1', 'headline', headline),
        detail !== undefined && element('p', 'detail', detail),
      ),
      ...blocks.map((block) => this.block(block)),
      notes.length > 0 && element('section', 'notes', heading(2, 'part', 'Notes'), list(notes)),
      help.length > 0 && folded('help', this.opened, 'How to read this', ...help.map((text) => element('p', '', text))),
      method.length > 0 && folded('method', this.opened, 'Notes on method', element('div', 'notes', list(method))),
    );
    await this.drawFigures();
  }

  /** Marks a row in the charts and tables, until another is marked. */
  mark(row: Row | undefined): void {
    this.marked = row;
    markRow(this.root, row);
  }

  /** Shows something other than a report, or nothing. */
  clear(...children: Child[]): void {
    [this.spare, this.figures] = [this.figures, new Map<string, Figure>()];
    this.replace(...children);
  }

  private replace(...children: Child[]): void {
    hideTooltip();
    for (const figure of this.spare.values()) figure.dispose();
    this.spare.clear();
    this.root.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  }

  private async drawFigures(): Promise<void> {
    const { figures } = this;
    let painted = false;
    for (const figure of figures.values()) {
      // What is in sight is painted before the rest is drawn, and a newer report may take over meanwhile.
      if (!painted && figure.root.getBoundingClientRect().top > innerHeight) {
        painted = true;
        await this.painted();
      }
      if (figures !== this.figures) return;
      await figure.draw();
    }
    markRow(this.root, this.marked);
    if (!painted) this.root.dispatchEvent(new Event('drawn', { bubbles: true }));
  }

  private painted(): Promise<void> {
    this.root.dispatchEvent(new Event('drawn', { bubbles: true }));
    return afterPaint();
  }

  private figure(chart: Chart, level: number): HTMLElement {
    let key = JSON.stringify([chart, level]);
    while (this.figures.has(key)) key += '+';
    const figure = this.spare.get(key) ?? new Figure(chart, level, this.plots, this.host);
    this.spare.delete(key);
    this.figures.set(key, figure);
    return figure.root;
  }

  private block(block: Block, level = 2): Child {
    const { host } = this;
    switch (block.kind) {
      case 'columns':
        return columnTable(block, host && ((action) => host.act(action)));
      case 'changes':
        return changeList(block, this.opened, (each) => this.block(each, level));
      case 'text':
        return element('p', '', block.text, ...this.trailingLinks(block.links));
      case 'warning':
        return element('p', 'warning', block.text, ...this.trailingLinks(block.links));
      case 'guess':
        return this.guess(block);
      case 'snippet':
        return this.snippet(block);
      case 'charts':
        return this.charts(block, level);
      case 'table':
        return tableElement(block, level, (cell) => this.cell(cell), this.sortings);
      case 'steps':
        return Object.assign(element('ol', 'steps', ...block.steps.map((step) => this.step(step, level))), {
          start: block.first ?? 1,
        });
      case 'links':
        return host && element('p', 'links', ...block.links.map((link) => this.link(link)));
      case 'section': {
        const inside = block.blocks.map((each) => this.block(each, block.folded ? level : level + 1));
        if (block.folded) return folded(block.title, this.opened, block.title, ...inside);
        return element('section', '', heading(level, 'part', block.title), ...inside);
      }
    }
  }

  private charts({ charts, size, links }: Extract<Block, { kind: 'charts' }>, level: number): Child {
    const figures = charts.map((chart, i) => {
      const figure = this.figure(chart, level);
      return links ? element('div', '', figure, this.block({ kind: 'links', links: [links[i]] })) : figure;
    });
    return element('div', `charts ${size}`, ...figures);
  }

  private link({ text, action }: Link): Child {
    const { host } = this;
    const link = element('span', `to-${action.kind}`, host ? linkButton(text, () => host.act(action)) : text);
    if (action.kind === 'row') link.dataset.row = rowKey(action);
    return link;
  }

  private trailingLinks(links: readonly Link[] = []): Child[] {
    return this.host ? links.flatMap((link, i) => [i === 0 ? ' ' : ' · ', this.link(link)]) : [];
  }

  private snippet({ text, language, insertable }: Extract<Block, { kind: 'snippet' }>): Child {
    const links: Link[] = [{ text: 'Copy', action: { kind: 'copy', text } }];
    if (language && insertable)
      links.unshift({ text: 'Insert as a new cell', action: { kind: 'insert', text, language } });
    if (language) links.push({ text: 'Open in a new editor', action: { kind: 'open', text, language } });
    return element(
      'div',
      'snippet',
      this.block({ kind: 'links', links }),
      scrolling(element('pre', language ? 'code' : '', text), language ?? 'Text'),
    );
  }

  private guess({ text, menus, links }: Extract<Block, { kind: 'guess' }>): Child {
    const lists = this.host ? menus.map((menu) => element('label', '', `${menu.label} `, this.menu(menu))) : [];
    const sentence = text !== '' && element('span', '', text, ...this.trailingLinks(links));
    return (sentence || lists.length > 0) && element('p', 'guess', sentence, ...lists);
  }

  private step({ title, text, links }: Step, level: number): Child {
    return element('li', '', heading(level, 'title', title), text, ...this.trailingLinks(links));
  }

  private menu({ text, label, choices }: Menu): Child {
    const { host } = this;
    if (!host) return text;
    const list = element('select', '', ...choices.map((choice) => new Option(choice.text)));
    list.ariaLabel = label;
    list.value = text;
    list.addEventListener('change', () => host.act(choices[list.selectedIndex].action));
    return list;
  }

  private cell(cell: Cell): Child {
    if (typeof cell === 'string') return cell;
    if ('choices' in cell) return this.menu(cell);
    if ('value' in cell)
      return element('span', '', cell.text, cell.below !== undefined && element('small', 'below', cell.below));
    return 'action' in cell ? this.link(cell) : element('strong', '', cell.text);
  }
}
