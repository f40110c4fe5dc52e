import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { activationEvents, contributes } from '../../../package.json';
import { commonOptions } from '../../../src/analyses/support/analysis';
import * as kinds from '../../../src/extension/files/kinds';
import { parseChoices, parseState } from '../../../src/extension/panel/state';
import { PREFIX, views } from '../../../src/extension/views';

const { menus, configuration } = contributes;

test('the menus reach every view', () => {
  const offered = [menus['explorer/context'][0], ...menus['symmetryLens.views']].map(({ command }) => command);
  expect(offered).toEqual(views.map(({ id }) => PREFIX + id));
});

test('the menus and the activation events know the same files as the code', () => {
  const extensionsIn = ({ when }) => /resourceExtname =~ \/\^\\\.\((.*?)\)\$\/i/.exec(when)[1].split('|');
  for (const item of ['explorer/context', 'editor/context', 'editor/title/context'].flatMap((menu) => menus[menu])) {
    expect(extensionsIn(item)).toEqual([...kinds.DELIMITED_EXTENSIONS, ...kinds.JSON_EXTENSIONS]);
  }
  expect(extensionsIn(menus['editor/title'][0])).toEqual(kinds.DELIMITED_EXTENSIONS);
  for (const language of ['plaintext', ...kinds.DELIMITED_LANGUAGES, ...kinds.JSON_LANGUAGES]) {
    expect(activationEvents).toContain(`onLanguage:${language}`);
  }
});

test.each(['replicates', 'alpha'])('the setting %s has the default and the bounds of its option', (key) => {
  const setting = configuration.properties[PREFIX + key];
  expect(commonOptions[key]).toMatchObject({ default: setting.default, min: setting.minimum, max: setting.maximum });
});

test('the extension host loads no charts, analyses or numerics', () => {
  const { metafile } = buildSync({
    entryPoints: ['src/extension/main.ts'],
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    metafile: true,
    write: false,
  });
  const heavy = /^src\/(analyses|stats|charts)\/|^src\/table\/read\.ts|node_modules\/(?!valibot\/)/;
  expect(Object.keys(metafile.inputs).filter((path) => heavy.test(path))).toEqual([]);
});

test.each([
  ['/a/DATA.CSV', 'plaintext', 'delimited'],
  ['/a/data.txt', 'csv (semicolon)', 'delimited'],
  ['/a/data.ndjson', undefined, 'json'],
  ['Untitled-1', 'json', 'json'],
  ['/a.csv/notes', 'plaintext', undefined],
])('%s in the language %s is %s', (path, language, kind) => expect(kinds.kindOf(path, language)).toBe(kind));

test('settings files are told from data by name', () => {
  const paths = [
    '/p/package.json',
    '/p/tsconfig.base.json',
    '/p/.vscode/launch.json',
    '/p/.eslintrc.json',
    '/p/packages.json',
    '/.data/a.json',
  ];
  expect(paths.filter((path) => !kinds.isConfiguration(path))).toEqual(['/p/packages.json', '/.data/a.json']);
});

test('only a state of this format is restored', () => {
  const state = {
    formatVersion: 1,
    files: ['file:///a.csv'],
    request: { analysis: 'skewness', options: { seed: '2' } },
  };
  expect(parseState(state)).toEqual(state);
  const unusable = [
    undefined,
    { ...state, formatVersion: 2 },
    { ...state, files: [] },
    { ...state, request: { analysis: 'gone' } },
  ];
  expect(unusable.filter(parseState)).toEqual([]);
});

test("a script's mistake in the choices is named", () => {
  expect(() => parseChoices({ column: ['a'] })).toThrow(/column: /);
  expect(() => parseChoices({ columns: 'a' })).toThrow(/columns: .*Array/);
});
