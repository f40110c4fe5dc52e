/** Workbooks written by hand, a cell at a time. */
import { strToU8, zipSync } from 'fflate';

export function archive(parts, encode = strToU8) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, encode(text)]))));
}

/** The least that makes a workbook, with prefixed names as .NET writes them. */
export function workbook(rows, { properties = '', strings = '', encode = strToU8 } = {}) {
  const related = (...pairs) =>
    `<Relationships>${pairs.map(([type, target]) => `<Relationship Id="${type}" Type="urn:a/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  return archive(
    {
      '_rels/.rels': related(['officeDocument', '/xl/book.xml']),
      'xl/_rels/book.xml.rels': related(['worksheet', 'One.xml'], ['styles', 's.xml'], ['sharedStrings', 't.xml']),
      'xl/book.xml': `<x:workbook><x:workbookPr ${properties}/><x:sheet name="S" r:id="worksheet"/></x:workbook>`,
      'xl/s.xml':
        '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="46"/></cellXfs></styleSheet>',
      'xl/t.xml': `<sst>${strings}</sst>`,
      'xl/one.xml': `<x:sheetData>${rows.map((row) => `<x:row>${row}</x:row>`).join('')}</x:sheetData>`,
    },
    encode,
  );
}

export const text = (words) => `<x:c t="inlineStr"><x:is><x:t>${words}</x:t></x:is></x:c>`;
export const number = (value, attributes = '') => `<x:c ${attributes}><x:v>${value}</x:v></x:c>`;

/** A row from its cells: numbers, texts, null for an empty cell, or a cell's XML. */
export const row = (...cells) =>
  cells
    .map((cell) => {
      if (cell === null) return '<x:c/>';
      return typeof cell === 'number' ? number(cell) : cell.startsWith('<x:c') ? cell : text(cell);
    })
    .join('');
