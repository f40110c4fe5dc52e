/** Installs the browser-served VS Code: the npm package code-server holds the real workbench and extension host. */
import { delimiter, join } from 'node:path';
import { installation, installPackages, npm } from '../installations';
import { removeFolder } from '../scratch';
import { type NodeBuild, nodeBuildFor } from './platform';

export interface Release {
  /** The version of code-server. 4.90.3 holds VS Code 1.90. */
  readonly version: string;
  /** The version of Node.js that it needs, if not that of `nodeBuildFor`. */
  readonly nodeVersion?: string;
  /** The modules of VS Code that must be compiled. */
  readonly nativeModules: readonly string[];
  /** Those of code-server itself. */
  readonly serverModules?: readonly string[];
}

const CURRENT: Release = { version: '4.139.1', nativeModules: ['@vscode/spdlog', '@vscode/native-watchdog'] };

/** The oldest that `engines.vscode` allows. */
export const OLDEST: Release = {
  version: '4.90.3',
  nodeVersion: '20.11.1',
  nativeModules: ['@vscode/spdlog', 'native-watchdog'],
  serverModules: ['argon2'],
};

export interface ServedVsCode {
  readonly node: string;
  /** The script that `node` runs. */
  readonly entry: string;
}

/** Installs on first use. */
export function installServedVsCode(release = CURRENT): ServedVsCode {
  const usual = nodeBuildFor(process);
  const build = { ...usual, version: release.nodeVersion ?? usual.version };
  const name = `vscode-${release.version}-${build.name}-${build.version}`;
  const folder = installation(name, (staging) => installInto(staging, release, build));
  const modules = join(folder, 'node_modules');
  return { node: join(modules, build.name, 'bin', 'node'), entry: join(modules, 'code-server/out/node/entry.js') };
}

function installInto(folder: string, { version, nativeModules, serverModules }: Release, build: NodeBuild): void {
  console.log(`Installing the browser-served VS Code (code-server ${version}) from npm into .cache, once.`);
  installPackages([`code-server@${version}`, `${build.name}@${build.version}`], folder);

  const node = join(folder, 'node_modules', build.name);
  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  // Native modules are compiled against the headers in the Node.js package, so nothing else is downloaded.
  const env = { ...process.env, PATH: join(node, 'bin') + delimiter + process.env.PATH, npm_config_nodedir: node };
  // Its terminal's add-ons ask for a released xterm, and it ships a beta.
  installPackages(['--omit=dev', '--legacy-peer-deps'], vscode, env);
  npm(['rebuild', ...nativeModules], vscode, env);
  if (serverModules) npm(['rebuild', '--build-from-source', ...serverModules], folder, env);
  removeFolder(join(vscode, 'extensions', 'copilot'));
}
