import { sameItems } from '../../base/same-items.ts';
import { languageOfHeader } from '../columns.ts';
import { endOfContent, type Project, type Row, type RowId, type Sheet } from '../document.ts';
import { layoutOf } from '../project-sheet.ts';
import { columnKey, isProjectName, Keys, STANDARD_HEADER } from './keys.ts';
import { type HeaderForm, type Line, parseOutline, parseRow, type Section } from './parse.ts';
import { formatWord, LineFault } from './words.ts';

/** How a sheet stood in the text that it was read from. */
interface Source {
  readonly section: Section;
  readonly rows: ReadonlyMap<RowId, Section['rows'][number]>;
}

const EMPTY_LINE: Line = { text: '', end: '' };

export function formatText(project: Project): string {
  return patchText('', { sheets: [] }, project);
}

/** `text`, which was read as `original`, changed to hold `project`. Lines that need no change stay as they are. */
export function patchText(text: string, original: Project, project: Project): string {
  const { preamble, sections } = parseOutline(text, '');
  const parts: (readonly Line[])[] = [preamble];
  for (const [index, sheet] of project.sheets.entries()) {
    const position = original.sheets.findIndex(({ id }) => id === sheet.id);
    const source = sourceOf(original.sheets[position], sections[position]);
    const next = project.sheets[index + 1];
    const keepsGap = source && original.sheets[position + 1]?.id === next?.id;
    parts.push(formatSheet(sheet, source), keepsGap ? source.section.gap : next ? [EMPTY_LINE] : []);
  }
  const usualEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  const lastEnd = /[^\r\n]/.test(text.slice(-1)) ? '' : usualEnd;
  const lines = parts.flat();
  const written = lines.map((line, index) => line.text + (line.end || (index < lines.length - 1 ? usualEnd : lastEnd)));
  return (text.startsWith('\uFEFF') ? '\uFEFF' : '') + written.join('');
}

function sourceOf(sheet: Sheet | undefined, section: Section | undefined): Source | undefined {
  if (!sheet || !section) return undefined;
  const rows = new Map<RowId, Section['rows'][number]>();
  for (const [index, row] of section.rows.entries()) {
    if (row.line !== section.heading) rows.set(sheet.rows[index]?.id ?? '', row);
  }
  return { section, rows };
}

function formatSheet(sheet: Sheet, source: Source | undefined): Line[] {
  const header = sheet.rows[0]?.cells ?? [];
  const before = source?.section;
  const keepsForm = before && (before.form === 'none' ? before.rows.length > 0 : same(before.rows[0]?.cells, header));
  const form = keepsForm ? before.form : bestForm(sheet);
  if (form !== 'standard') return formatAs(form, sheet, source);
  if (isProjectName(sheet.name)) {
    const lines = formatAs('standard', sheet, source);
    if (header.length === STANDARD_HEADER.length || same(impliedHeader(lines), header)) return lines;
  }
  return formatAs('spelled', sheet, source);
}

/** Under `[Project]` alone, the language columns are those that the rows use, in order of first use. */
function impliedHeader(lines: readonly Line[]): readonly string[] | undefined {
  const text = lines.filter((line, index) => index === 0 || line.text.includes(':')).map((line) => line.text);
  return parseOutline(text.join('\n'), '').sections[0]?.rows[0]?.cells;
}

function bestForm(sheet: Sheet): HeaderForm {
  const first = sheet.rows[0]?.cells ?? [];
  const { headerRow } = layoutOf(sheet);
  if (headerRow === 0) return isStandardHeader(first) ? 'standard' : 'spelled';
  const isTitle = first.length === 1 && sheet.rows.some((row) => row.cells.length > 1);
  const isData = /^\s*([#$]|\/\/)/.test(first[0] ?? '');
  return headerRow > 0 || first.length === 0 || isTitle || isData ? 'none' : 'spelled';
}

export function isStandardHeader(header: readonly string[]): boolean {
  const extra = header.slice(STANDARD_HEADER.length);
  return (
    same(header.slice(0, STANDARD_HEADER.length), STANDARD_HEADER) &&
    new Set(extra.map((word) => word.toLowerCase())).size === extra.length &&
    extra.every((word) => {
      const language = languageOfHeader(word);
      return language && word === `${language.column}:${language.language}`;
    })
  );
}

function formatAs(form: HeaderForm, sheet: Sheet, source: Source | undefined): Line[] {
  const rows = sheet.rows.slice(0, endOfContent(sheet.rows));
  const header = form === 'none' ? [] : (rows[0]?.cells ?? []);
  const keys = new Keys(sheet.name, [...header]);
  const { headerRow } = layoutOf(sheet);
  const lines = [formatHeading(form, sheet, source?.section)];
  for (const [index, row] of rows.entries()) {
    if (index === 0 && form !== 'none') continue;
    const before = source?.rows.get(row.id);
    if (before && same(before.cells, row.cells) && readsAs(before.line, keys, row)) lines.push(before.line);
    else lines.push({ text: formatRow(row.cells, index > headerRow ? keys : undefined), end: before?.line.end ?? '' });
    keys.follow(row.cells);
  }
  return lines;
}

function formatHeading(form: HeaderForm, { name, rows }: Sheet, before: Section | undefined): Line {
  const header = rows[0]?.cells ?? [];
  if (before?.name === name && before.form === form && (form !== 'spelled' || same(before.rows[0]?.cells, header))) {
    return before.heading;
  }
  const words = [`[${/^$|^\s|\s$|["\]\p{Cc}\p{Cs}]/u.test(name) ? JSON.stringify(name) : name}]`];
  if (form === 'none' && (rows.length > 0 || isProjectName(name))) words.push('@');
  if (form === 'spelled') words.push(header.map((word) => formatWord(word, /^@$/)).join(' ') || '""');
  return { text: words.join(' '), end: before?.heading.end ?? '' };
}

/** An untouched line may still have to change, when the header that its keys refer to did. */
function readsAs(line: Line, keys: Keys, row: Row): boolean {
  try {
    return same(parseRow(line.text.trim(), keys), row.cells);
  } catch (error) {
    if (error instanceof LineFault) return false;
    throw error;
  }
}

function formatRow(cells: readonly string[], keys: Keys | undefined): string {
  const [first] = cells;
  if (first === undefined) return '';
  if (cells.length === 1 && first.startsWith('//') && !/[\p{Cc}\p{Cs}]|\s$/u.test(first)) return first;
  let line = formatWord(first, /^(\[|\/\/)/);
  for (const [column, cell] of cells.entries()) {
    if (column > 0 && cell) line += ` ${keys?.keyOf(column) ?? columnKey(column)}=${formatWord(cell)}`;
  }
  return line;
}

function same(a: readonly string[] | undefined, b: readonly string[]): boolean {
  return a !== undefined && sameItems(a, b);
}
