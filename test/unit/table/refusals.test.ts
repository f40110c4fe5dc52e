/** A file that cannot be read is refused with its format and what to do. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../../../src/table/bytes/source';
import { LIMITS } from '../../../src/table/limits';
import { read } from './support';
import { byName, expectRefusal } from './formatSupport';

const starting = (text) => Buffer.from(text.padEnd(600, '\0'), 'latin1');

test.each([
  ['a', starting('$FL2@(#) IBM SPSS STATISTICS'), /SPSS data file.*save it as CSV/],
  ['a', starting('<stata_dta><header><release>118'), /Stata data file.*export delimited/],
  ['a', starting('r\x02\x01\0\x03\0'), /Stata data file/],
  ['a', starting(`${'\0'.repeat(12)}\xc2\xea\x81\x60`), /SAS data file.*PROC EXPORT/],
  ['a', starting('HEADER RECORD*******LIBRARY HEADER RECORD'), /SAS data file/],
  ['a', gzipSync(starting('RDX3\nX\n')), /R data file.*write\.csv/],
  ['a.rds', starting('\xfd7zXZ\0'), /R data file/],
  ['a.csv.xz', starting('\xfd7zXZ\0'), /compressed with xz/],
  ['a', starting('FEA1'), /first version of Feather/],
  ['a', starting('\x93NUMPY'), /NumPy/],
])('%s: %#', (name, bytes, message) => expectRefusal(read(bytes, { name }), message));

test('text is read, whatever it is called', async () => {
  expect(byName(await read('X\n1\n2\n', { name: 'a.dta' }))).toEqual({ X: [1, 2] });
});

test('a gzip file that unpacks past the limit names the limit', async () => {
  const limit = vi.spyOn(LIMITS, 'bytes', 'get').mockReturnValue(2_000_000);
  onTestFinished(() => limit.mockRestore());
  const packed = Buffer.concat(Array(40).fill(gzipSync(Buffer.alloc(1_000_000, '1\n'))));
  await expectRefusal(read(packed, { name: 'a.csv.gz' }), /Unpacked, a.csv.gz has more than 2,000,000 bytes/);
});

test('a folder of Parquet files gets advice', () => {
  const path = mkdtempSync(join(tmpdir(), 'folder-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  mkdirSync(join(path, 'inner'));
  expect(() => openStore({ name: 'a', path })).toThrow(/is a folder, not a file/);
  writeFileSync(join(path, 'part-0.parquet'), '');
  expect(() => openStore({ name: 'a', path })).toThrow(/folder of Parquet files.*Choose one of them, or join them/);
});
