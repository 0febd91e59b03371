import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import { parseTextInSteps } from '#shared/project/text-form/parse.ts';
import { FileFault } from './fault.ts';
import { binaryKindOf, textKindOf, unrelated } from './file-kind.ts';
import { SizeBudget } from './limits.ts';
import { Pacer } from './pacer.ts';
import type { Reading } from './remarks.ts';
import { decodeText, type Encoding, encodingOf } from './text-encoding.ts';
import { Parts } from './workbook/parts.ts';
import { readWorkbook } from './workbook/read.ts';

export interface WorkbookSource extends Reading {
  readonly kind: 'workbook';
  readonly bytes: Buffer;
}

export interface TextSource extends Reading {
  readonly kind: 'text';
  readonly text: string;
  readonly encoding: Encoding;
}

/** A type of file that is read, but never written. */
export interface ImportedSource extends Reading {
  readonly kind: 'imported';
  /** Such as `an Excel 97-2003 workbook (.xls)`. */
  readonly description: string;
  /** What the file holds beside its cells. */
  readonly extras: readonly string[];
}

export type Source = WorkbookSource | TextSource | ImportedSource;

export async function readProject(bytes: Buffer, fileName: string, pacer = new Pacer()): Promise<Source> {
  const kind = binaryKindOf(bytes);
  if (kind === 'xlsx' || kind === 'ods') {
    const parts = await new Parts(bytes).preload();
    if (kind === 'xlsx') return { kind: 'workbook', bytes, ...(await pacer.run(readWorkbook(parts))) };
    return pacer.run((await import('./imported/open-document.ts')).readOpenDocument(parts));
  }
  if (kind) return (await import('./imported/binary-workbook.ts')).readBinaryWorkbook(bytes, kind, pacer);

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
