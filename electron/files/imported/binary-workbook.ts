import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Sheet } from '#shared/project/document.ts';
import { type Steps, stretch } from '#shared/project/steps.ts';
import { damaged, FileFault } from '../disk/fault.ts';
import { SizeBudget } from '../disk/limits.ts';
import type { Pacer } from '../disk/pacer.ts';
import type { Area } from '../workbook/area.ts';
import { encrypted, unrelated } from '../workbook/file-kind.ts';
import { kindOfCode, type NumberKind, numberText } from '../workbook/number-formats.ts';
import { mergeRemarks } from '../workbook/remarks.ts';
import { SheetBuilder } from '../workbook/sheet-builder.ts';
import { readZip, unpack } from '../workbook/zip.ts';
import { tryXlsbSize, tryXlsSize } from './binary-size.ts';
import { type BinaryBook, type BinaryCell, type BinarySheet, extractCells } from './binary-worker.ts';
import { workbookStreamOf } from './compound-file.ts';
import type { ImportedSource } from './source.ts';

const DESCRIPTIONS = { xls: 'an Excel 97-2003 workbook (.xls)', xlsb: 'a binary workbook (.xlsb)' };
const WORKER_MEGABYTES = 2048;
const WORKER_SECONDS = 120;
const WORKER_SHARE = 0.8;
/** The library tells nothing of its progress, so it is estimated from the file's size. */
const BYTES_PER_MS = { xls: 5000, xlsb: 1000 };

export async function readBinaryWorkbook(bytes: Buffer, kind: 'xls' | 'xlsb', pacer: Pacer): Promise<ImportedSource> {
  // Unpacking also finds damage. The library reads on past it, and would give a part of the cells as if it were all.
  if (kind === 'xls') await pacer.run(tryXlsSize(workbookStreamOf(bytes)));
  else await pacer.run(tryXlsbSize(new Map(readZip(bytes).map((entry) => [entry.name, unpack(entry)]))));

  const book = await extractInWorker(bytes, bytes.length / BYTES_PER_MS[kind], pacer);
  if (book.sheets.length === 0) throw damaged('it has no sheets');
  const budget = new SizeBudget();
  const merges = new Map<Sheet, Area[]>();
  const share = (index: number): number => WORKER_SHARE + ((1 - WORKER_SHARE) * index) / book.sheets.length;
  for (const [index, sheet] of book.sheets.entries()) {
    merges.set(
      await pacer.run(stretch(buildSheet(sheet, book.from1904, budget), share(index), share(index + 1))),
      sheet.merges.map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
    );
  }
  const project = { sheets: [...merges.keys()] };
  const extras = [...book.extras, 'formatting', 'any pictures and charts'];
  return { kind: 'imported', description: DESCRIPTIONS[kind], extras, project, remarks: mergeRemarks(project, merges) };
}

/** The library reads a file in one go, for seconds. In a worker that holds nothing up, and can be stopped. */
async function extractInWorker(bytes: Buffer, expectedMs: number, pacer: Pacer): Promise<BinaryBook> {
  const library = JSON.stringify(createRequire(import.meta.url).resolve('@e965/xlsx'));
  const worker = new Worker(`(${extractCells})(require(${library}), require('node:worker_threads'))`, {
    eval: true,
    workerData: bytes,
    resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES },
    // The library logs what it does not understand.
    stdout: true,
    stderr: true,
  });
  const start = performance.now();
  const timeUp = AbortSignal.timeout(WORKER_SECONDS * 1000);
  const ticker = setInterval(() => {
    const elapsed = performance.now() - start;
    pacer.report((WORKER_SHARE * elapsed) / (elapsed + expectedMs));
  }, 100);
  try {
    const signal = AbortSignal.any([timeUp, ...(pacer.signal ? [pacer.signal] : [])]);
    return (await once(worker, 'message', { signal }))[0];
  } catch (error) {
    pacer.signal?.throwIfAborted();
    throw timeUp.aborted ? tooMuch(`${WORKER_SECONDS} seconds`) : explained(error as NodeJS.ErrnoException);
  } finally {
    clearInterval(ticker);
    await worker.terminate();
  }
}

function tooMuch(limit: string): FileFault {
  return new FileFault(`too large or damaged: reading it takes more than ${limit}. Save it as .xlsx first.`);
}

function explained({ code, message = '' }: NodeJS.ErrnoException): FileFault {
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return tooMuch(`${WORKER_MEGABYTES} MB of memory`);
  if (/password|encrypt/i.test(message)) return encrypted();
  return /Cannot find Workbook stream/.test(message) ? unrelated() : damaged('its cells cannot be read');
}

function* buildSheet({ name, batches }: BinarySheet, from1904: boolean, budget: SizeBudget): Steps<Sheet> {
  const builder = new SheetBuilder(name, budget);
  const kinds = new Map<string, NumberKind>();
  for (const [index, batch] of batches.entries()) {
    for (const [row, column, value, format, formula] of JSON.parse(batch) as BinaryCell[]) {
      if (typeof value === 'number') {
        const kind = kinds.get(format) ?? kindOfCode(format);
        kinds.set(format, kind);
        builder.put(row, column, numberText(String(value), kind, from1904));
        if (kind === 'percent') builder.note(row, column, { percent: true });
      } else builder.put(row, column, value ?? '');
      if (formula) builder.note(row, column, { formula, ...(value === null && { noResult: true }) });
    }
    yield index / batches.length / 2;
  }
  return yield* stretch(builder.build(), 0.5, 1);
}
