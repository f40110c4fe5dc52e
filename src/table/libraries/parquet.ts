export { parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet';
export { compressors } from 'hyparquet-compressors';
