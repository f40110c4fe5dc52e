import assert from 'node:assert/strict';
import { commands, languages, Position, window, workspace, WorkspaceEdit } from 'vscode';
import { eventually, openEditor, textOf, view, withSetting, write } from './support';

/** Even numbers from 20 to 30, but for a code in row 3, a word in row 5 and an outlier in row 9. */
const cells = Array.from(
  { length: 60 },
  (_, i) => ({ 2: -999, 4: 'broken', 8: 75.5 })[i] ?? 20 + ((i * 37) % 100) / 10,
);
const CSV = `site,weight\n${cells.map((cell) => `"a, b",${cell}\n`).join('')}`;
const ALL = ['missing-code -999', 'not-a-number broken', 'outliers 75.5'];

const ours = (uri) => languages.getDiagnostics(uri).filter(({ source }) => source === 'Symmetry Lens');
const marked = (document) => ours(document.uri).map(({ code, range }) => `${code} ${document.getText(range)}`);

async function fix(document, rule, title) {
  const { range } = ours(document.uri).find(({ code }) => code === rule);
  const actions = await commands.executeCommand('vscode.executeCodeActionProvider', document.uri, range);
  const { command } = actions.find((action) => action.title === title);
  await commands.executeCommand(command.command, ...command.arguments);
}

describe('problems', () => {
  it('stand on their cells only while the panel is open, follow edits, and can be turned off', async () => {
    const document = await openEditor(write('faults.csv', CSV));
    assert.deepEqual(marked(document), []);
    await view('overview', document.uri);
    await eventually(() => marked(document), ALL);

    const edit = new WorkspaceEdit();
    edit.insert(document.uri, new Position(1, 0), 'c,-999\n');
    await workspace.applyEdit(edit);
    await eventually(() => marked(document), [ALL[0], ...ALL]);

    await withSetting('symmetryLens.problems.enabled', false, () => eventually(() => marked(document), []));
    await eventually(() => marked(document).length, 4);
    await window.tabGroups.close(
      window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ label }) => label.startsWith('Symmetry:'))),
    );
    await eventually(() => marked(document), []);
  });

  it('have quick fixes that change the reading and never the file', async () => {
    const document = await openEditor(write('fixed.csv', CSV));
    await view('overview', document.uri);
    await eventually(() => marked(document), ALL);
    await fix(document, 'missing-code', 'Treat −999 in “weight” as missing');
    await eventually(() => marked(document), ALL.slice(1));
    await fix(document, 'not-a-number', 'Treat “broken” in “weight” as missing');
    await eventually(() => marked(document), ALL.slice(2));
    await fix(document, 'outliers', 'It is a true value');
    await eventually(() => marked(document), []);
    assert.deepEqual((await view('overview', document.uri)).input.reading, {
      missing: ['weight=-999', 'weight=broken', 'weight=not 75.5'].join(','),
    });
    assert.deepEqual([document.isDirty, textOf(document.uri)], [false, CSV]);
  });
});
