import { expect, test, vi } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { contentOf, read } from '../support';
import { expectRefusal } from '../formatSupport';

const PADDING = 'é'.repeat(200);
const COUNT = 8000;

/** Each oddity first shows in a later piece. */
function record(i) {
  const late = i > COUNT / 2;
  return {
    x: late && i % 7 === 0 ? { $numberLong: String(i) } : (i % 97) / 8,
    ...(i % 5 > 0 && { group: `g${(i * i) % 11}` }),
    empty: null,
    stray: i === COUNT - 5 ? 'oops' : i % 13,
    sparse: late ? `${i % 9},5` : null,
    inner: late ? { list: [i % 3, { a: 1 }] } : null,
    ...(late && { added: i % 17 }),
    PADDING,
  };
}

const LINES = range(COUNT).map((i) => ' '.repeat(i % 3) + JSON.stringify(record(i)) + (i % 1000 === 9 ? '\n' : ''));

const essence = ({ places: { rows, cells }, notes, ...table }) => ({
  content: JSON.stringify(contentOf(table)),
  counts: table.columns.map(({ missing, stray, strays }) => ({ missing, stray, strays })),
  spans: Object.values(rows).map((numbers) => numbers.join()),
  cells,
  notes,
});

async function withPieces(text) {
  const map = vi.spyOn(serialWork, 'map');
  const table = await read(text, { name: 'a.jsonl' });
  const call = map.mock.calls.find(([task]) => task.name === 'table.jsonLines');
  map.mockRestore();
  return { table, pieces: call?.[2] };
}

test('pieces give what one pass over the whole file gives', async () => {
  const text = `\n${LINES.join('\r\n')}`;
  const { table, pieces } = await withPieces(text);
  expect(pieces).toBeGreaterThan(3);
  expect(table.columns.map(({ name }) => name)).toEqual([
    'x',
    'empty',
    'stray',
    'sparse',
    'PADDING',
    'group',
    'inner.list[0]',
    'added',
  ]);
  // In brackets and with commas, the records stand in the same places, and are read in one pass.
  const list = await withPieces(`[\n${LINES.map((line) => line.replace(/\}(\n?)$/, '},$1')).join('\r\n')}]`);
  expect(list.pieces).toBeUndefined();
  expect(essence(table)).toEqual(essence(list.table));
});

test.each([
  ['two records on a line', (lines) => lines.with(5000, lines[5000].repeat(30)), COUNT + 29],
  ['a line that is no record', (lines) => lines.with(5000, '"end of batch"'), COUNT - 1],
  [
    'records of several lines',
    (lines) => lines.map((line, i) => (i > 3000 ? line.replaceAll(',"', ',\n"') : line)),
    COUNT,
  ],
])('%s', async (_, change, rowCount) => {
  expect((await read(change(LINES).join('\n'), { name: 'a.jsonl' })).rowCount).toBe(rowCount);
});

test('a syntax error in a later piece names its line', async () => {
  await expectRefusal(read(LINES.with(5000, '{"x": oops}').join('\n'), { name: 'a.jsonl' }), /line 5,?006, column 7/);
});
