import { extname } from 'node:path';
import type { Project } from '#shared/project/document.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { FileFault } from './fault.ts';
import { SizeBudget } from './limits.ts';
import { decodeText, type Encoding, encodingOf } from './text-encoding.ts';
import { readWorkbook } from './workbook/read.ts';
import { saveAsXlsx } from './workbook/workbook.ts';

export interface WorkbookSource {
  readonly kind: 'workbook';
  readonly project: Project;
  readonly bytes: Buffer;
}

export interface TextSource {
  readonly kind: 'text';
  readonly project: Project;
  readonly text: string;
  readonly encoding: Encoding;
}

const UNRELATED = 'this is neither an Excel workbook nor a project in text form (.pw).';

/** Tells the type from the bytes; the name only helps to word a refusal. */
export function readProject(bytes: Buffer, fileName: string): WorkbookSource | TextSource {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === '504b0304' || signature === '504b0506') {
    return { kind: 'workbook', project: readWorkbook(bytes), bytes };
  }
  if (signature === 'd0cf11e0') throw compoundFileFault(bytes);
  return readTextForm(bytes, fileName);
}

function compoundFileFault(bytes: Buffer): FileFault {
  const holds = (stream: string): boolean => bytes.includes(stream, 0, 'utf16le');
  if (holds('EncryptedPackage')) {
    return new FileFault('the workbook is encrypted. Remove its password in Excel, and open it again.');
  }
  return holds('Workbook') || holds('Book') ? saveAsXlsx('an Excel 97-2003 workbook (.xls)') : new FileFault(UNRELATED);
}

function readTextForm(bytes: Buffer, fileName: string): TextSource {
  const encoding = encodingOf(bytes);
  const isBinary = encoding.startsWith('UTF-16') ? bytes.includes('000000000000', 0, 'hex') : bytes.includes(0);
  if (isBinary) throw new FileFault(UNRELATED);
  const text = decodeText(bytes, encoding);
  if (text.includes('\0')) throw new FileFault(UNRELATED);

  const extension = extname(fileName).toLowerCase();
  if (extension !== '.pw' && /\S/.test(text) && !/^\s*(\[|\/\/)/.test(text)) {
    throw /^\.(csv|tsv|txt)$/.test(extension) ? saveAsXlsx('a table in plain text') : new FileFault(UNRELATED);
  }
  const budget = new SizeBudget();
  for (const _ of text.matchAll(/\r\n?|\n/g)) budget.addRows(1);
  const project = parseText(text, fileName);
  if (project.sheets.length === 0) throw new FileFault('the file is empty.');
  return { kind: 'text', project, text, encoding };
}
