/** `--output`, and the files that neither it nor `--html` may replace. */
import { existsSync, linkSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { views } from '../../src/extension/views';
import { CLI, cli, file, IRIS, pathOf, printed, refusal, spawn } from './support';

const textOf = (path) => readFileSync(path, 'utf8');
const content = textOf(IRIS);

test.each([
  ...views.map(({ id }) => [id, '--replicates', '0']),
  ['columns', '--json'],
  ['remedies', '--csv', 'transformed'],
  ['remedies', '--code', 'python'],
])('--output takes what %s %s %s would print, in place of an older file', (view, ...flags) => {
  const target = file('result.txt', 'older'.repeat(100_000));
  expect(printed(cli(view, IRIS, ...flags, '--output', target))).toBe('');
  expect(textOf(target)).toBe(printed(cli(view, IRIS, ...flags)));
});

test('--output - is standard output', () => {
  expect(printed(cli('columns', IRIS, '--output', '-'))).toBe(printed(cli('columns', IRIS)));
});

test('a refused run leaves an older file alone, and a file that cannot be written is named', () => {
  const target = file('kept.txt', 'older');
  refusal(cli('columns', IRIS, '--columns', 'nope', '--output', target));
  expect(textOf(target)).toBe('older');
  expect(refusal(cli('columns', IRIS, '--output', pathOf('no/such.txt')))).toMatch(/Cannot write .*such.txt/);
});

test('--fail-on still sets the status, and annotations still go where a runner reads them', () => {
  const flags = [
    'overview',
    file('tail.csv', `x\n${[...Array(80).keys()].map((i) => 1.1 ** ((i * 37) % 80)).join('\n')}`),
  ];
  const done = cli(...flags, '--fail-on', 'skewed', '--annotate', 'github', '--output', pathOf('report.txt'));
  expect(done).toMatchObject({ status: 3, stdout: expect.stringMatching(/^(::(error|warning|notice) .*\n)+$/) });
  expect(textOf(pathOf('report.txt'))).toBe(printed(cli(...flags)));
});

test('--output and --html cannot share a file', () => {
  const done = cli('columns', IRIS, '--output', pathOf('both'), '--html', `${pathOf('.')}/./both`);
  expect([refusal(done), existsSync(pathOf('both'))]).toEqual([expect.stringContaining('both name'), false]);
});

mkdirSync(pathOf('project/data'), { recursive: true });
const [data, project] = [file('project/data/mine.csv', content), file('project/symmetry-lens.json', '{}')];

function namesOf(path) {
  symlinkSync(path, `${path}.soft`);
  linkSync(path, `${path}.hard`);
  return [path, `${path}.soft`, `${path}.hard`];
}
const [dataNames, projectNames] = [data, project].map(namesOf);

describe.each(['--output', '--html'])('%s', (flag) => {
  test('never writes to a data file, by whatever name', () => {
    for (const target of dataNames) expect(refusal(cli('columns', data, flag, target))).toContain('never written to');
    expect(refusal(cli('compare', IRIS, data, flag, data))).toContain('never written to');
    expect(textOf(data)).toBe(content);
  });

  test.runIf(process.platform !== 'win32')('nor to the file behind standard input', () => {
    const done = spawn('sh', ['-c', '"$@" < "$0"', data, process.execPath, CLI, 'columns', '-', flag, data]);
    expect([refusal(done), textOf(data)]).toEqual([expect.stringContaining('never written to'), content]);
  });

  test('nor to a project’s file, even one that is not read', () => {
    for (const target of projectNames)
      expect(refusal(cli('columns', data, '--no-config', flag, target))).toContain('a project’s symmetry-lens.json');
    expect(refusal(cli('columns', IRIS, flag, project))).toContain('a project’s symmetry-lens.json');
    expect(textOf(project)).toBe('{}');
  });
});
