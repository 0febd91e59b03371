import { nameKey } from '#shared/base/name-key.ts';
import { GLOBAL_COLORS } from '#shared/compile/colors.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import type { SheetRows } from '#shared/objects/kit/epam-form.ts';
import { colorText } from '#shared/paint/color.ts';
import type { Sheet } from '#shared/project/document.ts';
import { Fonts } from './fonts.ts';
import { fieldsOf, type Line } from './line.ts';
import { LossList } from './loss-list.ts';
import { identifierOf, Names } from './names.ts';
import type { Pictures } from './pictures.ts';
import { Variables } from './variables.ts';

const LONGEST_SHEET_STEM = 26;
/** Excel keeps the first for itself. The others are read by their name. */
const RESERVED_SHEETS = 'History Project UserVar UserColor Fontmap Alarms Text Users Globals Languages'.split(' ');
const GLOBAL_KEYS = new Set(Object.keys(GLOBAL_COLORS).map(nameKey));

/** What an export gathers on its way through the project. */
export class Draft {
  readonly compiled: CompiledProject;
  readonly pictures: Pictures;
  readonly losses = new LossList();
  readonly variables: Variables;
  readonly fonts: Fonts;
  /** Of the Project sheet's language columns. */
  readonly headers: readonly string[];
  /** What the Init page gains. */
  readonly initLines: Line[] = [];
  /** By `nameKey` of a page: the variable that is 1 while it is open. */
  readonly pageFlags = new Map<string, string>();
  /** By name. Their cells still have the project's names and keys. */
  readonly addedSheets = new Map<string, { readonly rows: SheetRows; readonly at: CellRef | undefined }>();
  readonly amendedSheets = new Map<Sheet, SheetRows>();
  /** Text files that the export makes, by path. */
  readonly texts = new Map<string, string>();
  /** The text of a script of the project. */
  readonly readScript: (name: string) => string;
  readonly #sheetNames: Names;
  readonly #sheetsByContent = new Map<string, string>();
  readonly #addedToInit = new Set<string>();

  constructor(compiled: CompiledProject, pictures: Pictures, readScript: (name: string) => string) {
    const { project, scope, languages } = compiled;
    this.compiled = compiled;
    this.pictures = pictures;
    this.readScript = readScript;
    this.variables = new Variables(compiled, this.losses);
    this.fonts = new Fonts(scope.definitions.fonts);
    const hasFonts = scope.structure.languageColumns.some(({ column }) => column === 'Font');
    this.headers = languages.flatMap((language) => [`Text:${language}`, ...(hasFonts ? [`Font:${language}`] : [])]);
    this.#sheetNames = new Names([...RESERVED_SHEETS, ...project.sheets.map(({ name }) => name)]);
  }

  /** Gives the text that names it. `at` is the cell that it is made for. */
  addSheet(wanted: string, rows: SheetRows, at?: CellRef): string {
    const stem = identifierOf(wanted).slice(0, LONGEST_SHEET_STEM) || 'Sheet';
    const key = JSON.stringify([stem, rows]);
    const name = this.#sheetsByContent.get(key) ?? this.#sheetNames.take(stem);
    this.#sheetsByContent.set(key, name);
    this.addedSheets.set(name, { rows, at });
    return `${name}.txt`;
  }

  addToInit(type: string, cells: Partial<Line['cells']>): void {
    const key = JSON.stringify([type, cells]);
    if (this.#addedToInit.has(key)) return;
    this.#addedToInit.add(key);
    this.initLines.push({ type, name: '', cells: fieldsOf(cells), box: { x: 0, y: 0, width: 0, height: 0 } });
  }

  /** With `T{key}` looked up. An empty language is the first. */
  inLanguage(text: string, language: string): string {
    return text.replace(/T\{([^{}]*)\}/g, (_, key: string) => {
      const entry = this.compiled.scope.definitions.texts.get(key.trim());
      return entry?.translations?.get(nameKey(language)) ?? entry?.base ?? key;
    });
  }

  /** A global colour as its value. Any other text stays. */
  withoutGlobal(text: string): string {
    const { colors, globals } = this.compiled.scope.definitions;
    const key = nameKey(text);
    const color = GLOBAL_KEYS.has(key) || globals.has(key) ? colors.get(key)?.color : undefined;
    return color === undefined ? text : colorText(color);
  }
}
