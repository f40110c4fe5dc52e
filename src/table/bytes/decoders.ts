/** Turns bytes into text, a part at a time. */
export interface Decoder {
  /** The encoding's usual name. */
  readonly name: string;
  readonly decode: (part: Uint8Array, last: boolean) => string;
}

/** VS Code's and Python's names, without punctuation, where the web's differ by more than that. */
const WEB_NAMES = new Map([
  ['utf8bom', 'utf-8'],
  ['utf8sig', 'utf-8'],
  ['ansi', 'windows-1252'],
  ['shiftjis', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['big5hkscs', 'big5'],
  ['macroman', 'macintosh'],
  ['koi8ru', 'koi8-u'],
]);

/** The upper halves of the DOS code pages, which TextDecoder lacks. */
const DOS_PAGES = new Map([
  [
    'cp437',
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  ],
  [
    'cp850',
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  ],
  [
    'cp852',
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
  ],
  [
    'cp865',
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø₧ƒáíóúñÑªº¿⌐¬½¼¡«¤░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  ],
]);

function dosDecoder(name: string, upperHalf: string): Decoder {
  const decode = (part: Uint8Array): string =>
    Buffer.from(part)
      .toString('latin1')
      .replace(/[\x80-\xff]/g, (letter) => upperHalf[letter.charCodeAt(0) - 0x80]);
  return { name, decode };
}

function utf32Decoder(name: string): Decoder {
  const decode = (part: Uint8Array): string => {
    const view = new DataView(part.buffer, part.byteOffset, part.length);
    const points = Array.from({ length: part.length >> 2 }, (_, i) => view.getUint32(4 * i, name === 'utf-32le'));
    return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join('');
  };
  return { name, decode };
}

/** The decoder for an encoding's name in any usual spelling, if there is one. */
export function decoderFor(label: string): Decoder | undefined {
  const plain = label.toLowerCase().replace(/[^a-z\d]/g, '');
  const upperHalf = DOS_PAGES.get(plain);
  if (upperHalf) return dosDecoder(plain, upperHalf);
  const name = WEB_NAMES.get(plain) ?? plain.replace(/^(utf|windows|euc|koi8)/, '$1-').replace(/^iso8859/, 'iso-8859-');
  if (name === 'utf-32le' || name === 'utf-32be') return utf32Decoder(name);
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
