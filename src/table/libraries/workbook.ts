export { buf as crc32 } from 'crc-32';
export { Parser } from 'saxen';
export { fromBufferPromise } from 'yauzl';
