import { epamFindings } from '#shared/checks/epam/epam.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { locate, placeText } from '#shared/compile/problems.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { readNamedFile } from '../../files/folder/images.ts';
import { readTextFile } from '../../files/folder/text-files.ts';
import { createWorkbook } from '../../files/workbook/create.ts';
import { loadNamedImages, readPicture } from '../../screen/picture.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { EPAM_NOTES } from '../output/output-folder.ts';
import { Draft } from './draft.ts';
import { NOT_TRIED, notesOf } from './notes.ts';
import { Pictures } from './pictures.ts';
import { rewrite } from './rewrite.ts';
import type { PlcTask } from './variables.ts';

async function draftOf({ compiled, place }: ExportJob): Promise<Draft> {
  const translated = [...compiled.scope.definitions.texts.values()].flatMap(({ base, translations }) => [
    base,
    ...(translations?.values() ?? []),
  ]);
  const names = [...compiled.images.map(({ name }) => name), ...translated].filter(isImageName);
  const pictures = new Pictures(await loadNamedImages(new Set(names), place?.folder, readPicture));
  return new Draft(compiled, pictures, (name) => {
    const file = place && readTextFile(place, name);
    return file && 'text' in file ? file.text : '';
  });
}

/** The images and text files that the workbook names, and those that are missing. */
async function filesFor(output: CompiledProject, draft: Draft, { place }: ExportJob): Promise<Exported> {
  const [files, notices] = [new Map<string, Uint8Array>(), [] as string[]];
  for (const { name } of output.images) {
    const [made, path] = [
      draft.texts.get(name),
      name
        .trim()
        .replaceAll('\\', '/')
        .replace(/^(\.?\/)+/, ''),
    ];
    const painted = draft.pictures.files.get(name) ?? (made === undefined ? undefined : Buffer.from(made));
    const file = painted ? { bytes: painted } : place && (await readNamedFile(place, name.trim()));
    if (file && 'bytes' in file) files.set(path, file.bytes);
    else notices.push(`${name} ${file?.fault ?? 'is missing'}, so the export lacks it.`);
  }
  return { files, notices };
}

/** A workbook in EPAM's terms, the files that it names, and notes on what it lacks. */
export async function exportEpam(job: ExportJob): Promise<Exported & { readonly tasks: readonly PlcTask[] }> {
  const draft = await draftOf(job);
  const output = await rewrite(draft, (fraction) => job.progress(0.8 * fraction));
  const losses = draft.losses.located(job.project);
  const { files, notices } = await filesFor(output, draft, job);
  const workbook = `${job.name.replace(/[\\/:\0]/g, '_')}.xlsx`;
  // The export checks its own work, so that nothing which it has missed goes unsaid.
  const left = [...output.problems, ...locate(output.project, epamFindings(output))]
    .filter(({ severity, code }) => severity === 'error' || (code.startsWith('epam-') && code !== 'epam-column'))
    .map((problem) => `${workbook}: ${placeText(problem)}: ${problem.message}`);
  await job.progress(0.9);
  return {
    files: new Map([
      ...files,
      [workbook, await createWorkbook(output.project)],
      [EPAM_NOTES, Buffer.from(notesOf(job.name, output, losses))],
    ]),
    notices: [...notices, ...left, `${NOT_TRIED} ${EPAM_NOTES} says what is left to do.`],
    losses,
    tasks: [...draft.variables.tasks.values()],
  };
}
