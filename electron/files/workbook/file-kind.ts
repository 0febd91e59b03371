import { extname } from 'node:path';
import { FileFault } from '../disk/fault.ts';
import { Parts } from './parts.ts';

export type BinaryKind = 'xlsx' | 'xls' | 'xlsb' | 'ods';

const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image'],
  [/^\{\\rtf/, 'a text document'],
];

export function unrelated(what?: string): FileFault {
  return new FileFault(
    what
      ? `this is ${what}, not a workbook or a project in text form (.pw).`
      : 'this is neither a workbook nor a project in text form (.pw).',
  );
}

export function encrypted(): FileFault {
  return new FileFault('the workbook is encrypted. Remove its password in Excel or LibreOffice, and open it again.');
}

/** Undefined for what may be text. */
export function binaryKindOf(bytes: Buffer): BinaryKind | undefined {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === '504b0304' || signature === '504b0506') return kindOfZip(new Parts(bytes));
  if (signature === 'd0cf11e0') return kindOfCompoundFile(bytes);
  // Excel 2 to 4 wrote their records without a container.
  if (/^090[024]0[46]00$/.test(signature) && bytes[6] === 0x10) return 'xls';
  const other = OTHER_FILES.find(([start]) => start.test(bytes.toString('latin1', 0, 8)));
  if (other) throw unrelated(other[1]);
  return undefined;
}

function kindOfZip(parts: Parts): BinaryKind {
  const main = parts.related('', 'officeDocument')[0]?.part ?? '';
  if (main.endsWith('.bin')) return 'xlsb';
  if (main.startsWith('word/')) throw unrelated('a Word document');
  if (main.startsWith('ppt/')) throw unrelated('a PowerPoint presentation');
  if (main || !parts.has('mimetype') || !parts.text('mimetype').includes('spreadsheet')) return 'xlsx';
  const manifest = 'META-INF/manifest.xml';
  if (parts.has(manifest) && parts.text(manifest).includes('encryption-data')) throw encrypted();
  return 'ods';
}

function kindOfCompoundFile(bytes: Buffer): BinaryKind {
  const holds = (stream: string): boolean => bytes.includes(`${stream}\0`, 0, 'utf16le');
  if (holds('EncryptedPackage')) throw encrypted();
  if (holds('WordDocument')) throw unrelated('a Word document');
  return 'xls';
}

/** Text has no signature, so here the name has a say. */
export function textKindOf(text: string, fileName: string): 'pw' | 'table' {
  const extension = extname(fileName).toLowerCase();
  if (extension === '.pw' || !/\S/.test(text)) return 'pw';
  if (extension === '.svg')
    throw new FileFault('a display is not a project. Use File > Import atvise displays, or panelwright convert.');
  if (/^\s*(<[!?a-z]|MIME-Version:)/i.test(text)) {
    throw new FileFault(
      'this is a web page or XML file, not a workbook. If Excel or LibreOffice opens it, save it there as .xlsx.',
    );
  }
  const namedAsTable = ['.csv', '.tsv', '.txt'].includes(extension);
  const firstLine = /^[^\S\r\n]*(?!\/\/)(\S.*)/m.exec(text)?.[1] ?? '';
  if (firstLine.startsWith('[') && (!namedAsTable || /^[^\S\r\n]*\[project\]( |$)/im.test(text))) return 'pw';
  // Many programs give tab-separated text the extension .xls.
  if (namedAsTable || /^"?#page=.*[,;\t|]/im.test(text)) return 'table';
  throw unrelated();
}
