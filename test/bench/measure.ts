/** Times whole processes. */
import { spawnSync } from 'node:child_process';
import { median } from '../../src/stats/order/order';

export interface Command {
  argv: string[];
  env?: NodeJS.ProcessEnv;
}

export interface Timing {
  seconds: number;
  /** The peak of resident memory; NaN without GNU time. */
  megabytes: number;
  stdout: string;
}

/** Rounds go on until there are `most`, or they have taken `seconds`. */
export interface Rounds {
  most: number;
  seconds: number;
}

const GNU_TIME = ['/usr/bin/time', '-f', '%M'];
const hasGnuTime = spawnSync(GNU_TIME[0], [...GNU_TIME.slice(1), 'true']).status === 0;

function runOnce({ argv, env }: Command): Timing {
  const [program, ...args] = hasGnuTime ? [...GNU_TIME, ...argv] : argv;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${argv.join(' ')} failed: ${error?.message ?? stderr}`);
  return { seconds, megabytes: hasGnuTime ? (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6 : NaN, stdout };
}

/** Runs the commands in turn, round after round, so that a slow spell hits all alike. Gives each one's medians. */
export function measureInTurn(commands: readonly Command[], rounds: Rounds): Timing[] {
  const runs: Timing[][] = [];
  const deadline = performance.now() + 1000 * rounds.seconds;
  do runs.push(commands.map(runOnce));
  while (runs.length < rounds.most && performance.now() < deadline);
  return commands.map((_, i) => ({
    seconds: median(runs.map((round) => round[i].seconds)),
    megabytes: median(runs.map((round) => round[i].megabytes)),
    stdout: runs[0][i].stdout,
  }));
}
