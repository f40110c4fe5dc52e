/** Files that cannot be read, each with what it is and what to do. */
import { startOf, type Store, copyOf } from './bytes/store';
import { extensionOf } from './formats';

interface UnreadFormat {
  /** Matches the first bytes, as a character each. */
  readonly signature: RegExp;
  /** Identify a binary file by its name, where its first bytes show only its compression or nothing. */
  readonly extensions?: readonly string[];
  readonly what: string;
}

const UNPACK = 'Unpack it first, or pipe it to standard input';

/* eslint-disable no-control-regex */
const UNREAD_FORMATS: readonly UnreadFormat[] = [
  {
    signature: /^(?:RD[XAB][23]\n|[XB]\n(?:\0{3}[\x02\x03]|[\x02\x03]\0{3})|A\n[23]\n\d{6}\n\d{6}\n)/,
    extensions: ['rds', 'rda', 'rdata'],
    what: 'an R data file. In R, load it and save the table with write.csv()',
  },
  {
    signature: /^\$FL[23]@\(#\)|^.{40}ASCII SPSS PORT FILE/s,
    extensions: ['sav', 'zsav'],
    what: 'an SPSS data file. In SPSS, save it as CSV or .xlsx',
  },
  {
    signature: /^(?:<stata_dta>|[h-s][\x01\x02]\x01\0)/,
    extensions: ['dta'],
    what: 'a Stata data file. In Stata, write it as CSV with “export delimited”',
  },
  {
    signature: /^(?:\0{12}\xc2\xea\x81[`c]|HEADER RECORD\*{7}LIB)/,
    extensions: ['sas7bdat', 'xpt'],
    what: 'a SAS data file. In SAS, write it as CSV with PROC EXPORT',
  },
  { signature: /^MATLAB \d\.\d MAT-file/, what: 'a MATLAB data file. In MATLAB, write it as CSV with writetable' },
  {
    signature: /^(?:\x89HDF\r\n|CDF[\x01\x02\x05])/,
    what: 'an HDF5 or NetCDF file. Write the table as Parquet or CSV',
  },
  { signature: /^\x93NUMPY/, what: 'a NumPy array file. In Python, write it as CSV with numpy.savetxt' },
  {
    signature: /^\x80[\x04\x05]\x95/,
    extensions: ['pkl', 'pickle'],
    what: 'a Python pickle. In Python, write the table as Parquet or CSV',
  },
  { signature: /^(?:Obj\x01|ORC[\0-\x08\x11])/, what: 'an Avro or ORC file. Write it as Parquet or CSV' },
  { signature: /^FEA1[^]*\0/, what: 'in the first version of Feather. Write it again with a newer Arrow library' },
  { signature: /^PARE.{0,3}[^\P{Cc}\s]/su, what: 'an encrypted Parquet file. Write it again without encryption' },
  { signature: /^SQLite format 3\0/, what: 'an SQLite database. Export a table as CSV' },
  { signature: /^.{8}DUCK.\0/s, what: 'a DuckDB database. Export a table as Parquet or CSV' },
  { signature: /^%PDF-/, what: 'a PDF document, not a table of data' },
  { signature: /^BZh\d1AY&SY/, what: `compressed with bzip2. ${UNPACK}` },
  { signature: /^\xfd7zXZ/, what: `compressed with xz. ${UNPACK}` },
  { signature: /^\(\xb5\/\xfd/, what: `compressed with Zstandard. ${UNPACK}` },
  { signature: /^.{257}ustar(?:\0| {2}\0)/s, what: 'a tar archive. Unpack it first' },
];
const BINARY = /[\0-\x08]/;
/* eslint-enable no-control-regex */

const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
const HEADER_BYTES = 512;

/** What a file is, if it has the container of Office 97, in which Excel also wraps a workbook that it encrypts. */
function oldOfficeFile(store: Store): string | undefined {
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

/** What to say after "The file is", if it is of a format that is known but not read. */
export function unreadFormatOf(store: Store): string | undefined {
  const start = startOf(store);
  const extension = BINARY.test(start) ? extensionOf(store.name) : '';
  const format = UNREAD_FORMATS.find(
    ({ signature, extensions }) => signature.test(start) || extensions?.includes(extension),
  );
  return oldOfficeFile(store) ?? format?.what;
}
