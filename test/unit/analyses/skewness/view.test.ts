import { describe, expect, it } from 'vitest';
import { searchNotes } from '../../../../src/analyses/wording/flipNotes';
import { Random } from '../../../../src/stats/basic/random';
import { range } from '../../../../src/shared/arrays';
import { exponential, gamma, laplace, normal, uniformBall } from '../../../support/distributions';
import { analyse, blocksOf, chartsOf, expectSoundReport, sampleTable, tableOf } from '../../../support/views';
import { gap, iris, named } from '../../stats/moments/data';

const quick = { options: { replicates: 0 } };
const ofIris = (request = {}) => analyse('skewness', sampleTable('iris'), request);
const textOf = ({ report }) => JSON.stringify([blocksOf(report, 'text'), blocksOf(report, 'warning')]);

/** The distinct rows of the paper's 16×4 matrices (section 4.2), for the pairs 11, 12, 13, 14, 22, 23, 24, 33, 34, 44. */
const printed = {
  raw: `211.6333 106.0231 145.8113 47.7868; 106.0231 55.4270 69.1059 22.3144; 145.8113 69.1059 109.9328 37.1797;
    47.7868 22.3144 37.1797 12.9610; 55.4270 30.3345 33.7011 10.6390; 69.1059 33.7011 50.7745 17.1259;
    22.3144 10.6390 17.1259 5.9822; 109.9328 50.7745 86.4892 29.6938; 37.1797 17.1259 29.6938 10.4469;
    12.9610 5.9822 10.4469 3.7570`,
  central: `0.1752 0.0420 0.1432 0.0259; 0.0420 -0.0373 0.1710 0.0770; 0.1432 0.1710 -0.1920 -0.1223;
    0.0259 0.0770 -0.1223 -0.0466; -0.0373 0.0259 -0.1329 -0.0591; 0.1710 -0.1329 0.5943 0.2583;
    0.0770 -0.0591 0.2583 0.1099; -0.1920 0.5943 -1.4821 -0.6292; -0.1223 0.2583 -0.6292 -0.2145;
    -0.0466 0.1099 -0.2145 -0.0447`,
  standardised: `0.2988 -0.0484 0.3257 0.0034; -0.0484 0.0927 -0.0358 -0.0444; 0.3257 -0.0358 0.0788 -0.2221;
    0.0034 -0.0444 -0.2221 0.0598; 0.0927 -0.0331 -0.1166 -0.0844; -0.0358 -0.1166 0.2894 0.1572;
    -0.0444 -0.0844 0.1572 0.2276; 0.0788 0.2894 -0.0995 -0.3317; -0.2221 0.1572 -0.3317 0.3009;
    0.0598 0.2276 0.3009 0.8259`,
};
const ROUNDING = 5.0001e-5;

