import { extname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { contentOf, createRow, createSheet, type Project } from '#shared/project/document.ts';
import { formatText, patchText } from '#shared/project/text-form/format.ts';
import { STANDARD_HEADER } from '#shared/project/text-form/keys.ts';
import { compareWithDisk, isSameFile, readBytes, writeAtomically } from './disk.ts';
import { FileFault, withFileName } from './fault.ts';
import { checkBytes, MAX_FILE_BYTES } from './limits.ts';
import { readProject, type TextSource, type WorkbookSource } from './read-project.ts';
import { encodeText } from './text-encoding.ts';
import { lostInText } from './workbook/convert.ts';
import { createWorkbook } from './workbook/create.ts';
import { patchWorkbook } from './workbook/patch.ts';

/** One open project and the bytes it came from. */
export interface ProjectFile {
  /** Absolute; undefined until a new project is first saved. */
  readonly path: string | undefined;
  /** As it was read. */
  readonly project: Project;
  /** With `path`, saves as that file, of the type that its extension names; afterwards `this.path` is that path. */
  save(project: Project, options?: SaveOptions): Promise<SaveResult>;
}

export interface SaveOptions {
  readonly path?: string;
  /** Writes in spite of the reasons that `needs-consent` would give. */
  readonly overwrite?: boolean;
}

export type SaveResult = { outcome: 'saved'; notices: string[] } | { outcome: 'needs-consent'; reasons: string[] };

export const PROJECT_EXTENSIONS: readonly string[] = ['xlsx', 'xlsm', 'pw'];

/** `workbook` is one that stays of the type that it was read as, whatever its name says. */
type FileType = 'xlsx' | 'xlsm' | 'pw' | 'workbook';

interface Output {
  readonly bytes: Buffer;
  readonly notices: string[];
  readonly reasons: string[];
  /** The workbook that was patched. If it had to be made first, later saves patch it too. */
  readonly source?: WorkbookSource;
}

export async function openProjectFile(path: string): Promise<ProjectFile> {
  try {
    const bytes = await readBytes(path);
    const source = readProject(bytes, path);
    return new OpenFile(source, { path: resolve(path), bytes, type: source.kind === 'text' ? 'pw' : 'workbook' });
  } catch (error) {
    throw withFileName(error, path);
  }
}

/** A project that has no file yet: a Project sheet with only its header. */
export function newProjectFile(): ProjectFile {
  const project = { sheets: [createSheet('Project', [createRow(STANDARD_HEADER)])] };
  return new OpenFile({ kind: 'text', project, text: formatText(project), encoding: 'UTF-8' });
}

/** Every save patches what was first read, so that what an edit destroyed comes back when the edit is undone. */
class OpenFile implements ProjectFile {
  readonly project: Project;
  private readonly text: TextSource | undefined;
  private workbook: WorkbookSource | undefined;
  /** What was last read or written. */
  private stored: { readonly path: string; readonly bytes: Buffer; readonly type: FileType } | undefined;
  /** Each later save would find the same reasons again, and must not ask again. */
  private readonly accepted = new Set<string>();
  private lastSave: Promise<unknown> = Promise.resolve();

  constructor(source: TextSource | WorkbookSource, stored?: OpenFile['stored']) {
    this.project = source.project;
    this.stored = stored;
    if (source.kind === 'text') this.text = source;
    else this.workbook = source;
  }

  get path(): string | undefined {
    return this.stored?.path;
  }

  save(project: Project, { path, overwrite = false }: SaveOptions = {}): Promise<SaveResult> {
    const result = this.lastSave
      .then(() => this.write(project, path ?? this.path, overwrite))
      .catch((error: unknown) => {
        throw withFileName(error, path ?? this.path ?? 'New project');
      });
    this.lastSave = result.catch(() => undefined);
    return result;
  }

  private async write(project: Project, name: string | undefined, overwrite: boolean): Promise<SaveResult> {
    if (name === undefined) throw new FileFault('it has no file yet. Choose a name to save it under.');
    if (project.sheets.length === 0) throw new FileFault('a project needs at least one sheet.');
    const path = resolve(name);
    const previous = this.stored && (await isSameFile(path, this.stored.path)) ? this.stored : undefined;
    const type = previous?.type ?? typeOfName(path);
    const output = type === 'pw' ? this.asText(project, !previous) : await this.asWorkbook(project, type);
    checkBytes(output.bytes.length, MAX_FILE_BYTES, 'the file would have');

    const onDisk = previous && (await compareWithDisk(path, previous.bytes));
    const reasons = output.reasons.filter((reason) => !this.accepted.has(reason));
    if (onDisk === 'different')
      reasons.unshift(`${name} was changed by another program. Saving replaces those changes.`);
    if (reasons.length > 0 && !overwrite) return { outcome: 'needs-consent', reasons };

    if (onDisk !== 'same' || !previous?.bytes.equals(output.bytes)) {
      await writeAtomically(path, output.bytes, (written) => verify(written, project, name));
    }
    for (const reason of output.reasons) this.accepted.add(reason);
    this.workbook ??= output.source;
    this.stored = { path, bytes: output.bytes, type };
    return { outcome: 'saved', notices: output.notices };
  }

  private asText(project: Project, isNewFile: boolean): Output {
    const source = this.text;
    if (!source) {
      const notices = isNewFile && this.workbook ? lostInText(this.workbook.bytes, project) : [];
      return { bytes: Buffer.from(formatText(project)), notices, reasons: [] };
    }
    const text = patchText(source.text, source.project, project);
    const bytes = encodeText(text, source.encoding);
    const notices = bytes ? [] : [`The file is now in UTF-8, because ${source.encoding} cannot hold all of its text.`];
    return { bytes: bytes ?? Buffer.from(text), notices, reasons: [] };
  }

  private async asWorkbook(project: Project, type: Exclude<FileType, 'pw'>): Promise<Output> {
    const source = this.workbook ?? { kind: 'workbook', project, bytes: await createWorkbook(project) };
    const output = patchWorkbook(source.bytes, source.project, project, type === 'workbook' ? undefined : type);
    return { ...output, source };
  }
}

function typeOfName(path: string): FileType {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === 'xlsx' || extension === 'xlsm' || extension === 'pw') return extension;
  throw new FileFault('a project is saved as .xlsx, .xlsm or .pw. End the name with one of them.');
}

function verify(written: Buffer, project: Project, name: string): void {
  if (isDeepStrictEqual(contentOf(readProject(written, name).project), contentOf(project))) return;
  throw new FileFault('not saved, because what was written did not read back the same. The old file is unchanged.');
}
