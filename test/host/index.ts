/** The entry that VS Code calls, in its extension host, with a scratch copy of the samples as the workspace. */
import { format } from 'node:util';
import Mocha from 'mocha';
import { version } from 'vscode';
import { closeEverything, stopAutoSave } from './support';

export async function run() {
  // The console of an extension host does not fill in the reporter's %s and %d.
  Mocha.reporters.Base.consoleLog = (...words) => console.log(format(...words));
  console.log(`VS Code ${version}, Node.js ${process.versions.node}`);
  const mocha = new Mocha({
    timeout: 90_000,
    slow: 10_000,
    color: false,
    failZero: true,
    grep: process.env.SYMMETRY_LENS_TESTS || undefined,
    rootHooks: { beforeAll: stopAutoSave, afterEach: closeEverything },
  });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await import('./commands.test');
  await import('./sources.test');
  await import('./following.test');
  await import('./hovers.test');
  await import('./exports.test');
  await import('./problems.test');
  await import('./chat.test');
  await import('./project.test');
  await import('./changes.test');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the extension-host tests failed.`);
}
