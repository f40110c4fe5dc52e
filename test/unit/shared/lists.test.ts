import { expect, test } from 'vitest';
import { commandLine } from '../../../src/report/commandLine';
import { joinList, splitList, withDoubleQuotes, withoutDoubleQuotes } from '../../../src/shared/lists';

test('the command copied for PowerShell holds no double quote', () => {
  const outcome = { envelope: { analysis: 'skewness' }, flags: ['--columns', joinList(['Weight, kg', 'Height'])] };
  expect(commandLine(outcome, ['a.csv'], 'powershell')).toBe(
    "symmetry-lens skewness a.csv --columns '~Weight, kg~,Height' --quote-mark '~'",
  );
  expect(commandLine(outcome, ['a.csv'])).toBe(`symmetry-lens skewness a.csv --columns '"Weight, kg",Height'`);
});

test.each([[['Weight, kg', 'Size 5"']], [[' padded', '~x']], [['a,~#@+¡¢', '$&']]])('%j gets through', (names) => {
  const words = ['C:\\PROGRA~1\\a.csv', '--columns', joinList(names), '--where', 'size=5"'];
  const sent = withoutDoubleQuotes(words);
  expect(sent.join()).not.toContain('"');
  expect(withDoubleQuotes(sent)).toEqual(words);
  expect(splitList(withDoubleQuotes(sent)[2])).toEqual(names);
});

test('without the flag no character is special, and with it any place and form will do', () => {
  const plain = ['--columns', '~a,b~,c\\,d'];
  expect([withDoubleQuotes(plain), withoutDoubleQuotes(plain)]).toEqual([plain, plain]);
  expect(withDoubleQuotes(["--quote-mark='", '--columns', "'a,b'"])).toEqual(['--columns', '"a,b"']);
});

test.each([[[]], [['']], [['~~']], [[',']], [['a']], [['--json']]])('the mark %j is refused', (rest) => {
  expect(() => withDoubleQuotes(['--quote-mark', ...rest])).toThrow('--quote-mark takes one sign');
});
