import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { placeText } from '#shared/compile/problems.ts';
import {
  EXPORT_EXTENSIONS,
  type ExportFormat,
  type ExportOutcome,
  type ExportRequest,
} from '#shared/host/export-api.ts';
import type { LanguageCode } from '#shared/locale/language-code.ts';
import { FileFault, withFileName } from '../files/disk/fault.ts';
import { type OpenOptions, Pacer } from '../files/disk/pacer.ts';
import { unusableFiles } from '../files/folder/images.ts';
import type { ProjectFolder } from '../files/folder/text-files.ts';
import type { Exporter } from './output/exporter.ts';
import { spareProject, writeExport } from './output/output.ts';

export interface ExportOrder extends Omit<ExportRequest, 'job' | 'handle'> {
  readonly place: ProjectFolder | undefined;
  readonly language?: LanguageCode | undefined;
  readonly withTime?: boolean | undefined;
}

const EXPORTERS: Readonly<Record<ExportFormat, () => Promise<Exporter>>> = {
  panel: async () => (await import('./panel/index.ts')).exportPanel,
  web: async () => (await import('./web/index.ts')).exportWeb,
  atvise: async () => (await import('./atvise/index.ts')).exportAtvise,
  epam: async () => (await import('./epam/index.ts')).exportEpam,
  report: async () => (await import('./report/index.ts')).exportReport,
  variables: async () => (await import('./variables/index.ts')).exportVariables,
  texts: async () => (await import('./texts.ts')).exportTexts,
};

/** Where the bar stands when the checks are done, and when only the writing is left. */
const [CHECKED, MADE] = [0.1, 0.9];

function extensionOf(path: string, format: ExportFormat): string {
  const allowed = EXPORT_EXTENSIONS[format];
  const extension = extname(path).toLowerCase();
  if (allowed.includes(extension)) return extension;
  if (allowed.join() === '' && extension === '.zip')
    throw new FileFault(`the ${format} export is written as a folder.`);
  // A folder may be named `v1.2`.
  if (allowed.includes('')) return '';
  throw new FileFault(`the ${format} export is written as ${allowed.join(' or ')}.`);
}

async function exportOrFail(order: ExportOrder, pacer: Pacer): Promise<ExportOutcome> {
  const { project, place, name, format, path, language, withTime } = order;
  const extension = extensionOf(path, format);
  await spareProject(path, place);

  const compiled = compileProject(project);
  const named = compiled.images.map((image) => image.name);
  const unusable = place ? await unusableFiles(place, named) : named.map((file) => ({ name: file }));
  const problems = problemsOf(compiled, unusable);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 && !order.force) return { outcome: 'has-errors', errors };
  if (extension !== '' && !order.overwrite && existsSync(path)) return { outcome: 'exists' };

  const strays = problems.filter(({ code }) => code === 'stray-row').map((one) => `${placeText(one)}: ${one.message}`);
  const progress = (fraction: number): Promise<void> => pacer.reached(CHECKED + fraction * (MADE - CHECKED));
  await progress(0);
  const exporter = await EXPORTERS[format]();
  const { files, notices, installation, losses } = await exporter({
    project,
    compiled,
    place,
    name,
    extension,
    language,
    withTime,
    progress,
  });
  if (losses?.some(({ severity }) => severity === 'error') && !order.force)
    return { outcome: 'loses-protection', losses };
  const made = existsSync(dirname(path)) ? [] : [`The folder ${dirname(path)} was missing, and has been made.`];
  const { kept, ...written } = await writeExport(
    path,
    extension,
    files,
    (fraction) => pacer.reached(MADE + fraction * (1 - MADE)),
    installation,
  );
  return {
    outcome: 'exported',
    ...written,
    notices: [...made, ...strays, ...notices, ...kept],
    errors,
    ...(losses && { losses }),
  };
}

/** Checks, makes and writes an export. What cannot be written is a `FileError`. */
export async function runExport(order: ExportOrder, options: OpenOptions = {}): Promise<ExportOutcome> {
  try {
    return await exportOrFail(order, new Pacer(options));
  } catch (error) {
    if (options.signal?.aborted && error === options.signal.reason) return { outcome: 'cancelled' };
    throw withFileName(error, order.path);
  }
}
