import assert from 'node:assert/strict';
import { commands, extensions, Range, window } from 'vscode';
import { name, publisher } from '../../package.json';
import { views } from '../../src/extension/views';
import { command, eventually, openEditor, panelTitles, SMALL, uriOf, view, withSetting, write } from './support';

const ENDLESS = { options: { replicates: 1_000_000 } };

describe('commands', () => {
  const iris = uriOf('iris.csv');

  it('registers every command of the manifest', async () => {
    const extension = extensions.getExtension(`${publisher}.${name}`);
    await extension.activate();
    const registered = await commands.getCommands();
    assert.deepEqual(
      extension.packageJSON.contributes.commands.filter((each) => !registered.includes(each.command)),
      [],
    );
  });

  it('runs every view in one panel beside the file', async () => {
    await openEditor(iris);
    for (const { id } of views) assert.equal((await view(id, iris, { options: { replicates: 19 } })).analysis, id);
    assert.deepEqual(
      window.tabGroups.all.map(({ tabs }) => tabs.map(({ label }) => label)),
      [['iris.csv'], ['Symmetry: iris.csv']],
    );
  });

  it("gives Mardia's skewness of iris, for the active editor", async () => {
    await openEditor(iris);
    const { mardia } = (await view('skewness')).result;
    assert.ok(Math.abs(mardia.statistic - 2.6972203511) < 1e-9);
    assert.ok(mardia.p > 0 && mardia.p < 0.05);
  });

  it('takes a URI as text, and choices', async () => {
    const choices = { columns: ['Sepal.Length', 'Petal.Width'], where: ['Species=setosa'], options: { seed: 7 } };
    const { input, options, result } = await view('skewness', iris.toString(), choices);
    assert.deepEqual([input.rowsUsed, options.seed], [50, 7]);
    assert.ok(Math.abs(result.mardia.statistic - 1.6412173553) < 1e-9);
    await assert.rejects(command('skewness', iris, { colums: [] }), /colums/);
  });

  it("keeps the active panel's file and filter, until other choices are given", async () => {
    await view('skewness', iris, { where: ['Species=setosa'] });
    await eventually(() => window.tabGroups.activeTabGroup.activeTab?.label, 'Symmetry: iris.csv');
    assert.equal((await view('spider-web')).input.rowsUsed, 50);
    assert.equal((await view('spider-web', iris, { groupId: 0 })).input.rowsUsed, 50);
    assert.equal((await view('spider-web', iris, {})).input.rowsUsed, 150);
  });

  it('opens the column under the cursor, and a text column as the group', async () => {
    async function at(line, character) {
      await window.showTextDocument(iris, { selection: new Range(line, character, line, character), viewColumn: 1 });
      return (await view('columnAtCursor')).input;
    }
    assert.deepEqual((await at(0, 15)).columns, ['Sepal.Width']);
    assert.deepEqual((await at(5, 13)).columns, ['Petal.Width']);
    assert.equal((await at(5, 19)).group, 'Species');
  });

  it('compares two selected files, and no more', async () => {
    const files = [write('before.csv', SMALL), write('after.csv', `${SMALL}7,7\n`)];
    assert.deepEqual((await view('compare', files[1], files)).input.files, ['before.csv', 'after.csv']);
    assert.deepEqual((await view('columns', files[1], files)).input.files, ['after.csv']);
    await eventually(() => panelTitles().sort(), ['Symmetry: after.csv', 'Symmetry: before.csv ↔ after.csv']);
    assert.match((await command('compare', iris, [...files, iris])).message, /3 are selected/);
  });

  it('lets a newer request replace an older one', async () => {
    const older = command('degree', iris, ENDLESS);
    assert.equal((await view('columns', iris, {})).analysis, 'columns');
    assert.deepEqual(await older, { status: 'cancelled' });
  });

  for (const stop of ['symmetryLens.cancel', 'workbench.action.closeAllEditors']) {
    it(`ends a run on ${stop}`, async () => {
      const running = command('degree', iris, ENDLESS);
      await eventually(panelTitles, ['Symmetry: iris.csv']);
      await commands.executeCommand(stop);
      assert.deepEqual(await running, { status: 'cancelled' });
      await view('skewness', iris, {});
    });
  }

  it('takes defaults from the settings', () =>
    withSetting('symmetryLens.replicates', 0, async () => {
      assert.equal((await view('skewness', iris, { options: { replicates: '' } })).result.mardia.p, null);
      assert.equal((await view('skewness', iris, { options: { replicates: 99 } })).options.replicates, 99);
    }));

  for (const [file, content, cause] of [
    ['empty.csv', '', /is empty/],
    ['words.csv', 'name,town\nAda,Rome\nBo,Oslo\nCy,Bern\n', /no numeric column/],
    ['constant.csv', 'level\n14.3\n14.3\n14.3\n14.3\n', /level.*constant/],
    ['package.json', '{ "name": "thing", "scripts": { "test": "true" } }', /table/],
  ]) {
    it(`says what is wrong with ${file}`, async () => {
      const { status, message } = await command('skewness', write(file, content));
      assert.equal(status, 'failed');
      assert.match(message, cause);
      assert.doesNotMatch(message, /unexpectedly/);
    });
  }
});

describe('a data frame', () => {
  it('needs a notebook, and the Jupyter extension', async () => {
    assert.match((await command('frame')).message, /Open a Jupyter notebook first/);
    const notebook = write('empty.ipynb', '{"cells":[],"metadata":{},"nbformat":4,"nbformat_minor":4}');
    assert.match((await command('frame', notebook)).message, /needs the Jupyter extension/);
  });
});
