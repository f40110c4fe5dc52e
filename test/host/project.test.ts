import assert from 'node:assert/strict';
import { commands, languages, Range, workspace, WorkspaceEdit } from 'vscode';
import { eventually, hoverAt, openEditor, shown, textOf, view, write } from './support';

const CSV = `weight\n${Array.from({ length: 60 }, (_, i) => `${{ 2: -999, 8: 75.5 }[i] ?? 20 + ((i * 37) % 100) / 10}\n`).join('')}`;
const ours = (uri) => languages.getDiagnostics(uri).filter(({ source }) => source === 'Symmetry Lens');

async function keep(uri, rule, title) {
  const { range } = ours(uri).find(({ code }) => code === rule);
  const actions = await commands.executeCommand('vscode.executeCodeActionProvider', uri, range);
  const { command } = actions.find((action) => action.title === `Keep for the project: ${title}`);
  await commands.executeCommand(command.command, ...command.arguments);
}

describe('the project’s file', () => {
  it('takes quick fixes and keeps its comments, and Problems follow it', async () => {
    const project = write('fixes/symmetry-lens.json', '// Ours.\n{\n  "files": {}\n}\n');
    const { uri } = await openEditor(write('fixes/data/a.csv', CSV));
    const codes = () => ours(uri).map(({ code }) => code);
    await view('overview', uri);
    await eventually(codes, ['missing-code', 'outliers']);
    await keep(uri, 'missing-code', 'treat −999 in “weight” as missing');
    await eventually(codes, ['outliers']);
    await keep(uri, 'outliers', 'accept outliers in “weight”');
    await eventually(codes, []);
    const [comment, ...rest] = textOf(project).split('\n');
    const columns = { weight: { missing: [-999], accept: ['outliers'] } };
    assert.deepEqual([comment, JSON.parse(rest.join(''))], ['// Ours.', { files: { 'data/a.csv': { columns } } }]);
    assert.equal(textOf(uri), CSV);
  });

  it('is read by hovers, and a panel follows its unsaved edits', async () => {
    const text = (role) => JSON.stringify({ files: { '*.csv': { columns: { weight: { role } } } } });
    const project = write('edits/symmetry-lens.json', text('code'));
    const document = await openEditor(write('edits/a.csv', CSV));
    assert.match((await hoverAt(document, 0, 1)).value, /set.aside/);
    await view('overview', document.uri);
    const edit = new WorkspaceEdit();
    edit.replace(project, new Range(0, 0, 1, 0), text('measurement'));
    await workspace.applyEdit(edit);
    await eventually(async () => (await shown())?.result.columns[0].role, 'measurement');
  });
});
