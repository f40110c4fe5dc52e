/** Versions of one table of timings, and a Git repository to keep them in. */
import { execFileSync } from 'node:child_process';
import { devNull } from 'node:os';
import { Random } from '../../src/stats/basic/random';

/** `ms` is lognormal, and `slower` times as long; `kb` is normal. Each `draw` has other rows. A `code` replaces every fifth `ms`. */
export function timings({ rows = 400, slower = 1, draw = 1, code = undefined } = {}) {
  const random = new Random(draw, 'timings');
  const lines = Array.from({ length: rows }, (_, i) => [
    (slower * 100 * Math.exp(random.normal() / 2)).toFixed(2),
    (50 + 5 * random.normal()).toFixed(2),
    i % 2 ? 'home' : 'search',
  ]);
  const coded = lines.map((cells, i) => (code && i % 5 === 0 ? cells.with(0, code) : cells));
  return `${['ms,kb,page', ...coded].join('\n')}\n`;
}

/** Runs Git in a folder, without the settings of whoever runs the tests. */
export function gitIn(folder) {
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...words) => execFileSync('git', words, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  git('init');
  git('config', 'user.name', 'Test');
  git('config', 'user.email', 'test@example.com');
  const commitAll = () => (git('add', '--all'), git('commit', '--message', 'Save'));
  return { git, commitAll };
}
