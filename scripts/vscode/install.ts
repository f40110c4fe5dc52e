/** Installs the browser-served VS Code: the npm package code-server holds the real workbench and extension host. */
import { delimiter, join } from 'node:path';
import { installation, installPackages, npm } from '../installations';
import { removeFolder } from '../scratch';
import { type NodeBuild, nodeBuildFor } from './platform';

const CODE_SERVER_VERSION = '4.139.1';

export interface ServedVsCode {
  readonly node: string;
  /** The script that `node` runs. */
  readonly entry: string;
}

/** Installs on first use. */
export function installServedVsCode(): ServedVsCode {
  const build = nodeBuildFor(process);
  const name = `vscode-${CODE_SERVER_VERSION}-${build.name}-${build.version}`;
  const folder = installation(name, (staging) => installInto(staging, build));
  const modules = join(folder, 'node_modules');
  return { node: join(modules, build.name, 'bin', 'node'), entry: join(modules, 'code-server/out/node/entry.js') };
}

function installInto(folder: string, build: NodeBuild): void {
  console.log('Installing the browser-served VS Code from npm into .cache (once, about 750 MB).');
  installPackages([`code-server@${CODE_SERVER_VERSION}`, `${build.name}@${build.version}`], folder);

  const node = join(folder, 'node_modules', build.name);
  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  // Native modules are compiled against the headers in the Node.js package, so nothing else is downloaded.
  const env = { ...process.env, PATH: join(node, 'bin') + delimiter + process.env.PATH, npm_config_nodedir: node };
  installPackages(['--omit=dev'], vscode, env);
  npm(['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], vscode, env);
  removeFolder(join(vscode, 'extensions', 'copilot'));
}
