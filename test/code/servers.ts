/** Throwaway PostgreSQL and MariaDB servers, each on a free port of the loopback and with a folder of its own. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { run } from './support';

const HOST = '127.0.0.1';
const START_SECONDS = 90;

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return String(port);
}

/** Neither server runs as root, so root starts each as the user that its Debian package made. */
function homeFor(user) {
  const folder = makeScratchFolder();
  if (process.getuid?.() !== 0) return { cwd: folder };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(run('id', [flag, user])));
  chownSync(folder, uid, gid);
  return { cwd: folder, uid, gid };
}

async function started(home, setUp, [program, ...args], [client, ...clientArgs]) {
  const made = spawnSync(setUp[0], setUp.slice(1), { ...home, encoding: 'utf8' });
  if (made.status !== 0) throw new Error(`${setUp[0]} failed: ${made.error ?? made.stderr}`);
  const server = spawn(program, args, { ...home, stdio: 'ignore' });
  const ended = once(server, 'exit');
  const stop = async () => {
    server.kill('SIGTERM');
    await ended;
    removeFolder(home.cwd);
  };
  const deadline = Date.now() + 1000 * START_SECONDS;
  while (spawnSync(client, clientArgs, { input: 'SELECT 1;' }).status !== 0) {
    if (server.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`${program} did not start.`);
    }
    await setTimeout(250);
  }
  /** Runs a script, and gives the rows that it prints, as lists of cells. */
  const query = (input) =>
    run(client, clientArgs, { input })
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => line.split('\t'));
  return { query, stop };
}

export async function startPostgres() {
  const root = '/usr/lib/postgresql';
  const bin = (name) => join(root, String(Math.max(...readdirSync(root).map(Number))), 'bin', name);
  const [home, port] = [homeFor('postgres'), await freePort()];
  const data = join(home.cwd, 'data');
  return started(
    home,
    [bin('initdb'), '-D', data, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    [bin('postgres'), '-D', data, '-h', HOST, '-p', port, '-k', home.cwd, '-F'],
    [bin('psql'), '-h', HOST, '-p', port, ...'-U test -d postgres -X -q -A -t -v ON_ERROR_STOP=1 -F'.split(' '), '\t'],
  );
}

export async function startMariadb() {
  const [home, port] = [homeFor('mysql'), await freePort()];
  const settings = ['--no-defaults', `--datadir=${join(home.cwd, 'data')}`, '--innodb-log-file-size=4M'];
  const own = [`--socket=${join(home.cwd, 'socket')}`, `--bind-address=${HOST}`, `--port=${port}`];
  const client = '--protocol=tcp --user=root --batch --skip-column-names --default-character-set=utf8mb4';
  return started(
    home,
    ['mariadb-install-db', ...settings, '--auth-root-authentication-method=normal', '--skip-test-db'],
    ['/usr/sbin/mariadbd', ...settings, ...own],
    ['mariadb', '--no-defaults', `--host=${HOST}`, `--port=${port}`, ...client.split(' ')],
  );
}
