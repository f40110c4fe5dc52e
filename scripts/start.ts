/** `npm start [-- FILE] [--port N]`: opens VS Code with the extension on a data file, by default a sample. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findOnPath, main, run } from './commands';
import { root, samples, vsix } from './paths';
import { codeBesidesPath, desktopCommand, hasDisplay } from './vscode/platform';
import { serveVsCode, windowUrl } from './vscode/server';
import { packExtension } from './vsix';

function openInBrowser(url: string): void {
  const opener = hasDisplay(process) && findOnPath(process.platform === 'darwin' ? 'open' : 'xdg-open');
  if (opener) spawn(opener, [url], { stdio: 'ignore', detached: true }).unref();
}

async function serve(file: string, port: number): Promise<void> {
  await packExtension();
  const server = await serveVsCode({ extensions: [vsix], port });
  const url = windowUrl(server, dirname(file), { openFile: file });
  console.log(`\nVS Code is at  ${url}\nPassword       ${server.password}\n\n${hint(file)} Ctrl+C stops the server.`);
  openInBrowser(url);
  // The listeners stay, since npm passes on a Ctrl+C that this process has already had.
  await new Promise((stop) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, stop)));
  await server.stop();
}

function hint(file: string): string {
  return `Right-click ${basename(file)} and choose "Is This Data Symmetric?".`;
}

main(async () => {
  const { values, positionals } = parseArgs({ options: { port: { type: 'string' } }, allowPositionals: true });
  // npm runs scripts from the root, and says in INIT_CWD where it was called.
  const file = resolve(process.env.INIT_CWD ?? '', positionals.at(0) ?? join(samples, 'iris.csv'));
  if (!existsSync(file)) throw new Error(`There is no file ${file}.`);
  const port = Number(values.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65535) throw new Error('--port takes a number up to 65535.');
  const code = desktopCommand(process, findOnPath('code') ?? codeBesidesPath(process).find(existsSync));
  if (!code) return serve(file, port);
  console.log(hint(file));
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, dirname(file), file]);
});
