import { expect, test } from 'vitest';
import {
  analyse,
  blocksOf,
  chartsOf,
  expectSoundReport,
  sampleTable,
  tableOf,
  tableOfText,
} from '../../../support/views';

const tableTitled = ({ report }, title) => blocksOf(report, 'table').find((table) => table.title?.startsWith(title));

test('iris', async () => {
  const view = await analyse('columns', sampleTable('iris'));
  const [sepal, width, , , species] = view.result.columns;
  expect(sepal).toMatchObject({
    name: 'Sepal.Length',
    kind: 'number',
    count: 150,
    missing: 0,
    minimum: 4.3,
    median: 5.8,
    maximum: 7.9,
  });
  expect(sepal.mean).toBeCloseTo(5.843333, 6);
  expect(sepal.skewness).toBeCloseTo(0.3118, 4);
  expect(width.skewness).toBeCloseTo(0.3158, 4);
  expect(species).toMatchObject({ kind: 'text', count: 150, missing: 0, mean: null, skewness: null, distinct: 3 });
  expect(view.report.headline).toBe('150 rows and 5 columns, 4 of them numeric.');
  expect(tableTitled(view, 'Numeric').rows[0]).toEqual([
    'Sepal.Length',
    'amount',
    '0',
    '4.3',
    '5.8',
    '5.843',
    '7.9',
    '0.8281',
  ]);
  expect(view.report.detail).toBe('No cell is empty or marked as missing.');
  await expectSoundReport(view);
});

test('a filter and a choice of columns narrow it', async () => {
  const { result } = await analyse('columns', sampleTable('iris'), {
    where: ['Species=setosa'],
    columns: ['Sepal.Length', 'Species'],
  });
  expect(result.columns).toMatchObject([{ count: 50, mean: expect.closeTo(5.006, 9) }, { distinct: 1 }]);
});

test('it says how the file was read, and links stray words to their rows', async () => {
  const view = await analyse(
    'columns',
    tableOfText('Title\na;b;c\n1,5;14,3;\noops;14,3;\nInf;14,3;\n2,5;14,3;\nNA;14,3;\n'),
  );
  expect(view.result.columns).toMatchObject([
    { count: 2, missing: 3, stray: 1, infinite: 1, mean: 2 },
    { mean: 14.3, skewness: null },
    { kind: 'text', count: 0, missing: 5 },
  ]);
  expect(tableTitled(view, 'Stray').rows).toEqual([[{ text: 'Row 2', action: { kind: 'row', row: 2 } }, 'a', 'oops']]);
  expect(Object.fromEntries(tableTitled(view, 'How').rows)).toMatchObject({
    Delimiter: 'semicolon',
    'Header row': 'line 2',
    'Numbers with decimal commas': 'a and b',
  });
  await expectSoundReport(view);
});

test('a file without numbers', async () => {
  const view = await analyse('columns', tableOfText('name,city\nAda,London\nEmmy,Erlangen\n'));
  expect(view.report.headline).toBe('2 rows and 2 columns, but no column of numbers to analyse.');
  await expectSoundReport(view);
});

test('10,000 columns are all summarised, and shown a page at a time', async () => {
  const table = await tableOf(Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`c${i}`, [i + 0.5, 2, 7]])));
  const view = await analyse('columns', table, { options: { firstColumn: 41 } });
  expect(view.result.columns).toHaveLength(10_000);
  expect(view.result.columns.at(-1).maximum).toBe(9999.5);
  expect(tableTitled(view, 'Numeric').rows.map(([name]) => name)).toEqual(
    table.columns.slice(40, 80).map(({ name }) => name),
  );
  expect(blocksOf(view.report, 'links')[0].links.map(({ action }) => action.options.firstColumn)).toEqual([1, 81]);
  expect(JSON.stringify(chartsOf(view.report)).length).toBeLessThan(100_000);
});
