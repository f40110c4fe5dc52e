/** A real Jupyter server on loopback, behind a token, with a home of its own. */
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';

/** Debian's, which sees Debian's packages. */
export const PYTHON = process.env.SYMMETRY_LENS_PYTHON ?? '/usr/bin/python3';

export async function startJupyter() {
  const home = makeScratchFolder();
  const token = randomBytes(16).toString('hex');
  const flags = ['--ip=127.0.0.1', `--port=${20_000 + (process.pid % 10_000)}`, '--no-browser', '--allow-root'];
  const env = {
    ...process.env,
    HOME: home,
    JUPYTER_TOKEN: token,
    LANG: 'C.UTF-8',
    PATH: `/usr/bin:${process.env.PATH}`,
  };
  const child = spawn(PYTHON, ['-m', 'jupyter_server', ...flags], {
    cwd: home,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kill = () => child.kill();
  process.on('exit', kill);
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    child.on('error', reject).on('exit', () => reject(new Error(`Jupyter ended before it was ready.\n${output}`)));
    child.stderr.on('data', (chunk) => {
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += chunk));
      if (found) resolve(found[0]);
    });
  });
  async function stop() {
    process.off('exit', kill);
    // It ends its kernels first, and may wait for ever for one that is restarting.
    const timer = setTimeout(() => child.kill('SIGKILL'), 15_000);
    if (child.kill()) await once(child, 'exit');
    clearTimeout(timer);
    removeFolder(home);
  }
  return { url, token, stop };
}
