/** Turns bytes into text, a part at a time. */
export interface Decoder {
  /** The encoding's usual name. */
  readonly name: string;
  readonly decode: (part: Uint8Array, last: boolean) => string;
}

/** VS Code's and Python's names, without punctuation, where the usual ones differ by more than that. */
const USUAL_NAMES = new Map([
  ['utf8bom', 'utf-8'],
  ['utf8sig', 'utf-8'],
  ['ansi', 'windows-1252'],
  ['shiftjis', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['big5hkscs', 'big5-hkscs'],
  ['macroman', 'macintosh'],
]);

/** The library accepts these names as encodings too, but they are not character sets. */
const NO_CHARACTER_SETS = ['base64', 'hex', 'binary', 'internal', 'sbcs', 'dbcs'];

function utf32Decoder(name: string): Decoder {
  const decode = (part: Uint8Array): string => {
    const view = new DataView(part.buffer, part.byteOffset, part.length);
    const points = Array.from({ length: part.length >> 2 }, (_, i) => view.getUint32(4 * i, name === 'utf-32le'));
    return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join('');
  };
  return { name, decode };
}

function nodeDecoder(name: string): Decoder | undefined {
  try {
    const decoder = new TextDecoder(name, { ignoreBOM: true });
    // Always streaming: some releases of Node otherwise decode windows-1252 as Latin-1, which has no euro sign.
    const decode = (part: Uint8Array, last: boolean): string =>
      decoder.decode(part, { stream: true }) + (last ? decoder.decode() : '');
    return { name: decoder.encoding, decode };
  } catch {
    return undefined;
  }
}

/**
 * The decoder for an encoding's name in any usual spelling, if there is one. Node's own serves for the commonest. It
 * garbles some others, such as cp949, so those go to the library that the editor itself decodes with.
 */
export async function decoderFor(label: string): Promise<Decoder | undefined> {
  const plain = label.toLowerCase().replace(/[^a-z\d]/g, '');
  const name =
    USUAL_NAMES.get(plain) ?? plain.replace(/^(utf|windows|euc|koi8)/, '$1-').replace(/^iso(8859|2022)/, 'iso-$1-');
  if (name === 'utf-32le' || name === 'utf-32be') return utf32Decoder(name);
  const own = nodeDecoder(name);
  if (own && /^(?:utf-|windows-1252)/.test(own.name)) return own;
  const { encodingExists, getDecoder } = await import('../libraries/encodings');
  if (NO_CHARACTER_SETS.includes(plain) || !encodingExists(name)) return own;
  const decoder = getDecoder(name, { stripBOM: false });
  return { name, decode: (part, last) => decoder.write(part) + ((last && decoder.end()) || '') };
}
