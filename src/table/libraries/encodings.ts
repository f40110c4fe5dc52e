export { encodingExists, getDecoder } from '@vscode/iconv-lite-umd';
