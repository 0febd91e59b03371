import { extname } from 'node:path';
import { sentenceOf } from '#shared/base/message.ts';
import { USER_VAR_HEADERS } from '#shared/compile/user-variables.ts';
import type { VariablesFile } from '#shared/edit/import-variables.ts';
import { REFERENCE_HEADERS } from '#shared/edit/import-variables.ts';
import { MAX_VARIABLES_MB } from '#shared/host/variables-api.ts';
import { cellAddress } from '#shared/project/cell-address.ts';
import { headerKey } from '#shared/project/columns.ts';
import { findSheet, type Sheet } from '#shared/project/document.ts';
import { tableOf } from '#shared/project/table.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { FileFault, withFileName } from '../../files/disk/fault.ts';
import { checkBytes } from '../../files/disk/limits.ts';
import { Pacer } from '../../files/disk/pacer.ts';
import { decodeText, encodingOf } from '../../files/disk/text-encoding.ts';
import { readSeparatedText } from '../../files/imported/separated-text.ts';
import { readProject, type Source } from '../../files/read-project.ts';
import { binaryKindOf } from '../../files/workbook/file-kind.ts';

const HEADERS = [...USER_VAR_HEADERS, ...REFERENCE_HEADERS] as const;
const BESIDE_NAME = /^[ "]*name[ "]*([,;\t|])|([,;\t|])[ "]*name[ "]*(?:\2|$)/im;

/** Finds the table of variables in any file that the project's readers take. */
export async function readVariables(bytes: Buffer, fileName: string): Promise<VariablesFile> {
  try {
    checkBytes(bytes.length, MAX_VARIABLES_MB * 2 ** 20, 'the file has');
    const isText = !binaryKindOf(bytes) && extname(fileName).toLowerCase() !== '.pw';
    const { project, remarks } = await (isText ? readText(bytes) : readProject(bytes, fileName));
    const sheet = [findSheet(project, 'Variables'), findSheet(project, 'UserVar'), ...project.sheets].find(
      (one) => one && tableOf(one, HEADERS).headerRow >= 0,
    );
    if (!sheet) throw new FileFault('no column is headed Name, so this is no list of variables.');
    const doubts = remarks
      .filter(({ message }) => message.code === 'ambiguous-encoding')
      .map(({ cell, message }) => `${cell}: ${sentenceOf(message)}`);
    return { sheet, isText, notices: [...doubts, ...checkHeader(sheet)] };
  } catch (error) {
    throw withFileName(error, fileName);
  }
}

function readText(bytes: Buffer): Promise<Source> {
  const encoding = encodingOf(bytes);
  const text = decodeText(bytes, encoding).replace(/^\uFEFF+/, '');
  // Descriptions are full of commas, so the header tells the separator. A list of names alone has none.
  const [, after, before] = BESIDE_NAME.exec(text) ?? [];
  const declared = /^"?sep=/i.test(text) ? '' : `sep=${after ?? before ?? '\t'}\n`;
  return new Pacer().run(readSeparatedText(declared + text, encoding));
}

/** Refuses a column that stands twice, and names those that are not read. */
function checkHeader(sheet: Sheet): string[] {
  const { headerRow, columns } = tableOf(sheet, HEADERS);
  const headers = sheet.rows[headerRow]?.cells ?? [];
  return headers.flatMap((header, index) => {
    if (header.trim() === '' || Object.values(columns).includes(index)) return [];
    const cell = cellAddress(headerRow, index);
    if (USER_VAR_HEADERS.some((known) => headerKey(known) === headerKey(header)))
      throw new FileFault(`${cell}: the column ${header.trim()} stands twice.`);
    return `${cell}: The column "${header}" is not imported.${suggestion(header, USER_VAR_HEADERS)}`;
  });
}
