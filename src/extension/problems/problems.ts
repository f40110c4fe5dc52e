import {
  CodeAction,
  CodeActionKind,
  commands,
  Diagnostic,
  DiagnosticSeverity,
  Disposable,
  languages,
  Range,
  type TextDocument,
  type Uri,
  workspace,
} from 'vscode';
import type { FaultyCell, FaultyCells } from '../../analyses/faultyCells';
import { plural, quoted } from '../../shared/format';
import { changedReading, type ReadingChange } from '../../shared/readingChange';
import { cellRange } from '../../table/cellRange';
import { hasLines } from '../../table/rowCells';
import type { Table } from '../../table/table';
import type { Overrides } from '../files/overrides';
import { canKeep, type Projects } from '../files/projects';
import type { Tables } from '../files/tables';
import { documentOf, linesOf } from '../files/uris';
import { watchFiles } from '../files/watch';
import type { Lane } from '../lane';
import { showFailure } from '../notify';
import type { ViewArguments } from '../panel/state';
import { SECTION, setting } from '../settings';
import { PREFIX } from '../views';

const SOURCE = 'Symmetry Lens';
const FIX_COMMAND = `${PREFIX}changeReading`;
const KEEP_COMMAND = `${PREFIX}keepReading`;
/** A larger file is not loaded just to place its faults: they mark whole rows until the user opens it. */
const MOST_CELLS_LOADED = 500_000;

/** Keeps one file's problems up to date until it is disposed. */
export interface ProblemWatch extends Disposable {
  /** Judges the file under the overview's choices from now on. */
  choose(choices: ViewArguments): void;
}

async function textFor(uri: Uri, { rowCount, columns }: Table): Promise<TextDocument | undefined> {
  if (rowCount * columns.length > MOST_CELLS_LOADED) return documentOf(uri);
  return workspace.openTextDocument(uri).then(undefined, () => undefined);
}

/** All that a table's faults depend on. Of a view's options, that is the level alone. */
function judgementKey(choices: ViewArguments, alpha: number): string {
  return JSON.stringify([{ ...choices, options: undefined }, alpha]);
}

type QuickFix = FaultyCell['fixes'][number] & { readonly command: string };

/** Each fix for this editor alone, then for the project, which can also accept the finding. */
function quickFixes({ fixes, rule, columnName }: FaultyCell, keepable: boolean): QuickFix[] {
  const accept = {
    text: `Accept ${rule} in ${quoted(columnName)}`,
    change: { add: { accept: `${columnName}=${rule}` } },
  };
  const kept = [...fixes, accept].map(({ text, change }) => ({
    text: `Keep for the project: ${text[0].toLowerCase()}${text.slice(1)}`,
    change,
    command: KEEP_COMMAND,
  }));
  return [...fixes.map((fix) => ({ ...fix, command: FIX_COMMAND })), ...(keepable ? kept : [])];
}

/** Likely faults as diagnostics on their cells, with quick fixes that change how the file is read. */
export class Problems implements Disposable {
  private readonly collection = languages.createDiagnosticCollection(SECTION);
  private readonly cellOf = new WeakMap<Diagnostic, FaultyCell>();
  /** What the last overview of each table found. A new version of a file is a new table. */
  private readonly overviews = new WeakMap<Table, { key: string; faults: FaultyCells }>();
  private readonly commands = Disposable.from(
    commands.registerCommand(FIX_COMMAND, (uri: Uri, change: ReadingChange) =>
      this.overrides.change(uri, changedReading(this.overrides.of(uri), change)),
    ),
    commands.registerCommand(KEEP_COMMAND, (uri: Uri, change: ReadingChange) =>
      this.keep(uri, change).catch(showFailure),
    ),
  );

  constructor(
    private readonly tables: Tables,
    private readonly overrides: Overrides,
    private readonly projects: Projects,
    private readonly lane: Lane,
  ) {}

  /** Keeps a finished overview's faults, so that its table is not judged again. */
  remember(table: Table, choices: ViewArguments, alpha: number, faults: FaultyCells): void {
    this.overviews.set(table, { key: judgementKey(choices, alpha), faults });
  }

