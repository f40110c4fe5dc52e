import { describe, expect, test } from 'vitest';
import { runView } from '../../../src/analyses/run';
import { githubAnnotations } from '../../../src/cli/annotations';
import { failuresIn, findingsNamed } from '../../../src/cli/failOn';
import { FINDING_NAMES } from '../../../src/findings/names';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { finishTable } from '../../../src/table/finish';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { tableFrom } from '../../support/tables';
import { analyse, blocksOf, tableOf } from '../../support/views';
import { around, scores, shuffled } from './support';

const skewed = (stream) => shuffled(scores(200).map(Math.exp), stream);
const normal = (stream, ...extra) => shuffled([...around(50, 5, 200 - extra.length), ...extra], stream);

const accepting = (table, accepted) => ({
  ...table,
  columns: table.columns.map((column) => ({ ...column, accepted: accepted[column.name] })),
});

async function overview(table, request = {}) {
  const job = { tables: [table], request: { analysis: 'overview', options: { replicates: 99 }, ...request } };
  const { outcome, faults } = await runView(job, serialWork);
  const { envelope, report } = outcome;
  const failOn = findingsNamed(FINDING_NAMES.join(','));
  return {
    report,
    columns: envelope.result.columns,
    steps: blocksOf(report, 'steps').flatMap(({ steps }) => steps.map(({ title }) => title)),
    rows: blocksOf(report, 'columns')[0].rows,
    cells: faults().cells.map(({ rule, value }) => [rule, value]),
    failures: failuresIn(envelope, table, failOn),
    annotations: githubAnnotations({ path: 'a.csv', table, envelope, faults: faults(), failOn }),
  };
}

describe('an accepted finding', () => {
  test.each([{}, { group: 'arm' }])('stays in the table and the JSON, and does nothing else: %o', async (request) => {
    const arm = Array.from({ length: 200 }, (_, i) => (i % 2 ? 'a' : 'b'));
    const table = await tableOf({ arm, cost: skewed('cost'), height: normal('height') });
    const before = await overview(table, request);
    expect(before.failures).toEqual(['--fail-on found skewed-right in “cost”.']);
    expect(before.steps).toEqual(['Longer upper tail in “cost”']);
    expect(before.columns[0]).not.toHaveProperty('accepted');

    const page = await overview(accepting(table, { cost: ['skewed', 'outliers'] }), request);
    expect(page.columns[0]).toMatchObject({ name: 'cost', findings: ['skewed-right'], accepted: ['skewed-right'] });
    for (const row of [page.rows[0], ...(page.rows[0].groups ?? [])])
      expect(row).toMatchObject({ labels: ['skewed right (accepted)'], tone: 'plain' });
    expect(page.report).toMatchObject({
      headline: 'Nothing new was found beyond the accepted finding.',
      detail: 'Accepted: “cost” (skewed right).',
      verdict: 'neutral',
    });
    expect([page.steps, page.failures, page.annotations]).toEqual([[], [], '']);
    expect(blocksOf(page.report, 'table')).toEqual([]);
  });

  test('leaves the lead to a new one', async () => {
    const table = accepting(await tableOf({ cost: skewed('cost'), height: normal('height', 900) }), {
      cost: ['skewed'],
    });
    const page = await overview(table);
    expect(page.report.headline).toBe('“height” has an outlier (900).');
    expect(page.steps).toEqual(['Outliers in “height”']);
    expect(page.failures).toEqual(['--fail-on found outliers in “height”.']);
    const { report } = await analyse('distribution', table);
    expect(report.headline).toMatch(/^“height” has an outlier/);
    expect(report.notes.join(' ')).toContain('leaves out “cost”');
  });

  test('is still told on its column’s own page', async () => {
    const { report } = await analyse(
      'distribution',
      accepting(await tableOf({ cost: skewed('') }), { cost: ['skewed'] }),
    );
    expect(report.headline).toBe(
      'Nothing new was found in “cost”. It is strongly skewed to the right, which is accepted.',
    );
  });

  test('is no Problem, and no failure, in that column alone', async () => {
    const table = await tableOf({ a: normal('a', -999, 900, 'broken'), b: normal('b', 'broken') });
    expect((await overview(table)).failures).toContain('--fail-on found not-a-number in “a” and “b”.');
    const page = await overview(accepting(table, { a: ['missing-code', 'not-a-number'] }));
    expect(page.cells.toSorted()).toEqual([
      ['not-a-number', 'broken'],
      ['outliers', 900],
    ]);
    expect(page.failures).toEqual(['--fail-on found outliers in “a”.', '--fail-on found not-a-number in “b”.']);
  });

  test('silences the reader’s warning of a code', () => {
    const read = accepting(tableFrom({ a: normal('a', -999), b: normal('b', -999) }), { a: ['missing-code'] });
    const { doubts } = finishTable(read, parseOptions(readOptions, {}));
    expect(doubts.map(({ fixes }) => fixes[0].text)).toEqual(['Treat −999 in “b” as missing']);
  });
});

describe('a true value', () => {
  const pageOf = async (far, missing) => {
    const text = `h\n${normal('h', ...far).join('\n')}\n`;
    return overview(await readTable({ name: 'a.csv', text }, parseOptions(readOptions, { missing }), serialWork));
  };

  test('is no outlier, and is not called a slip', async () => {
    const page = await pageOf([900], 'h=not 900');
    expect(page.columns[0].findings).not.toContain('outliers');
    expect(page.columns[0].sizes.body.range[1]).toBe(900);
    expect(JSON.stringify(page.rows)).not.toContain('slip');
  });

  test.each([
    [900, 950],
    [950, 900],
  ])('%d leaves %d an outlier', async (vouched, other) => {
    const page = await pageOf([900, 950], `h=not ${vouched}`);
    expect(page.columns[0].sizes.outliers).toEqual({ low: 0, high: 1 });
    expect(page.report.headline).toContain(`has an outlier (${other})`);
    expect(page.cells).toEqual([['outliers', other]]);
  });
});
