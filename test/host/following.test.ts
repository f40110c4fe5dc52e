import assert from 'node:assert/strict';
import { commands, ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';
import { memoryFile } from './memoryFiles';
import { append, eventually, openEditor, panelTitles, shown, SMALL, uriOf, view, write } from './support';

const rowsShown = async () => (await shown())?.input.rows;

async function applying(change) {
  const edit = new WorkspaceEdit();
  change(edit);
  assert.ok(await workspace.applyEdit(edit));
}

describe('a panel', () => {
  it('follows edits with its choices, and their reverting', async () => {
    const document = await openEditor(write('typed.csv', SMALL));
    await view('skewness', document.uri, { columns: ['b'] });
    await append(document, '8,8\n');
    await eventually(rowsShown, 7);
    assert.deepEqual((await shown()).input.columns, ['b']);
    await window.showTextDocument(document, ViewColumn.One);
    await commands.executeCommand('workbench.action.files.revert');
    await eventually(() => document.isDirty, false);
    await eventually(rowsShown, 6);
  });

  it('follows a change on disk to a file that no editor shows', async () => {
    const name = 'written [1].csv';
    await view('columns', write(name, SMALL));
    write(name, `${SMALL}8,8\n`);
    await eventually(rowsShown, 7);
  });

  it('follows a change in another file system', async () => {
    const file = await memoryFile('followed', SMALL);
    await view('columns', file.uri);
    file.change(`${SMALL}8,8\n`);
    await eventually(rowsShown, 7);
  });

  it('follows the renaming of its file, and of a folder above it', async () => {
    await view('columns', write('old/first.csv', SMALL));
    await applying((edit) => edit.renameFile(uriOf('old/first.csv'), uriOf('old/second.csv')));
    await eventually(panelTitles, ['Symmetry: second.csv']);
    await applying((edit) => edit.renameFile(uriOf('old'), uriOf('new')));
    write('new/second.csv', `${SMALL}8,8\n`);
    await eventually(rowsShown, 7);
  });

  it('drops its result when the file is deleted, and recovers when it is back', async () => {
    const uri = write('fleeting.csv', SMALL);
    await view('columns', uri);
    await applying((edit) => edit.deleteFile(uri));
    await eventually(shown, undefined);
    write('fleeting.csv', `${SMALL}8,8\n`);
    await eventually(rowsShown, 7);
  });
});
