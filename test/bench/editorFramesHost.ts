/** Runs in the extension host. A time runs from the first request to the finished table, before any analysis. */
import { commands, debug, extensions, window, workspace } from 'vscode';
import { frameUri } from '../../src/extension/frames/address';
import { Frames } from '../../src/extension/frames/frames';
import { frameTable } from '../../src/frames/frameTable';
import { parseOptions } from '../../src/shared/options';
import { readOptions } from '../../src/table/readOptions';
import { eventually, textOf, uriOf, write } from '../host/support';
import { markdownTable } from '../support/markdown';
import { spread } from './tables';

export async function run() {
  const { root, rounds, launch } = JSON.parse(textOf(uriOf('settings.json')));
  const frames = new Frames(root);
  const rows = [];
  async function measure(label, address, target) {
    const uri = frameUri({ ...address, variable: 'df' });
    const times = [];
    for (let round = 0; round < rounds; round++) {
      const start = performance.now();
      await frames.take(uri);
      frameTable(frames.snapshotOf(uri).copy, true, parseOptions(readOptions, {}));
      times.push(performance.now() - start);
    }
    rows.push([label, `${target} ms`, ...spread(times, target)]);
  }

  await extensions.getExtension('ms-toolsai.jupyter').activate();
  for (const [label, name] of Object.entries({ 'A Python kernel': 'python.ipynb', 'An R kernel': 'r.ipynb' })) {
    const notebook = await workspace.openNotebookDocument(uriOf(name));
    await window.showNotebookDocument(notebook);
    await commands.executeCommand('notebook.selectKernel', { id: 'standIn', extension: 'ms-toolsai.jupyter' });
    await commands.executeCommand('notebook.execute');
    await eventually(() => notebook.cellAt(0).executionSummary?.success, true);
    await measure(label, { source: 'notebook', notebook: String(notebook.uri) }, 2000);
  }
  await debug.startDebugging(workspace.workspaceFolders[0], launch);
  await eventually(() => 'frameId' in (debug.activeStackItem ?? {}), true);
  await measure('The debugger', { source: 'debugger', session: debug.activeStackItem.session.id, global: false }, 5000);
  await debug.stopDebugging();
  write('result.md', markdownTable(['100,000 × 10, from', 'Target', 'Median', 'Longest'], rows));
}
