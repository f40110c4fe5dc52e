import { expect, test } from 'vitest';
import { filesToChange } from '../../../src/extension/panel/reading';

const commas = { set: { decimal: 'comma' } };
const [sure, unsure] = [{ doubts: [] }, { doubts: [{ fixes: [{ change: commas }] }] }];

test.each([
  ['a missing marker goes to both files', { add: { missing: 'ms=-999' } }, [sure, sure], [0, 1]],
  ['so does the unit', { set: { unit: 'run', layout: '' } }, [sure, sure], [0, 1]],
  ['a link goes to the file that has its warning', commas, [sure, unsure], [1]],
  ['or to both', commas, [unsure, unsure], [0, 1]],
  ['a control for parsing is the first file’s', { set: { delimiter: 'tab' } }, [undefined, sure], [0]],
])('%s', (_, change, tables, files) => {
  expect(filesToChange(change, tables)).toEqual(files);
});
