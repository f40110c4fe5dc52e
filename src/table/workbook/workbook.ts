/** What the sheets of a workbook share: their list, the texts and the number formats. */
import { posix } from 'node:path';
import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import type { Store } from '../bytes/store';
import { Archive, xmlText } from './archive';
import { timeKindOf, type TimeKind } from './numberFormats';

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  /** Those with cells, in the order of their tabs. */
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly timeKinds: readonly (TimeKind | undefined)[];
  readonly from1904: boolean;
}

interface Relationship {
  readonly id: string;
  /** The last word of its type: worksheet, styles. */
  readonly kind: string;
  readonly path: string;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** A workbook writes characters that XML cannot hold as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const found: Relationship[] = [];
  await archive.parse(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(element, attributes) {
      if (element !== 'Relationship') return;
      const { Id: id = '', Type: type = '', Target: target = '' } = attributes();
      found.push({ id, kind: posix.basename(type), path: posix.resolve('/', folder, xmlText(target)).slice(1) });
    },
  });
  return found;
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  let [text, inText, phonetic] = ['', false, false];
  await archive.parse(path, {
    open(element) {
      if (element === 'rPh') phonetic = true;
      inText = element === 't' && !phonetic;
    },
    text: (part) => (text += inText ? part : ''),
    close(element) {
      inText = false;
      if (element === 'rPh') phonetic = false;
      if (element !== 'si') return;
      strings.push(unescaped(text));
      text = '';
    },
  });
  return strings;
}

async function readTimeKinds(archive: Archive, path: string): Promise<(TimeKind | undefined)[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  await archive.parse(path, {
    open(element, attributes) {
      if (element === 'numFmts' || element === 'cellXfs') section = element;
      if (section === '') return;
      const { numFmtId, formatCode = '' } = attributes();
      if (element === 'numFmt') codes.set(Number(numFmtId), xmlText(formatCode));
      if (element === 'xf') ids.push(Number(numFmtId));
    },
    close: (element) => (section = element === section ? '' : section),
  });
  return ids.map((id) => timeKindOf(id, codes.get(id)));
}

async function mainPart(archive: Archive): Promise<string> {
  const refusal = (what: string): InputError => new InputError(`${archive.name} is ${what}.`);
  if (archive.has('content.xml')) throw refusal('an OpenDocument file. Save the sheet as .xlsx or CSV');
  if (!archive.has('_rels/.rels')) throw refusal('a zip archive, not a workbook. Unpack it first');
  const path = (await relationshipsOf(archive, '')).find(({ kind }) => kind === 'officeDocument')?.path;
  if (path?.endsWith('.bin')) throw refusal('a binary workbook (.xlsb). Save it as .xlsx or CSV');
  if (path === undefined || /^(?:word|ppt)\//.test(path)) throw refusal('a document, not a workbook');
  return path;
}

export async function openWorkbook(store: Store, work: Work): Promise<Workbook> {
  const archive = await Archive.open(store, work);
  const main = await mainPart(archive);
  const relationships = await relationshipsOf(archive, main);
  const sheets: Sheet[] = [];
  let from1904 = false;
  await archive.parse(main, {
    open(element, attributes) {
      if (element === 'workbookPr') from1904 ||= isTrue(attributes().date1904);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible', ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      const path = relationships.find((each) => each.id === id && each.kind === 'worksheet')?.path;
      if (path !== undefined) sheets.push({ name: unescaped(xmlText(name)), path, hidden: state !== 'visible' });
    },
  });
  // Some programs name parts that they never write.
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relationships.find(({ kind, path }) => kind === wanted && archive.has(path))?.path,
  );
  return {
    archive,
    sheets,
    strings: strings === undefined ? [] : await readStrings(archive, strings),
    timeKinds: styles === undefined ? [] : await readTimeKinds(archive, styles),
    from1904,
  };
}
