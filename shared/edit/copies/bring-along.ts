import { isBuiltInColor } from '../../analysis/sheet-usages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import { COLUMNS } from '../../project/columns.ts';
import { contentOf, createRow, createSheet, findSheet, type Project, type Sheet } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { withSheet } from '../../project/edits.ts';
import { bareSheetName, sheetNamedBy } from '../../project/sheet-names.ts';
import { splitElement } from '../../values/address.ts';
import { isSystemVariable } from '../../values/operand.ts';
import { structureIn } from '../core/edit.ts';
import { insertRows, type RowContent } from '../core/write-cells.ts';
import {
  type Fields,
  headersIn,
  NAMING_SHEETS,
  type NamingSheet,
  namedRows,
  TEXTS,
  USER_VAR,
  withNamedRows,
} from './named-rows.ts';
import { type Needs, type Rename, renamedFields, renamedSheet, renamedValue, valuesIn } from './needs.ts';
import type { RowValues } from './row-values.ts';

/** Leaves room for a suffix within Excel's 31 characters. */
const LONGEST_SHEET_STEM = 27;

type Standing = 'free' | 'same' | 'taken';

/** `pump_2`, not `pump2`, which would read as another pump. A font keeps its ending. */
function suffixed(name: string, number: number): string {
  return name.replace(/(\.fnt)?$/i, `_${number}$1`);
}

function signatureOf(rows: readonly ObjectRow[]): string {
  return JSON.stringify(
    rows.map(({ type, name, cells, translations }, index) => [
      nameKey(type),
      index > 0 && nameKey(name),
      COLUMNS.slice(1, -1).map((column) => [cells[column].trim(), [...(translations?.[column] ?? [])].sort()]),
    ]),
  );
}

/** Adds to a project what pasted objects need. What it has already is used, and what clashes gets another name. */
export class Import {
  project: Project;
  /** Such as `the group pump as pump_2`. */
  readonly renamed: string[] = [];
  /** The project's own is used in their place, though it differs. */
  readonly kept: string[] = [];
  readonly #values: RowValues;
  readonly #names = new Map<string, string>();
  readonly #keepsOwn: boolean;
  /** Names that a group puts together from an argument, and that so cannot be changed. */
  readonly #composed = new Set<string>();

  /** With `keepsOwn`, whatever the project has under a name is used, as it is now. */
  constructor(project: Project, source: Project, objects: readonly ObjectRow[], needs: Needs, keepsOwn: boolean) {
    this.project = project;
    this.#values = valuesIn(source);
    this.#keepsOwn = keepsOwn;
    if (!keepsOwn) this.#findComposed(objects, needs, source);
    const variables = [...(needs.rows.get(USER_VAR)?.values() ?? [])].flat();
    const ofStates = new Set(
      variables.flatMap(({ StateSheet }) => (StateSheet && sheetNamedBy(needs.sheets, StateSheet)) || []),
    );
    for (const [naming, entries] of needs.rows) {
      // A variable's row must know the name that the sheet of its states gets here.
      if (naming === USER_VAR) for (const sheet of ofStates) this.#bringSheet(sheet);
      this.#bringRows(naming, entries.values(), source);
    }
    for (const sheet of needs.sheets) if (!ofStates.has(sheet)) this.#bringSheet(sheet);
    this.#bringDefinitions(needs.definitions);
  }

