/** `npm run bench`: whole processes beside pandas and NumPy. docs/performance.md describes the method. */
import { statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { benchmarkFile, type Shape } from './files';
import { measureInTurn } from './measure';
import { printTable } from './tables';

const BASELINE = 'test/bench/baseline.py';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string' },
    python: { type: 'string', default: '/usr/bin/python3' },
    peer: { type: 'string', default: BASELINE },
  },
});
const rounds = Number(flags.rounds);

/** Each command with the most that it may take, as a multiple of the peer's time. */
const views = Object.entries({
  'skewness --replicates 0': 0.6,
  skewness: 1,
  projections: 1,
  'spider-web': 2,
  spherical: 2,
  'principal-line': 2,
  'normal-qq': 5,
  compare: 5,
  overview: 5,
  transform: 10,
  degree: 10,
  columns: undefined,
}).filter(([command]) => !flags.only || flags.only.split(',').includes(command.split(' ')[0]));

function ours(command: string, shape: Shape) {
  const [view, ...options] = command.split(' ');
  return {
    argv: [
      process.execPath,
      'dist/cli.js',
      view,
      benchmarkFile({ ...shape, grouped: view === 'compare' }),
      ...options,
      '--json',
    ],
  };
}

function peer(shape: Shape, script = flags.peer) {
  // These two pin OpenBLAS to slow kernels on some machines.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return { argv: [flags.python, script, benchmarkFile(shape)], env };
}

/** A race is worth nothing unless both sides reach the same answer. */
function checkAgreement(theirs, mine) {
  const [expected, found] = [Number(theirs.stdout), JSON.parse(mine.stdout).result.mardia.statistic];
  if (!(Math.abs(found / expected - 1) < 1e-9))
    throw new Error(`Mardia's statistic is ${found}, but the peer has ${expected}.`);
}

const time = ({ seconds }) => `${seconds.toFixed(2)} s`;
const memory = ({ megabytes }) => `${megabytes.toFixed(0)} MB`;
const against = (ratio, target) => (target === undefined ? 'none' : `${target}${ratio > target ? ' (missed)' : ''}`);
const million = { rows: 1_000_000, columns: 10 };

function targets() {
  const scripts = [...new Set([flags.peer, BASELINE])];
  const results = measureInTurn(
    [...scripts.map((script) => peer(million, script)), ...views.map(([command]) => ours(command, million))],
    rounds,
  );
  const peers = results.splice(0, scripts.length);
  const [base] = peers;
  const peerRows = peers.map((result, i) => [
    `pandas and NumPy: \`${basename(scripts[i])}\``,
    time(result),
    (result.seconds / base.seconds).toFixed(2),
    '',
    memory(result),
  ]);
  const rows = views.map(([command, target], i) => {
    if (command.startsWith('skewness')) checkAgreement(base, results[i]);
    const ratio = results[i].seconds / base.seconds;
    return [`\`${command}\``, time(results[i]), ratio.toFixed(2), against(ratio, target), memory(results[i])];
  });
  printTable('1,000,000 × 10', ['Command', 'Time', '× peer', 'Target', 'Peak memory'], [...peerRows, ...rows]);
}

function scaling() {
  const rows = views.map(([command]) => {
    const [small, middle] = measureInTurn(
      [100_000, 1_000_000].map((rows) => ours(command, { ...million, rows })),
      Math.min(rounds, 3),
    );
    const [large] = measureInTurn([ours(command, { ...million, rows: 10_000_000 })], 1);
    const growth = (from, to) => {
      const [slower, larger] = [to.seconds / from.seconds, to.megabytes / from.megabytes];
      return `${slower.toFixed(1)} / ${larger.toFixed(1)}${slower > 13 || larger > 10 ? ' (missed)' : ''}`;
    };
    return [`\`${command}\``, growth(small, middle), growth(middle, large), time(large), memory(large)];
  });
  printTable(
    'Ten times the rows: growth in time / memory',
    ['Command', '100,000 to 1 million', '1 to 10 million', 'Time at 10 million', 'Memory at 10 million'],
    rows,
  );
}

function shapes() {
  const cases: Shape[] = [
    { rows: 100_000, columns: 50 },
    { ...million, format: 'json' },
    { ...million, format: 'jsonl' },
    { ...million, rows: 10_000_000 },
  ];
  const rows = cases.map((shape) => {
    const commands = [
      ours('skewness --replicates 0', shape),
      ours('skewness', shape),
      ...(shape.format ? [] : [peer(shape)]),
    ];
    const [quick, full, base] = measureInTurn(commands, Math.min(rounds, 3));
    if (base) checkAgreement(base, quick);
    const file = `${shape.rows.toLocaleString('en')} × ${shape.columns}, ${(shape.format ?? 'csv').toUpperCase()}, ${(statSync(benchmarkFile(shape)).size / 1e6).toFixed(0)} MB`;
    return [file, ...[quick, full, base].map((result) => (result ? `${time(result)}, ${memory(result)}` : 'not run'))];
  });
  printTable('Other files', ['File', '`skewness --replicates 0`', '`skewness`', 'pandas and NumPy'], rows);
}

const parts = { targets, scaling, shapes };
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  if (!(name in parts)) throw new Error(`The parts are ${Object.keys(parts).join(', ')}, not ${name}.`);
  parts[name]();
}
