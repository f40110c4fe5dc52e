/** The editor never names a flag, in any sentence that the product can say. */
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { analyses } from '../../../../src/analyses/registry';
import { forPanel } from '../../../../src/report/forPanel';
import { editorMessageOf } from '../../../../src/shared/errors';
import { withoutFlags } from '../../../../src/shared/flags';
import { readOptions } from '../../../../src/table/readOptions';
import { analyse, blocksOf, sampleTable, tableOfText } from '../../../support/views';

const FLAG = /[\s(]--[a-z]/;

test.each([
  ['Pick another (--transforms).', 'Pick another.'],
  ['Read it so (--missing log(x)=3), or not (--quote none).', 'Read it so, or not.'],
  ['Set the role (--roles “a)b=code”).', 'Set the role.'],
  ['“price (--net)” is skewed (skewness −2).', '“price (--net)” is skewed (skewness −2).'],
])('%s', (text, shown) => expect(withoutFlags(text)).toBe(shown));

/** Every string in a source file, with x for each value that is put into it. A section's `brief` is for the terminal. */
function stringsIn(path) {
  const found = [];
  const visit = (node) => {
    if (ts.isPropertyAssignment(node) && node.name.text === 'brief') return;
    if (ts.isStringLiteralLike(node)) found.push(node.text);
    if (ts.isTemplateExpression(node))
      found.push([node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('x'));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

test('every message, note and doubt in the source has its flags in a parenthesis that can be dropped', () => {
  const files = ['analyses', 'findings', 'table', 'shared', 'stats', 'extension'].flatMap((folder) =>
    readdirSync(`src/${folder}`, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `src/${folder}/${name}`),
  );
  const naming = files
    .filter((path) => FLAG.test(readFileSync(path, 'utf8')))
    .flatMap((path) => stringsIn(path).flatMap((text) => (FLAG.test(text) ? { path, text } : [])));
  expect(naming.length).toBeGreaterThan(40);
  expect(naming.filter(({ text }) => FLAG.test(withoutFlags(text)))).toEqual([]);
});

test('no control’s label or help names a flag', () => {
  const options = [readOptions, ...analyses.map((each) => each.options)].flatMap(Object.values);
  expect(options.map(({ label, help }) => `${label} ${help}`).filter((text) => FLAG.test(text))).toEqual([]);
});

test('a reader’s doubt and a refusal name their flag in the terminal alone', async () => {
  const table = tableOfText('1.5,2\n3.25,4\n5,7\n2,9\n4,1\n8,3\n');
  const { report } = await analyse('overview', table);
  const said = (shown) => [...shown.notes, ...blocksOf(shown, 'warning').map(({ text }) => text)].join(' ');
  expect(said(report)).toMatch(/header row .*\(--header-row\)\./);
  expect(said(forPanel(report))).toMatch(/header row [^(]*\./);
  expect(said(forPanel(report))).not.toMatch(FLAG);
  const error = await analyse('overview', sampleTable('iris'), { options: { alpha: 7 } }).catch((thrown) => thrown);
  expect(error.message).toMatch(/^Level \(--alpha\) must/);
  expect(editorMessageOf(error)).toMatch(/^Level must/);
});