  #bringSheet(sheet: Sheet): void {
    const rows = renamedSheet(sheet, this.#rename).rows;
    const content = JSON.stringify(contentOf({ sheets: [{ ...sheet, rows }] })[0]?.rows);
    const name = this.#settle('sheet', sheet.name, (candidate) => {
      const own = findSheet(this.project, candidate);
      return !own ? 'free' : JSON.stringify(contentOf({ sheets: [own] })[0]?.rows) === content ? 'same' : 'taken';
    });
    if (name)
      this.project = withSheet(
        this.project,
        createSheet(
          name,
          rows.map(({ cells }) => createRow(cells)),
        ),
      );
  }

  /** Faceplates can open each other, so no order has each after those that it names. A new name starts another round. */
  #bringDefinitions(definitions: readonly Container[]): void {
    const [renamed, kept] = [this.renamed.length, this.kept.length];
    const own = structureIn(this.project)
      .containers.toReversed()
      .map(({ kind, name, head, members }) => [`${kind} ${nameKey(name)}`, [head, ...members]] as const);
    for (let round = 0; round <= definitions.length + 1; round++) {
      const names = JSON.stringify([...this.#names]);
      this.renamed.length = renamed;
      this.kept.length = kept;
      const known = new Map<string, readonly ObjectRow[]>(own);
      const added = definitions.map((one) => ({ kind: one.kind, rows: this.#rowsToAdd(one, known) }));
      if (names !== JSON.stringify([...this.#names])) continue;
      // All of a kind go in at once, since each insertion has the sheet read again.
      for (const kind of new Set(added.filter(({ rows }) => rows.length > 0).map((one) => one.kind))) {
        const { containers } = structureIn(this.project);
        const after = containers.findLast((other) => other.kind === kind) ?? containers.at(-1);
        const rows = added.flatMap((one) => (one.kind === kind ? one.rows : []));
        this.project = insertRows(this.project, after?.end ?? 0, rows).project;
      }
      return;
    }
    throw new EditRefused('These groups open each other under names that are taken. Rename one of them first.');
  }

  /** The row with the names that things have in this project. */
  rewritten(object: ObjectRow): ObjectRow {
    const row = this.#values.map(object, ({ text, role }) => renamedValue(text, role, this.#rename));
    const definition = this.#values.definitionOf(object);
    const name = definition && this.#names.get(this.#keyOf(definition.kind, definition.name));
    return name ? { ...row, name, cells: { ...row.cells, Object: `#${row.type}=${name}` } } : row;
  }

  #keyOf(kind: string, name: string): string {
    const naming = NAMING_SHEETS.find((sheet) => sheet.kind === kind);
    if (naming) return `${kind} ${naming.keyOf(name)}`;
    return kind === 'sheet' || kind === 'file' ? `sheet ${nameKey(bareSheetName(name))}` : `${kind} ${nameKey(name)}`;
  }

  readonly #rename: Rename = (kind, name) => {
    const renamed = this.#names.get(this.#keyOf(kind, name));
    if (renamed === undefined) return name;
    return kind === 'sheet' || kind === 'file' ? renamed + name.slice(bareSheetName(name).length) : renamed;
  };

  /** Marks every name that is written out. One that an expansion then yields unmarked was put together. */
  #findComposed(objects: readonly ObjectRow[], { definitions }: Needs, source: Project): void {
    // The expansion must still find a group, so its name is noted in place of being marked.
    const groups = new Set<string>();
    const mark: Rename = (kind, name) => {
      if (kind === 'group') groups.add(name);
      return kind === 'group' || name.includes('{%') ? name : `\0${name}\0`;
    };
    const marked = (row: ObjectRow): ObjectRow =>
      this.#values.map(row, ({ text, role }) => renamedValue(text, role, mark));
    const containers = definitions.map((own) => ({ ...own, head: marked(own.head), members: own.members.map(marked) }));
    const values = valuesIn(source, { ...structureIn(source), containers });
    const seen = new Set<string>();
    for (const { text, role } of objects.flatMap((object) => values.expanded(marked(object), seen))) {
      renamedValue(text, role, (kind, name) => {
        const [isWhole, bare] = [
          kind === 'group' ? groups.has(name) : /^\0[^\0]*\0$/.test(name),
          name.replaceAll('\0', ''),
        ];
        if (!isWhole)
          this.#composed.add(this.#keyOf(kind, bare)).add(this.#keyOf(kind, splitElement(bare)?.array ?? bare));
        return name;
      });
    }
  }

  /** The name to add it under, or nothing when the project has it already. */
  #settle(kind: string, name: string, standingOf: (candidate: string) => Standing): string | undefined {
    const label = `the ${kind === 'color' ? 'colour' : kind} ${name}`;
    let [candidate, standing] = [name, standingOf(name)];
    if (standing === 'taken' && (this.#keepsOwn || this.#composed.has(this.#keyOf(kind, name)))) {
      if (!this.#keepsOwn) this.kept.push(label);
      return undefined;
    }
    for (let number = 2; standing === 'taken'; number++) {
      candidate = suffixed(kind === 'sheet' ? name.slice(0, LONGEST_SHEET_STEM) : name, number);
      standing = standingOf(candidate);
    }
    if (candidate !== name) {
      this.#names.set(this.#keyOf(kind, name), candidate);
      this.renamed.push(`${label} as ${candidate}`);
    } else if (kind === 'group') this.#names.delete(this.#keyOf(kind, name));
    return standing === 'free' ? candidate : undefined;
  }

  #bringRows(naming: NamingSheet, entries: Iterable<readonly Fields[]>, source: Project): void {
    const { kind, headers, keyOf } = naming;
    const siblings = NAMING_SHEETS.filter((sheet) => sheet.kind === kind);
    const own = new Map(siblings.flatMap((sheet) => [...namedRows(this.project, sheet)]));
    const inUse = new Set(structureIn(this.project).sheet.rows.flatMap(({ cells }) => cells.map(nameKey)));
    const firstLanguage = (project: Project): string | undefined => headersIn(project, TEXTS)[1];
    const added: Fields[] = [];
    for (const entry of entries) {
      const name = entry[0]?.[headers[0]]?.trim() ?? '';
      const rowsAs = (candidate: string): Fields[] =>
        entry.map((original) => {
          const fields = renamedFields(naming, original, this.#rename);
          // An empty translation falls back to the first language, which may be another one here.
          const first = naming === TEXTS ? firstLanguage(this.project) : undefined;
          const fallback =
            first &&
            !Object.keys(fields).some((header) => nameKey(header) === nameKey(first)) &&
            fields[firstLanguage(source) ?? ''];
          return {
            ...(fallback && { [first]: fallback }),
            // Under another name, a variable must still reach the same address.
            ...(naming === USER_VAR && candidate !== name && !isSystemVariable(name) && { Address: name }),
            ...fields,
            [headers[0]]: candidate,
          };
        });
      const settled = this.#settle(kind, name, (candidate) => {
        const [rows, known] = [rowsAs(candidate), own.get(keyOf(candidate))];
        if (known) return meaningOf(naming, known) === meaningOf(naming, rows) ? 'same' : 'taken';
        // A new row must not change what the name already means to other objects.
        const redefines =
          kind === 'color'
            ? isBuiltInColor(candidate)
            : inUse.has(nameKey(candidate)) &&
              (kind === 'font' || (naming === USER_VAR && rows[0]?.Address !== undefined));
        return redefines ? 'taken' : 'free';
      });
      if (settled) added.push(...rowsAs(settled));
    }
    this.project = withNamedRows(this.project, naming, added);
  }

  /** `known` has the rows of each definition so far, and gains this one. */
  #rowsToAdd({ kind, name, head, members }: Container, known: Map<string, readonly ObjectRow[]>): RowContent[] {
    const rows = [head, ...members].map((row) => this.rewritten(row));
    const settled = this.#settle(kind, name, (candidate) => {
      const own = known.get(`${kind} ${nameKey(candidate)}`);
      return !own ? 'free' : signatureOf(own) === signatureOf(rows) ? 'same' : 'taken';
    });
    if (!settled) return [];
    const named = rows.map((row, index) =>
      index > 0 ? row : { ...row, cells: { ...row.cells, Object: `$${row.type}=${settled}` } },
    );
    known.set(`${kind} ${nameKey(settled)}`, named);
    return [{ cells: {} }, ...named];
  }
}

/** Two variables are the same when they reach one address with one type, however they are described. */
function meaningOf(naming: NamingSheet, rows: readonly Fields[]): string {
  return JSON.stringify(
    rows.map(({ [naming.headers[0]]: name = '', ...fields }) => {
      if (naming === USER_VAR) return [naming.keyOf((fields.Address ?? name).trim()), nameKey(fields.Type ?? '')];
      if (naming.kind === 'color') return nameKey(fields.Color ?? fields.Value ?? '');
      return Object.entries(fields)
        .map(([header, text]) => [nameKey(header), text.trim()])
        .sort();
    }),
  );
}
