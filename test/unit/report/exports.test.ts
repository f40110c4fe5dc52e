import { execFileSync } from 'node:child_process';
import { crc32 } from 'node:zlib';
import { expect, it } from 'vitest';
import { commandLine } from '../../../src/report/commandLine';
import { joinCondition, splitCondition } from '../../../src/report/conditions';
import { csvText } from '../../../src/report/csv';
import { withPngText } from '../../../src/report/png';

it.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-2+3', "'-2+3"],
  ['-2.5', '-2.5'],
  ['a;=b', '"a;=b"'],
  ['say "x"', '"say ""x"""'],
  ['\x1b[31m', '\\u001b[31m'],
])('writes %j for a spreadsheet as %j', (text, cell) => expect(csvText(text)).toBe(cell));

it.skipIf(process.platform === 'win32')('quotes a command line so that the shell gives back each word', () => {
  const flags = ['--columns', `it's,"$(echo x)"`, '--where', 'a b>=`2`'];
  const line = commandLine({ envelope: { analysis: 'skewness' }, flags }, ['-my file.csv']);
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' });
  expect(words.trimEnd().split('\n')).toEqual(['symmetry-lens', 'skewness', './-my file.csv', ...flags]);
});

it('quotes a command line for PowerShell', () => {
  const outcome = { envelope: { analysis: 'skewness' }, flags: ['--columns', "a,it's"] };
  expect(commandLine(outcome, ['a.csv'], 'powershell')).toBe("symmetry-lens skewness a.csv --columns 'a,it''s'");
});

it('round-trips a condition whose parts hold operators', () => {
  const condition = { column: 'a<b', operator: '=', value: '=1+1' };
  expect(splitCondition(joinCondition(condition), ['a', 'a<b'])).toEqual(condition);
});

it('adds a well-formed text chunk to a PNG', () => {
  const png = Buffer.from(withPngText(`${'h'.repeat(33)}rest`, 'Comment', 'é'), 'latin1');
  const length = png.readUInt32BE(33);
  const body = png.subarray(37, 41 + length);
  expect(body.toString()).toBe('iTXtComment\0\0\0\0\0é');
  expect(png.readUInt32BE(41 + length)).toBe(crc32(body));
  expect(png.subarray(45 + length).toString()).toBe('rest');
});
