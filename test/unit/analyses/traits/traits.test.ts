import { describe, expect, test } from 'vitest';
import { selectionFor } from '../../../../src/analyses/run';
import { columnAlone } from '../../../../src/analyses/selection/columnAlone';
import { traitsAmong } from '../../../../src/analyses/traits/run';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { autoregression, labelsInRuns } from '../../../support/runs';
import { analyse, blocksOf, chartsOf, expectSoundReport, tableOf } from '../../../support/views';

const show = (view, cells, request = {}) => analyse(view, tableOf(cells), { ...request, options: { replicates: 0 } });
const traitsIn = async (cells, request) => (await show('distribution', cells, request)).result.traits;
const linesOf = ({ report }) => blocksOf(report, 'text').filter(({ text }) => /, against /.test(text));
const rounded = (value) => Math.round(100 * value) / 100;

/** One request in ten goes to /pay, which is five times as slow. */
function requests(size = 1000) {
  const random = new Random(1);
  const path = range(size).map(() => (random.uniform() < 0.1 ? '/pay' : random.uniform() < 0.5 ? '/cart' : '/search'));
  const ms = path.map((each) => rounded((each === '/pay' ? 250 : 50) * Math.exp(0.5 * random.normal())));
  return { path, host: labelsInRuns(random, size, 12), ms };
}

describe('the trait of a tail', () => {
  const { path, host, ms } = requests();
  const slowest = range(1000)
    .sort((a, b) => ms[b] - ms[a])
    .slice(0, 50);
  const rows = slowest.filter((i) => path[i] === '/pay').length;
  const shareOfAll = path.filter((each) => each === '/pay').length / 1000;

  test('has the figures of a plain count, in both views, and is drawn', async () => {
    const range = [ms[slowest[49]], ms[slowest[0]]];
    const trait = { of: 'tail', side: 'high', column: 'path', value: '/pay', rows, among: 50, shareOfAll, range };
    const [overview, column] = await Promise.all(['overview', 'distribution'].map((view) => show(view, requests())));
    expect(overview.result.columns[0].traits).toContainEqual(expect.objectContaining(trait));
    expect(column.result.traits).toEqual(overview.result.columns[0].traits);
    expect(linesOf(overview).map(({ text }) => text)).toEqual([
      expect.stringMatching(/ 50 highest values of “ms” \(.+\) have “path” = \/pay, against [\d.]+% of all rows\.$/),
    ]);
    expect(chartsOf(column.report).map(({ title }) => title)).toContainEqual(expect.stringMatching(/by “path”$/));
    await expectSoundReport(column);
  });

  test('stands beside the 99th percentile of each long tail', async () => {
    const { report } = await show('overview', { ...requests(), bytes: requests(2000).ms.slice(1000) });
    const sorted = ms.toSorted((a, b) => a - b);
    const value = (sorted[989] + 0.01 * (sorted[990] - sorted[989])).toFixed(1);
    const line = blocksOf(report, 'text').find(({ text }) => text.startsWith('The 99th percentile is'));
    expect(line.text).toContain(`${Number(value)} in “ms”`);
  });

  test('has links that keep the filter, and that give those rows, the others, and the groups', async () => {
    const [{ links }] = linesOf(await show('overview', requests(), { where: ['host!=v0'] }));
    const [only, without, split] = await Promise.all(
      links.map(({ action }) => show('overview', requests(), { where: ['host!=v0'], ...action })),
    );
    const count = (pays) => path.filter((each, i) => (each === '/pay') === pays && host[i] !== 'v0').length;
    expect([only, without].map(({ envelope }) => envelope.input.rowsUsed)).toEqual([count(true), count(false)]);
    expect(split.envelope.input.group).toBe('path');
  });

  test('may be a blank, or lie at the low end', async () => {
    const blank = await show('overview', { region: path.map((each) => (each === '/pay' ? '' : each)), ms });
    expect(linesOf(blank)[0].text).toContain('have no “region”');
    expect(linesOf(blank)[0].links.map(({ action }) => action.where)).toEqual([['region='], ['region!=']]);
    const traits = await traitsIn({ path, ms: ms.map((each) => -each) });
    expect(traits).toContainEqual(expect.objectContaining({ of: 'tail', side: 'low', value: '/pay', rows }));
  });

  test.each([
    ['a flag', (value) => (value > 200 ? 'yes' : 'no')],
    ['a flag or a blank', (value) => (value > 200 ? 'yes' : '')],
    ['bands', (value) => Math.min(4, Math.floor(value / 60))],
    ['both ends', (value) => (value > 200 || value < 20 ? 'odd' : 'usual')],
    ['a flag with gaps', (value, i) => (i % 5 === 0 ? '' : value > 200 ? 'yes' : 'no')],
  ])('is never a cut of the column: %s', async (_, cut) => {
    const traits = await traitsIn({ path, label: ms.map(cut), ms }, { columns: ['ms'] });
    expect([...new Set(traits.map(({ column }) => column))]).toEqual(['path']);
  });

  test('is told once where two columns name the same rows, and survives any order of the rows', async () => {
    for (const key of [(i) => i, (i) => ms[i], (i) => path[i].length]) {
      const order = range(1000).sort((a, b) => key(a) - key(b));
      const cells = {
        path: order.map((i) => path[i]),
        url: order.map((i) => `x${path[i]}`),
        ms: order.map((i) => ms[i]),
      };
      expect((await traitsIn(cells)).filter(({ of }) => of === 'tail')).toMatchObject([{ column: 'path', rows }]);
    }
  });

  test('with counts is that of the expanded file, and with weights has weighted shares', async () => {
    const n = range(1000).map((i) => 1 + (i % 3));
    const expand = (cells) => cells.flatMap((cell, i) => Array(n[i]).fill(cell));
    const figures = (traits) =>
      traits.map(({ of, value, rows, among, shareOfAll }) => [of, value, rows, among, shareOfAll]);
    const counted = figures(await traitsIn({ path, ms, n }, { counts: 'n' }));
    expect(counted.length).toBeGreaterThan(0);
    expect(counted).toEqual(figures(await traitsIn({ path: expand(path), ms: expand(ms) })));
    const w = path.map((each) => (each === '/pay' ? 0.5 : 1));
    const weighted = await show('distribution', { path, ms, w }, { weights: 'w' });
    expect(weighted.result.traits[0].shareOfAll).toBeCloseTo(shareOfAll / (2 - shareOfAll), 12);
    expect(linesOf(weighted)[0].text).toContain('by weight');
  });

  test('is sought within each group', async () => {
    const site = range(1000).map((i) => 'ab'[i % 2]);
    const outcome = await show('overview', { site, path, ms }, { group: 'site' });
    expect(new Set(outcome.result.columns[0].traits.map(({ group }) => group))).toEqual(new Set(['a', 'b']));
    expect(linesOf(outcome)[0].text).toMatch(/^In “[ab]”, /);
    expect(linesOf(outcome)[0].links[2].action).toMatchObject({ group: 'site', within: 'path' });
  });

  test('is found for any rows that are asked about', async () => {
    const job = { tables: [await tableOf(requests())], request: { analysis: 'overview' } };
    const { selection } = await selectionFor(job, serialWork);
    const alone = columnAlone(selection, 'ms');
    const except = [...alone.columns[0].filter((_, i) => host[i] !== 'v3')];
    const rows = { of: 'tail', side: 'high', values: [0, Infinity], except };
    expect(traitsAmong(selection, alone, rows, 0.05)).toMatchObject([{ column: 'host', value: 'v3', share: 1 }]);
  });

  test('is found in a long table, which is screened by samples', async () => {
    const [trait] = (await traitsIn(requests(60_000))).filter(({ of }) => of === 'tail');
    expect(trait).toMatchObject({ column: 'path', value: '/pay' });
    expect(trait.among / 3000).toBeCloseTo(1, 1);
  });
});

