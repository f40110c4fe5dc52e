import { expect, test } from 'vitest';
import { terminalText } from '../../../src/cli/terminal';

test('a long last cell keeps all its figures, and a long first one is shortened', () => {
  const findings = `${'a finding, '.repeat(6)}37 outliers${', another'.repeat(4)}`;
  const columns = [{ label: 'Column' }, { label: 'Findings' }];
  const blocks = [{ kind: 'table', columns, rows: [['n'.repeat(200), findings]] }];
  const input = { files: ['data.csv'], rows: 1, rowsUsed: 1 };
  const text = terminalText({ title: 'Overview', envelope: { input }, report: { headline: 'H', blocks, notes: [] } });
  expect(text).toContain(findings);
  expect(text).toContain('n…n');
});
