import { extname, resolve } from 'node:path';
import { sentenceOf } from '#shared/base/message.ts';
import { takingTurns } from '#shared/base/turns.ts';
import { type Remark, thousandsRemarks } from '#shared/checks/remarks.ts';
import { createRow, createSheet, type Project, type SheetId } from '#shared/project/document.ts';
import { withRowCount, withSheet } from '#shared/project/edits.ts';
import { formatText, patchText } from '#shared/project/text-form/format.ts';
import { STANDARD_HEADER } from '#shared/project/text-form/keys.ts';
import { compareWithDisk, followLinks, isSameFile, readBytes, writeAtomically } from './disk/disk.ts';
import { FileFault, withFileName } from './disk/fault.ts';
import { checkBytes, MAX_FILE_BYTES } from './disk/limits.ts';
import { refuseIfOpenElsewhere } from './disk/locks.ts';
import { type OpenOptions, Pacer } from './disk/pacer.ts';
import { encodeText } from './disk/text-encoding.ts';
import type { ImportedSource } from './imported/source.ts';
import { readProject, type Source, type TextSource, type WorkbookSource } from './read-project.ts';
import { haveSameContent } from './same-content.ts';
import { createWorkbook } from './workbook/create.ts';
import { lostAs, lostInText } from './workbook/lost.ts';
import { Parts } from './workbook/parts.ts';
import { patchWorkbook } from './workbook/patch.ts';

export type { OpenOptions };

/** One open project and the bytes it came from. */
export interface ProjectFile {
  /** Absolute; undefined until a new project is first saved. */
  readonly path: string | undefined;
  /** As it was read. */
  readonly project: Project;
  /** False while the file is of a type that is only read, such as .xls or .csv: `save` then needs another `path`. */
  readonly savesInPlace: boolean;
  /** Where the file could mean something other than what was read. */
  readonly remarks: readonly Remark[];
  /** The first few remarks, as lines for the user. */
  readonly notices: readonly string[];
  /** Compares the file with what was last read or written. */
  changedOnDisk(): Promise<'same' | 'different' | 'missing'>;
  /** Adds a sheet's empty rows to `project` up to this count, so that inserting or deleting one shifts what is below. */
  includeEmptyRows(sheet: SheetId, count: number): void;
  /** With `path`, saves as that file, of the type that its extension names; afterwards `this.path` is that path. */
  save(project: Project, options?: SaveOptions): Promise<SaveResult>;
}

export interface SaveOptions {
  readonly path?: string;
  /** Writes in spite of the reasons that `needs-consent` would give. */
  readonly overwrite?: boolean;
}

export type SaveResult = { outcome: 'saved'; notices: string[] } | { outcome: 'needs-consent'; reasons: string[] };

const NOTICES_SHOWN = 3;

/** `workbook` is one that stays of the type that it was read as, whatever its name says. */
type FileType = 'xlsx' | 'xlsm' | 'pw' | 'workbook';

const TYPE_OF_SOURCE = { text: 'pw', workbook: 'workbook', imported: undefined } as const;

interface Output {
  readonly bytes: Buffer;
  readonly notices: string[];
  readonly reasons: string[];
  /** The workbook that was patched. If it had to be made first, later saves patch it too. */
  readonly source?: WorkbookSource;
}

export interface ReadOptions extends OpenOptions {
  /** Work to do before the cells are read, while another thread unpacks a workbook. */
  readonly meanwhile?: () => Promise<void>;
}

export async function openProjectFile(path: string, options: ReadOptions = {}): Promise<ProjectFile> {
  try {
    const bytes = await readBytes(path);
    const source = await readProject(bytes, path, new Pacer(options), options.meanwhile);
    options.signal?.throwIfAborted();
    options.onProgress?.(1);
    return new OpenFile(source, { path: resolve(path), bytes, type: TYPE_OF_SOURCE[source.kind] });
  } catch (error) {
    throw withFileName(error, path);
  }
}

/** A project that has no file yet: a Project sheet with only its header. */
export function newProjectFile(): ProjectFile {
  const project = { sheets: [createSheet('Project', [createRow(STANDARD_HEADER)])] };
  return new OpenFile({ kind: 'text', project, remarks: [], text: formatText(project), encoding: 'UTF-8' });
}

/** Every save patches what was first read, so that what an edit destroyed comes back when the edit is undone. */
class OpenFile implements ProjectFile {
  project: Project;
  readonly remarks: readonly Remark[];
  private readonly imported: ImportedSource | undefined;
  private readonly text: TextSource | undefined;
  private workbook: WorkbookSource | undefined;
  /** What was last read or written. */
  private stored: { readonly path: string; readonly bytes: Buffer; readonly type: FileType | undefined } | undefined;
  /** Each later save would find the same reasons again, and must not ask again. */
  private readonly accepted = new Set<string>();
  private readonly takeTurn = takingTurns();

