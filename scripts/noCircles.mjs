/** An ESLint rule against circles of imports. The usual one passes over type imports, which tie files just as well. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

function fileOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  return [`${path}.ts`, resolve(path, 'index.ts')].find((file) => existsSync(file));
}

const known = new Map();

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (known.get(file)?.text !== text) {
    const files = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []);
    known.set(file, { text, files });
  }
  return known.get(file).files;
}

function routeTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const route = routeTo(goal, next, seen);
    if (route) return [file, ...route];
  }
  return undefined;
}

export const noCircles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    const check = ({ source }) => {
      const file = source && fileOf(context.filename, source.value);
      const route = file && routeTo(context.filename, file, seen);
      if (!route) return;
      const names = route.map((each) => basename(each)).join(' → ');
      context.report({ node: source, message: `This import leads back here: ${names}.` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
