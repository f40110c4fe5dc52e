/** Bundles the extension, its worker, the command line and the webview into dist/. `--debug` keeps names readable. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { projectSchema } from '../src/project/schema';
import { CODE_CACHE_VARIABLE } from '../src/worker/messages';
import { main } from './commands';
import { kernelsBase64 } from './kernels';
import { thirdPartyNotices } from './notices';
import { root, samples } from './paths';

/** Puts the compiled WebAssembly in the place of the module that compiles it. */
const inlineKernels: Plugin = {
  name: 'inline kernels',
  setup: (bundler) =>
    bundler.onLoad({ filter: /scripts[\\/]kernels\.ts$/ }, () => ({
      contents: `export const kernelsBase64 = '${kernelsBase64}';`,
    })),
};

/** Only some files need these, so each is a bundle of its own, which is loaded when such a file is read. */
const LIBRARIES = 'src/table/libraries';
const libraries = readdirSync(join(root, LIBRARIES)).map((file) => basename(file, '.ts'));

const separateLibraries: Plugin = {
  name: 'separate libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/libraries\/\w+$/ }, ({ path }) => ({
      path: `./libraries/${basename(path)}.js`,
      external: true,
    })),
};

/**
 * These libraries make an array as long as a damaged file says, until V8 ends the whole process, which no thread can
 * catch. Each guard is put before a line of theirs, and throws instead.
 */
const GUARDS = [
  {
    file: /hyparquet[\\/]src[\\/]encoding\.js$/,
    before: 'readRle(reader, count, width, output, seen)\n',
    guard: "if (count > output.length + 65536) throw new Error('run too long')",
  },
  {
    file: /flechette[\\/]src[\\/]util[\\/]read\.js$/,
    before: '// read vector size, extract entries',
    guard: "if (readInt32(buf, base) * stride > buf.length) throw new Error('vector too long');",
  },
  {
    file: /flechette[\\/]src[\\/]decode[\\/]table-from-ipc\.js$/,
    before: 'const existing = dictionaryMap.get(id);',
    guard:
      "if (batch.length > 8 * (batch.offsets ?? batch.values ?? body).length + 1) throw new Error('dictionary too long');",
  },
  {
    file: /flechette[\\/]src[\\/]decode[\\/]table-from-ipc\.js$/,
    before: 'if (!compression) {',
    guard: "if (!region) throw new Error('too few buffers');",
  },
];

const guardLibraries: Plugin = {
  name: 'guard libraries',
  setup: (bundler) =>
    bundler.onLoad({ filter: new RegExp(GUARDS.map(({ file }) => file.source).join('|')) }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const { before, guard } of GUARDS.filter(({ file }) => file.test(path))) {
        if (!contents.includes(before)) throw new Error(`${path} has changed: see whether it still needs its guard.`);
        contents = contents.replace(before, `${guard}\n$&`);
      }
      return { contents };
    }),
};

const minify = !process.argv.includes('--debug');
const common: BuildOptions = { absWorkingDir: root, bundle: true, minify, sourcemap: 'linked', logLevel: 'warning' };
const node: BuildOptions = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // With `require`, an import need not start the loader of ES modules.
  supported: { 'dynamic-import': false },
  plugins: [inlineKernels, separateLibraries, guardLibraries],
};

/** A bundle that `src/worker/launcher.ts` runs. */
const launched: BuildOptions = {
  ...node,
  banner: { js: '(function (require, __filename, __dirname) {' },
  footer: { js: '})' },
};

function buildLauncher(name: string, banner = ''): Promise<unknown> {
  const hash = createHash('sha256').update(readFileSync(join(root, 'dist', 'code', `${name}.js`)));
  return build({
    ...node,
    entryPoints: ['src/worker/launcher.ts'],
    outfile: `dist/${name}.js`,
    define: { BUNDLE_HASH: JSON.stringify(hash.digest('hex').slice(0, 16)) },
    banner: { js: banner },
  });
}

/** Runs the command line once, so that it leaves its compiled code behind. Without that it is only slower to start. */
function fillCodeCache(): void {
  const env = { ...process.env, [CODE_CACHE_VARIABLE]: join(root, 'dist', 'code') };
  spawnSync(process.execPath, [join(root, 'dist', 'cli.js'), 'overview', join(samples, 'deliveries.csv')], { env });
}

const bundles: Record<string, BuildOptions> = {
  'src/extension/main.ts': { ...node, outfile: 'dist/extension.js', external: ['vscode'] },
  'src/worker/main.ts': { ...launched, outfile: 'dist/code/worker.js' },
  'src/cli/main.ts': { ...launched, outfile: 'dist/code/cli.js' },
  'webview/panel.ts': { ...common, outfile: 'dist/panel.js', target: 'es2022' },
  'webview/plotsEntry.ts': { ...common, outfile: 'dist/plots.js', target: 'es2022' },
  'webview/page.ts': { ...common, outfile: 'dist/page.js', target: 'es2022' },
  ...Object.fromEntries(
    libraries.map((name) => [`${LIBRARIES}/${name}.ts`, { ...node, outfile: `dist/libraries/${name}.js` }]),
  ),
};

main(async () => {
  const results = await Promise.all(
    Object.entries(bundles).map(([entry, options]) => build({ ...options, entryPoints: [entry], metafile: true })),
  );
  await Promise.all([buildLauncher('worker'), buildLauncher('cli', '#!/usr/bin/env node')]);
  fillCodeCache();
  const notices = thirdPartyNotices(results.map(({ metafile }) => metafile));
  writeFileSync(join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), notices);
  writeFileSync(join(root, 'dist', 'project.schema.json'), JSON.stringify(projectSchema(), undefined, 2));
});
