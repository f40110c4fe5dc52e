/** Which documents count as data. The manifest's menus name the same extensions and languages. */
import { Position, Range, type TextDocument } from 'vscode';
import { BINARY_NAME, fileFormatOf, looksLikeTable } from '../../table/formats';
import { DELIMITED_LANGUAGES } from './languages';
import { nameOf } from './uris';

const GLANCE = 16_384;

/** By its name or its language; JSON has to show by its content that it is a table. */
export function isDelimited({ uri, languageId }: TextDocument): boolean {
  if (BINARY_NAME.test(nameOf(uri))) return false;
  return fileFormatOf(nameOf(uri)) === 'delimited' || DELIMITED_LANGUAGES.includes(languageId);
}

/** A guess from the start of the text, which takes no thread. */
export function looksLikeData(document: TextDocument): boolean {
  if (BINARY_NAME.test(nameOf(document.uri))) return false;
  const start = new Range(new Position(0, 0), document.positionAt(GLANCE));
  return isDelimited(document) || looksLikeTable(nameOf(document.uri), document.getText(start));
}
