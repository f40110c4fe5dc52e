/** Bytes are held as strings of characters 0 to 255, as `atob` gives them. */

/** The signature and the header chunk, which must come first. */
const HEADER_LENGTH = 33;

function word(value: number): string {
  return String.fromCharCode(value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255);
}

function crc32(bytes: string): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes.charCodeAt(i);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** Adds an uncompressed UTF-8 text chunk (iTXt) to a PNG image. */
export function withPngText(png: string, keyword: string, text: string): string {
  const utf8 = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
  const data = `${keyword}\0\0\0\0\0${utf8}`;
  const chunk = `${word(data.length)}iTXt${data}${word(crc32(`iTXt${data}`))}`;
  return png.slice(0, HEADER_LENGTH) + chunk + png.slice(HEADER_LENGTH);
}
