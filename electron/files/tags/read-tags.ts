import { extname } from 'node:path';
import { MAX_VARIABLES_MB } from '#shared/host/variables-api.ts';
import type { Sheet } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import type { TagList } from '#shared/values/plc-tag.ts';
import { FileFault, withFileName } from '../disk/fault.ts';
import { checkBytes, MAX_FILE_BYTES } from '../disk/limits.ts';
import { Pacer } from '../disk/pacer.ts';
import { decodeText, encodingOf } from '../disk/text-encoding.ts';
import { readSeparatedText } from '../imported/separated-text.ts';
import { readProject } from '../read-project.ts';
import { binaryKindOf } from '../workbook/file-kind.ts';
import { readSymbolConfiguration } from './codesys.ts';
import { Declarations } from './declarations.ts';
import { expand } from './expand.ts';
import { readPlcOpen } from './plcopen.ts';
import { readL5x } from './rockwell.ts';
import { readSource } from './st-source.ts';
import { type ColumnMap, isTiaTable, readTable } from './table.ts';
import { readOpenness, readTagTable } from './tia-xml.ts';
import { readModuleClass, readPlcObject } from './twincat.ts';
import { type Element, readXml } from './xml.ts';

export interface TagFile {
  readonly name: string;
  readonly bytes: Buffer;
}

/** By the name of the root element. */
const XML_READERS: ReadonlyMap<string, (root: Element, file: string) => Declarations> = new Map([
  ['Symbolconfiguration', readSymbolConfiguration],
  ['TcModuleClass', readModuleClass],
  ['TcPlcObject', readPlcObject],
  ['project', readPlcOpen],
  ['Tagtable', readTagTable],
  ['Document', readOpenness],
  ['RSLogix5000Content', readL5x],
]);
const XML = /^\s*<[?!\w]/;
const SIEMENS_SOURCE =
  /^[ \t]*(DATA_BLOCK[ \t]+\S|(TYPE|FUNCTION(_BLOCK)?|ORGANIZATION_BLOCK)[ \t]+("|(UDT|FB) ?\d))/im;
const IEC_SOURCE = /^[ \t]*(VAR_GLOBAL|END_VAR|END_TYPE|END_STRUCT;?)([ \t]|$)/im;

/** Reads files that share their types. A file that cannot be read at all is a `FileError`. */
export async function readTags(files: readonly TagFile[], columns: ColumnMap = {}): Promise<TagList> {
  const declared: Declarations[] = [];
  for (const file of files) {
    const own = await declarationsOf(file, columns).catch((error: unknown) => {
      throw withFileName(error, file.name);
    });
    declared.push(own);
  }
  return expand(declared);
}

/** Whether the content is a PLC maker's export, and not a list with UserVar's own columns. */
export async function isTagExport(file: TagFile): Promise<boolean> {
  try {
    const text = textOf(file);
    if (text !== undefined && [XML, SIEMENS_SOURCE, IEC_SOURCE].some((pattern) => pattern.test(text))) return true;
    return (await sheetsOf(file, text)).some(isTiaTable);
  } catch (error) {
    // The reader of lists meets the same fault, and reports it.
    if (error instanceof FileFault || error instanceof FileError) return false;
    throw error;
  }
}

async function declarationsOf(file: TagFile, columns: ColumnMap): Promise<Declarations> {
  const text = textOf(file);
  if (text?.trim() === '') throw new FileFault('the file is empty.');
  if (text !== undefined && XML.test(text)) {
    const root = readXml(text);
    const read = XML_READERS.get(root.name);
    if (read) return read(root, file.name);
    throw new FileFault(
      `XML that starts with <${root.name}> is no export of CODESYS, TwinCAT, TIA Portal or Logix that can be read.`,
    );
  }
  if (text !== undefined && (SIEMENS_SOURCE.test(text) || IEC_SOURCE.test(text))) {
    const isSiemens = SIEMENS_SOURCE.test(text) || /^[ \t]*VERSION[ \t]*:[ \t]*\d/m.test(text);
    const into = new Declarations(file.name, isSiemens ? 'siemens' : 'codesys');
    readSource(text, into);
    return into;
  }
  return readTable(await sheetsOf(file, text), file.name, columns, text !== undefined);
}

/** Undefined for what opens as a project. */
function textOf({ name, bytes }: TagFile): string | undefined {
  checkBytes(bytes.length, MAX_FILE_BYTES, 'the file has');
  if (binaryKindOf(bytes) || extname(name).toLowerCase() === '.pw') return undefined;
  return decodeText(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}

async function sheetsOf({ name, bytes }: TagFile, text: string | undefined): Promise<readonly Sheet[]> {
  checkBytes(bytes.length, MAX_VARIABLES_MB * 2 ** 20, 'the table has');
  const source =
    text === undefined ? readProject(bytes, name) : new Pacer().run(readSeparatedText(text, encodingOf(bytes)));
  return (await source).project.sheets;
}
