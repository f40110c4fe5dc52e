/** Delimited text and JSON, in any encoding. */
import { InputError } from '../shared/errors';
import { codePageGuesses, encodingFix } from './bytes/codePages';
import { openUtf8, type DecodedFile } from './bytes/open';
import { readRange } from './bytes/store';
import { readDelimited } from './delimited/read';
import { forEachDelimitedRow } from './delimitedRows';
import { fileFormatOf, formatOf } from './formats';
import { JsonSyntaxError } from './json/cursor';
import { forEachJsonRow, readJson } from './json/read';
import type { ReaderInput, TableReader } from './reader';
import type { Table } from './table';

type ReadText = ReturnType<TableReader['read']>;

function decode({ store, options, work, editorEncoding, fromEditor }: ReaderInput): Promise<DecodedFile> {
  return openUtf8(store, { override: options.encoding, editorEncoding, fromEditor }, work);
}

function isJson({ store }: DecodedFile, { options: { delimiter } }: ReaderInput): boolean {
  if (delimiter !== undefined && delimiter !== 'auto') return fileFormatOf(store.name) === 'json';
  return formatOf(store.name, readRange(store, 0, 4096).toString()) === 'json';
}

function withEncoding(table: Table, file: DecodedFile): Awaited<ReadText> {
  return {
    table: {
      ...table,
      notes: [...file.notes, ...table.notes],
      doubts: [...file.doubts, ...(table.doubts ?? [])],
      reading: table.reading.toSpliced(1, 0, { label: 'Encoding', value: file.encoding }),
    },
    chosen: { encoding: file.told },
  };
}

/** In Shift-JIS, Big5 and GBK a character's second byte may be a backslash, which breaks JSON in any other encoding. */
async function readInOtherScript(input: ReaderInput, failure: JsonSyntaxError): ReadText {
  const guesses = await codePageGuesses(input.store);
  for (const guess of guesses.filter(({ encoding }) => ['shift_jis', 'gbk', 'big5'].includes(encoding))) {
    const { encoding } = guess;
    const file = await openUtf8(input.store, { override: encoding }, input.work);
    try {
      const table = await readJson(file, input.options, input.work);
      const text = `The file is not UTF-8, and was read as ${encoding}, in which it is valid JSON. If names look wrong, set the encoding (--encoding).`;
      const doubts = [{ text, fixes: guesses.filter((other) => other !== guess).map(encodingFix) }];
      return withEncoding(table, { ...file, encoding: `${encoding} (a guess)`, doubts });
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
    }
  }
  throw new InputError(
    `${failure.message} It is not UTF-8 either: if that is the cause, set the encoding (--encoding).`,
  );
}

export const textReader: TableReader = {
  async read(input) {
    const file = await decode(input);
    try {
      return withEncoding(
        await (isJson(file, input) ? readJson : readDelimited)(file, input.options, input.work),
        file,
      );
    } catch (error) {
      if (file.guessed && error instanceof JsonSyntaxError) return readInOtherScript(input, error);
      throw error;
    }
  },

  async forEachRow(input, table, visit) {
    const file = await decode(input);
    if (isJson(file, input)) forEachJsonRow(file, input.options, input.work, visit);
    else forEachDelimitedRow(file, table, visit);
  },
};
