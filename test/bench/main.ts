/** `npm run bench -- [PART…] [--only VIEWS] [--against FOLDER] [--tables FOLDER] [--rounds N] [--scale 0.01] [--publish]`; see docs/performance.md. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../scripts/commands';
import { analyses } from '../../src/analyses/registry';
import { formatCount } from '../../src/shared/format';
import { splitList } from '../../src/shared/lists';
import { markdownTable } from '../support/markdown';
import { drawnFile, type Shape } from './files';
import { type Command, measureInTurn, type Timing } from './measure';
import { runParts } from './parts';
import * as runners from './runners';
import { judged, megabytes } from './tables';

const { ours, duckdb, pandas } = runners;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    against: { type: 'string' },
    tables: { type: 'string' },
    rounds: { type: 'string' },
    scale: { type: 'string', default: '1' },
    python: { type: 'string', default: '/usr/bin/python3' },
    publish: { type: 'boolean' },
  },
});

const MOST_GROWTH = 13;
const MOST_SLOWDOWN = 1.1;
/** The views on one column at a time, each with the most that it may take as a multiple of `SUMMARIZE`. */
const SUMMARIES = { overview: 0.9, distribution: 0.9, remedies: 1.5 };

const known = analyses.map(({ id }) => id);
const views = flags.only === undefined ? known : splitList(flags.only);
const chosen = (...ids: string[]) => ids.filter((id) => views.includes(id));

const scaled = (count: number) => Math.round(count * Number(flags.scale));
const long = (rows: number, columns = 10): Shape => ({ rows: scaled(rows), columns });
const wide = (columns: number): Shape => ({ rows: 200, columns: Math.max(3, scaled(columns)) });
const [tenth, million] = [long(100_000), long(1_000_000)];

/** Up to five rounds, as many as begin within `seconds`. */
const measure = (commands: Command[], seconds: number) =>
  measureInTurn(commands, flags.rounds ? { most: Number(flags.rounds), seconds: Infinity } : { most: 5, seconds });

const code = (text: string) => `\`${text}\``;
const size = ({ rows, columns }: Shape) => `${formatCount(rows)} × ${formatCount(columns)}`;
const time = ({ seconds }: Timing) => `${seconds.toFixed(2)} s`;
const cost = (timing: Timing) => (timing.megabytes ? `${time(timing)}, ${megabytes(timing.megabytes)}` : time(timing));
const ratio = (a: Timing, b: Timing, most = Infinity) =>
  judged((a.seconds / b.seconds).toFixed(2), a.seconds <= most * b.seconds);

function race(label: string, mine: Timing, rival: string, theirs: Timing, most?: number) {
  return [label, cost(mine), rival, cost(theirs), ratio(mine, theirs, most), most === undefined ? '' : String(most)];
}

function besideSummarize() {
  const ids = chosen(...Object.keys(SUMMARIES));
  if (ids.length === 0) return [];
  const [peer, ...mine] = measure([duckdb('SUMMARIZE SELECT *', million), ...ids.map((id) => ours(id, million))], 25);
  return ids.map((id, i) => {
    runners.checkRows(mine[i], million.rows);
    return race(`${code(id)}, ${size(million)}`, mine[i], "DuckDB's `SUMMARIZE`", peer, SUMMARIES[id]);
  });
}

function columnsRaces() {
  const query = 'skewness(columns(*))';
  const lines: Shape = { ...million, format: 'jsonl' };
  const commands = [ours('columns', million), duckdb(`SELECT ${query}`, million), ours('columns', lines)];
  const [csv, peer, jsonl] = measure(commands, 15);
  runners.checkSkewnesses(csv, peer);
  runners.checkSkewnesses(jsonl, peer);
  return [
    race(`\`columns\`, ${size(million)}`, csv, `DuckDB's ${code(query)}`, peer),
    race('The same as JSON Lines', jsonl, 'Our own, on the CSV', csv, 2),
  ];
}

function wideRaces() {
  const shape = wide(5000);
  const limits = { overview: 3, columns: undefined };
  const ids = chosen(...Object.keys(limits));
  if (ids.length === 0) return [];
  const [peer, ...mine] = measure([pandas(flags.python, 'skew.py', shape), ...ids.map((id) => ours(id, shape))], 20);
  return ids.map((id, i) => {
    runners.checkEveryColumnJudged(mine[i], shape);
    runners.checkSkewnesses(mine[i], peer);
    return race(`${code(id)}, ${size(shape)}`, mine[i], "pandas' `read_csv` and `skew`", peer, limits[id]);
  });
}

