import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigurationTarget, extensions, lm, Uri, workspace, WorkspaceEdit } from 'vscode';
import { name, publisher } from '../../package.json';
import { gitIn, timings } from '../support/versions';
import { append, callTool, command, eventually, panelTitles, shown, textOf, uriOf, view, write } from './support';

const SLOWER = timings({ slower: 2, draw: 2 });
const changedIn = ({ result }) => result.columns.flatMap(({ name, changed }) => (changed ? name : []));
const rowsOf = (envelope) => envelope?.result.sides.map(({ rows }) => rows);
const extensionPath = () => extensions.getExtension(`${publisher}.${name}`).extensionPath;
const withTools = lm?.invokeTool ? it : it.skip;

describe('what changed between two files', () => {
  it('takes the first selected as before, and shares a panel with compare', async () => {
    const files = [write('monday.csv', timings()), write('tuesday.csv', SLOWER)];
    const envelope = await view('drift', files[1], files);
    assert.deepEqual([envelope.input.files, changedIn(envelope)], [['monday.csv', 'tuesday.csv'], ['ms']]);
    assert.deepEqual((await view('compare', files)).input.files, envelope.input.files);
    await eventually(panelTitles, ['Symmetry: monday.csv ↔ tuesday.csv']);
  });

  it('takes the older as before in Compare with, and tells namesakes apart', async () => {
    const [older, newer] = [write('runs/1/times.csv', timings()), write('runs/2/times.csv', SLOWER)];
    utimesSync(older.fsPath, 1e9, 1e9);
    for (const files of [
      [older, newer],
      [newer, older],
    ])
      assert.deepEqual((await view('compareWith', ...files)).input.files, ['1/times.csv', '2/times.csv']);
  });

  withTools('is told to a model, of files in the workspace only', async () => {
    write('monday.csv', timings());
    write('tuesday.csv', SLOWER);
    const input = { file: 'tuesday.csv', before: 'monday.csv' };
    assert.match(await callTool(input), /^monday.csv and tuesday.csv[^]*ms[^]*median/i);
    await assert.rejects(callTool({ ...input, before: '../monday.csv' }), /is not a file in the workspace/);
    await assert.rejects(callTool({ ...input, lastCommit: true }), /not both/);
    await assert.rejects(callTool({ ...input, view: 'skewness' }), /take two files/);
  });
});

