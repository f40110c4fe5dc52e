import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { PYTHON } from '../server';

/** A script's, and those that the Jupyter extension gives to a notebook's cell and to the Interactive Window. */
export const DEBUG_TYPES = ['debugpy', 'Python Kernel Debug Adapter', 'Python Interactive Window Debug Adapter'];

/** It must go by the Jupyter extension's id to be found. It is only ever installed into a throwaway profile. */
const manifest = {
  name: 'jupyter',
  publisher: 'ms-toolsai',
  displayName: 'Stand-in for tests',
  version: '0.0.1',
  engines: { vscode: '^1.90.0' },
  main: './extension.js',
  files: ['extension.js'],
  activationEvents: ['onStartupFinished', 'onNotebook:jupyter-notebook', 'onDebug'],
  contributes: {
    commands: [
      { command: 'standIn.refuse', title: 'Stand-in: Toggle Refusal' },
      { command: 'standIn.busy', title: 'Stand-in: Run a Slow Cell' },
      { command: 'standIn.interactive', title: 'Stand-in: Open the Interactive Window' },
      { command: 'standIn.restart', title: 'Stand-in: Restart Kernels' },
    ],
    configuration: { properties: { 'standIn.server': { type: 'object' }, 'standIn.python': { type: 'string' } } },
    debuggers: DEBUG_TYPES.map((type) => ({ type, label: type })),
    breakpoints: [{ language: 'python' }],
  },
};

/** Packs the stand-in in `folder`, and gives the file with the settings that it needs. */
export async function packStandIn(folder, { url, token }) {
  const [outfile, vsix] = [join(folder, 'extension.js'), join(folder, 'stand-in.vsix')];
  const entryPoints = [join(__dirname, 'extension.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'], logLevel: 'error' });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  await createVSIX({
    cwd: folder,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return { vsix, settings: { 'standIn.server': { url, token }, 'standIn.python': PYTHON } };
}

export function notebookOf(language, ...sources) {
  const cells = sources.map((source) => ({
    cell_type: 'code',
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  }));
  return JSON.stringify({ cells, metadata: { language_info: { name: language } }, nbformat: 4, nbformat_minor: 4 });
}

export function launchOf(program, type = 'debugpy') {
  return { type, request: 'launch', name: type, program, python: PYTHON, console: 'internalConsole' };
}
