export { CompressionType, setCompressionCodec, tableFromIPC } from '@uwdata/flechette';
export { decompressZstd } from 'hyparquet-compressors';
