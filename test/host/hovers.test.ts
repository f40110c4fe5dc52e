import assert from 'node:assert/strict';
import { languages } from 'vscode';
import { views } from '../../src/extension/views';
import { append, command, hoverAt, openEditor, SMALL, uriOf, view, withSetting, write } from './support';

describe('hovers', () => {
  it('describe a column, and link to views of it', async () => {
    const { value, isTrusted, supportHtml } = await hoverAt(await openEditor(uriOf('iris.csv')), 0, 18);
    assert.match(value, /^\*\*Sepal\\\.Width\*\*: /);
    assert.match(value, /150 values · 0 missing\s+Mean 3\.057 · median 3 /);
    assert.deepEqual(isTrusted, { enabledCommands: views.map(({ id }) => `symmetryLens.${id}`) });
    assert.ok(!supportHtml);
    const [, query] = /command:symmetryLens\.distribution\?(\S+)/.exec(value);
    const { input } = await view('distribution', ...JSON.parse(decodeURIComponent(query)));
    assert.deepEqual(input.columns, ['Sepal.Width']);
    assert.match(value, /Skewness 0\.32\d? · corrected p/);
  });

  it('place a cell, and point out an outlying row', async () => {
    const iris = await openEditor(uriOf('iris.csv'));
    assert.match(
      (await hoverAt(iris, 132, 1)).value,
      /7\.9: the highest[^]*Row 132 is the \*\*most outlying of 150 rows/,
    );
    assert.doesNotMatch((await hoverAt(iris, 1, 1)).value, /outlying/);
  });

  it('work on JSON keys and values', async () => {
    const document = await openEditor(
      write('keys.json', '[\n{"size": 1},\n{"size": 2},\n{"size": 9},\n{"size": 4}\n]'),
    );
    assert.match((await hoverAt(document, 2, 3)).value, /4 values/);
    assert.match((await hoverAt(document, 3, 9)).value, /= 9: the highest/);
  });

  it('go by metric in a long table', async () => {
    const rows = Array.from({ length: 12 }, (_, i) => `wait,${i + 1}\nbytes,${5000 + 7 * i}`);
    const document = await openEditor(write('long.csv', `metric,value\n${rows.join('\n')}\n`));
    const header = (await hoverAt(document, 0, 9)).value;
    assert.match(header, /holds 2 metrics/);
    assert.doesNotMatch(header, /Mean/);
    assert.match((await hoverAt(document, 23, 6)).value, /^\*\*wait\*\* = 12: the highest.* of 12 values$/);
    const { value } = await hoverAt(document, 1, 1);
    assert.match(value, /12 values · 0 missing\s+Mean 6\.5 /);
    const [, query] = /command:symmetryLens\.distribution\?(\S+)/.exec(value);
    assert.equal((await view('distribution', ...JSON.parse(decodeURIComponent(query)))).result.name, 'wait');
  });

  it('follow unsaved edits, whatever the letter case of the extension', async () => {
    const document = await openEditor(write('UPPER.CSV', SMALL));
    assert.match((await hoverAt(document, 0, 0)).value, /6 values · 0 missing/);
    await append(document, '8,8\nNA,1\n');
    assert.match((await hoverAt(document, 0, 0)).value, /7 values · 1 missing/);
  });

  it('go by the language where the name says nothing', async () => {
    const document = await openEditor(write('events.log', '{"size": 1}\n{"size": 7}\n{"size": 2}\n'));
    assert.equal(await hoverAt(document, 0, 3), undefined);
    assert.match((await hoverAt(await languages.setTextDocumentLanguage(document, 'jsonl'), 0, 3)).value, /3 values/);
  });

  it('serve untitled text that is a table, and leave notes alone', async () => {
    assert.match((await hoverAt(await openEditor({ content: SMALL }), 0, 0)).value, /6 values/);
    assert.equal(
      await hoverAt(await openEditor({ content: 'Call on 3, 4 or 5 May\nabout the rent' }), 0, 0),
      undefined,
    );
  });

  it('are silent in JSON that is no data', async () => {
    const ports = '{"servers": [{"port": 80}, {"port": 443}, {"port": 8080}]}';
    const files = {
      'project/package.json': ports,
      'settings.json': '{"servers": {"depth": 3}}',
      'broken.json': '[{"servers": ',
    };
    for (const [name, content] of Object.entries(files)) {
      const document = await openEditor(write(name, content));
      for (const character of [4, 16]) assert.equal(await hoverAt(document, 0, character), undefined, name);
    }
    assert.ok(await hoverAt(await openEditor(write('ports.json', ports)), 0, 16));
  });

  it('can be turned off', async () => {
    const iris = await openEditor(uriOf('iris.csv'));
    await withSetting('symmetryLens.hover.enabled', false, async () =>
      assert.equal(await hoverAt(iris, 0, 3), undefined),
    );
    assert.ok(await hoverAt(iris, 0, 3));
  });

  it('do not wait for a long analysis', async () => {
    const faithful = await openEditor(uriOf('faithful.csv'));
    const running = command('degree', faithful.uri, { options: { replicates: 1_000_000 } });
    assert.match((await hoverAt(faithful, 0, 3)).value, /272 values/);
    await command('cancel');
    assert.deepEqual(await running, { status: 'cancelled' });
  });
});
