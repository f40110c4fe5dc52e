/** What the workspace holds beside the samples. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { samples } from '../../scripts/paths';
import { range } from '../../src/shared/arrays';
import { Random } from '../../src/stats/basic/random';

const [header, ...flowers] = readFileSync(join(samples, 'iris.csv'), 'utf8').trim().split('\n');
const species = (name) => [header, ...flowers.filter((line) => line.includes(name)), ''].join('\n');

/** Thirty tame pairs, of which the 20th is far out. */
const pairs = range(30).map((i) => (i === 19 ? [90, 70] : [(i * 7) % 11, (i * 5) % 13]));
export const PAIRS = ['x,y', ...pairs, ''].join('\n');

export const ODD_NAMES = [
  '<img src=x onerror=alert(1)>',
  '[x](command:workbench.action.closeAllEditors)',
  '100%25 a.b[0] $(bug)',
];

export const LARGE_ROWS = 30_000;

/** Twenty subjects in six years each. Smokers cost far more, and each subject's price grows by shares. */
const random = new Random(1);
const visits = range(120).map((i) => {
  const [subject, step] = [Math.floor(i / 6), i % 6];
  const [smoker, before] = [subject % 5 === 0, 50 + 5 * random.normal()];
  const amounts = [
    before,
    before + 2 + random.normal(),
    (smoker ? 900 : 200) + 50 * random.normal(),
    (10 + 5 * subject) * Math.exp(0.1 * step + 0.03 * random.normal()),
    0.5 + random.uniform(),
  ];
  return [`s${subject}`, 2015 + step, 'fm'[subject % 2], smoker ? 'yes' : 'no', ...amounts.map((x) => x.toFixed(2))];
});
const VISITS = ['subject,year,sex,smoker,before,after,cost,price,wt', ...visits, ''].join('\n');

/** One request in ten goes to /pay, which is slow. */
const requests = range(1200).map((i) => {
  const [path, usual] = i % 10 === 0 ? ['/pay', 300] : i % 10 < 4 ? ['/cart', 40] : ['/search', 70];
  return `${path},${(usual * Math.exp(0.5 * random.normal())).toFixed(1)}`;
});

export const files = {
  'requests.csv': ['path,ms', ...requests, ''].join('\n'),
  'visits.csv': VISITS,
  // A copy, since a chosen layout is remembered.
  'layout.csv': VISITS,
  'setosa.csv': species('setosa'),
  'virginica.csv': species('virginica'),
  'pairs.csv': PAIRS,
  // A copy, since how a file is read is remembered.
  'messy.csv': readFileSync(join(samples, 'deliveries.csv')),
  'single.csv': ['x', ...range(40).map((i) => (1.15 ** ((i * 7) % 40)).toFixed(2)), ''].join('\n'),
  ...Object.fromEntries(['front', 'behind', 'hidden', 'asleep'].map((name) => [`${name}.csv`, species('')])),
  'pairs.csv.gz': gzipSync(PAIRS),
  'pairs.json': JSON.stringify(
    pairs.map(([x, y]) => ({ x, y })),
    null,
    2,
  ),
  'package.json': '{ "name": "thing", "version": "1.0.0" }\n',
  'empty.csv': '',
  // A title, a line break inside quotes in row 1, and a row that is dropped: row 20 is on line 24.
  'titled.csv': [
    'Survey of 1999',
    '',
    'x,y,remark',
    ...pairs.map(([x, y], i) => `${x},${i === 4 ? 'NA' : y},${i === 0 ? '"two\nlines"' : 'none'}`),
  ].join('\n'),
  'odd names.csv': [ODD_NAMES, ...pairs.map(([x, y], i) => [x, y, (i * i) % 17])].join('\n'),
  // Above 50 MB by its long lines, so that the statistics are quick. Its last row is far out.
  'large.csv': [
    'x,y,padding',
    ...range(LARGE_ROWS).map(
      (i) => `${i === LARGE_ROWS - 1 ? '900,900' : [(i * 7) % 101, (i * 5) % 103]},${'p'.repeat(1800)}`,
    ),
  ].join('\n'),
};