describe('other rows that are singled out', () => {
  const kind = range(400).map((i) => (i % 4 === 0 ? 'b' : 'acd'[i % 3]));
  const noise = Array.from(new Random(2).normals(400), rounded);

  test.each([
    ['missing-code', 100, (i) => (kind[i] === 'b' ? 999 : 50 + 5 * noise[i])],
    ['piled-up', 80, (i) => (kind[i] === 'b' && i % 5 ? 0 : rounded(Math.exp(noise[i])))],
    ['clusters', 100, (i) => noise[i] + (kind[i] === 'b' ? 9 : 0)],
    ['outliers', 8, (i) => noise[i] + (i % 52 === 0 ? 30 + i / 50 : 0)],
  ])('%s', async (of, among, value) => {
    const traits = await traitsIn({ kind, x: range(400).map(value) });
    expect(traits[0]).toMatchObject({ of, column: 'kind', value: 'b', rows: among, among });
  });
});

describe('where rows come in runs', () => {
  const days = (size) => range(size).map((i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10));
  const slowIn = (size, from, to) =>
    Array.from(new Random(3).normals(size), (z, i) => rounded((i >= from && i < to ? 900 : 50) * Math.exp(0.3 * z)));

  test('an outage is a stretch of time, whose links give it and the times on each side', async () => {
    const cells = { date: days(600), ms: slowIn(600, 200, 240) };
    const outcome = await show('overview', cells);
    expect(outcome.result.columns[0].traits[0]).toMatchObject({
      column: 'date',
      value: cells.date[200],
      until: cells.date[239],
    });
    const filtered = await Promise.all(linesOf(outcome)[0].links.map(({ action }) => show('overview', cells, action)));
    expect(filtered.map(({ envelope }) => envelope.input.rowsUsed)).toEqual([40, 200, 360]);
  });

  test('a warm-up can be left out, also of a long log that is listed newest first', async () => {
    const timestamp = range(24_000).map((i) => 1_700_000_000 + i);
    const cells = { timestamp: timestamp.toReversed(), ms: slowIn(24_000, 0, 1500).toReversed() };
    const [{ links }] = linesOf(await show('overview', cells));
    expect(links[1]).toMatchObject({ text: 'Leave it out', action: { where: ['timestamp>1700001499'] } });
  });

  test('in a panel, a part of the unit’s name is a trait', async () => {
    const [unit, noise] = [(i) => i % 12, new Random(4).normals(1200)];
    const cells = {
      age: range(1200).map((i) => `age ${unit(i) >> 1}`),
      illness: range(1200).map((i) => ['cold', 'flu'][i % 2]),
      year: range(1200).map((i) => 1900 + Math.floor(i / 12)),
      cases: range(1200).map((i) => rounded((unit(i) === 0 ? 8 : 1) * (i % 2 ? 20 : 100) * Math.exp(0.3 * noise[i]))),
    };
    const table = { ...(await tableOf(cells)), chosenLayout: { unit: ['age', 'illness'], time: ['year'] } };
    const { result } = await analyse('distribution', table, { options: { replicates: 0 } });
    expect(result.traits[0]).toMatchObject({ column: 'age', value: 'age 0', share: 1 });
  });

  test('unrelated labels and slow waves seldom make a trait', async () => {
    let named = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const ms = autoregression(random, 600, 0.95).map((z) => rounded(Math.exp(z)));
      const traits = await traitsIn({ date: days(600), shift: labelsInRuns(random, 600, 8, 40), ms });
      named += Number(traits.length > 0);
    }
    expect(named).toBeLessThanOrEqual(4);
  });
});
