import * as losses from '#shared/base/losses.ts';
import { checkNames } from '#shared/checks/epam/names.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { cellRef } from '#shared/compile/problems.ts';
import { USER_VAR_HEADERS, userVarTable } from '#shared/compile/user-variables.ts';
import type { SheetRows } from '#shared/objects/kit/epam-form.ts';
import { cellOf, findSheet } from '#shared/project/document.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { MEMORY } from '#shared/values/connection.ts';
import { parseExpression } from '#shared/values/expression.ts';
import { isSystemVariable } from '#shared/values/operand.ts';
import { isList, type Value } from '#shared/values/value.ts';
import type { Draft } from './draft.ts';

interface Declared {
  readonly name: string;
  readonly type: string;
  readonly value?: string | undefined;
  readonly description?: string;
  /** Under which Panelwright's servers know it. */
  readonly address?: string | undefined;
  readonly others?: readonly string[];
}

function typeOfValue(value: Value | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (isList(value)) return `${value.every(Number.isInteger) ? 'INT' : 'REAL'}[]`;
  if (typeof value === 'number') return Number.isInteger(value) ? undefined : 'REAL';
  return typeof value === 'boolean' ? 'BOOL' : 'WSTRING';
}

/** The sheet UserVar of the export. */
export class UserVar {
  readonly #draft: Draft;
  readonly #declared = new Map<string, Declared>();
  /** The project's own columns, which mean nothing to Panelwright. */
  #otherHeaders: readonly string[] = [];

  /** Before the pages are rewritten, so that a name is listed at its row of UserVar. */
  constructor(draft: Draft) {
    this.#draft = draft;
    this.#eachRow((name, at) => {
      if (!draft.variables.isComputed(name)) draft.variables.nameOf(name, at('Name'));
    });
  }

  #eachRow(visit: (name: string, at: ReturnType<typeof placeIn>, cells: readonly string[]) => void): void {
    const sheet = findSheet(this.#draft.compiled.project, 'UserVar');
    const table = sheet && userVarTable(sheet);
    for (const row of table?.rows ?? [])
      if (table) visit(table.cell(row, 'Name').trim(), placeIn(table, row), row.cells);
  }

  /** The project's rows, without computed variables that nothing names, and then the export's own. */
  declareKnown(): void {
    const { compiled, variables, losses: list } = this.#draft;
    const sheet = findSheet(compiled.project, 'UserVar');
    const table = sheet && userVarTable(sheet);
    const header = table?.sheet.rows[table.headerRow];
    const ours = USER_VAR_HEADERS.map((name) => table?.columns[name]);
    const others = (header?.cells ?? []).flatMap((_, index) => (ours.includes(index) ? [] : index));
    this.#otherHeaders = others.map((index) => cellOf(header, index));
    const named = new Set(Array.from(variables.origins.values(), ({ name }) => addressKey(name)));

    this.#eachRow((own, at, cells) => {
      const declaration = compiled.scope.definitions.variables.get(addressKey(own));
      const variable = variables.find(own);
      if (!declaration || !variable) return;
      const { address, readRight, connection, expression } = declaration;
      if (readRight) list.add(at('Read'), losses.readRight({ name: own, right: readRight }));
      if (variables.isAlias(own) || !named.has(addressKey(own))) return;
      const name = variables.nameOf(own);
      if (this.#declared.has(addressKey(name))) return;
      if (connection === MEMORY) list.add(at('Connection'), losses.memory({ name }));
      if (address !== own) list.add(at('Address'), losses.address({ name, address }));
      const typed = cells[table?.columns.Type ?? -1]?.trim();
      this.#declared.set(addressKey(name), {
        name,
        type: variable.type?.name ?? (typed || this.#guess(name, variable.initial)),
        value: expression ? '' : cells[table?.columns.Value ?? -1],
        description: [variable.description, variable.unit && `[${variable.unit}]`].filter(Boolean).join(' '),
        address,
        others: others.map((index) => cells[index] ?? ''),
      });
    });
    for (const added of variables.added.values()) this.#declared.set(addressKey(added.name), added);
  }

  /** Declares what the workbook names and EPAM would miss. `output` has the rows so far. */
  declareRest(output: CompiledProject): void {
    const { variables } = this.#draft;
    const missing = checkNames(output)
      .filter(({ message }) => message.code === 'epam-undeclared')
      // Of the names that a `%variable%` can make, the first is enough.
      .map(({ message }) => (message.params.name ?? '').replace(/%[^%]+%/g, '0'));
    // Those that only the PLC's new expressions name count too.
    const inputs = [...variables.tasks.values()].flatMap(({ expression }) => parseExpression(expression).inputs);
    for (const name of [...missing, ...inputs.filter((input) => !isSystemVariable(input))]) {
      const array = output.variables.get(addressKey(splitElement(name)?.array ?? ''));
      if (this.#declared.has(addressKey(name)) || array?.type?.kind === 'array') continue;
      const address = variables.origins.get(addressKey(name))?.name;
      const type = output.variables.get(addressKey(name))?.type?.name ?? variables.typeOf(address ?? name);
      this.#declared.set(addressKey(name), { name, type: type ?? this.#guess(name), address });
    }
  }

  #guess(name: string, initial?: Value): string {
    const { variables, losses: list } = this.#draft;
    const type = typeOfValue(initial) ?? variables.typeHints.get(addressKey(name)) ?? 'INT';
    list.add(variables.origins.get(addressKey(name))?.at, losses.guessedType({ name, type }));
    return type;
  }

  /** A renamed variable keeps its old name as its Address, so that the workbook still runs against the same server. */
  rows(): SheetRows {
    const all = [...this.#declared.values()];
    const addressOf = ({ name, address = name }: Declared): string =>
      isSystemVariable(name) || addressKey(address) === addressKey(name) ? '' : address;
    const hasAddresses = all.some(addressOf);
    return [
      ['Name', 'Type', 'Value', 'Description', ...this.#otherHeaders, ...(hasAddresses ? ['Address'] : [])],
      ...all.map((one) => [
        ...[one.name, one.type, one.value ?? '', one.description ?? ''],
        ...this.#otherHeaders.map((_, index) => one.others?.[index] ?? ''),
        addressOf(one),
      ]),
    ];
  }
}

function placeIn(table: ReturnType<typeof userVarTable>, row: (typeof table.rows)[number]) {
  return (column: (typeof USER_VAR_HEADERS)[number]) => cellRef(table.sheet, row, table.columns[column]);
}
