/** The command line as a step of a pipeline: its input, its output and its exit status. */
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../src/shared/arrays';
import { Random } from '../../src/stats/basic/random';
import { lognormal, normal } from '../support/distributions';
import { CLI, cli, file, json, printed, refusal, spawn } from './support';

const [[amounts], [plain]] = [lognormal, normal].map((draw, i) => draw(new Random(i, 'pipelines'), 200, 1));
const data = file(
  'data.csv',
  ['"Weight, kg",loss,z', ...range(200).map((i) => [amounts[i], -amounts[199 - i], plain[i]])].join('\n'),
);
const large = file(
  'large.csv',
  `x,z,note\n${range(200)
    .map((i) => `${amounts[i]},${plain[i]},some words\n`)
    .join('')
    .repeat(2000)}`,
);

/** `"$@"` in the script stands for the command. */
const inShell = (script, ...args) => spawn('sh', ['-c', script, 'sh', process.execPath, CLI, ...args]);
const posix = test.runIf(process.platform !== 'win32');

test.each([
  ['skewed', 'loss', 3],
  ['skewed', '"Weight, kg"', 3],
  ['skewed-left', '"Weight, kg"', 0],
  ['clusters,skewed-left', 'loss', 3],
  ['skewed,outliers', 'z', 0],
])('--fail-on %s for %s prints as usual and exits with %d', (findings, column, status) => {
  const flags = ['overview', data, '--columns', column, '--json'];
  const done = cli(...flags, '--fail-on', findings);
  expect(done).toMatchObject({ status, stdout: printed(cli(...flags)) });
  expect(done.stderr).toMatch(status === 0 ? /^$/ : /--fail-on found skewed-\w+ in “/);
});

test.each(['skwed', 'skewed,', ''])('--fail-on refuses “%s”', (findings) => {
  expect(refusal(cli('overview', data, '--fail-on', findings))).toContain(
    'skewed, missing-code, suspect-zeros, totals, piled-up',
  );
});

test('--code prints code alone, for the transforms that were picked', () => {
  const lines = printed(cli('remedies', data, '--code', 'excel', '--transforms', 'loss=none')).split('\n');
  expect(lines.slice(0, 2)).toEqual(['log_Weight_kg', '=IF(ISNUMBER(A2), IF(A2 > 0, LN(A2), ""), "")']);
  expect(refusal(cli('remedies', data, '--code', 'perl'))).toContain('python, r, sql, excel');
  expect(refusal(cli('remedies', data, '--code', 'r', '--json'))).toContain('cannot be used with');
});

test('--quote-mark stands for a double quote', () => {
  const { input } = json('columns', data, '--columns', '~Weight, kg~,z', '--quote-mark', '~');
  expect(input.columns).toEqual(['Weight, kg', 'z']);
});

posix('- is standard input, from which the whole table can be handed on', () => {
  const csv = printed(inShell(`"$@" < '${data}'`, 'remedies', '-', '--csv', 'transformed'));
  expect(csv).toBe(printed(cli('remedies', data, '--csv', 'transformed')));
  expect(csv).toMatch(/^"Weight, kg",loss,z,log_Weight_kg,rlog_loss\n/);
});

posix('a reader that stops early is no error', () => {
  const done = inShell('{ "$@"; echo $? >&2; } | head -n 1', 'remedies', large, '--csv', 'transformed');
  expect(done).toMatchObject({ stdout: 'x,z,note,log_x\n', stderr: '0\n' });
});

test.runIf(existsSync('/dev/full'))('output that cannot be written gets a message', () => {
  const { status, stderr } = inShell('"$@" > /dev/full', 'columns', data);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^symmetry-lens: Cannot write the output: .*no space left.*\n$/);
});

test('the whole table is written within a small heap, and a full heap gets a message', () => {
  const small = (...args) => spawn(process.execPath, ['--max-old-space-size=30', CLI, ...args]);
  expect(printed(small('remedies', large, '--csv', 'transformed')).split('\n')).toHaveLength(400_002);
  expect(refusal(small('projections', large, '--csv', 'most-skewed'))).toContain('not enough memory');
});

test('--fail-on judges a skewed column whatever its name, or says that it did not', () => {
  const values = Array.from({ length: 200 }, (_, i) => Math.round(100 * -Math.log((1 + ((77 * i) % 200)) / 201)));
  const run = (name) =>
    cli(
      'overview',
      file(`${name}.csv`, [`${name},x`, ...values.map((value, i) => `${value},${Math.sin(i * i)}`)].join('\n')),
      '--fail-on',
      'skewed',
    );
  expect(['body_weight', 'long', 'sample_weight'].map((name) => run(name).status)).toEqual([3, 3, 3]);
  expect(run('survey_weight')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('“survey_weight” is skewed'),
  });
});
