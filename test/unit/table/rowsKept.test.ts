/** No row is dropped on a guess, and every row that is dropped is named at the top of the page. */
import { expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { cellsOf, lines, read, readFixed } from './support';
import { CSV, ROWS } from './trees';

const LABELS = [
  ...['All', 'All Stars', 'Total', 'Total Recall', 'North total', 'Subtotal', 'Sum', 'Sum 41', 'Result', 'Summe'],
  ...['Mean', 'Mean Streets', 'Average', 'Median', 'SD', 'Max', 'n', '合計', 'ash', 'elm', 'fir', 'oak'],
];

test('tables with no totals, of any labels and small whole numbers, lose no row', async () => {
  const random = new Random(24);
  for (let trial = 0; trial < 600; trial++) {
    const [rows, width] = [10 + random.below(40), 1 + random.below(4)];
    const tops = range(width).map(() => [2, 4, 6, 10][random.below(4)]);
    const constant = random.below(3) === 0 ? [[1, 0.99, 12][random.below(3)]] : [];
    const share = [0.05, 0.3, 1][random.below(3)];
    const label = (row) => (random.uniform() < share ? LABELS[random.below(LABELS.length)] : `item ${row}`);
    const body = range(rows).map((row) => [label(row), ...tops.map((top) => random.below(top)), ...constant]);
    const text = lines(body[0].map((_, field) => `c${field}`).join(), ...body.map(String));
    expect((await read(text)).rowCount, text).toBe(rows);
  }
});

test('true subtotals are found beside a constant column, a ratio and a title with "All"', async () => {
  const random = new Random(25);
  for (let trial = 0; trial < 60; trial++) {
    const groups = range(3 + random.below(4)).map(() =>
      range(2 + random.below(8)).map(() => [(100 + random.below(9000)) / 10, 20 + random.below(500)]),
    );
    const line = (label, [x, y]) => `${label},${x.toFixed(1)},${y},0.99,${(x / y).toFixed(3)}`;
    const body = groups.flatMap((rows, group) => [
      ...rows.map((row, i) => line(group === 1 && i === 1 ? 'All Night' : `s${group}-${i}`, row)),
      line(
        `g${group} Total`,
        [0, 1].map((field) => rows.reduce((sum, row) => sum + row[field], 0)),
      ),
    ]);
    const table = await read(lines('name,x,y,price,ratio', ...body));
    expect(cellsOf(table.columns[2])).toEqual(groups.flat().map(([, y]) => y));
  }
});

test('small sums are proof enough under a plain label', async () => {
  const text = (label) => lines('k,n', 'a,3', 'b,4', 'c,5', `${label},12`, 'd,6', 'e,9', 'f,2', `${label},17`);
  expect([(await read(text('Subtotal'))).rowCount, (await read(text('All Stars'))).rowCount]).toEqual([6, 8]);
});

test('a last row that is labelled Average, but is none, is kept and can be skipped', async () => {
  const text = lines('grade,x,y', ...CSV, 'Average,3.25,21');
  expect((await read(text)).rowCount).toBe(15);
  expect((await readFixed(text, /Skip/)).rowCount).toBe(14);
});

test('a skipped total is one click from being kept', async () => {
  const [x, y] = [1, 2].map((field) => ROWS.reduce((sum, row) => sum + Number(row[field]), 0));
  const text = lines('tree,x,y', ...CSV, `Total,${x},${y}`);
  expect((await read(text)).rowCount).toBe(14);
  expect(await readFixed(text, /Keep that row/)).toMatchObject({ rowCount: 15, doubts: [] });
});

test('a row that is too long is a doubt', async () => {
  const { doubts } = await read(lines('tree,x,y', ...CSV, 'elm, old,3,4', ...CSV));
  expect(doubts.map(({ text }) => text)).toEqual([expect.stringMatching(/Left out.*line 16\. To keep such a row/)]);
});

const quarters = range(24).map((i) => `${2010 + (i >> 2)} Q${1 + (i % 4)},${100.5 + ((i * 7) % 11)},${i % 5}`);

test('the lines that describe each series are no rows', async () => {
  const block = ['Unit,Tonnes,Tonnes', 'Kind,FLOW,FLOW', 'Month taken,3,3', 'Code,A1,B2', 'Count,24,24'];
  const text = lines(',Wool ; all states,Grain ; all states', ...block, ...quarters);
  const table = await read(text);
  expect([table.rowCount, table.columns[1].name, table.doubts.length]).toEqual([24, 'Wool ; all states', 1]);
  expect(cellsOf((await readFixed(text, /Keep those 5/)).columns[0])).toContain('Month taken');
});

test('named rows of numbers above dated ones are data', async () => {
  expect((await read(lines('when,x,y', 'Baseline,101,3', 'Pilot,103,2', ...quarters))).rowCount).toBe(26);
});

test('a first row without numbers is data under a header of words', async () => {
  expect((await read(lines(',x,y', 'elm,,', ...CSV))).rowCount).toBe(15);
});
