import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { commands, ConfigurationTarget, lm, Position, Range, Uri, window, workspace, WorkspaceEdit } from 'vscode';

export const SMALL = 'a,b\n1,2\n2,1\n3,7\n4,3\n9,4\n5,5\n';

export const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
export const textOf = (uri) => readFileSync(uri.fsPath, 'utf8');

export function write(name, content) {
  const uri = uriOf(name);
  mkdirSync(dirname(uri.fsPath), { recursive: true });
  writeFileSync(uri.fsPath, content);
  return uri;
}

export const command = (name, ...given) => commands.executeCommand(`symmetryLens.${name}`, ...given);

/** Runs a view's command and gives its envelope. */
export async function view(id, ...given) {
  const answer = await command(id, ...given);
  assert.equal(answer.status, 'done', answer.message);
  return answer.envelope;
}

/** What the tool for chat answers. */
export async function callTool(input) {
  const { content } = await lm.invokeTool('symmetryLens_checkTable', { input, toolInvocationToken: undefined });
  return content.map(({ value }) => value).join('');
}

/** The envelope of the view that the latest panel shows, if it is finished. */
export async function shown() {
  const file = await command('exportJson', uriOf('shown.json'));
  return file && JSON.parse(textOf(file));
}

/** Waits until `observe` gives `expected`. */
export async function eventually(observe, expected) {
  for (const deadline = Date.now() + 60_000; ; await pause(100)) {
    try {
      return assert.deepEqual(await observe(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function append(document, text) {
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, document.lineAt(document.lineCount - 1).range.end, text);
  assert.ok(await workspace.applyEdit(edit));
  await eventually(() => document.isDirty, true);
}

export async function openEditor(uriOrOptions) {
  const document = await workspace.openTextDocument(uriOrOptions);
  const editor = await window.showTextDocument(document, { preview: false });
  const { content } = uriOrOptions;
  // A new untitled document takes the name of one that has just closed, and can get its text too. The fault is VS Code's:
  // without our extension, 4.139.1 of code-server gave the wrong text once in 140 rounds of opening and closing.
  if (content !== undefined && document.getText() !== content) {
    console.log(`${document.uri} opened with another document's text.`);
    const whole = document.validateRange(new Range(0, 0, document.lineCount, 0));
    assert.ok(await editor.edit((edit) => edit.replace(whole, content)));
  }
  return document;
}

export function panelTitles() {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs.map(({ label }) => label))
    .filter((label) => label.startsWith('Symmetry:'));
}

/** Our hover, as a MarkdownString; other extensions' hovers trust no list of our commands. */
export async function hoverAt(document, line, character) {
  const hovers = await commands.executeCommand(
    'vscode.executeHoverProvider',
    document.uri,
    new Position(line, character),
  );
  return hovers
    .flatMap(({ contents }) => contents)
    .find(({ isTrusted }) => isTrusted?.enabledCommands?.includes('symmetryLens.skewness'));
}

export async function withSetting(key, value, body) {
  await workspace.getConfiguration().update(key, value, ConfigurationTarget.Global);
  try {
    await body();
  } finally {
    await workspace.getConfiguration().update(key, undefined, ConfigurationTarget.Global);
  }
}

/** A served VS Code saves edits by itself, and the suites are about unsaved ones. */
export function stopAutoSave() {
  return workspace.getConfiguration().update('files.autoSave', 'off', ConfigurationTarget.Workspace);
}

export async function closeEverything() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
  await eventually(() => window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label)), []);
  await eventually(() => workspace.textDocuments.filter(({ isUntitled }) => isUntitled).length, 0);
}
