/** The served VS Code allows every proposed API, so a made-up editor does the refusing here. */
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { contributes } from '../../../package.json';

const [{ text: bundle }] = buildSync({
  entryPoints: ['src/extension/main.ts'],
  bundle: true,
  platform: 'node',
  external: ['vscode'],
  write: false,
}).outputFiles;

/** Activates the extension in an editor that throws at each call that begins with `refused`. Gives the other calls. */
function callsOfActivation(version, refused?) {
  const calls = [];
  const member = (path) =>
    new Proxy(function () {}, {
      get: (_, key) => (typeof key === 'symbol' || key === 'then' ? undefined : member(`${path}.${key}`)),
      construct: () => member(path),
      apply(_, self, [first]) {
        const call = `${path}(${typeof first === 'string' ? first : ''})`;
        if (refused && call.startsWith(refused)) throw new Error('CANNOT use API proposal');
        calls.push(call);
        return path.endsWith('Map') ? [] : path.endsWith('workspaceState.get') ? undefined : member(`${path}()`);
      },
    });
  const used = [...bundle.matchAll(/\b(?:import_)?vscode\d*\.(\w+)/g)].map(([, name]) => name);
  const vscode = { ...Object.fromEntries([...used, 'lm'].map((name) => [name, member(name)])), version };
  const [module, load] = [{ exports: {} }, createRequire(import.meta.url)];
  compileFunction(bundle, ['module', 'require'])(module, (name) => (name === 'vscode' ? vscode : load(name)));
  module.exports.activate(member('context'));
  return calls;
}

const command = (id) => `commands.registerCommand(${id})`;
const PARTS = {
  'the tool for chat': ['lm.registerTool(symmetryLens_checkTable)'],
  hovers: ['languages.registerHoverProvider()'],
  'the walkthrough': [command('symmetryLens.getStarted'), command('symmetryLens.openSample')],
  'data frames': [command('symmetryLens.frame')],
  'the text of committed files': ['workspace.registerFileSystemProvider(symmetry-lens-commit)'],
  'the title button': ['window.onDidChangeVisibleTextEditors()'],
};
const EVERYTHING = [...Object.values(PARTS).flat(), ...contributes.commands.map((each) => command(each.command))];

const missingFrom = (calls) => [...new Set(EVERYTHING)].filter((call) => !calls.includes(call));
const logged = (calls) => calls.filter((call) => call.includes('appendLine'));

test.each(['1.95.0', '1.100.0-insider', '2.0.0'])('VS Code %s gets every part', (version) => {
  const calls = callsOfActivation(version);
  expect([missingFrom(calls), logged(calls)]).toEqual([[], []]);
});

test('VS Code 1.93, where registerTool is a proposal that throws, gets all but the tool, and no complaint', () => {
  const calls = callsOfActivation('1.93.1', 'lm.registerTool');
  expect([missingFrom(calls), logged(calls)]).toEqual([PARTS['the tool for chat'], []]);
});

test.each(Object.entries(PARTS))('an editor that refuses %s keeps the rest, and the log says why', (name, own) => {
  const calls = callsOfActivation('1.99.0', own[0]);
  expect(missingFrom(calls)).toEqual(own);
  expect(logged(calls)).toEqual([expect.stringMatching(`did not let ${name} start.*CANNOT use API proposal`)]);
});
