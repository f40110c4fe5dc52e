import { commands, type Disposable, Uri, window } from 'vscode';
import { editorMessageOf, InputError } from '../shared/errors';
import { rowAt, targetAt } from '../table/locate';
import { olderFirst, withLastCommit, withPickedFile } from './comparing';
import { activeDataFile, pickDataFiles } from './files/choose';
import { linesOf } from './files/uris';
import { showFailure } from './notify';
import type { ExportFormat } from './panel/exports';
import type { Panels } from './panel/panels';
import { keepOverrides } from './panel/project';
import type { RunResult } from './panel/run';
import { type ViewArguments, parseViewArguments } from './panel/state';
import type { Services } from './services';
import { DRIFT, OF_TWO_FILES, PREFIX, views } from './views';
import { metricAt } from './hover/metricText';

const EXPORTS: Readonly<Record<string, ExportFormat>> = {
  exportJson: 'json',
  exportHtml: 'html',
  copyCommandLine: 'command',
};

export function registerCommands(panels: Panels, services: Services): Disposable[] {
  return [
    ...views.map(({ id }) =>
      commands.registerCommand(PREFIX + id, (...given: unknown[]) => openView(panels, id, given)),
    ),
    ...Object.entries(EXPORTS).map(([name, format]) =>
      commands.registerCommand(PREFIX + name, (target: unknown) =>
        exportLatest(panels, format, target).catch(showFailure),
      ),
    ),
    commands.registerCommand(`${PREFIX}compareWith`, (...given: unknown[]) => {
      const other = uriFrom(given[1]);
      return openChanges(panels, given, (file) => (other ? olderFirst(file, other) : withPickedFile(file)));
    }),
    commands.registerCommand(`${PREFIX}compareWithLastCommit`, (...given: unknown[]) =>
      openChanges(panels, given, withLastCommit),
    ),
    commands.registerCommand(`${PREFIX}columnAtCursor`, () => openColumn(panels, services).catch(showFailure)),
    commands.registerCommand(`${PREFIX}keepForProject`, (file: unknown) =>
      keepForProject(panels, services, file).catch(showFailure),
    ),
    commands.registerCommand(`${PREFIX}cancel`, () => panels.latest?.cancel()),
  ];
}

/** Links and key bindings hold JSON, so they give a URI as a string. Source Control gives an object that holds one. */
function uriFrom(argument: unknown): Uri | undefined {
  if (argument instanceof Object && 'resourceUri' in argument) return uriFrom(argument.resourceUri);
  if (typeof argument !== 'string') return argument instanceof Uri ? argument : undefined;
  return /^[a-z][\w+.-]+:/i.test(argument) ? Uri.parse(argument) : Uri.file(argument);
}

/** An editor's menus pass `{ groupId }` after the file, which is no choice of ours. */
function choicesFrom(given: readonly unknown[]): ViewArguments | undefined {
  const object = given.find(
    (each) => each instanceof Object && !(uriFrom(each) || Array.isArray(each) || 'groupId' in each),
  );
  return object === undefined ? undefined : parseViewArguments(object);
}

/** The explorer passes the file that was clicked, then all that are selected. */
async function filesFrom(given: readonly unknown[], panels: Panels, several: boolean): Promise<readonly Uri[]> {
  const selected = (given.find(Array.isArray) ?? []).flatMap((each) => uriFrom(each) ?? []);
  if (several && selected.length > 1) return selected;
  const file = uriFrom(given[0]) ?? selected.at(0) ?? activeDataFile();
  return file ? [file] : (panels.active?.files.slice(0, several ? 2 : 1) ?? pickDataFiles(several));
}

async function openView(panels: Panels, id: string, given: readonly unknown[]): Promise<RunResult> {
  const choices = choicesFrom(given);
  const files = await filesFrom(given, panels, OF_TWO_FILES.includes(id));
  if (files.length === 0) return { status: 'cancelled' };
  if (files.length <= 2) return panels.open(files, id, choices);
  return refusal(new InputError(`Two files can be compared, and ${files.length} are selected.`));
}

function refusal(error: unknown): RunResult {
  showFailure(error);
  return { status: 'failed', message: editorMessageOf(error) };
}

/** Shows what changed in the pair that `pairFor` makes of one file. Of a panel with two files, that is the one after. */
async function openChanges(
  panels: Panels,
  given: readonly unknown[],
  pairFor: (file: Uri) => Promise<readonly Uri[]>,
): Promise<RunResult> {
  const choices = choicesFrom(given);
  const file =
    uriFrom(given[0]) ?? activeDataFile() ?? panels.active?.files.at(-1) ?? (await pickDataFiles(false)).at(0);
  try {
    const pair = file ? await pairFor(file) : [];
    return pair.length > 0 ? await panels.open(pair, DRIFT, choices) : { status: 'cancelled' };
  } catch (error) {
    return refusal(error);
  }
}

/** The column under the cursor, which a right-click puts there, or in a long table that row's metric. A text column opens as the group of the overview's first. */
async function openColumn(panels: Panels, { tables, lane }: Services): Promise<RunResult> {
  if (!window.activeTextEditor)
    throw new InputError(
      'There is no cursor to go by: VS Code shows extensions none in a file above 50 MB. Choose Look at One Column instead.',
    );
  const { document, selection } = window.activeTextEditor;
  const read = await tables.get(document.uri, lane).catch(() => undefined);
  // The panel says why the file cannot be read.
  if (!read) return panels.open([document.uri], 'distribution');
  const target = targetAt(read.table, selection.start, linesOf(document));
  if (!target) throw new InputError('The cursor is in no column. Put it on a column’s name or on one of its cells.');
  const { kind, name } = read.table.columns[target.column];
  const row = rowAt(read.table, selection.start);
  const metrics = row === undefined ? null : await lane.run('metricIndex', read.table).catch(() => null);
  const metric = metrics && row !== undefined ? metricAt(metrics, name, row) : undefined;
  const plain = kind === 'number' ? { columns: [name] } : { group: name };
  return panels.open([document.uri], 'distribution', metric === undefined ? plain : { columns: [metric] });
}

async function keepForProject(panels: Panels, services: Services, given: unknown): Promise<Uri> {
  const file = uriFrom(given) ?? panels.latest?.files[0];
  if (!file) throw new InputError('Open a view first.');
  return keepOverrides(services, file);
}

async function exportLatest(panels: Panels, format: ExportFormat, target: unknown): Promise<Uri | string | undefined> {
  if (!panels.latest) throw new InputError('Open a view first.');
  return panels.latest.export(format, uriFrom(target));
}
