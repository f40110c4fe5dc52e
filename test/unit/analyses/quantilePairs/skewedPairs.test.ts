/** What the views of a pair do with long tails, and what all their headlines have in common. */
import { describe, expect, test } from 'vitest';
import { analyse, blocksOf, chartsOf, expectSoundReport, sampleTable, tableOf } from '../../../support/views';
import { cloud } from '../../stats/quantiles/clouds';
import { groupedTable } from './tables';

const options = { replicates: 39 };
const { x, y } = cloud('normal', 600);
const grosses = { a: x.map((value) => Math.exp(1.5 * value)), b: y.map((value, i) => Math.exp(value + x[i])) };

describe.each(['spider-web', 'spherical', 'principal-line'])('%s on a strongly skewed pair', (view) => {
  test('frames the bulk, and marks every other row at the edge', async () => {
    const outcome = await analyse(view, tableOf(grosses), { options });
    const { data, encoding } = chartsOf(outcome.report)[0].spec;
    expect(encoding.x.scale.domain[1]).toBeLessThan(Math.max(...grosses.a) / 2);
    const rowsOf = (name) => data.values.filter(({ layer }) => layer === name).map(({ row }) => row);
    const [left, right, bottom, top] = [...encoding.x.scale.domain, ...encoding.y.scale.domain];
    const beyond = [...grosses.a.keys()].filter(
      (i) => grosses.a[i] < left || grosses.a[i] > right || grosses.b[i] < bottom || grosses.b[i] > top,
    );
    expect(rowsOf('beyond').sort((p, q) => p - q)).toEqual(beyond.map((i) => i + 1));
    expect(rowsOf('points')).toHaveLength(600 - beyond.length);
    await expectSoundReport(outcome);
  });

  test('offers the transformed pair, and gives what it would on the transformed columns', async () => {
    const table = await tableOf(grosses);
    const [{ links }] = blocksOf((await analyse(view, table, { options })).report, 'links');
    expect(links[0].action).toEqual({ kind: 'view', analysis: view, options: { transformed: true } });
    const outcome = await analyse(view, table, { options: { ...options, ...links[0].action.options } });
    const logs = tableOf({ 'log(a)': grosses.a.map(Math.log), 'log(b)': grosses.b.map(Math.log) });
    const direct = await analyse(view, logs, { options });
    expect(outcome.result).toEqual({ ...direct.result, transformed: [0, 0].map((power) => ({ power, shift: 0 })) });
    expect(outcome.report.headline).toBe(direct.report.headline);
    expect(outcome.report.notes.join()).toMatch(/the logarithm of both columns/);
    expect(JSON.stringify(direct.report.blocks)).not.toContain('Show the pair transformed');
    await expectSoundReport(outcome);
  });

  test('says why a pair cannot be transformed', async () => {
    const table = tableOf({ claims: x.slice().fill(0, 60), y });
    await expect(analyse(view, table, { options: { transformed: true } })).rejects.toThrow(
      /“claims” is constant.*--transformed/,
    );
  });
});

test('with many rows, the shading and the count of far rows cover them all', async () => {
  const [chart] = chartsOf((await analyse('spider-web', tableOf(cloud('skewed', 6000)))).report);
  const shaded = chart.spec.data.values.filter(({ layer }) => layer === 'density');
  const [, marked, beyond] = /mark (\d+) of the (\d+) rows/.exec(chart.caption).map(Number);
  expect(shaded.reduce((sum, { tip }) => sum + parseInt(tip), beyond)).toBe(6000);
  expect(chart.spec.data.values.filter(({ layer }) => layer === 'beyond')).toHaveLength(marked);
});

describe.each(['normal-qq', 'spider-web', 'compare', 'transform', 'spherical', 'principal-line'])(
  'the headline of %s',
  (view) => {
    test('is at most two sentences, with the figures below it', async () => {
      for (const table of [
        sampleTable('iris'),
        groupedTable({ a: cloud('skewed', 90), b: cloud('heavy-tailed', 90) }),
      ]) {
        const { headline, detail } = (await analyse(view, table, { options })).report;
        expect(headline.split(/\. /).length, headline).toBeLessThanOrEqual(2);
        expect(headline).not.toMatch(/p [=<]|self-consisten|mean arrow|rank gap/i);
        expect(detail).toMatch(view === 'spider-web' ? /\d/ : /p [=<] \d/);
      }
    });

    test('gives no all-clear on a few rows', async () => {
      const { report } = await analyse(view, groupedTable({ a: cloud('normal', 12, 1), b: cloud('normal', 12, 2) }), {
        options,
      });
      expect(report.verdict).toBe('neutral');
      expect(report.headline).toMatch(/With (24 rows|about 12 rows a group), only a large/);
    });
  },
);
