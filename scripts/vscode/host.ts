/** Bundles and runs an extension-host suite, a module that exports `run()`, in desktop VS Code or in the served one. */
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { engines } from '../../package.json';
import { cache, root } from '../paths';
import { inScratchFolder } from '../scratch';
import { OLDEST } from './install';
import { forcedFlavour, oldestVersion, triesDesktop } from './platform';
import { windowUrl } from './server';
import { type SessionOptions, startSession } from './session';

const SUITE_TIMEOUT = 600_000;

/**
 * Resolves if the suite passed. Both launchers load the extension from this checkout and open `folder`.
 * `served` gives other extensions and settings, which only the served VS Code takes.
 */
export async function runHostSuite(entry: string, folder: string, served?: SessionOptions): Promise<void> {
  // VS Code hands a module the API of the extension whose folder holds it.
  const suite = join(root, 'dist', 'test', 'host.js');
  await build({
    entryPoints: [entry],
    outfile: suite,
    bundle: true,
    platform: 'node',
    // Mocha goes in too: it is an ES module, which the Node.js in an older VS Code cannot require.
    external: ['vscode'],
    logOverride: { 'require-resolve-not-external': 'silent' },
    sourcemap: 'inline',
  });
  const desktop = served ? undefined : await obtainDesktop();
  console.log(`Extension-host tests in the ${desktop ? 'desktop' : 'browser-served'} VS Code.`);
  if (!desktop) return runServed(suite, folder, served);
  // The profile holds a socket, whose path macOS limits to 103 characters.
  await inScratchFolder((profile) =>
    runTests({
      vscodeExecutablePath: desktop,
      extensionDevelopmentPath: root,
      extensionTestsPath: suite,
      launchArgs: [folder, '--disable-extensions', `--user-data-dir=${profile}`],
    }),
  );
}

/** Desktop VS Code can be had where there is a display and its download succeeds. */
async function obtainDesktop(): Promise<string | undefined> {
  if (!triesDesktop(process)) return undefined;
  try {
    return await downloadAndUnzipVSCode({ version: oldestVersion(engines.vscode), cachePath: join(cache, 'desktop') });
  } catch (error) {
    if (forcedFlavour(process)) throw error;
    console.log(`Desktop VS Code could not be downloaded (${String(error)}).`);
    return undefined;
  }
}

async function runServed(suite: string, folder: string, options?: SessionOptions): Promise<void> {
  // The oldest code-server cannot pass options on to VS Code.
  const args = options?.release === OLDEST ? [] : ['--vscode-option', 'enable-smoke-test-driver'];
  const session = await startSession({ ...options, args });
  try {
    const { page, server } = session;
    const status = await new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The extension-host tests did not end in time.')), SUITE_TIMEOUT).unref();
      // The workbench reports the suite's output and its exit status through these two globals.
      Promise.all([
        page.exposeFunction('codeAutomationLog', (_level: string, words: unknown[]) => console.log(...words)),
        page.exposeFunction('codeAutomationExit', resolve),
      ])
        .then(() => page.goto(windowUrl(server, folder, { extensionDevelopmentPath: root, extensionTestsPath: suite })))
        .catch(reject);
    });
    if (status !== 0) throw new Error('The extension-host tests failed.');
  } finally {
    await session.close();
  }
}
