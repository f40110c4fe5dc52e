/** Answers that no sound kernel gives. test/frames has the real ones. */
import { expect, test } from 'vitest';
import { copyFrame, sampleSizeFor } from '../../../src/frames/transfer';

const columnOf = (kind) => ({ name: 'a', byName: true, index: false, kind, type: '' });
const headerOf = (rows, ...kinds) => ({
  library: 'pandas',
  single: false,
  rows,
  stamp: '',
  columns: kinds.map(columnOf),
});
const answerOf = (said, cells) =>
  `${Buffer.from(JSON.stringify(said)).toString('base64')}.${Buffer.from(cells.buffer).toString('base64')}`;
const piece = (count, levels = []) => ({ pieces: [{ count, levels, altered: false }] });
const copy = (kind, answer) => copyFrame(async () => answer, 'df', headerOf(2, kind));

test('a whole answer is taken', async () => {
  const { columns } = await copy('number', answerOf(piece(2), Float64Array.of(1, 2)));
  expect([...columns[0].cells]).toEqual([1, 2]);
});

test.each([
  ['cut short', 'number', answerOf(piece(2), Float64Array.of(1, 2)).slice(0, -4)],
  ['cut in its first part', 'number', answerOf(piece(2), Float64Array.of(1, 2)).slice(0, 20)],
  ['with bytes to spare', 'number', answerOf(piece(2), Float64Array.of(1, 2, 3))],
  ['with too many rows', 'number', answerOf(piece(3), Float64Array.of(1, 2, 3))],
  ['with no piece', 'number', answerOf({ pieces: [] }, Float64Array.of())],
  ['with a code that has no level', 'text', answerOf(piece(2, ['x']), Int32Array.of(0, 1))],
])('an answer %s is refused', async (_, kind, answer) => {
  await expect(copy(kind, answer)).rejects.toThrow('arrived incomplete');
});

test('a sample is offered above five million cells, and is no larger than that', () => {
  const sizeFor = (rows, columns) => sampleSizeFor(headerOf(rows, ...Array(columns).fill('number')));
  expect([sizeFor(500_000, 10), sizeFor(500_001, 10), sizeFor(10_000, 1000)]).toEqual([undefined, 100_000, 5000]);
});