/** Public tables that the project does not ship, so they race only with `--tables`. */
function publicRaces() {
  if (!flags.tables) return [];
  const pathOf = (name: string) => join(resolve(process.env.INIT_CWD ?? '', flags.tables), name);
  const tables = [
    ['Ames house sales, 2930 × 82', pathOf('ames.csv'), 2930, 1.8],
    [
      `${formatCount(million.rows)} diamonds with a timestamp`,
      drawnFile(pathOf('diamonds.csv'), million.rows),
      million.rows,
      1.2,
    ],
  ] as const;
  return tables.map(([label, path, rows, most]) => {
    const [peer, mine] = measure([duckdb('SUMMARIZE SELECT *', path), ours('overview', path)], 20);
    runners.checkRows(mine, rows);
    return race(`\`overview\`, ${label}`, mine, "DuckDB's `SUMMARIZE`", peer, most);
  });
}

function pandasRace() {
  const shape = long(100_000, 50);
  const [mine, peer] = measure([ours('skewness', shape), pandas(flags.python, 'baseline.py', shape)], 15);
  runners.checkMardia(mine, peer);
  return race(`\`skewness\` with p-values, ${size(shape)}`, mine, 'pandas, without', peer, 1);
}

function driftRace() {
  const commands = [ours('drift', million), ours('overview', million), ours('overview', { ...million, later: true })];
  const [mine, before, after] = measure(commands, 25);
  runners.checkDrift(mine, million);
  const both = {
    ...before,
    seconds: before.seconds + after.seconds,
    megabytes: Math.max(before.megabytes, after.megabytes),
  };
  return race(`\`drift\`, two files of ${size(million)}`, mine, 'Our two overviews, one after the other', both, 1);
}

function targets() {
  return markdownTable(
    ['Ours', 'Time and memory', 'Beside', 'Time and memory', 'Ratio', 'At most'],
    [
      ...besideSummarize(),
      ...chosen('columns').flatMap(columnsRaces),
      ...chosen('overview').flatMap(publicRaces),
      ...wideRaces(),
      ...chosen('drift').map(driftRace),
      ...chosen('skewness').map(pandasRace),
    ],
  );
}

function everyView() {
  const other = flags.against && resolve(process.env.INIT_CWD ?? '', flags.against);
  const [node, cli] = runners.cliOf(other ?? '');
  const help = other ? execFileSync(node, [cli, '--help']).toString() : '';
  const rows = views.map((id) => {
    const rival = help.includes(`\n  ${id} `) ? [ours(id, million, other)] : [];
    const [small, large, theirs] = measure([ours(id, tenth), ours(id, million), ...rival], 10);
    const compared = theirs ? [time(theirs), ratio(large, theirs, MOST_SLOWDOWN)] : ['none', ''];
    return [code(id), time(small), cost(large), ratio(large, small, MOST_GROWTH), ...(other ? compared : [])];
  });
  const more = other ? ['The other build', `Ratio, at most ${MOST_SLOWDOWN}`] : [];
  return markdownTable(['View', size(tenth), size(million), `Growth, at most ${MOST_GROWTH}`, ...more], rows);
}

function growth() {
  const step = (from: Shape, to: Shape) => (id: string) => {
    const [small, large] = measure([ours(id, from), ours(id, to)], 5);
    return [`${code(id)}, ${size(from)} to ${size(to)}`, cost(small), cost(large), ratio(large, small, MOST_GROWTH)];
  };
  return markdownTable(
    ['Ten times the size', 'From', 'To', `Growth, at most ${MOST_GROWTH}`],
    [
      ...chosen('columns', ...Object.keys(SUMMARIES)).map(step(million, long(10_000_000))),
      ...chosen('columns', 'overview').map(step(wide(500), wide(5000))),
    ],
  );
}

main(() => {
  const unknown = views.find((id) => !known.includes(id));
  assert.ok(unknown === undefined, `The views are ${known.join(', ')}, not ${unknown}.`);
  assert.ok(Number(flags.scale) > 0, '--scale takes a positive number.');
  assert.ok(!flags.publish || (!flags.only && flags.scale === '1'), 'Only whole tables at full size can be published.');
  return runParts({ targets, views: everyView, growth }, positionals, flags.publish);
});
