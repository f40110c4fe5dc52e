/** Bundles the extension, its worker, the command line and the webview into dist/. */
import { existsSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const common: BuildOptions = { bundle: true, minify: true, keepNames: false, sourcemap: 'linked', logLevel: 'warning' };
const node: BuildOptions = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

const bundles: Record<string, BuildOptions> = {
  'src/extension/main.ts': { ...node, outfile: 'dist/extension.js', external: ['vscode'] },
  'src/worker/main.ts': { ...node, outfile: 'dist/worker.js' },
  'src/cli/main.ts': { ...node, outfile: 'dist/cli.js', banner: { js: '#!/usr/bin/env node' } },
  'webview/panel.ts': { ...common, outfile: 'dist/panel.js', target: 'es2022' },
  'webview/page.ts': { ...common, outfile: 'dist/page.js', target: 'es2022' },
};

void Promise.all(
  Object.entries(bundles)
    .filter(([entry]) => existsSync(entry))
    .map(([entry, options]) => build({ ...options, entryPoints: [entry] })),
);
