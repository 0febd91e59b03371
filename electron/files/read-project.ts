import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import { parseTextInSteps } from '#shared/project/text-form/parse.ts';
import { FileFault } from './disk/fault.ts';
import { SizeBudget } from './disk/limits.ts';
import { Pacer } from './disk/pacer.ts';
import { decodeText, type Encoding, encodingOf } from './disk/text-encoding.ts';
import type { ImportedSource } from './imported/source.ts';
import { binaryKindOf, textKindOf, unrelated } from './workbook/file-kind.ts';
import { Parts } from './workbook/parts.ts';
import { readWorkbook } from './workbook/read.ts';
import type { Reading } from './workbook/remarks.ts';

export interface WorkbookSource extends Reading {
  readonly kind: 'workbook';
  readonly bytes: Buffer;
}

export interface TextSource extends Reading {
  readonly kind: 'text';
  readonly text: string;
  readonly encoding: Encoding;
}

export type Source = WorkbookSource | TextSource | ImportedSource;

export async function readProject(
  bytes: Buffer,
  fileName: string,
  pacer = new Pacer(),
  meanwhile?: () => Promise<void>,
): Promise<Source> {
  const kind = binaryKindOf(bytes);
  const unpacking = kind === 'xlsx' || kind === 'ods' ? new Parts(bytes).preload() : undefined;
  const [parts] = await Promise.all([unpacking, meanwhile?.()]);
  if (parts) {
    if (kind === 'xlsx') return { kind: 'workbook', bytes, ...(await pacer.run(readWorkbook(parts))) };
    return pacer.run((await import('./imported/open-document.ts')).readOpenDocument(parts));
  }
  if (kind === 'xls' || kind === 'xlsb')
    return (await import('./imported/binary-workbook.ts')).readBinaryWorkbook(bytes, kind, pacer);

  const encoding = encodingOf(bytes);
  const isBinary = encoding.startsWith('UTF-16') ? bytes.includes('000000000000', 0, 'hex') : bytes.includes(0);
  if (isBinary) throw unrelated();
  const text = decodeText(bytes, encoding);
  if (text.includes('\0')) throw unrelated();
  if (textKindOf(text, fileName) === 'pw') return pacer.run(readTextForm(text, encoding, fileName));
  return pacer.run((await import('./imported/separated-text.ts')).readSeparatedText(text, encoding));
}

function* readTextForm(text: string, encoding: Encoding, fileName: string): Steps<TextSource> {
  const budget = new SizeBudget();
  let lines = 0;
  for (const _ of text.matchAll(/\r\n?|\n/g)) {
    budget.addRows(1);
    if (++lines % ROWS_PER_STEP === 0) yield 0;
  }
  const project = yield* parseTextInSteps(text, fileName);
  if (project.sheets.length === 0) throw new FileFault('the file is empty.');
  return { kind: 'text', project, remarks: [], text, encoding };
}