  constructor(source: Source, stored?: OpenFile['stored']) {
    this.project = source.project;
    this.remarks = source.remarks;
    this.stored = stored;
    if (source.kind === 'text') this.text = source;
    else if (source.kind === 'workbook') this.workbook = source;
    else this.imported = source;
  }

  get path(): string | undefined {
    return this.stored?.path;
  }

  get savesInPlace(): boolean {
    return !this.stored || this.stored.type !== undefined;
  }

  get notices(): string[] {
    const remarks = [...this.remarks, ...thousandsRemarks(this.project)];
    const lines = remarks
      .slice(0, NOTICES_SHOWN)
      .map(({ sheet, cell, message }) => `${sheet}!${cell}: ${sentenceOf(message)}`);
    const more = remarks.length - lines.length;
    return more > 0 ? [...lines, `panelwright check lists ${more} more like these.`] : lines;
  }

  changedOnDisk(): Promise<'same' | 'different' | 'missing'> {
    // In turn with the saves, or one of our own would look like another program's.
    return this.inTurn(async () => (this.stored ? compareWithDisk(this.stored.path, this.stored.bytes) : 'same'));
  }

  includeEmptyRows(id: SheetId, count: number): void {
    const sheet = this.project.sheets.find((each) => each.id === id);
    if (sheet) this.project = withSheet(this.project, withRowCount(sheet, count));
    if (this.workbook) this.workbook = { ...this.workbook, project: this.project };
  }

  save(project: Project, { path, overwrite = false }: SaveOptions = {}): Promise<SaveResult> {
    return this.inTurn(() => this.write(project, path ?? this.path, overwrite), path);
  }

  private inTurn<Result>(task: () => Promise<Result>, path?: string): Promise<Result> {
    return this.takeTurn(() =>
      task().catch((error: unknown) => {
        throw withFileName(error, path ?? this.path ?? 'New project');
      }),
    );
  }

  private async write(project: Project, name: string | undefined, overwrite: boolean): Promise<SaveResult> {
    if (name === undefined) throw new FileFault('it has no file yet. Choose a name to save it under.');
    if (project.sheets.length === 0) throw new FileFault('a project needs at least one sheet.');
    const path = resolve(name);
    const previous = this.stored && (await isSameFile(path, this.stored.path)) ? this.stored : undefined;
    if (previous && !previous.type) {
      throw new FileFault(
        `this is ${this.imported?.description}, which is read but never written. Save it under a new name, as .xlsx, .xlsm or .pw.`,
      );
    }
    const type = previous?.type ?? typeOfName(path);
    const output = type === 'pw' ? this.asText(project, !previous) : await this.asWorkbook(project, type);
    checkBytes(output.bytes.length, MAX_FILE_BYTES, 'the file would have');

    const onDisk = previous && (await compareWithDisk(path, previous.bytes));
    const reasons = output.reasons.filter((reason) => !this.accepted.has(reason));
    if (onDisk === 'different')
      reasons.unshift(`${name} was changed by another program. Saving replaces those changes.`);
    if (reasons.length > 0 && !overwrite) return { outcome: 'needs-consent', reasons };

    const diskNotices: string[] = [];
    if (onDisk !== 'same' || !previous?.bytes.equals(output.bytes)) {
      for (const each of new Set([path, await followLinks(path)])) await refuseIfOpenElsewhere(each);
      const refuseIfChanged = async (): Promise<void> => {
        if (previous && onDisk === 'same' && (await compareWithDisk(path, previous.bytes)) === 'different') {
          throw new FileFault('not saved, because another program changed the file just now.');
        }
      };
      const readBack = (written: Buffer): Promise<void> => verify(written, project, name);
      diskNotices.push(...(await writeAtomically(path, output.bytes, readBack, refuseIfChanged)));
    }
    for (const reason of output.reasons) this.accepted.add(reason);
    this.workbook ??= output.source;
    this.stored = { path, bytes: output.bytes, type };
    const lost = this.imported && !previous ? lostAs('The new file', project, this.imported.extras) : undefined;
    return { outcome: 'saved', notices: [...(lost ?? output.notices), ...diskNotices] };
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
    const source = this.workbook ?? { kind: 'workbook', project, remarks: [], bytes: await createWorkbook(project) };
    const parts = await new Parts(source.bytes).preload();
    const steps = patchWorkbook(parts, source.project, project, type === 'workbook' ? undefined : type);
    return { ...(await new Pacer().run(steps)), source };
  }
}

function typeOfName(path: string): FileType {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === 'xlsx' || extension === 'xlsm' || extension === 'pw') return extension;
  throw new FileFault('a project is saved as .xlsx, .xlsm or .pw. End the name with one of them.');
}

async function verify(written: Buffer, project: Project, name: string): Promise<void> {
  const pacer = new Pacer();
  const read = await readProject(written, name, pacer);
  if (await pacer.run(haveSameContent(read.project, project))) return;
  throw new FileFault('not saved, because what was written did not read back the same. The old file is unchanged.');
}
