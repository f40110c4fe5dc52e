import assert from 'node:assert/strict';
import { Uri, workspace } from 'vscode';
import { memoryFile } from './memoryFiles';
import {
  append,
  closeEverything,
  command,
  eventually,
  openEditor,
  SMALL,
  textOf,
  uriOf,
  view,
  withSetting,
  write,
} from './support';

const rowsOf = async (...given) => (await view('columns', ...given)).input.rows;

describe('what is analysed', () => {
  it('gives the same numbers for iris as JSON', async () => {
    const [names, ...rows] = textOf(uriOf('iris.csv'))
      .trim()
      .split('\n')
      .map((line) => line.replaceAll('"', '').split(','));
    const records = rows.map((row) =>
      Object.fromEntries(names.map((name, i) => [name, i < 4 ? Number(row[i]) : row[i]])),
    );
    const json = write('iris.json', JSON.stringify(records, null, 2));
    assert.deepEqual((await view('skewness', json)).result, (await view('skewness', uriOf('iris.csv'))).result);
  });

  it('takes unsaved edits, and leaves the file alone', async () => {
    const document = await openEditor(write('edited.csv', SMALL));
    await append(document, '8,8\n');
    assert.equal(await rowsOf(), 7);
    assert.equal(textOf(document.uri), SMALL);
  });

  it('tells one untitled document from the next of that name', async () => {
    await openEditor({ content: SMALL });
    assert.equal(await rowsOf(), 6);
    await closeEverything();
    await openEditor({ content: '[{"a":1},{"a":5},{"a":2}]' });
    assert.equal(await rowsOf(), 3);
  });

  it('hands over a document of several megabytes whole, whatever stands at the seams', async () => {
    const label = '😀'.repeat(1000);
    const lines = Array.from({ length: 1600 }, (_, i) => `${label},${i % 7}`);
    for (const shift of ['', 'x']) {
      await openEditor({ content: [`label${shift},n`, ...lines].join('\r\n') });
      const { input } = await view('columns', undefined, { where: [`label${shift}=${label}`] });
      assert.deepEqual([input.rows, input.rowsUsed], [1600, 1600]);
    }
  });

  it('reads a scheme that only provides text', async () => {
    workspace.registerTextDocumentContentProvider('provided', { provideTextDocumentContent: () => SMALL });
    assert.equal(await rowsOf(Uri.parse('provided:/data.csv')), 6);
  });

  it('reads another file system once for each version, even when a request is replaced meanwhile', async () => {
    const file = await memoryFile('counted', SMALL);
    const gate = new Promise((resolve) => (file.open = resolve));
    file.beforeRead = () => gate;
    const replaced = command('skewness', file.uri);
    await eventually(() => file.reads, 1);
    const rows = rowsOf(file.uri);
    file.open();
    assert.deepEqual([await replaced, await rows], [{ status: 'cancelled' }, 6]);
    await view('spider-web', file.uri);
    assert.equal(file.reads, 1);
    file.change(`${SMALL}8,8\n`);
    assert.deepEqual([await rowsOf(file.uri), file.reads], [7, 2]);
  });

  it("honours the editor's code page, and records it", async () => {
    const cyrillic = write(
      'cyrillic.csv',
      Buffer.concat([Buffer.from([0xe2, 0xe5, 0xf1]), Buffer.from(SMALL.slice(1))]),
    );
    await withSetting('files.encoding', 'windows1251', async () => {
      await openEditor(cyrillic);
      const { input } = await view('skewness');
      assert.deepEqual([input.columns, input.reading], [['вес', 'b'], { encoding: 'windows1251' }]);
    });
  });

  it('does not take the default UTF-8 of the editor for knowledge', async () => {
    await openEditor(write('latin.csv', Buffer.from(SMALL.replace('a', 'größe'), 'latin1')));
    assert.deepEqual((await view('skewness')).input.columns, ['größe', 'b']);
  });

  it('names a file that is not there, and a folder', async () => {
    assert.match((await command('columns', uriOf('nowhere.csv'))).message, /^nowhere\.csv is not there/);
    write('folder.csv/inside.csv', SMALL);
    assert.match((await command('columns', uriOf('folder.csv'))).message, /^folder\.csv is a folder/);
  });
});
