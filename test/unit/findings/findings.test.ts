import { describe, expect, test } from 'vitest';
import { findingsSentence, tell } from '../../../src/findings/tell';
import { judgeTable } from '../../../src/analyses/judgeTable';
import { range } from '../../../src/shared/arrays';
import { serialWork } from '../../../src/shared/work';
import { Random } from '../../../src/stats/basic/random';
import { gamma, lognormal, normal, t3 } from '../../support/distributions';
import { sampleTable, tableOf } from '../../support/views';

const draw = (distribution, size, stream = '') => [...distribution(new Random(1, `findings ${stream}`), size, 1)[0]];
const heights = (size, stream) => draw(normal, size, stream).map((z) => +(170 + 8 * z).toFixed(1));
const replaced = (values, changes) => values.map((value, i) => changes[i] ?? value);
const walk = (steps) =>
  steps.map(
    (
      (sum) => (step) =>
        (sum += step)
    )(0),
  );

async function judged(columns, choices = {}) {
  return (await judgeTable([await tableOf(columns)], choices, 0.05, serialWork)).columns;
}

const kinds = {
  'normal values': [heights(300), [], undefined],
  'a long right tail': [draw(lognormal, 200), ['skewed-right'], /strongly skewed to the right \(skewness \d/],
  'a long left tail': [draw(gamma(2), 200).map((value) => 100 - value), ['skewed-left'], /skewed to the left/],
  'a skew too small to see': [draw(gamma(100), 30_000), [], undefined],
  'amounts too few to test': [
    [2, 3, 3, 4, 6, 7, 11, 19, 52].map((_, i, all) => all[(4 * i) % 9]),
    ['looks-skewed'],
    /9 values are too few/,
  ],
  'two slips': [replaced(heights(80), { 7: 1720, 40: 17.1 }), ['outliers'], /2 values, as far out as 1720/],
  'a slip in a skewed column': [
    replaced(draw(lognormal, 300), { 5: 90_000 }),
    ['skewed-right', 'outliers'],
    /without the outliers/,
  ],
  'heavy tails': [draw(t3, 2000), ['heavy-tails'], /far values on both sides/],
  'zeros beside symmetric amounts': [
    heights(300).map((value, i) => ((i * i) % 5 === 0 ? 0 : value)),
    ['piled-up'],
    /20% of its values at zero/,
  ],
  'a ceiling': [
    heights(400).map((value) => Math.min(value, 178)),
    ['piled-up', 'skewed-left'],
    /at its maximum of 178.*without the pile/,
  ],
  'two peaks': [
    heights(300).map((value, i) => value + (draw(normal, 300, 'side')[i] > 0 ? 40 : 0)),
    ['clusters'],
    /two clusters, around 1(69|7[01]) .* and 2(09|1[0-3])/,
  ],
  'a small cluster far off': [
    heights(300).map((value, i) => value + (draw(normal, 300, 'few')[i] > 1.4 ? 64 : 0)),
    ['clusters', 'skewed-right'],
    /two clusters/,
  ],
  'answers heaped on fives': [
    heights(3000).map((value, i) => (i % 3 ? 5 * Math.round(value / 5) : Math.round(value))),
    [],
    undefined,
  ],
  'a random walk': [walk(draw(normal, 300)), ['trend', 'serial'], /is a series/],
  'a long, weak series': [
    draw(normal, 60_000).map(
      (
        (last) => (z) =>
          (last = 0.35 * last + z)
      )(0),
    ),
    ['serial'],
    /autocorrelation 0.3[4-6]/,
  ],
  'sorted values': [heights(200).sort((a, b) => a - b), [], undefined],
  'a code for missing': [
    replaced(heights(100), { 3: -999, 9: -999, 50: -999 }),
    ['missing-code'],
    /holds −999 in 3 rows/,
  ],
};

describe.each(Object.entries(kinds))('%s', (_, [x, findings, sentence]) => {
  test(`has the findings [${findings}], in words`, async () => {
    const [column] = await judged({ x });
    expect(column.findings).toEqual(findings);
    if (sentence) expect(findings.map((finding) => tell(column, finding).clause).join(' ')).toMatch(sentence);
  });

  test("keeps them whatever the units, and whatever another column's gaps", async () => {
    const scaled = findings.includes('missing-code') ? x : x.map((value) => 1024 * value);
    const [column] = await judged({ x: scaled, flag: x.map((_, i) => (i % 3 ? 'NA' : (i * i) % 2)) });
    expect(column).toMatchObject({ findings, count: x.length });
  });
});

test("Newcomb's kind of column has outliers and a symmetric body", async () => {
  const x = replaced(
    draw(normal, 66).map((z) => Math.round(27 + 5 * z)),
    { 1: -44, 53: -2 },
  );
  const [{ findings, skewness, sizes, figures }] = await judged({ x });
  expect({ findings, rows: figures.farRows.map(({ row }) => row) }).toEqual({ findings: ['outliers'], rows: [2, 54] });
  expect(skewness).toBeLessThan(-3);
  expect(Math.abs(sizes.body.skewness)).toBeLessThan(0.5);
});

describe('rows that are alike only because the file is sorted are not serial', () => {
  const serial = (columns) => columns.filter(({ findings }) => findings.includes('serial')).map(({ name }) => name);
  const sorted = heights(200).sort((a, b) => a - b);
  const weight = sorted.map((value, i) => value + 2 * draw(normal, 200, 'noise')[i]);

  test('by a group', async () => {
    expect(serial((await judgeTable([await sampleTable('iris')], {}, 0.05, serialWork)).columns)).toEqual([]);
  });

  test('by another amount, also within groups', async () => {
    expect(serial(await judged({ sorted, weight }))).toEqual([]);
    expect(serial(await judged({ sorted: [...sorted, ...sorted], weight: [...weight, ...weight] }))).toEqual([]);
  });

  test('but a rise over the years is', async () => {
    expect(serial(await judged({ year: range(200).map((i) => 1820 + i), sorted }))).toEqual(['sorted']);
  });
});

describe('with a group', () => {
  const arm = range(300).map((i) => (i < 240 ? 'control' : 'treated'));

  test('symmetric groups that lie apart have no finding', async () => {
    const y = heights(300).map((value, i) => value + (i < 240 ? 0 : 45));
    const [column] = await judged({ y, arm }, { group: 'arm' });
    expect(column.skewness).toBeGreaterThan(1);
    expect(column).toMatchObject({
      findings: [],
      count: 300,
      groups: [{ name: 'control', count: 240, findings: [] }, { count: 60 }],
    });
  });

  test('one skewed group is named', async () => {
    const [column] = await judged({ y: [...heights(240), ...draw(lognormal, 60)], arm }, { group: 'arm' });
    expect(column.groups.map(({ findings }) => findings)).toEqual([[], ['skewed-right']]);
    expect(column.p).toBe(column.groups[1].p);
    expect(findingsSentence('It', column)).toMatch(/^It is strongly skewed to the right .* in “treated”/);
  });

  test('a skew that small groups share is found, though none shows it alone', async () => {
    const y = draw(gamma(2), 300).map((value, i) => 50 + value + (i % 20));
    const [column] = await judged({ y, lot: range(300).map((i) => `lot ${i % 20}`) }, { group: 'lot' });
    expect(column.findings).toContain('skewed-right');
    expect(column.groups.filter(({ p }) => p <= 0.05)).toEqual([]);
  });
});

test('counts give the findings and the p of the expanded file', async () => {
  const [visits, freq] = [range(12), [400, 230, 140, 90, 50, 30, 20, 9, 6, 3, 2, 1]];
  const expanded = new Random(1).shuffle(visits.flatMap((value, i) => new Array(freq[i]).fill(value)));
  const [[counted], [plain]] = [await judged({ visits, freq }, { counts: 'freq' }), await judged({ visits: expanded })];
  expect(counted).toMatchObject({ count: 981, findings: plain.findings, p: plain.p, skewness: plain.skewness });
});
