/** The tool that a language model calls. VS Code does not check its input against the manifest's schema, so we do. */
import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import { digestOf } from '../report/digest';
import type { Outcome } from '../report/outcome';
import { InputError, editorMessageOf } from '../shared/errors';
import { listOf, quoted } from '../shared/format';
import { Cancelled } from '../worker/pool';
import { withLastCommit } from './comparing';
import { jobFor } from './panel/run';
import type { Services } from './services';
import { DRIFT, OF_TWO_FILES, views } from './views';

/** These came with VS Code 1.95, and we run from 1.90. */
interface ToolApi {
  readonly lm?: {
    registerTool?(
      name: string,
      tool: { invoke(options: { input: unknown }, token: vscode.CancellationToken): Promise<unknown> },
    ): vscode.Disposable;
  };
  readonly LanguageModelToolResult: new (parts: unknown[]) => unknown;
  readonly LanguageModelTextPart: new (text: string) => unknown;
}

const inputSchema = v.strictObject({
  file: v.pipe(v.string(), v.nonEmpty()),
  before: v.optional(v.string()),
  lastCommit: v.optional(v.boolean()),
  view: v.optional(v.picklist(views.map(({ id }) => id))),
  columns: v.optional(v.array(v.string())),
  group: v.optional(v.string()),
});

type Input = v.InferOutput<typeof inputSchema>;

function parseInput(input: unknown): Input {
  const parsed = v.safeParse(inputSchema, input);
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw new InputError(
    `The input is { file, before?, lastCommit?, view?, columns?, group? }. ${v.getDotPath(issue) ?? 'Here'}: ${issue.message}.`,
  );
}

function liesIn(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Whether the file exists in the folder, both by its name and by where any links lead. */
async function holds(folder: vscode.Uri, file: vscode.Uri): Promise<boolean> {
  if (!liesIn(folder.fsPath, file.fsPath)) return false;
  try {
    if (folder.scheme === 'file') return liesIn(await realpath(folder.fsPath), await realpath(file.fsPath));
    return !((await vscode.workspace.fs.stat(file)).type & vscode.FileType.SymbolicLink);
  } catch {
    return false;
  }
}

/** A file that is outside and one that does not exist get the same answer, which tells nothing of what lies outside. */
async function fileInWorkspace(given: string): Promise<vscode.Uri> {
  const path = given.startsWith('file:') ? vscode.Uri.parse(given).fsPath : given;
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    const file = vscode.Uri.joinPath(uri, isAbsolute(path) ? relative(uri.fsPath, path) : path);
    if (await holds(uri, file)) return file;
  }
  throw new InputError(`${quoted(given)} is not a file in the workspace. Files outside it are not read.`);
}

/** The file alone, or after its earlier version. */
async function filesOf({ file, before, lastCommit, view = DRIFT }: Input): Promise<readonly vscode.Uri[]> {
  const after = await fileInWorkspace(file);
  if (!before && !lastCommit) return [after];
  if (before && lastCommit) throw new InputError('Give before or lastCommit, not both.');
  if (!OF_TWO_FILES.includes(view))
    throw new InputError(`Only ${listOf(OF_TWO_FILES)} take two files. Leave out view to see what changed.`);
  return before ? [await fileInWorkspace(before), after] : withLastCommit(after);
}

async function answer(services: Services, input: unknown, token: vscode.CancellationToken): Promise<string> {
  const given = parseInput(input);
  const files = await filesOf(given);
  const { view = files.length > 1 ? DRIFT : 'overview', columns, group } = given;
  const stopper = new AbortController();
  const watch = token.onCancellationRequested(() => stopper.abort());
  try {
    if (token.isCancellationRequested) throw new Cancelled();
    const { signal } = stopper;
    const request = { analysis: view, columns: columns?.length ? columns : undefined, group: group || undefined };
    const job = await jobFor(services, files, request, { signal });
    return digestOf(JSON.parse((await services.lane.run('view', job, { signal })).json) as Outcome);
  } finally {
    watch.dispose();
  }
}

/** Some earlier versions have `registerTool` too, but as a proposal, which throws when it is called. */
function toolsAreFinal(): boolean {
  const [major, minor] = vscode.version.split('.').map(Number);
  return major > 1 || minor >= 95;
}

export function registerChatTool(services: Services): vscode.Disposable[] {
  if (!toolsAreFinal()) return [];
  const api = vscode as unknown as ToolApi;
  const registered = api.lm?.registerTool?.(contributes.languageModelTools[0].name, {
    async invoke({ input }, token) {
      try {
        return new api.LanguageModelToolResult([new api.LanguageModelTextPart(await answer(services, input, token))]);
      } catch (error) {
        throw error instanceof Cancelled ? new vscode.CancellationError() : new Error(editorMessageOf(error));
      }
    },
  });
  return registered ? [registered] : [];
}
