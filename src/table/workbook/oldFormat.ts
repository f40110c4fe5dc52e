import { copyOf, startOf, type Store } from '../bytes/store';

const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
const HEADER_BYTES = 512;

/** What a file is, if it has the container of Office 97, in which Excel also wraps a workbook that it encrypts. */
export function oldOfficeFile(store: Store): string | undefined {
  if (startOf(store, 4) !== COMPOUND_FILE) return undefined;
  if (store.size >= HEADER_BYTES) {
    // [MS-CFB] 2.2: the header gives the size of a sector as a power of two, and the sector that names the streams.
    const header = copyOf(store, 0, HEADER_BYTES);
    const start = (header.readUInt32LE(48) + 1) * 2 ** header.readUInt16LE(30);
    if (/Encrypt|DataSpaces/.test(copyOf(store, start, start + 4096).toString('utf16le'))) {
      return 'protected by a password. Open it in Excel, and save a copy without one';
    }
  }
  return 'in the format of Excel 97–2003 (.xls). Save it as .xlsx or CSV';
}
