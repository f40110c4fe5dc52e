import { describe, expect, test } from 'vitest';
import { columnAnswers } from '../../../src/analyses/hover/columnAnswers';
import { columnFacts } from '../../../src/analyses/hover/columnFacts';
import { outlyingRows } from '../../../src/analyses/hover/outlyingRows';
import { cellText } from '../../../src/extension/hover/cellText';
import { FactsCache } from '../../../src/extension/hover/factsCache';
import { headerText } from '../../../src/extension/hover/headerText';
import { plain, viewLink } from '../../../src/extension/hover/markdown';
import { range } from '../../../src/shared/arrays';
import { pPhrase } from '../../../src/shared/format';
import { analyse, sampleTable, tableOf } from '../../support/views';

const iris = await sampleTable('iris');

async function header(table, index = 0) {
  const answer = (await columnAnswers({ table, alpha: 0.05 })).get(table.columns[index].name);
  return headerText('file:///data.csv', table, index, await columnFacts({ table, index }), answer);
}

async function cell(table, index, row) {
  return cellText(table.columns[index], row, await columnFacts({ table, index }), await outlyingRows(table));
}

const linksOf = (text) =>
  [...text.matchAll(/command:symmetryLens\.([\w-]+)\?(\S+)/g)].map(([, id, query]) => [
    id,
    JSON.parse(decodeURIComponent(query))[1],
  ]);

describe('a header', () => {
  test('gives the figures of an iris column', async () => {
    const text = await header(iris, 2);
    expect(text).toContain('**Petal\\.Length**: 2 clusters');
    expect(text).toContain('150 values · 0 missing  \nMean 3.758 · median 4.35 · standard deviation 1.765');
    expect(linksOf(text)).toContainEqual(['distribution', { columns: ['Petal.Length'] }]);
    expect(linksOf(text)).toContainEqual(['spider-web', { columns: ['Petal.Length', 'Petal.Width'] }]);
  });

  test("has the overview's p, and says why a column is set aside", async () => {
    const table = await sampleTable('deliveries');
    const { columns } = (await analyse('overview', table)).result;
    for (const { name, p, roleReason } of columns) {
      const text = await header(
        table,
        table.columns.findIndex((column) => column.name === name),
      );
      expect(text).toContain(p === null ? plain(roleReason) : `corrected ${pPhrase(p)}`);
    }
  });

  test('calls a long tail asymmetric, but not two heavy ones', async () => {
    const lopsided = range(200).map((i) => -Math.log((((i * 77) % 200) + 0.5) / 200));
    const table = await tableOf({ lopsided, heavy: lopsided.map((value, i) => (i % 2 ? 1 : -1) * value ** 3) });
    expect(await header(table, 0)).toContain('It is strongly skewed to the right');
    expect(await header(table, 1)).toContain('**heavy**: heavy tails');
  });

  test('counts a far value instead of drawing it', async () => {
    const text = await header(await tableOf({ a: [1, 2, 2, 3, 3, 3, 4, 4, 5, 9000] }), 0);
    expect(text).toContain('Beyond the bars: 1 value of 9000.');
    expect(text).toContain('Histogram from 0.5 to 5.5');
  });

  test('draws a bar for each bin that holds a row', async () => {
    const text = await header(await tableOf({ a: [1, 1, 2, 2, 2, 5] }));
    const svg = atob(/base64,([^)]*)/.exec(text)[1]);
    expect([...svg.matchAll(/v-([\d.]+)/g)].map(([, height]) => Number(height))).toEqual([29.3, 44, 14.7]);
  });

  test.each([
    [[14.3, 14.3, 14.3], 'is constant: every value is 14.3'],
    [[1.5, 4], 'too few values'],
    [[1700000001.5, 1700000002, 1700000009, 1700000004], 'Mean 1,700,000,004.1 · median 1,700,000,003'],
    [['a', 'b', 'b', 'NA'], '3 values · 1 missing · 2 distinct\n\nb (2)'],
  ])('of %j says: %s', async (a, words) => {
    expect(await header(await tableOf({ a, b: range(a.length) }))).toContain(words);
  });

  test('of a category links to its groups', async () => {
    expect(linksOf(await header(iris, 4))).toContainEqual(['compare', { group: 'Species' }]);
  });
});

describe('a cell', () => {
  test.each([40, 30_000])('has the percentile that counting gives, among %i tied values', async (size) => {
    const a = range(size).map((i) => Math.floor(((i * 7919) % 101) ** 2 / 300));
    const table = await tableOf({ a });
    const [facts, outlying] = [await columnFacts({ table, index: 0 }), await outlyingRows(table)];
    for (const row of range(30)) {
      const counted = (100 * a.reduce((sum, other) => sum + (Math.sign(a[row] - other) + 1) / 2, 0)) / size;
      const [, said] = /(\d+)\w\w percentile/.exec(cellText(table.columns[0], row + 1, facts, outlying));
      expect(Math.abs(said - counted)).toBeLessThanOrEqual(size < 2000 ? 0.5 : 0.55);
    }
  });

  test("names iris's farthest rows, also on their text cells", async () => {
    const { rows, distances } = await outlyingRows(iris);
    expect(rows).toEqual([132, 135, 118, 142, 42]);
    // The squared distance of row 132 is 13.101 with divisor n − 1.
    expect((distances[0] ** 2 * 149) / 150).toBeCloseTo(13.101, 3);
    expect(await cell(iris, 4, 118)).toContain('**3rd most outlying of 150 rows**');
    expect(await cell(iris, 4, 1)).toBeUndefined();
  });

  test('counts rows as the file does where some have gaps', async () => {
    const table = await tableOf({
      a: ['NA', ...range(30).map((i) => i % 5), 99],
      b: range(32).map((i) => (i * i) % 7),
    });
    expect(await cell(table, 0, 32)).toContain('Row 32 is the **most outlying of 31 rows**');
    expect(await cell(table, 0, 1)).toContain('has no number here');
  });
});

test("users' text has no meaning to Markdown", () => {
  expect(plain('[x](command:y) <b>\n# `a` *b* &amp; \\')).toBe(
    String.raw`\[x\]\(command\:y\) \<b\> \# \`a\` \*b\* \&amp\; \\`,
  );
  const choices = { columns: ['a) "b" 100%25 [c](d)'] };
  const [, query] = /^\[Skewness\]\(command:symmetryLens\.skewness\?([^\s()"]+) "[\w ]+"\)$/.exec(
    viewLink('skewness', 'file:///a%20b', choices),
  );
  expect(JSON.parse(decodeURIComponent(decodeURIComponent(query)))).toEqual(['file:///a%20b', choices]);
});

test('facts are worked out once, the hovered column first, and again after a failure', async () => {
  const order = [];
  const run = async (job, { index = job }) => (order.push(index) === 1 ? Promise.reject(new Error('crash')) : index);
  const cache = new FactsCache({ run });
  cache.prepare({ ...iris, name: 'outdated.csv' }, 0.05);
  cache.prepare(iris, 0.05);
  await expect(cache.column(iris, 3)).rejects.toThrow('crash');
  await expect.poll(() => order).toEqual([3, 'metricIndex', 'columnAnswers', 0, 1, 2, 4, 'outlyingRows']);
  expect([await cache.column(iris, 3), await cache.column(iris, 0), order.length]).toEqual([3, 0, 9]);
});
