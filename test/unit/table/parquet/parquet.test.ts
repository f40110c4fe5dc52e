import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { hasLines } from '../../../../src/table/rowCells';
import { read } from '../support';
import { byName, damagedCopies, expectRefusal, fixture, readFixture, writtenRows } from '../formatSupport';

test.each(['snappy', 'gzip', 'zstd', 'brotli', 'lz4'])('three groups of rows in %s', async (codec) => {
  const table = await readFixture(`${codec}.parquet`);
  expect(byName(table)).toEqual({
    x: range(5000).map((i) => ((i * i) % 101) / 4),
    g: range(5000).map((i) => `g${i % 3}`),
  });
  expect(hasLines(table)).toBe(false);
});

test('each type', async () => {
  const table = await readFixture('types.parquet');
  const { day, moment, zoned, clock, ...others } = byName(table);
  expect(others).toEqual({
    double: [3.2, null, null, null, -0.5],
    float: [3.2, 1, null, 2, 7],
    price: [12.34, -0.05, null, 1, 2],
    wide: [Number('-12345678901234567890.123456789'), 0.1, 3, null, 5],
    big: [2 ** 53, -5, null, 7, 70],
    unsigned: [4e9, 1, 5, null, 3],
    word: ['a', 'ü, "b"', null, 'a', null],
    spelled: [1.5, 2.5, null, 7, 8],
    flag: ['false', 'true', 'false', 'true', 'false'],
    'point.x': [0.5, null, 1.5, 2, 2.5],
    'point.deep.y': [-1, null, -3, -4, -5],
    'list[0]': [1, null, null, null, 5],
    'list[1]': [2, null, null, 4, null],
    wait: [1, 2, 3, 4, 5].map((days) => days * 86_400),
  });
  expect([day[0], zoned[0], clock[0]]).toEqual(['1969-12-30', '2024-01-31T10:30:00Z', '09:31:00']);
  expect(moment.slice(0, 2)).toEqual(['1969-12-31T23:59:59.000001', '1970-01-01T00:00:00.000001']);
  expect(table.columns[0]).toMatchObject({ missing: 2, infinite: 1, stray: 0 });
  expect(table.notes).toEqual([
    expect.stringMatching(/Left out.*“map”/),
    expect.stringMatching(/rounded in “big”/),
    'A month counts as 30 days in “wait”.',
    '“wait” was read as durations, in seconds.',
  ]);
});

test('the cells as written keep every digit', async () => {
  const [first, second] = await writtenRows(await readFixture('types.parquet'));
  expect(first.slice(0, 5)).toEqual(['3.2', '3.2', '12.34', '-12345678901234567890.123456789', '9007199254740993']);
  expect([first.slice(-3, -1), second.slice(-3, -1), second[0]]).toEqual([['1', '2'], ['', ''], '']);
});

test('missing markers apply, and the decimal mark leaves true numbers alone', async () => {
  const { big, price } = byName(await readFixture('types.parquet', { missing: '-5', decimal: 'comma' }));
  expect([big[1], price[0]]).toEqual([null, 12.34]);
});

test('a cut or encrypted file is refused by name', async () => {
  await expectRefusal(read(fixture('snappy.parquet').subarray(0, 2000)), /damaged Parquet file/);
  await expectRefusal(read(Buffer.from('PARE\x2e\0\0\0…PARE')), /encrypted Parquet file/);
});

test.each(['types', 'snappy'])('damage to %s.parquet ends in a table or a clear message', async (name) => {
  for (const bytes of damagedCopies(fixture(`${name}.parquet`), 53)) {
    const outcome = await read(bytes).then(
      () => 'a table',
      (error) => (error.name === 'InputError' ? 'a message' : error),
    );
    expect(['a table', 'a message']).toContain(outcome);
  }
});

test('a header may start as the signature does', async () => {
  expect(byName(await read('PAR1\tPK\n1\t2\n'))).toEqual({ PAR1: [1], PK: [2] });
});

test('durations are known by the schema that Arrow leaves in the file', async () => {
  const waits = [1.5, null, 172_800];
  expect(byName(await readFixture('durations.parquet'))).toEqual({ ms: waits, us: waits, ns: waits, count: [1, 2, 7] });
});

test('two columns of one name keep their own cells', async () => {
  const table = await readFixture('../files-2/same-name.parquet');
  expect((await writtenRows(table))[0]).toEqual(['6.56', '466.87']);
});