describe('the skewness view of iris', () => {
  it.each(Object.keys(printed))('has the paper’s %s third moments', async (kind) => {
    const rows = printed[kind].split(';').map((row) => row.trim().split(' ').map(Number));
    const expected = [0, 1, 2, 3, 1, 4, 5, 6, 2, 5, 7, 8, 3, 6, 8, 9].map((i) => rows[i]);
    expect(gap((await ofIris(quick)).result.thirdMoments[kind], expected)).toBeLessThan(ROUNDING);
  });

  it('has the paper’s measures', async () => {
    const { fisher, mardia, partial, directional, kurtosis, thirdMoments } = (await ofIris(quick)).result;
    expect(gap(fisher, [0.3118, 0.3158, -0.2721, -0.1019])).toBeLessThan(ROUNDING);
    expect(gap(partial.vector, [0.5301, 0.4355, 0.4105, 0.4131])).toBeLessThan(ROUNDING);
    const statistics = [mardia.statistic, partial.statistic, kurtosis.statistic];
    expect(gap(statistics, [2.6972203511, 0.8098471014, 23.7396578615])).toBeLessThan(1e-10);
    expect(mardia.classicalP).toBeCloseTo(4.757998e-7, 13);
    expect(mardia.smallSample.chiSquared).toBeCloseTo((2.6972203511 * 5 * 151 * 153) / (6 * 749), 7);
    expect(partial.classicalP).toBeCloseTo(0.0384045, 7);
    expect(directional.statistic).toBeCloseTo(1.019387 ** 2, 5);
    expect([mardia.p, partial.p, directional.p]).toEqual([null, null, null]);
    expect(thirdMoments.largest.standardised[1].columns).toEqual(['Petal.Length', 'Petal.Length', 'Petal.Width']);
  });

  it('has the paper’s figures for setosa, by filter and by group', async () => {
    const [group] = (await ofIris({ ...quick, group: 'Species' })).result.groups;
    const where = ['Species=setosa'];
    for (const { fisher, mardia } of [group, (await ofIris({ ...quick, where })).result]) {
      expect(gap(fisher, [0.1165, 0.0399, 0.1032, 1.2159])).toBeLessThan(ROUNDING);
      expect(mardia.classicalP).toBeCloseTo(0.1771859, 7);
    }
    const { mardia } = (await ofIris({ ...quick, where, columns: ['Sepal.Length', 'Petal.Width'] })).result;
    expect(mardia.statistic).toBeCloseTo(1.6412173553, 9);
    expect(mardia.classicalP).toBeCloseTo(0.0084013, 7);
  });

  it('has the Henze–Zirkler statistics of iris and of setosa', async () => {
    const [all, setosa] = [await ofIris(quick), await ofIris({ ...quick, where: ['Species=setosa'] })];
    expect(all.result.henzeZirkler.statistic).toBeCloseTo(2.3364, 4);
    expect(setosa.result.henzeZirkler).toEqual({
      statistic: expect.closeTo(0.9488, 4),
      p: expect.closeTo(0.05, 3),
      rows: 50,
    });
  });

  it('says in words where the skew lies, with the statistic below', async () => {
    const { report, envelope } = await ofIris({ options: { bootstrap: 0 } });
    expect(envelope.decision).toEqual({ rejected: true, p: 0.001 });
    expect(report.headline).toMatch(/^The data is skewed, most of all in “Petal.Width” relative to “Petal.Length”\./);
    expect(report.detail).toMatch(/^Mardia’s skewness 2.7, p = 0.001/);
  });

  it('previews, then tests, resamples and draws', async () => {
    const outcome = await ofIris({ group: 'Species' });
    const { mardia, directional, groups, bootstrap } = outcome.result;
    expect([mardia.p, directional.p]).toEqual([0.001, 0.001]);
    expect(groups.map((group) => group.mardia.p > 0.05)).toEqual([true, true, true]);
    expect(bootstrap).toMatchObject({ replicates: 500, rows: 150, singular: 0 });
    expect(outcome.envelope.decision.rejected).toBe(false);
    expect(outcome.report.headline).toMatch(/within the groups of “Species”/);
    expect(textOf(outcome)).toMatch(/Taken together the rows are skewed.*mixing groups/);
    expect(await expectSoundReport(outcome)).toHaveLength(8);
    expect(outcome.previews[0].report.verdict).toBe('neutral');
    expect(outcome.previews[0].envelope.result.mardia).toEqual({ ...mardia, p: null });
  });
});

