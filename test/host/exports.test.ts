import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { linkSync } from 'node:fs';
import { env, extensions } from 'vscode';
import { name, publisher, version } from '../../package.json';
import { command, SMALL, textOf, uriOf, view, write } from './support';

describe('exports', () => {
  const choices = { where: ['Species=setosa'], options: { seed: 5, replicates: 99 } };

  it('write the envelope as JSON, with the options, seed and version', async () => {
    const envelope = await view('skewness', uriOf('iris.csv'), choices);
    const exported = JSON.parse(textOf(await command('exportJson', uriOf('view.json'))));
    assert.deepEqual(exported, JSON.parse(JSON.stringify(envelope)));
    assert.deepEqual([exported.version, exported.options.seed], [version, 5]);
  });

  it('copy a command line that gives the same result', async () => {
    const { result } = await view('skewness', uriOf('iris.csv'), choices);
    const line = await command('copyCommandLine');
    assert.equal(await env.clipboard.readText(), line);
    const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    const { extensionPath, packageJSON } = extensions.getExtension(`${publisher}.${name}`);
    const options = { cwd: extensionPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
    assert.deepEqual(
      JSON.parse(execFileSync(process.execPath, [packageJSON.bin[program], ...words, '--json'], options)).result,
      result,
    );
  });

  it('never write over the data file, by any of its names', async () => {
    const data = write('precious.csv', SMALL);
    linkSync(data.fsPath, uriOf('alias.json').fsPath);
    await view('columns', data);
    for (const target of [data, uriOf('alias.json')]) assert.equal(await command('exportJson', target), undefined);
    assert.equal(textOf(data), SMALL);
    assert.match(textOf(await command('exportHtml', uriOf('view.html'))), /^<!doctype html>/);
  });
});
