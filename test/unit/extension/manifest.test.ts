import { existsSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { activationEvents, contributes, engines } from '../../../package.json';
import { OLDEST } from '../../../scripts/vscode/install';
import { commonOptions } from '../../../src/analyses/analysis';
import { analyses } from '../../../src/analyses/registry';
import { leastColumns } from '../../../src/analyses/selection/choices';
import { DATA_LANGUAGES } from '../../../src/extension/files/languages';
import { parseViewArguments, parseState } from '../../../src/extension/panel/state';
import { PREFIX, takenBy, views } from '../../../src/extension/views';
import { BINARY_NAME, DATA_EXTENSIONS, fileFormatOf } from '../../../src/table/formats';

const { menus, configuration } = contributes;

const itemsOf = (menu) => menus[menu].flatMap(({ command, submenu }) => (submenu ? itemsOf(submenu) : [command]));

test('the manifest has a command for each view of the registry, and for no other', () => {
  expect(views.map(({ id }) => id).sort()).toEqual(analyses.map(({ id }) => id).sort());
});

test.each(analyses)('$id is carried what its analysis takes', ({ id, needs }) => {
  expect(takenBy(id)).toEqual({
    columns: needs.single ? 'one' : { joint: 'several', each: 'several', pair: 'pair', table: 'table' }[needs.columns],
    least: leastColumns(needs),
    weights: needs.columns === 'each',
  });
});

test("the menus reach every view, in the order of the panel's tabs", () => {
  const offered = [menus['explorer/context'][0].command, ...itemsOf('symmetryLens.views')];
  expect(offered).toEqual(views.map(({ id }) => PREFIX + id));
  expect([...new Set(views.map(({ question }) => question))]).toEqual([
    'Overview',
    'One column',
    'What to do',
    'Together',
    'A pair',
    'What changed',
    'File',
  ]);
});

test("the walkthrough's pictures, samples and views exist", () => {
  for (const { description, media } of contributes.walkthroughs[0].steps) {
    const [sample, view = 'overview'] = JSON.parse(decodeURIComponent(/openSample\?(.*?)\)/.exec(description)[1]));
    expect([...Object.values(media.image), `media/samples/${sample}`].filter((path) => !existsSync(path))).toEqual([]);
    expect(views.map(({ id }) => id)).toContain(view);
  }
});

test('the menus and the activation events know the same files as the code', () => {
  const extensionsIn = ({ when }) => /resourceExtname =~ \/\^\\\.\((.*?)\)\$\/i/.exec(when)[1].split('|');
  for (const item of ['explorer/context', 'editor/context', 'editor/title/context'].flatMap((menu) => menus[menu])) {
    expect(extensionsIn(item)).toEqual(DATA_EXTENSIONS);
  }
  expect(extensionsIn(menus['editor/title'][0])).toEqual(
    DATA_EXTENSIONS.filter((each) => fileFormatOf(`a.${each}`) === 'delimited'),
  );
  for (const { command, when } of ['explorer/context', 'editor/title/context', 'editor/title'].flatMap(
    (menu) => menus[menu],
  )) {
    if (command !== `${PREFIX}frame`) expect(when).toContain(`resourceFilename =~ ${BINARY_NAME}`);
  }
  for (const language of ['plaintext', ...DATA_LANGUAGES]) {
    expect(activationEvents).toContain(`onLanguage:${language}`);
  }
});

test.each(['replicates', 'alpha'])('the setting %s has the default and the bounds of its option', (key) => {
  const setting = configuration.properties[PREFIX + key];
  expect(commonOptions[key]).toMatchObject({ default: setting.default, min: setting.minimum, max: setting.maximum });
});

test('the oldest VS Code that is tested is the oldest that the manifest allows', () => {
  expect(engines.vscode).toBe(`^1.${OLDEST.version.split('.')[1]}.0`);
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
  expect(() => parseViewArguments({ column: ['a'] })).toThrow(/column: /);
  expect(() => parseViewArguments({ columns: 'a' })).toThrow(/columns: .*Array/);
});
