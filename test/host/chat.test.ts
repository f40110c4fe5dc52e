import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { lm } from 'vscode';
import { inScratchFolder } from '../../scripts/scratch';
import { callTool, panelTitles, SMALL, uriOf, view } from './support';

// Tools came with VS Code 1.95.
(lm?.invokeTool ? describe : describe.skip)('the tool for chat', () => {
  it('gives the headline, findings and advice in a few hundred words, and opens nothing', async () => {
    const text = await callTool({ file: 'deliveries.csv' });
    assert.deepEqual(panelTitles(), []);
    assert.ok(text.includes((await view('overview', uriOf('deliveries.csv'))).headline), text);
    assert.match(text, /Findings:\n- [^]*Advice 1: /);
    assert.ok(text.split(/\s+/).length < 420, text);
  });

  it('takes an absolute path, a view and columns', async () => {
    const text = await callTool({ file: uriOf('iris.csv').fsPath, view: 'distribution', columns: ['Sepal.Width'] });
    assert.match(text, /^iris.csv, 150 of 150 rows.\n.*Sepal.Width/);
  });

  it('names what is wrong with its input', async () => {
    await assert.rejects(callTool({}), /file: /);
    await assert.rejects(callTool({ file: 'iris.csv', view: 'pie' }), /view: /);
    await assert.rejects(callTool({ file: 'iris.csv', columns: 'a' }), /columns: /);
    await assert.rejects(callTool({ file: 'iris.csv', columns: ['nope'] }), /nope/);
  });

  it('refuses a file outside the workspace, by any way to it', () =>
    inScratchFolder(async (folder) => {
      const outside = join(folder, 'outside.csv');
      writeFileSync(outside, SMALL);
      symlinkSync(folder, uriOf('linked').fsPath, 'junction');
      for (const file of [outside, relative(uriOf('').fsPath, outside), 'linked/outside.csv', 'absent.csv'])
        await assert.rejects(callTool({ file }), /is not a file in the workspace/);
    }));
});
