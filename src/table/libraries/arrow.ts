// The package's entry has no way to step in between decoding a file's messages and making a table of them.
export { setCompressionCodec } from '@uwdata/flechette/src/compression.js';
export { CompressionType } from '@uwdata/flechette/src/constants.js';
export { decodeIPC } from '@uwdata/flechette/src/decode/decode-ipc.js';
export { createTable } from '@uwdata/flechette/src/decode/table-from-ipc.js';
export { decompressZstd } from 'hyparquet-compressors';
