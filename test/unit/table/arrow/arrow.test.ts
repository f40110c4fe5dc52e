import { columnFromArray, float16, float32, tableFromArrays, tableFromColumns, tableToIPC } from '@uwdata/flechette';
import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { read } from '../support';
import { byName, expectRefusal, fixture, readFixture, writtenRows } from '../formatSupport';

test.each(['lz4', 'zstd'])('two batches in %s', async (codec) => {
  expect(byName(await readFixture(`${codec}.feather`))).toEqual({
    x: range(20_000).map((i) => ((i * i) % 101) / 4),
    g: range(20_000).map((i) => `g${i % 3}`),
  });
});

test('each type, in a stream', async () => {
  const table = await read(fixture('types.arrows'));
  expect(byName(table)).toEqual({
    double: [3.2, null, null],
    float: [3.2, 1, null],
    price: [12.34, -0.05, null],
    big: [2 ** 53, -5, null],
    word: ['Total', 'ü', null],
    runs: [7, 7, 9],
    flag: ['true', 'false', null],
    day: ['1969-12-30', null, null],
    zoned: ['2024-01-31T10:30:00.000001Z', null, null],
    length: ['00:09:40', '00:01:00', '00:02:00'],
    wait: [1.5, null, 172_800],
    'point.x': [0.5, null, 1.5],
    'list[0]': [1, null, 5],
    'list[1]': [2, null, null],
    'double (2)': [7.5, 8.5, 9.5],
  });
  for (const note of [/Left out.*“map”/, /rounded in “big”/, /“wait” was read as durations, in seconds/])
    expect(table.notes).toContainEqual(expect.stringMatching(note));
  const [first] = await writtenRows(table);
  expect([...first.slice(0, 4), first.at(-1)]).toEqual(['3.2', '3.2', '12.34', '9007199254740993', '7.5']);
});

test('a file may have its dictionaries after its batches, as polars writes them', async () => {
  const { arm, level } = byName(await readFixture('late-dictionary.arrow'));
  expect(arm).toEqual(range(114).map((i) => 'abc'[i % 3]));
  expect(level.slice(0, 3)).toEqual([19.9, 23.7, 18.7]);
});

test('a dictionary that replaces another in a stream holds only for the batches after it', async () => {
  const [first, second] = [
    ['oak', 'elm'],
    ['ash', 'yew'],
  ].map((tree) => tableToIPC(tableFromArrays({ tree }), { format: 'stream' }));
  const END_BYTES = 8;
  const table = await read(Buffer.concat([first.subarray(0, -END_BYTES), second]));
  expect(byName(table)).toEqual({ tree: ['oak', 'elm', 'ash', 'yew'] });
});

test('floats of 16 and 32 bits are the decimals that were stored, and match a code for missing', async () => {
  const typed = [0.1, -99.9, 2.5, 0.003];
  const columns = { half: columnFromArray(typed, float16()), single: columnFromArray(typed, float32()) };
  const bytes = Buffer.from(tableToIPC(tableFromColumns(columns), { format: 'file' }));
  const table = await read(bytes, { missing: '-99.9' });
  expect(byName(table)).toEqual({ half: [0.1, null, 2.5, 0.003], single: [0.1, null, 2.5, 0.003] });
  expect(table.columns.map(({ floatBits }) => floatBits)).toEqual([16, 32]);
});

test.each(['lz4.feather', 'types.arrows'])('%s is refused when it is cut off', (name) =>
  expectRefusal(read(fixture(name).subarray(0, -100)), /damaged Arrow file/),
);
