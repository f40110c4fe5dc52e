/** The zip archive that a workbook is, and the XML of its parts. */
import { TextDecoder } from 'node:util';
import type { Entry, ZipFile } from 'yauzl';
import { InputError } from '../../shared/errors';
import type { Work } from '../../shared/work';
import { copyOf, type Store } from '../bytes/store';
import { checkLimit } from '../limits';
import { asDamagedFileError } from '../damage';

/** Elements come without their namespace's prefix. Attributes are as written: see `xmlText`. */
export interface XmlVisitor {
  readonly open: (element: string, attributes: () => Readonly<Record<string, string | undefined>>) => void;
  readonly close?: (element: string) => void;
  readonly text?: (text: string) => void;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Decodes entities. The parser's own function breaks those beyond 16 bits, such as emoji. */
export function xmlText(written: string): string {
  if (!written.includes('&')) return written;
  return written.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function localName(element: string): string {
  return element.slice(element.indexOf(':') + 1);
}

/** A part is in UTF-8 or UTF-16, and starts with a byte-order mark or with "<". */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

export class Archive {
  private constructor(
    readonly name: string,
    private readonly zip: ZipFile,
    /** By their paths in lower case. */
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly work: Work,
  ) {}

  static async open(store: Store, work: Work): Promise<Archive> {
    const { fromBufferPromise } = await import('../libraries/workbook');
    const bytes = copyOf(store, 0, store.size);
    try {
      const zip = await fromBufferPromise(bytes);
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
      return new Archive(store.name, zip, entries, work);
    } catch (error) {
      throw asDamagedFileError(
        error,
        store.name,
        'Excel workbook or zip archive',
        'its list of contents is cut off or corrupt',
      );
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Unpacks a part bit by bit, so that it is never held whole. */
  async parse(path: string, visitor: XmlVisitor): Promise<void> {
    const { name, work } = this;
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new InputError(`${name} is a damaged workbook: its part ${path} is missing.`);
    if (entry.isEncrypted()) throw new InputError(`${name} is protected by a password. Save a copy without one.`);
    checkLimit(`Unpacked, ${name}`, 'bytes', entry.uncompressedSize);
    const { crc32, Parser } = await import('../libraries/workbook');
    const parser = new Parser()
      .on('openTag', (element, attributes) => visitor.open(localName(element), attributes))
      .on('closeTag', (element) => visitor.close?.(localName(element)))
      .on('text', (text) => visitor.text?.(xmlText(text)))
      .on('cdata', (text) => visitor.text?.(text));
    let decoder: TextDecoder | undefined;
    let [checksum, size] = [0, 0];
    try {
      for await (const part of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(part, checksum);
        decoder ??= new TextDecoder(encodingOf(part));
        parser.write(decoder.decode(part, { stream: true }));
        work.progress(`Reading ${name}`, (size += part.length) / entry.uncompressedSize);
      }
      parser.end();
      if (checksum >>> 0 !== entry.crc32) throw new Error('wrong checksum');
    } catch (error) {
      throw asDamagedFileError(error, name, 'workbook', `its part ${path} is corrupt`);
    }
  }
}
