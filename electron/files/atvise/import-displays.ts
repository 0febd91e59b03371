import { OBJECT_DISPLAY_FOLDER, START_PAGE_DESC, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { insertRows } from '#shared/edit/core/write-cells.ts';
import { isImageName, isSvgName } from '#shared/paint/painter.ts';
import { type Cells, COLUMNS } from '#shared/project/columns.ts';
import { createRow, createSheet, type Project } from '#shared/project/document.ts';
import { mapRows, withCell } from '#shared/project/edits.ts';
import { FileError } from '#shared/project/file-error.ts';
import { STANDARD_HEADER } from '#shared/project/text-form/keys.ts';
import { FileFault, withFileName } from '../disk/fault.ts';
import { sheetOf } from '../sheet-of.ts';
import { withDeclarations } from './declarations.ts';
import { DisplayReader, type Parts } from './display-reader.ts';
import { type DisplayFile, isResource } from './file-index.ts';
import { Groups } from './groups.ts';
import { Library } from './library.ts';
import { stemOf } from './names.ts';
import { Navigation } from './navigation.ts';
import { menuRows, pageRows } from './page-rows.ts';
import { type Drawing, sizeOf } from './svg/element.ts';

export interface ImportedDisplays {
  readonly project: Project;
  /** Images and scripts, by the names that the project's cells have for them. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** What did not carry over: a line for each kind, and for each file or script that cannot be read. */
  readonly losses: readonly string[];
}

interface ImportOptions {
  /** Those to make pages of. The others are used where these refer to them. */
  readonly chosen?: readonly DisplayFile[];
  /** The pages of the project that the result is added to. */
  readonly takenNames?: readonly string[] | undefined;
}

const START_NAME = /^(start|main|home|index|default|overview)$/i;

function likenessToStart(file: DisplayFile, drawing: Drawing): number {
  const isMarked = drawing.all.some(({ name, content }) => name === 'desc' && content[0] === START_PAGE_DESC);
  const hasFrame = drawing.all.some(({ attributes }) => attributes.get('href')?.endsWith('.iframe'));
  const { width, height } = sizeOf(drawing);
  const bonus = (hasFrame ? 0.5 : 0) + (START_NAME.test(stemOf(file)) ? 0.25 : 0);
  return isMarked ? Number.MAX_SAFE_INTEGER : width * height + bonus;
}

function isObjectDisplay({ path }: DisplayFile): boolean {
  return path.toLowerCase().split(/[./]/).slice(0, -2).includes(OBJECT_DISPLAY_FOLDER);
}

/** Those that are no part of another display, the one most like a start page first. */
function pagesAmong(displays: readonly DisplayFile[], library: Library): DisplayFile[] {
  const [parts, framed] = [new Set<DisplayFile | undefined>(), new Set<DisplayFile | undefined>()];
  for (const file of displays) {
    for (const { name, attributes } of library.drawingOf(file).all) {
      const target = attributes.get('href');
      if (name === 'atv:argument' && attributes.get('name') === 'display')
        framed.add(library.index.find(attributes.get('value') ?? '', true));
      if (!target || target.startsWith(VENDOR_LIBRARY) || target.startsWith('data:')) continue;
      if (name === 'svg' || name === 'image')
        parts.add(library.index.find(target, name === 'svg' && !isImageName(target)));
    }
  }
  const alone = displays.filter((file) => !parts.has(file));
  const pages = alone.filter((file) => !isObjectDisplay(file));
  const some = [pages, alone, displays].find(({ length }) => length > 0) ?? [];
  const likeness = new Map(
    some.map((file) => [file, likenessToStart(file, library.drawingOf(file)) - (framed.has(file) ? 1 : 0)]),
  );
  return some.toSorted((a, b) => (likeness.get(b) ?? 0) - (likeness.get(a) ?? 0));
}

/** The rows of each page and group. */
async function containersOf(
  displays: readonly DisplayFile[],
  library: Library,
  taken: readonly string[],
): Promise<Partial<Cells>[][]> {
  const [start, ...others] = pagesAmong(displays, library);
  if (!start) return [];
  const navigation = new Navigation(library, start, taken);
  const groups = new Groups(library, (...reading) => new DisplayReader(parts, ...reading).read());
  const parts: Parts = { library, groups, navigation };
  const pages: Partial<Cells>[][] = [];
  const shown = new Set<DisplayFile>();
  const readPlanned = async (): Promise<void> => {
    for (let page = navigation.pages[pages.length]; page; page = navigation.pages[pages.length])
      pages.push(await pageRows(page, parts, ({ file }) => shown.add(file)));
  };
  await readPlanned();
  // Those with parameters come last, since one of the others may yet open them with arguments.
  const takesArguments = (file: DisplayFile): number => Number(library.drawingOf(file).parameters.length > 0);
  for (const file of others.toSorted((a, b) => takesArguments(a) - takesArguments(b))) {
    if (shown.has(file)) continue;
    navigation.add(file);
    await readPlanned();
    const { parameters, defaults } = library.drawingOf(file);
    if (!parameters.some((name) => defaults.has(name))) continue;
    await groups.of(file);
    library.losses.add(
      'nothing opens it with arguments, so its page has the defaults, and a group takes others',
      file.path,
    );
  }
  navigation.current = undefined;
  for (const file of displays.filter(isObjectDisplay)) await groups.of(file);
  await readPlanned();
  const menu = navigation.menu ? [menuRows(navigation.menu, navigation.pages, navigation.screen)] : [];
  return [...pages, ...menu, ...groups.definitions];
}

/** Nothing if it has more objects than a project may, and `savesObjects` could help. */
async function convert(
  files: readonly DisplayFile[],
  { chosen = files, takenNames = [] }: ImportOptions,
  savesObjects: boolean,
): Promise<ImportedDisplays | undefined> {
  const library = new Library(files, savesObjects);
  const svgs = chosen.filter(({ path }) => isSvgName(path));
  const wanted = svgs.some(({ path }) => !isResource(path)) ? svgs.filter(({ path }) => !isResource(path)) : svgs;
  await library.load(wanted);
  const displays = wanted.filter((file) => library.drawings.has(file));
  if (displays.length === 0)
    throw (
      [...library.damaged.values()][0] ??
      new FileError(chosen[0]?.path ?? 'The import', 'there is no display (.svg) to import.')
    );
  const containers = await containersOf(displays, library, takenNames).catch((error) => {
    if (error instanceof FileFault && !savesObjects) return undefined;
    throw withFileName(error, displays[0]?.path ?? '');
  });
  if (!containers) return undefined;
  const rows = containers.flatMap((own, index) => [...(index > 0 ? [{}] : []), ...own]).map((cells) => ({ cells }));
  const { project } = insertRows({ sheets: [createSheet('Project', [createRow(STANDARD_HEADER)])] }, 1, rows);
  const sheets = [...library.sheets.values()].map(({ name, rows: own }) =>
    sheetOf(name, [['Option', 'Parameter1'], ...own]),
  );
  const compiled = compileProject({ sheets: [...project.sheets, ...sheets] });
  if (compiled.scope.budget.overdraft && !savesObjects) return undefined;
  if (savesObjects)
    library.losses.addFault('There are more shapes than a project holds, so those that never change became images.');
  return { project: withDeclarations(compiled, library), files: library.made, losses: library.losses.lines };
}

/** Makes pages of displays, and groups of those that others place. */
export async function importDisplays(
  files: readonly DisplayFile[],
  options: ImportOptions = {},
): Promise<ImportedDisplays> {
  const imported = (await convert(files, options, false)) ?? (await convert(files, options, true));
  if (!imported) throw new Error('The second way gives a result or fails.');
  return imported;
}

/** The project once `store` has put its images and scripts beside it, under whatever names were free. */
export async function withFilesStored(
  { project, files }: ImportedDisplays,
  store: (name: string, bytes: Buffer) => Promise<string>,
): Promise<Project> {
  const names = new Map<string, string>();
  for (const [name, bytes] of files) names.set(name, await store(name, bytes));
  const [text, option] = [COLUMNS.indexOf('Text'), COLUMNS.indexOf('Option')];
  const [first, ...others] = project.sheets;
  if (!first) return project;
  const renamed = mapRows(first, (row) => {
    const [image, options = ''] = [names.get(row.cells[text] ?? ''), row.cells[option]];
    if (image) return withCell(row, text, image);
    if (!options.startsWith('Script=')) return row;
    return withCell(
      row,
      option,
      options.replace(/(?<=^Script=)[^,]+/, (name) => names.get(name) ?? name),
    );
  });
  return { sheets: [renamed, ...others] };
}
