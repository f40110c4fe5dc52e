import {
  type CancellationToken,
  Disposable,
  type DocumentFilter,
  Hover,
  type HoverProvider,
  languages,
  MarkdownString,
  type Position,
  Range,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { ColumnAnswer } from '../../analyses/hover/columnAnswers';
import type { MetricIndex } from '../../analyses/hover/metricFacts';
import { DATA_EXTENSIONS } from '../../table/formats';
import { rowAt, type Target, targetAt } from '../../table/locate';
import type { Table } from '../../table/table';
import { isDelimited, looksLikeData } from '../files/kinds';
import { DATA_LANGUAGES } from '../files/languages';
import type { Tables } from '../files/tables';
import { documentOf, linesOf } from '../files/uris';
import type { Lane } from '../services';
import { setting } from '../settings';
import { PREFIX, views } from '../views';
import { cellText } from './cellText';
import { FactsCache } from './factsCache';
import { headerText } from './headerText';
import { metricAt, metricText, pooledText } from './metricText';

const anyCase = (extension: string): string =>
  extension.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

const SELECTOR: readonly DocumentFilter[] = [
  ...DATA_EXTENSIONS.map((extension) => ({ pattern: `**/*.${anyCase(extension)}` })),
  ...DATA_LANGUAGES.map((language) => ({ language })),
  { scheme: 'untitled' },
];

/** Describes the column or the cell under the mouse. A file that cannot be read gets no hover: a command says why. */
export class Hovers implements HoverProvider, Disposable {
  private readonly facts: FactsCache;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly tables: Tables,
    private readonly lane: Lane,
  ) {
    this.facts = new FactsCache(lane);
    this.subscriptions = Disposable.from(
      languages.registerHoverProvider(SELECTOR, this),
      tables.onDidRead(({ uri, table }) => {
        const document = documentOf(uri);
        if (document && serves(document) && worthHovers(document, table)) this.facts.prepare(table, setting('alpha'));
      }),
    );
  }

  async provideHover(document: TextDocument, position: Position, token: CancellationToken): Promise<Hover | undefined> {
    if (!serves(document)) return undefined;
    const { uri, version } = document;
    // The read goes on when the mouse moves away, as it will soon rest somewhere else.
    const table = (await this.tables.get(uri, this.lane).catch(() => undefined))?.table;
    if (!table || token.isCancellationRequested || document.version !== version || !worthHovers(document, table))
      return undefined;
    const target = targetAt(table, position, linesOf(document));
    const text = target && (await this.describe(uri, table, target).catch(() => undefined));
    if (!text) return undefined;
    const markdown = new MarkdownString(text);
    markdown.isTrusted = { enabledCommands: views.map(({ id }) => PREFIX + id) };
    const { start, end } = target.range;
    return new Hover(markdown, new Range(start.line, start.character, end.line, end.character));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async describe(uri: Uri, table: Table, target: Target): Promise<string | undefined> {
    const metrics = await this.facts.metrics(table);
    const inLongTable = metrics && (await this.describeMetric(uri.toString(), table, target, metrics));
    if (inLongTable !== null) return inLongTable;
    const facts = this.facts.column(table, target.column);
    if (target.kind === 'header') {
      const [column, answers] = await Promise.all([facts, this.facts.answers(table, setting('alpha'))]);
      return headerText(uri.toString(), table, target.column, column, answers.get(table.columns[target.column].name));
    }
    const [column, outlying] = await Promise.all([facts, this.facts.outlyingRows(table)]);
    return cellText(table.columns[target.column], target.row, column, outlying);
  }

  /** Null where the target is no metric's, and is described as in any table. */
  private async describeMetric(
    file: string,
    table: Table,
    target: Target,
    metrics: MetricIndex,
  ): Promise<string | undefined | null> {
    const column = table.columns[target.column];
    const pooled = metrics.names.has(column.name);
    if (!pooled && (column.name !== metrics.key || target.kind === 'header')) return null;
    // A record's key stands in a row, as a header does not.
    const row = target.kind === 'cell' ? target.row : rowAt(table, target.range.start);
    const name = row === undefined ? undefined : metricAt(metrics, column.name, row);
    const answers = (): Promise<Map<string, ColumnAnswer>> => this.facts.answers(table, setting('alpha'));
    if (name === undefined || row === undefined)
      return target.kind === 'header' ? pooledText(file, column.name, metrics, await answers()) : undefined;
    const facts = await this.facts.metric(table, name);
    if (pooled && target.kind === 'cell')
      return cellText({ ...column, name }, row, facts, await this.facts.outlyingRows(table));
    return metricText(file, name, facts, (await answers()).get(name));
  }
}

function serves(document: TextDocument): boolean {
  return setting('hover.enabled') && languages.match(SELECTOR, document) > 0 && looksLikeData(document);
}

/** Much JSON and untitled text that is no data can still be read as a table of some sort. */
function worthHovers(document: TextDocument, { rowCount, columns }: Table): boolean {
  return isDelimited(document) || (rowCount >= 3 && columns.some(({ kind }) => kind === 'number'));
}
