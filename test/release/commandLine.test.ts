import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { root, samples } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';

/** As in a user's shell: npm has put the checkout's own tools on PATH, and its own state in the environment. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_/.test(name))),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};
const output = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const sources = {
  'npm pack': (folder) => {
    output(root, 'npm', 'pack', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]);
  },
  'a git URL': () => `git+${pathToFileURL(root)}#${output(root, 'git', 'rev-parse', 'HEAD').trim()}`,
};

test.each(Object.keys(sources))('the command line installs from %s and runs outside the checkout', (source) =>
  inScratchFolder((folder) => {
    const spec = sources[source](folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    output(folder, 'npm', 'install', '--no-audit', '--no-fund', spec);

    expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'symmetry-lens',
    ]);
    const installed = readdirSync(join(folder, 'node_modules', 'symmetry-lens'), { recursive: true });
    expect(installed.sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/cli.js',
      'dist/code',
      expect.stringMatching(/^dist\/code\/cli-.+\.cache$/),
      'dist/code/cli.js',
      'dist/libraries',
      'dist/libraries/arrow.js',
      'dist/libraries/encodings.js',
      'dist/libraries/parquet.js',
      'dist/libraries/workbook.js',
      'dist/page.js',
      'media',
      'media/columns.css',
      'media/report.css',
      'package.json',
    ]);

    const analyse = (...args) => JSON.parse(output(folder, 'node_modules/.bin/symmetry-lens', ...args, '--json'));
    copyFileSync(join(samples, 'iris.csv'), join(folder, 'iris.csv'));
    const { result } = analyse('skewness', 'iris.csv', '--html', 'iris.html');
    expect(result.mardia.statistic).toBeCloseTo(2.69722, 4);
    expect(readFileSync(join(folder, 'iris.html'), 'utf8')).toContain('Petal.Length');

    expect(analyse('columns', join(root, 'test/cases/formats/zstd.parquet')).input.rows).toBe(5000);
    expect(analyse('columns', join(root, 'test/cases/formats/openpyxl.xlsx')).input.rows).toBe(12);
    expect(analyse('columns', 'iris.csv', '--encoding', 'cp857').input.rows).toBe(150);

    // A file of this size starts the helper threads, which have a bundle of their own.
    const [header, ...rows] = readFileSync(join(samples, 'iris.csv'), 'utf8').trim().split('\n');
    writeFileSync(join(folder, 'large.csv'), `${header}\n${`${rows.join('\n')}\n`.repeat(3000)}`);
    const large = analyse('skewness', 'large.csv');
    expect(large.input.rows).toBe(450_000);
    expect(large.result.mardia.statistic).toBeCloseTo(result.mardia.statistic, 8);
  }),
);
