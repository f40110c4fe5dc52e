import { gzipSync } from 'node:zlib';
import { afterEach, expect, test } from 'vitest';
import { BINARY_NAME } from '../../../../src/table/formats';
import { LIMITS } from '../../../../src/table/limits';
import { hasLines } from '../../../../src/table/rowCells';
import { read } from '../support';
import { byName, expectRefusal, writtenRows } from '../formatSupport';

const CSV = 'x,y\n1.50,a\n2,b\n';
const limits = { ...LIMITS };
afterEach(() => Object.assign(LIMITS, limits));

test.each([
  ['a.csv.gz', gzipSync(CSV)],
  ['misnamed.csv', gzipSync(CSV)],
  ['members.csv.gz', Buffer.concat([gzipSync(CSV.slice(0, 7)), gzipSync(CSV.slice(7))])],
  ['utf16.csv.gz', gzipSync(Buffer.from(`\ufeff${CSV}`, 'utf16le'))],
  ['a.jsonl.GZ', gzipSync('{"x":1.50,"y":"a"}\n{"x":2,"y":"b"}')],
])('%s', async (name, bytes) => {
  const table = await read(bytes, { name });
  expect(byName(table)).toEqual({ x: [1.5, 2], y: ['a', 'b'] });
  expect([table.name, hasLines(table)]).toEqual([name, false]);
  expect(table.reading).toContainEqual({ label: 'Compression', value: 'gzip' });
  expect((await writtenRows(table))[0]).toEqual(['1.50', 'a']);
});

test('damage is named', async () => {
  const bytes = gzipSync(CSV);
  await expectRefusal(read(bytes.subarray(0, -10)), /damaged gzip file: it ends too early/);
  await expectRefusal(
    read(bytes.fill(0, bytes.length - 8, bytes.length - 4)),
    /damaged gzip file: its data is corrupt/,
  );
});

test('the limit applies to the unpacked size', async () => {
  LIMITS.bytes = 1000;
  await expectRefusal(read(gzipSync(CSV.repeat(100)), { name: 'a.gz' }), /Unpacked, a.gz has more than 1,?000 bytes/);
});

test('the names that get the menus', () => {
  const names = ['a.XLSX', 'a.parquet', 'a.csv.gz', 'a.dat.gz', 'a.tar.gz', 'a.csv', 'xlsx'];
  expect(names.filter((name) => BINARY_NAME.test(name))).toEqual(names.slice(0, 4));
});
