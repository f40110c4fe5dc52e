import { encode } from '@vscode/iconv-lite-umd';
import { expect, test } from 'vitest';
import { contentOf, read } from '../support';

const TEXT = 'größe €,ort\n1.5,Köln\n2.5,Zürich\n';
const CONTENT = [
  ['größe €', [1.5, 2.5]],
  ['ort', ['Köln', 'Zürich']],
];
const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
const windows1252 = bytes(TEXT.replace('€', '\x80'));

test.each([
  ['UTF-8', Buffer.from(TEXT), {}, 'utf-8 (detected)'],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`), {}, 'utf-8 (by its byte-order mark)'],
  ['UTF-16 LE', utf16(`\ufeff${TEXT}`), {}, 'utf-16le (by its byte-order mark)'],
  ['UTF-16 BE', utf16(`\ufeff${TEXT}`).swap16(), {}, 'utf-16be (by its byte-order mark)'],
  ['UTF-16 LE without a mark', utf16(TEXT), {}, 'utf-16le (detected)'],
  ['UTF-16 BE without a mark', utf16(TEXT).swap16(), {}, 'utf-16be (detected)'],
  ['UTF-32', utf32(`\ufeff${TEXT}`), {}, 'utf-32le (by its byte-order mark)'],
  ["the editor's encoding", windows1252, { hint: 'windows1252' }, 'windows-1252 (as in the editor)'],
  ['a mark over the editor', Buffer.from(`\ufeff${TEXT}`), { hint: 'shiftjis' }, 'utf-8 (by its byte-order mark)'],
  ['the user over the editor', windows1252, { hint: 'shiftjis', encoding: 'CP1252' }, 'windows-1252 (as set)'],
])('%s', async (_, content, options, encoding) => {
  const table = await read(content, options);
  expect(contentOf(table)).toEqual(CONTENT);
  expect(table.reading).toContainEqual({ label: 'Encoding', value: encoding });
  expect(table.notes).toEqual([]);
});

test.each([undefined, 'utf8'])('other bytes are guessed to be Windows-1252 (editor: %s), with a note', async (hint) => {
  const table = await read(windows1252, { hint });
  expect(contentOf(table)).toEqual(CONTENT);
  expect(table.notes).toEqual([expect.stringMatching(/read as windows-1252.*--encoding/)]);
});

test.each([
  // The second byte of this character is a pipe.
  ['shiftjis', '\x83\x7c', 'ポ'],
  ['windows1251', '\xe2\xe5\xf1', 'вес'],
  ['iso88592', '\xb3\xb1ka', 'łąka'],
  ['gbk', '\xb8\xdf', '高'],
  ['euckr', '\xb0\xaa', '값'],
  ['cp949', '\x8c\x63', '똠'],
  ['big5hkscs', '\x9d\xef', '嘅'],
  ['cp857', 'a\xa7\x8dr', 'ağır'],
  ['cp437', 'gr\x94\xe1e', 'größe'],
  ['macroman', 'caf\x8e', 'café'],
])('%s', async (hint, name, text) => {
  const table = await read(bytes(`${name}|y\n1|2\n`), { hint });
  expect(table.columns.map((column) => column.name)).toEqual([text, 'y']);
});

test('UTF-8 with a damaged byte stays UTF-8', async () => {
  const table = await read(Buffer.concat([Buffer.from(TEXT), bytes('3.5,B\xe4r\n')]));
  expect(contentOf(table)[1]).toEqual(['ort', ['Köln', 'Zürich', 'B\ufffdr']]);
  expect(table.notes).toEqual([expect.stringMatching(/not valid UTF-8/)]);
});

test('a byte past the first megabytes decides too, and a character may straddle two blocks', async () => {
  const rows = '1,€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€\n'.repeat(35_000);
  expect((await read(`n,t\n${rows}`)).notes).toEqual([]);
  const table = await read(bytes(`n,t\n${'1,aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n'.repeat(60_000)}2,\xe9\n`));
  expect(contentOf(table)[1][1].at(-1)).toBe('é');
});

test('an unknown encoding is refused', async () => {
  await expect(read(TEXT, { encoding: 'klingon' })).rejects.toThrow(/encoding “klingon” is not known/);
});

/** Those of `files.encoding`, in groups by a word that they can all write. */
const EDITOR_ENCODINGS = {
  größe:
    'windows1252 iso88591 iso88593 iso885915 macroman cp437 windows1257 iso88594 iso885914 windows1250 iso88592 cp852 iso885913 iso885910 iso885916 windows1254 iso88599 cp857 cp850',
  høj: 'cp865 windows1258',
  وزن: 'windows1256 iso88596',
  вес: 'windows1251 cp866 cp1125 iso88595 koi8r koi8u koi8ru koi8t',
  βάρος: 'windows1253 iso88597',
  משקל: 'windows1255 iso88598',
  น้ำ: 'windows874 iso885911',
  重量: 'gbk gb18030 gb2312 cp950 big5hkscs shiftjis eucjp',
  무게: 'euckr',
};

test.each(Object.entries(EDITOR_ENCODINGS))('the encodings that the editor names: %s', async (word, names) => {
  for (const hint of names.split(' ')) {
    const table = await read(encode(`${word},y\n1,2\n`, hint), { hint });
    expect([hint, table.columns[0].name, table.notes]).toEqual([hint, word, []]);
  }
});

test('text in another script is offered the code pages that fit it', async () => {
  const [{ fixes }] = (await read(encode('무게,나이,지역\n1,2,3\n', 'cp949'))).doubts;
  expect(fixes[0]).toEqual({ text: 'Read as cp949: 무게', change: { set: { encoding: 'cp949' } } });
  expect((await read(windows1252)).doubts).toEqual([]);
});

test("a table remembers the editor's encoding only if it was followed", async () => {
  const remembered = async (content) => (await read(content, { hint: 'windows1252' })).places.origin.options.encoding;
  expect(await remembered(windows1252)).toBe('windows1252');
  expect(await remembered(Buffer.from(`\ufeff${TEXT}`))).toBeUndefined();
});

const inColumn = (names) => `${names.split(' ').join(',1\n')},2\n`;

test.each([
  ['cp949', '지역 서울특별시 부산광역시 경기도 강원도 제주도'],
  ['gbk', '地区 北京市 上海市 浙江省 新疆 云南省 重庆市'],
  ['big5', '地區 臺北市 新竹縣 高雄市 花蓮縣 宜蘭縣'],
  ['shift_jis', '地域 東京都 大阪府 北海道 さいたま市 データ'],
])('%s is told from its bytes, and the page says so', async (encoding, names) => {
  const table = await read(encode(`${inColumn(names).replace(',1', ',n')}`, encoding));
  expect(contentOf(table)[0]).toEqual([names.split(' ')[0], names.split(' ').slice(1)]);
  const [{ text, fixes }] = table.doubts;
  expect(text).toContain(`was read as ${encoding}`);
  const offered = fixes.map(({ change }) => change.set.encoding);
  expect(offered).toContain('windows-1252');
  expect(offered).not.toContain(encoding);
});

test.each([
  ['windows1252', 'região ação Größe Añejo crème Ålesund Žižek œuf Ísafjörður façade naïve Übung Ørsted'],
  ['windows1251', 'РЕГИОН МОСКВА КАЗАНЬ ТВЕРЬ САМАРА ОМСК ПЕРМЬ СОЧИ'],
  ['windows1253', 'περιοχή Αθήνα Πάτρα Λάρισα Βόλος Χανιά'],
  ['eucjp', '地域 東京都 大阪府 北海道 さいたま市 データ'],
  ['gbk', '地区 北京 南京'],
])('%s is not taken for one of those without plain evidence', async (encoding, names) => {
  const { reading } = await read(encode(inColumn(names), encoding));
  expect(reading).toContainEqual({ label: 'Encoding', value: 'windows-1252 (a guess)' });
});
