export { parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet';
export { compressors } from 'hyparquet-compressors';
export { parquetHeader } from 'hyparquet/src/column.js';
