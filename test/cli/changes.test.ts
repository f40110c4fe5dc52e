/** The view of what changed, in a pipeline. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { timings } from '../support/versions';
import { CLI, cli, file, json, pathOf, printed, refusal } from './support';

const SLOWER = timings({ slower: 2, draw: 2 });
const before = file('before.csv', timings());
const same = file('same.csv', timings({ draw: 3 }));
const slower = file('slower.csv', `# Tuesday's run\n${SLOWER}`);
const renamed = file('renamed.csv', timings({ draw: 3 }).replace('kb', 'size'));

const ending = (...args) => {
  const { status, stderr } = cli('drift', ...args);
  return [status, stderr];
};

function inProject(folder, columns, content) {
  mkdirSync(pathOf(folder));
  file(`${folder}/symmetry-lens.json`, JSON.stringify({ files: { '*.csv': { columns } } }));
  return file(`${folder}/before.csv`, content);
}

test('--fail-on exits with 3 on what it names, and on nothing else', () => {
  expect(ending(before, same, '--fail-on', 'changed,unmatched')).toEqual([0, '']);
  expect(ending(before, slower)).toEqual([0, '']);
  expect(ending(before, slower, '--fail-on', 'unmatched')).toEqual([0, '']);
  expect(ending(before, slower, '--fail-on', 'changed')).toEqual([3, 'symmetry-lens: --fail-on found “ms” changed.\n']);
  expect(ending(before, renamed, '--fail-on', 'changed')).toEqual([0, '']);
  expect(ending(before, renamed, '--fail-on', 'changed', '--fail-on', 'unmatched')).toEqual([
    3,
    'symmetry-lens: --fail-on found “kb” and “size” on one side only.\n',
  ]);
});

test('a group in one file only is unmatched', () => {
  const fewer = file('fewer.csv', timings({ draw: 3 }).replaceAll(/.*home\n/g, ''));
  expect(ending(before, fewer, '--group', 'page', '--fail-on', 'unmatched')).toEqual([
    3,
    expect.stringMatching(/home/),
  ]);
});

test('each view refuses the other’s names', () => {
  expect(refusal(cli('drift', before, same, '--fail-on', 'skewed'))).toMatch(
    /takes changed or unmatched, not “skewed”/,
  );
  expect(refusal(cli('overview', before, '--fail-on', 'changed'))).toMatch(/not “changed”/);
});

test('an accepted change fails no build and is no annotation, by a flag or by either file’s project', () => {
  const failing = ['--fail-on', 'changed', '--annotate', 'github'];
  expect(printed(cli('drift', before, slower, ...failing, '--accept', 'ms=changed'))).not.toMatch(
    /^::(error|warning)/m,
  );
  const kept = inProject('accepted', { ms: { accept: ['changed'] } }, SLOWER);
  const status = (...args) => cli('drift', ...args, ...failing).status;
  expect([status(before, kept), status(kept, before)]).toEqual([0, 0]);
  expect([status(before, kept, '--no-config'), status(before, kept, '--accept', 'ms=not changed')]).toEqual([3, 3]);
});

test('an annotation stands on the column’s name in the file after', () => {
  const annotations = (...args) => cli('drift', ...args, '--annotate', 'github').stdout.match(/^::(error|warning).*/gm);
  expect(annotations(before, slower, '--fail-on', 'changed')).toEqual([
    expect.stringMatching(/^::error file=\S*slower.csv,line=2,title=Symmetry Lens \(changed\)::“ms”: .*median/i),
  ]);
  expect(annotations(before, renamed)).toEqual(
    ['kb', 'size'].map((name) =>
      expect.stringMatching(`^::warning file=\\S*renamed.csv,line=1,.*unmatched.*“${name}”`),
    ),
  );
  expect(annotations(before, same)).toBeNull();
});

test('a side that is piped in is read by the project of the other', () => {
  const input = timings({ code: 77777 });
  const after = inProject('piped', { ms: { missing: [77777] } }, input);
  const changed = (...flags) => {
    const run = spawnSync(process.execPath, [CLI, 'drift', '-', after, '--json', ...flags], {
      input,
      encoding: 'utf8',
    });
    return JSON.parse(printed(run)).result.columns.filter((column) => column.changed);
  };
  expect(changed()).toEqual([]);
  // Read by the project, the file differs from its own text read without.
  expect(cli('drift', file('plain.csv', input), after, '--fail-on', 'changed').status).toBe(3);
});

test('two files of one name are told apart by their folders', () => {
  const [old, recent] = ['old', 'new'].map((folder) => inProject(folder, {}, timings()));
  expect(json('drift', old, recent).result.sides.map(({ name }) => name)).toEqual(['old/before.csv', 'new/before.csv']);
});

test('--output and --html write files, and over neither side', () => {
  const [output, page] = [pathOf('changes.json'), pathOf('changes.html')];
  expect(printed(cli('drift', before, slower, '--json', '--output', output, '--html', page))).toBe('');
  expect(JSON.parse(readFileSync(output, 'utf8')).result.columns[0]).toMatchObject({ name: 'ms', changed: true });
  expect(readFileSync(page, 'utf8')).toContain('slower.csv');
  expect(refusal(cli('drift', before, slower, '--output', slower))).toMatch(/never written to/);
});