describe('the skewness view', () => {
  it('names a planted outlier by its row in the file, and measures the rest', async () => {
    const [a, b] = normal(new Random(1), 100, 2).map((column) => [...column]);
    [a[3], b[41]] = ['', 999_999_999];
    const { drivers } = (await analyse('skewness', tableOf({ a, b }), quick)).result;
    expect(drivers.rows[0].row).toBe(42);
    b[41] = '';
    const rest = await analyse('skewness', tableOf({ a, b }), quick);
    expect(drivers.mardiaWithoutFirst).toBeCloseTo(rest.result.mardia.statistic, 10);
  });

  it('says why the classical test disagrees on heavy tails, and on light ones', async () => {
    const heavy = await analyse('skewness', tableOf(named(laplace(new Random(1), 300, 4))));
    expect(heavy.report.verdict).toBe('clear');
    expect(textOf(heavy)).toMatch(/the classical test finds skew.*heavier tails/);
    // A gentle bend of a flat distribution gives a skewness of about 0.12: past the flips' limit, short of χ²'s.
    const flat = Array.from({ length: 1500 }, (_, i) => i / 749.5 - 1).map((u) => u + 0.085 * u * u);
    const other = range(1500).map((i) => ((i * 0.618034) % 1) - 0.5);
    expect(textOf(await analyse('skewness', tableOf({ flat, other })))).toMatch(
      /the calibrated test finds skew.*lighter tails/,
    );
  });

  it('takes one column alone, where the three measures are its squared skewness', async () => {
    const outcome = await analyse('skewness', tableOf({ wait: exponential(new Random(1), 200, 1)[0] }));
    const { fisher, mardia, partial, directional } = outcome.result;
    for (const { statistic } of [mardia, partial, directional]) expect(statistic).toBeCloseTo(fisher[0] ** 2, 10);
    expect(outcome.report.headline).toMatch(/“wait” is strongly skewed to the right/);
    await expectSoundReport(outcome);
  });

  it('gives one column the overview’s answer', async () => {
    for (const request of [{ columns: ['Sepal.Width'] }, { columns: ['Petal.Width'], group: 'Species' }]) {
      const [own, overview] = [
        await ofIris({ ...quick, ...request }),
        await analyse('overview', sampleTable('iris'), request),
      ];
      expect(own.envelope.decision).toEqual(overview.envelope.decision);
      await expectSoundReport(own);
    }
  });

  it('corrects for the groups, with enough replicates to reach the level', async () => {
    const random = new Random(1);
    const parts = range(8).map((k) => (k === 5 ? gamma(0.5) : normal)(random, 80, 2));
    const [x, y] = range(2).map((j) => parts.flatMap((part) => [...part[j]]));
    const table = tableOf({ x, y, site: range(640).map((row) => `s${Math.floor(row / 80)}`) });
    const { envelope, report } = await analyse('skewness', table, {
      group: 'site',
      options: { replicates: 19, bootstrap: 0 },
    });
    expect(envelope.decision).toEqual({ rejected: true, p: 8 / 320 });
    expect(report.headline).toMatch(/^The data is skewed within “s5”\./);
    expect(report.notes.join()).toMatch(/319 were used/);
  });

  it('gives no all-clear on few rows, nor beside a column that the overview finds skewed', async () => {
    const few = await analyse('skewness', tableOf(named(normal(new Random(1), 25, 4))));
    expect([few.report.verdict, few.report.headline]).toEqual(['neutral', expect.stringMatching(/could be missed/)]);
    const wide = named([...exponential(new Random(1), 80, 1), ...normal(new Random(2), 80, 15)]);
    const missed = await analyse('skewness', tableOf(wide), { options: { replicates: 99, bootstrap: 0 } });
    expect([missed.envelope.decision.rejected, missed.report.verdict]).toEqual([false, 'neutral']);
    expect(textOf(missed)).toMatch(/Tested alone on all its values, “c1” is strongly skewed to the right/);
  });

  it('warns where a flag or a series may be behind the finding', async () => {
    const random = new Random(1);
    let walk = 0;
    const level = range(300).map(() => (walk += random.normal()));
    const table = tableOf({
      level,
      noise: random.normals(300),
      sick: range(300).map(() => Number(random.uniform() < 0.1)),
    });
    const outcome = await analyse('skewness', table, { options: { replicates: 99, bootstrap: 0 } });
    expect(textOf(outcome)).toMatch(
      /includes “sick” \(two values\).*"columns":\["level","noise"\].*rows are alike in “level”/,
    );
  });

  it('words the rows behind the skew without noise or absurd shares', async () => {
    const [a, b] = normal(new Random(1), 200, 2);
    [a[0], a[1]] = [40, -39];
    const opposed = await analyse('skewness', tableOf({ a, b }), quick);
    expect(JSON.stringify(opposed.report.blocks)).not.toMatch(/"Share"/);
    expect(textOf(await ofIris(quick))).toMatch(/would not help: Mardia’s skewness stays near 2.7\./);
    const grid = tableOf(named(range(2).map((j) => range(49).map((i) => 0.1 * (Math.floor(i / 7 ** j) % 7) + 0.3))));
    for (const view of ['skewness', 'projections', 'degree']) {
      const { report } = await analyse(view, grid, {
        options: { replicates: 199, ...(view === 'skewness' && { bootstrap: 0 }) },
      });
      const shown = [report.headline, report.detail, blocksOf(report, 'table'), blocksOf(report, 'text')];
      expect(JSON.stringify(shown), view).not.toMatch(/\de-(1[1-9]|[2-9]\d)/);
    }
  });

  it('caps the Henze–Zirkler test, and says so', async () => {
    const { result, report } = await analyse('skewness', tableOf(named(normal(new Random(1), 2500, 2))), quick);
    expect(result.henzeZirkler.rows).toBe(2000);
    expect(report.method.join()).toMatch(/Henze–Zirkler.*2000 rows drawn at random/);
  });

  it('draws data with no skew at all, and the fewest rows', async () => {
    const mirrored = await analyse('skewness', tableOf({ x: [-2, -1, 1, 2, 0], y: [1, -3, 3, -1, 0] }));
    expect(mirrored.result.mardia.p).toBe(1);
    expect(mirrored.result.bootstrap.singular).toBeGreaterThan(0);
    expect(textOf(mirrored)).toMatch(/resamples had a constant or collinear column/);
    await expectSoundReport(mirrored);
    await expectSoundReport(await analyse('skewness', tableOf({ x: [0.5, 0.5, 2] })));
  });

  it('keeps its measures where the cubes overflow', async () => {
    const outcome = await analyse(
      'skewness',
      tableOf(named(iris.map((column) => column.map((x) => x * 1e150)))),
      quick,
    );
    expect(outcome.result.mardia.statistic).toBeCloseTo(2.6972203511, 9);
    expect(outcome.result.thirdMoments.raw).toBeNull();
    await expectSoundReport(outcome);
  });

  it('explains a group that cannot be measured, and measures the others', async () => {
    const kind = [...iris[0]].map((_, row) => (row < 3 ? 'tiny' : row < 50 ? 'flat' : 'fine'));
    const table = tableOf({ x: iris[0], y: iris[1].map((value, row) => (row < 50 ? 3 : value)), kind });
    const outcome = await analyse('skewness', table, { group: 'kind', options: { replicates: 19 } });
    expect(outcome.result.groups.map((group) => 'mardia' in group)).toEqual([false, false, true]);
    expect(textOf(outcome)).toMatch(/“tiny” has no joint measures: it has 3 rows.*“flat”.*“y” is constant/);
    await expectSoundReport(outcome);
  });

  it('stays bounded for many columns, and says what it left out', async () => {
    const columns = [...uniformBall(new Random(1), 1200, 29), ...exponential(new Random(2), 1200, 1)];
    const { result, report } = await analyse('skewness', tableOf(named(columns)), { options: { replicates: 19 } });
    expect(result.thirdMoments.columns).toHaveLength(12);
    expect(result.thirdMoments.columns).toContain('c30');
    expect(result.bootstrap).toBeNull();
    expect(Math.max(...blocksOf(report, 'table').map((table) => table.rows.length))).toBe(144);
    expect(JSON.stringify(chartsOf(report)).length).toBeLessThan(1e6);
    expect(report.method.join()).toMatch(
      /bootstrap runs only when asked.*12 of 30 columns.*dealt at random into 137 blocks/,
    );
  });

  it('states the short search behind the directional p only where it falls short', async () => {
    expect(searchNotes(0.9, 1)[0]).toMatch(/reaches 0.9, against 1 from the full/);
    expect((await ofIris({ options: { replicates: 19, bootstrap: 0 } })).report.notes).toEqual([]);
  });

  it('takes the bootstrap’s options, and refuses too few rows for it', async () => {
    const { result } = await ofIris({ options: { replicates: 9, bootstrap: 10, bootstrapRows: 11 } });
    expect(result.bootstrap).toMatchObject({ replicates: 10, rows: 11 });
    await expect(ofIris({ options: { bootstrapRows: 5 } })).rejects.toThrow(/--bootstrap-rows\) must be from 6 to/);
  });
});