describe('what changed since the last commit', () => {
  const setGit = (on) => workspace.getConfiguration().update('git.enabled', on, ConfigurationTarget.Global);
  const sinceCommit = (...given) => view('compareWithLastCommit', ...given);
  let count = 0;

  /** A new repository, deeper than Source Control searches, with these files committed. */
  function repository(files) {
    const folder = `repositories/deep/${++count}`;
    mkdirSync(uriOf(folder).fsPath, { recursive: true });
    const put = (name, content) => write(`${folder}/${name}`, content);
    const { git, commitAll } = gitIn(uriOf(folder).fsPath);
    for (const [name, content] of Object.entries(files)) put(name, content);
    if (Object.keys(files).length > 0) commitAll();
    return { git, commitAll, put, at: (name) => uriOf(`${folder}/${name}`) };
  }

  async function refusal(file) {
    const { status, message } = await command('compareWithLastCommit', file);
    assert.deepEqual([status, panelTitles()], ['failed', []]);
    return message;
  }

  before(async () => {
    await setGit(true);
    const git = await extensions.getExtension('vscode.git').activate();
    await eventually(() => git.enabled, true);
  });
  after(() => setGit(false));

  it('follows unsaved edits and a new commit, and so does the committed text', async () => {
    const { put, commitAll } = repository({ 'my times.csv': timings() });
    const file = put('my times.csv', SLOWER);
    // Source Control gives an object that holds the file.
    const envelope = await sinceCommit({ resourceUri: file });
    assert.deepEqual(envelope.input.files, ['my times.csv (last commit)', 'my times.csv']);
    assert.deepEqual(changedIn(envelope), ['ms']);
    const committed = await workspace.openTextDocument(file.with({ scheme: 'symmetry-lens-commit' }));
    assert.equal(committed.getText(), timings());

    const document = await workspace.openTextDocument(file);
    await append(document, '200,50,home\n');
    await eventually(async () => rowsOf(await shown()), [400, 401]);
    await document.save();
    commitAll();
    await extensions.getExtension('vscode.git').exports.getAPI(1).getRepository(file).status();
    await eventually(async () => rowsOf(await shown()), [401, 401]);
    assert.deepEqual(changedIn(await shown()), []);
    await eventually(() => committed.getText(), document.getText());
  });

  for (const file of ['zstd.parquet', 'openpyxl.xlsx']) {
    it(`reads ${file} as it was committed, whatever a diff would show of it`, async () => {
      const content = readFileSync(join(extensionPath(), 'test/cases/formats', file));
      const { git, at } = repository({
        [file]: content,
        [`shown-${file}`]: content,
        '.gitattributes': 'shown-* diff=size\n',
      });
      git('config', 'diff.size.textconv', 'wc -c');
      for (const each of [at(file), at(`shown-${file}`)]) {
        const { rows } = (await view('columns', each)).input;
        assert.equal((await sinceCommit(each)).input.rows, 2 * rows);
      }
    });
  }

  it('follows a staged rename', async () => {
    const { git, at } = repository({ 'old.csv': timings() });
    git('mv', 'old.csv', 'new.csv');
    assert.deepEqual((await sinceCommit(at('new.csv'))).input.files, ['old.csv (last commit)', 'new.csv']);
  });

  it('goes along with a file that is renamed in the editor', async () => {
    const { at } = repository({ 'old.csv': timings() });
    await sinceCommit(at('old.csv'));
    const edit = new WorkspaceEdit();
    edit.renameFile(at('old.csv'), at('new.csv'));
    await workspace.applyEdit(edit);
    await eventually(panelTitles, ['Symmetry: new.csv (last commit) ↔ new.csv']);
  });

  it('reads both versions by the working file’s project, as does the copied command line', async () => {
    const { put } = repository({ 'times.csv': timings({ code: 77777 }) });
    const file = put('times.csv', timings());
    assert.deepEqual(changedIn(await sinceCommit(file)), ['ms']);
    put('symmetry-lens.json', JSON.stringify({ files: { '*.csv': { columns: { ms: { missing: [77777] } } } } }));
    const { result } = await sinceCommit(file);
    assert.deepEqual(result.columns.find(({ name }) => name === 'ms').what, ['missing']);

    const line = await command('copyCommandLine');
    assert.match(line, /^git -C \S+ show HEAD:times.csv \| symmetry-lens drift - /);
    if (process.platform === 'win32') return;
    const script = `${line.replace('| symmetry-lens', '| "$0" dist/cli.js')} --json`;
    const options = { cwd: extensionPath(), env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
    const again = JSON.parse(execFileSync('sh', ['-c', script, process.execPath], options));
    assert.deepEqual(again.result.columns, result.columns);
  });

  it('exports, and never over the working file', async () => {
    const file = repository({ 'times.csv': timings() }).put('times.csv', SLOWER);
    await sinceCommit(file);
    assert.equal(await command('exportJson', file), undefined);
    assert.equal(textOf(file), SLOWER);
    assert.match(textOf(await command('exportHtml', uriOf('changes.html'))), /times.csv \(last commit\)/);
  });

  it('says which version cannot be read', async () => {
    const file = repository({ 'times.csv': '' }).put('times.csv', SLOWER);
    assert.match((await command('compareWithLastCommit', file)).message, /\(last commit\) cannot be read.*is empty/);
  });

  it('says why there is no committed version', async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4'.repeat(64)}\nsize 9000\n`;
    const { put, at, git, commitAll } = repository({ 'large.csv': pointer, 'times.csv': timings() });
    symlinkSync('times.csv', at('link.csv').fsPath);
    commitAll();
    assert.match(await refusal(put('large.csv', SLOWER)), /^large.csv is under Git LFS/);
    assert.match(await refusal(at('link.csv')), /^link.csv is a link/);
    assert.match(await refusal(put('new.csv', SLOWER)), /^new.csv is not in the last commit: it is untracked/);
    git('add', 'new.csv');
    assert.match(await refusal(at('new.csv')), /^new.csv is not in the last commit/);
    assert.match(await refusal(repository({}).put('first.csv', SLOWER)), /has no commit yet/);
    assert.match(await refusal(uriOf('iris.csv')), /^iris.csv is in no Git repository/);
    assert.match(await refusal(Uri.parse('untitled:Untitled-9')), /is in no Git repository/);
    await setGit(false);
    assert.match(await refusal(at('times.csv')).finally(() => setGit(true)), /^Git is turned off/);
  });

  withTools('is told to a model', async () => {
    const file = repository({ 'times.csv': timings() }).put('times.csv', SLOWER);
    assert.match(
      await callTool({ file: file.fsPath, lastCommit: true }),
      /^times.csv \(last commit\) and times.csv[^]*ms/,
    );
  });
});
