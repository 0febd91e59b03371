import { OBJECT_DISPLAY_FOLDER, START_PAGE_DESC, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { insertRows } from '#shared/edit/core/write-cells.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { isSvgName } from '#shared/paint/painter.ts';
import { type Cells, COLUMNS } from '#shared/project/columns.ts';
import { createRow, createSheet, type Project } from '#shared/project/document.ts';
import { mapRows, withCell } from '#shared/project/edits.ts';
import { FileError } from '#shared/project/file-error.ts';
import { STANDARD_HEADER } from '#shared/project/text-form/keys.ts';
import { withFileName } from '../disk/fault.ts';
import { withDeclarations } from './declarations.ts';
import { DisplayReader } from './display-reader.ts';
import { type Drawing, sizeOf } from './element.ts';
import { type DisplayFile, distinct, Library, stemOf } from './library.ts';
import { Placeholders } from './placeholders.ts';

export interface ImportedDisplays {
  readonly project: Project;
  /** By the names that the project's cells have for them. */
  readonly images: ReadonlyMap<string, Buffer>;
  /** What did not carry over, one line each. */
  readonly losses: readonly string[];
}

const START_NAME = /^(start|main|home|index|default|overview)$/i;

function likenessToStart(file: DisplayFile, drawing: Drawing): number {
  const isMarked = drawing.all.some(({ name, content }) => name === 'desc' && content[0] === START_PAGE_DESC);
  const { width, height } = sizeOf(drawing);
  return isMarked ? Number.MAX_SAFE_INTEGER : width * height + (START_NAME.test(stemOf(file)) ? 0.5 : 0);
}

/** Those that are no part of another display, the one most like a start page first. */
async function pagesAmong(displays: readonly DisplayFile[], library: Library): Promise<DisplayFile[]> {
  const likeness = new Map<DisplayFile, number>();
  const parts = new Set<DisplayFile | undefined>();
  for (const file of displays) {
    const drawing = await library.drawingOf(file);
    likeness.set(file, likenessToStart(file, drawing));
    for (const { name, attributes } of drawing.all) {
      const target = attributes.get('href');
      if (!target || target.startsWith(VENDOR_LIBRARY) || target.startsWith('data:')) continue;
      if (name === 'svg' || name === 'image') parts.add(library.fileAt(target, name === 'svg'));
    }
  }
  const alone = displays.filter((file) => !parts.has(file));
  const pages = alone.filter((file) => !isObjectDisplay(file));
  const some = [pages, alone, displays].find(({ length }) => length > 0) ?? [];
  return some.toSorted((a, b) => (likeness.get(b) ?? 0) - (likeness.get(a) ?? 0));
}

function isObjectDisplay({ path }: DisplayFile): boolean {
  return path.toLowerCase().split(/[./]/).slice(0, -2).includes(OBJECT_DISPLAY_FOLDER);
}

/** The colour of a plain, opaque box that fills the page. As an object it would take each click beside the others. */
function backdropOf(row: Partial<Cells> | undefined, { width, height }: Size): string | undefined {
  const fills = row?.X === '0' && row.Y === '0' && row.DX === `${width}` && row.DY === `${height}`;
  return fills && !row.Text && !row.Format ? row.Backcolor?.match(/^#[\da-f]{6}$/)?.[0] : undefined;
}

async function pageRows(file: DisplayFile, name: string, library: Library): Promise<Partial<Cells>[]> {
  const drawing = await library.drawingOf(file);
  const used = new Set<string>();
  const placeholders = new Placeholders((parameter) => {
    used.add(parameter);
    return drawing.defaults.get(parameter) ?? '';
  });
  const { rows, size } = await new DisplayReader(library, file, drawing, placeholders).read();
  if (used.size > 0) {
    const values = [...used].map((parameter) => `${parameter}="${drawing.defaults.get(parameter) ?? ''}"`).join(', ');
    const group = await library.groupOf(file);
    library.lose(
      file,
      `a page has no parameters, so it has ${values}. The group ${group.name} takes them as arguments`,
    );
  }
  const backdrop = backdropOf(rows[0], size);
  const head = {
    Object: `#Page=${name}`,
    X: '0',
    Y: '0',
    DX: `${size.width}`,
    DY: `${size.height}`,
    Backcolor: backdrop ?? 'white',
  };
  return [head, ...rows.slice(backdrop ? 1 : 0)];
}

/** Makes pages of the `chosen` displays, and groups of those among the `files` that they refer to. */
export async function importDisplays(files: readonly DisplayFile[], chosen = files): Promise<ImportedDisplays> {
  const library = new Library(files, (...parts) => new DisplayReader(...parts));
  const displays = chosen.filter(({ path }) => isSvgName(path));
  if (displays.length === 0)
    throw new FileError(chosen[0]?.path ?? 'The import', 'there is no display (.svg) to import.');
  const names = new Set(['init']);
  const pages: Partial<Cells>[][] = [];
  for (const file of await pagesAmong(displays, library)) {
    const rows = await pageRows(file, distinct(stemOf(file), names), library).catch((error) => {
      throw withFileName(error, file.path);
    });
    pages.push(rows);
  }
  for (const file of displays.filter(isObjectDisplay)) await library.groupOf(file);

  const containers = [...pages, ...[...library.groups.values()].map(({ rows }) => rows)];
  const rows = containers.flatMap((own, index) => [...(index > 0 ? [{}] : []), ...own]).map((cells) => ({ cells }));
  const { project } = insertRows({ sheets: [createSheet('Project', [createRow(STANDARD_HEADER)])] }, 1, rows);
  return { project: withDeclarations(project, library), images: library.images, losses: [...library.losses] };
}

/** The project once `store` has put its images beside it, under whatever names were free. */
export async function withImagesStored(
  { project, images }: ImportedDisplays,
  store: (name: string, bytes: Buffer) => Promise<string>,
): Promise<Project> {
  const names = new Map<string, string>();
  for (const [name, bytes] of images) names.set(name, await store(name, bytes));
  const column = COLUMNS.indexOf('Text');
  const sheets = project.sheets.map((sheet) =>
    mapRows(sheet, (row) => {
      const stored = names.get(row.cells[column] ?? '');
      return stored ? withCell(row, column, stored) : row;
    }),
  );
  return { sheets };
}