  watch(uri: Uri): ProblemWatch {
    let choices: ViewArguments = {};
    let latest: { key: string; stopper: AbortController } | undefined;
    /** The marks stand on whole rows, for want of the file's text. */
    let wholeRows = false;
    let disposed = false;
    const update = async (): Promise<void> => {
      const version = await this.tables.versionOf(uri);
      const enabled = setting('problems.enabled');
      const key = JSON.stringify([version, choices, enabled, setting('alpha')]);
      if (disposed || (key === latest?.key && !(wholeRows && documentOf(uri)))) return;
      wholeRows = false;
      latest?.stopper.abort();
      const { signal } = (latest = { key, stopper: new AbortController() }).stopper;
      // The panel says why a file cannot be read or judged.
      const found = enabled ? await this.diagnose(uri, choices, signal).catch(() => []) : [];
      if (signal.aborted) return;
      wholeRows = found.length > 0 && !documentOf(uri);
      this.collection.set(uri, found.length > 0 ? found : undefined);
    };
    const subscriptions = Disposable.from(
      watchFiles([uri], () => void update()),
      this.overrides.onDidChange(update),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && update()),
      languages.registerCodeActionsProvider(
        { scheme: uri.scheme },
        { provideCodeActions: (document, _, { diagnostics }) => this.fixesFor(uri, document, diagnostics) },
        { providedCodeActionKinds: [CodeActionKind.QuickFix] },
      ),
    );
    return {
      choose: (chosen) => {
        choices = chosen;
        void update();
      },
      dispose: () => {
        disposed = true;
        latest?.stopper.abort();
        subscriptions.dispose();
        this.collection.delete(uri);
      },
    };
  }

  dispose(): void {
    this.collection.dispose();
    this.commands.dispose();
  }

  private async diagnose(uri: Uri, choices: ViewArguments, signal: AbortSignal): Promise<Diagnostic[]> {
    const { table } = await this.tables.get(uri, this.lane, { signal });
    if (!hasLines(table)) return [];
    const alpha = Number(choices.options?.alpha) || setting('alpha');
    const overview = this.overviews.get(table);
    const faults =
      overview?.key === judgementKey(choices, alpha)
        ? overview.faults
        : await this.lane.run('faults', { table, choices, alpha }, { signal });
    return faults.cells.length > 0 ? this.diagnosticsOf(faults, table, await textFor(uri, table)) : [];
  }

  private diagnosticsOf({ cells, unlisted }: FaultyCells, table: Table, document?: TextDocument): Diagnostic[] {
    const diagnostics = cells.map((cell) => {
      const { start, end } = cellRange(table, cell.row, cell.column, document && linesOf(document));
      const range = new Range(start.line, start.character, end.line, end.character);
      const severity = cell.likely ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information;
      const diagnostic = Object.assign(new Diagnostic(range, cell.message, severity), {
        source: SOURCE,
        code: cell.rule,
      });
      this.cellOf.set(diagnostic, cell);
      return diagnostic;
    });
    if (unlisted === 0) return diagnostics;
    const text = `${plural(unlisted, 'more cell')} like those that are marked ${unlisted === 1 ? 'is' : 'are'} not listed.`;
    const more = new Diagnostic(new Range(0, 0, 0, 0), text, DiagnosticSeverity.Information);
    return [...diagnostics, Object.assign(more, { source: SOURCE })];
  }

  private async keep(uri: Uri, change: ReadingChange): Promise<Uri> {
    const { table } = await this.tables.get(uri, this.lane);
    const names = table.columns.map(({ name }) => name);
    return this.projects.keep(uri, changedReading({}, change), names);
  }

  private fixesFor(uri: Uri, document: TextDocument, diagnostics: readonly Diagnostic[]): CodeAction[] {
    if (document !== documentOf(uri)) return [];
    const actions = new Map<string, CodeAction>();
    for (const diagnostic of diagnostics) {
      const cell = this.cellOf.get(diagnostic);
      for (const { text, change, command } of cell ? quickFixes(cell, canKeep(uri)) : []) {
        const action = new CodeAction(text, CodeActionKind.QuickFix);
        action.diagnostics = [diagnostic];
        action.command = { title: text, command, arguments: [uri, change] };
        // A selection of several cells offers each title once, for the first of them.
        if (!actions.has(text)) actions.set(text, action);
      }
    }
    return [...actions.values()];
  }
}
