import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, file, json, pathOf, refusal } from './support';

const rows = Array.from(
  { length: 200 },
  (_, i) => `${(((i * 37) % 200) / 40) ** 4 + 1};${i % 20 ? 60 + ((i * 7) % 13) : 77}`,
);

function project(folder, entry) {
  mkdirSync(pathOf(`${folder}/data`), { recursive: true });
  file(`${folder}/symmetry-lens.json`, JSON.stringify({ files: { 'data/*.csv': entry } }, undefined, 2));
  return file(`${folder}/data/a.csv`, `cost;weight, kg\n${rows.join('\n')}\n`);
}

test('the nearest project’s file applies, is recorded, and can be switched off', () => {
  file('symmetry-lens.json', 'This one is farther away.');
  const data = project('kept', { columns: { 'weight, kg': { missing: [77] } } });
  const counted = (...flags) => json('distribution', data, '--columns', 'weight, kg', ...flags);
  expect(counted()).toMatchObject({
    result: { count: 190 },
    input: { reading: {}, project: { path: '../symmetry-lens.json', choices: [{ column: 'weight, kg' }] } },
  });
  expect(counted('--no-config')).toMatchObject({ result: { count: 200 }, input: { project: null } });
});

test('an accepted finding fails no build', () => {
  const data = project('accepted', { columns: { cost: { accept: ['skewed'] } } });
  const status = (...flags) => cli('overview', data, '--columns', 'cost', '--fail-on', 'skewed', ...flags).status;
  expect([status(), status('--no-config'), status('--accept', 'cost=not skewed')]).toEqual([0, 3, 3]);
});

test('a mistyped key is refused with its line', () => {
  expect(refusal(cli('overview', project('typo', { unti: 'a' })))).toMatch(/symmetry-lens.json, line 4: “unti”/);
});
