import { spawnSync } from 'node:child_process';
import { median } from '../../src/stats/order/order';

export interface Command {
  argv: string[];
  env?: NodeJS.ProcessEnv;
}

/** Runs a whole process under GNU time, for its peak resident memory. */
function runOnce({ argv, env }: Command) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync('/usr/bin/time', ['-f', '%M', ...argv], {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${argv.join(' ')} failed: ${error?.message ?? stderr}`);
  return { seconds, megabytes: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6, stdout };
}

/** Runs the commands in turn, `rounds` times over, so that a slow spell hits all alike. Gives each one's medians. */
export function measureInTurn(commands: Command[], rounds: number) {
  const runs = Array.from({ length: rounds }, () => commands.map(runOnce));
  return commands.map((_, i) => ({
    seconds: median(runs.map((round) => round[i].seconds)),
    megabytes: median(runs.map((round) => round[i].megabytes)),
    stdout: runs[0][i].stdout,
  }));
}
