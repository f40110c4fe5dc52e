/** Serves VS Code on loopback, behind a password, from a profile of its own. */
import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../commands';
import { makeScratchFolder, removeFolder } from '../scratch';
import { installServedVsCode, type Release } from './install';

type Settings = Readonly<Record<string, unknown>>;

/** No welcome page, no chat, and nothing that looks for the network. */
const QUIET: Settings = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
};

export interface ServerOptions {
  /** By default, the current one. */
  readonly release?: Release;
  /** The .vsix files to install first. */
  readonly extensions?: readonly string[];
  /** User settings. They are read once; to change one later, write the folder's .vscode/settings.json. */
  readonly settings?: Settings;
  readonly keybindings?: readonly object[];
  /** Opens folders in Restricted Mode. */
  readonly restricted?: boolean;
  /** By default, any that is free. */
  readonly port?: number;
  /** More arguments for code-server. */
  readonly args?: readonly string[];
}

export interface Server {
  /** Ends in a slash. */
  readonly url: string;
  readonly password: string;
  /** Ends the server and removes its profile. */
  stop(): Promise<void>;
}

export async function serveVsCode(options: ServerOptions = {}): Promise<Server> {
  const { node, entry } = installServedVsCode(options.release);
  const home = makeScratchFolder();
  const password = randomBytes(12).toString('hex');
  const env = { ...ownEnvironment(), HOME: home, EXTENSIONS_GALLERY: '{}', PASSWORD: password };
  const profile = [entry, '--config', join(home, 'config.yaml'), '--user-data-dir', home];
  profile.push('--extensions-dir', join(home, 'extensions'), '--disable-telemetry', '--disable-update-check');

  mkdirSync(join(home, 'User'));
  writeFileSync(join(home, 'User', 'settings.json'), JSON.stringify({ ...QUIET, ...options.settings }, null, 2));
  writeFileSync(join(home, 'User', 'keybindings.json'), JSON.stringify(options.keybindings ?? []));

  let child: ChildProcess | undefined;
  const kill = (): void => void child?.kill();
  async function stop(): Promise<void> {
    process.off('exit', kill);
    if (child?.kill()) await once(child, 'exit');
    removeFolder(home);
  }

  try {
    for (const vsix of options.extensions ?? []) {
      run(node, [...profile, '--install-extension', vsix], { env, stdio: 'pipe' });
    }
    const serving = ['--bind-addr', `127.0.0.1:${options.port ?? 0}`, '--auth', 'password', '--ignore-last-opened'];
    serving.push('--disable-proxy', '--disable-getting-started-override');
    if (!options.restricted) serving.push('--disable-workspace-trust');
    child = spawn(node, [...profile, ...serving, ...(options.args ?? [])], { env, stdio: ['ignore', 'pipe', 'pipe'] });
    process.on('exit', kill);
    return { url: await announcedUrl(child), password, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The address that opens `folder`. The `payload` holds what desktop VS Code takes as flags, each with a path. */
export function windowUrl(server: Server, folder: string, payload: Readonly<Record<string, string>> = {}): string {
  const url = new URL(server.url);
  url.searchParams.set('folder', folder);
  const entries = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${url.host}${encodeURI(path)}`]);
  if (entries.length > 0) url.searchParams.set('payload', JSON.stringify(entries));
  return url.href;
}

/** Without the variables by which an enclosing VS Code terminal, or the user's own code-server, would steer this one. */
function ownEnvironment(): NodeJS.ProcessEnv {
  const foreign = /^(VSCODE_|CODE_SERVER_|XDG_|ELECTRON_|(HASHED_PASSWORD|PORT|NODE_OPTIONS|LOG_LEVEL)$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name)));
}

function announcedUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (why: string): void => reject(new Error(`VS Code ${why}.\n${output}`));
    setTimeout(() => fail('did not start within two minutes'), 120_000).unref();
    child.on('error', reject).on('exit', () => fail('ended before it was ready'));
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        output += chunk.toString();
        const url = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output)?.[1];
        if (url) resolve(url);
      });
    }
  });
}
