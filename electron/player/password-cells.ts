import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { splitActions } from '#shared/objects/kit/actions.ts';
import { type Cells, COLUMNS, type Column } from '#shared/project/columns.ts';
import { splitOutsideBraces, unbrace } from '#shared/text/lists.ts';
import { optionValue, parseOptions, withOption } from '#shared/text/options.ts';
import { addressKey } from '#shared/values/address.ts';
import { convert } from '#shared/values/convert.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { isSystemVariable, looksLikeVariable, passwordNumberOf, variableRef } from '#shared/values/operand.ts';
import { valueText } from '#shared/values/value.ts';

/** Gives the text that takes a password's place. */
export type Conceal = (password: string) => string;

const MASTER = 'Master_PW';
const ACTION_COLUMNS = COLUMNS.filter((column) => column.includes('Action'));
const ASSIGNMENT = /^(\s*(?:gesture\s*:\s*swipe\s*:\s*\w+\s*:\s*)?setvar\s*(?::([^=]+))?=)(.*)$/is;

/** The cells of a project's objects in which passwords stand. */
export class PasswordCells {
  readonly #compiled: CompiledProject;
  /** Keys of variables that hold a password without being named like one. */
  readonly #holders: Set<string>;

  constructor(compiled: CompiledProject, nodes: readonly SceneNode[]) {
    this.#compiled = compiled;
    this.#holders = new Set(compiled.secrets);
    const copies = nodes.flatMap(({ cells }) =>
      ACTION_COLUMNS.flatMap((column) => splitActions(cells[column]).flat()).flatMap((action) => {
        const [, head, target = cells.VarValue, source = ''] = ASSIGNMENT.exec(action) ?? [];
        return head && this.#isVariable(source) ? [{ target, source: addressKey(source.trim()) }] : [];
      }),
    );
    // What is copied into a password is one, such as the default that a button restores.
    for (let known = -1; known !== this.#holders.size; ) {
      known = this.#holders.size;
      for (const { target, source } of copies) if (this.holdsPassword(target)) this.#holders.add(source);
    }
  }

  /** Only in the panel: a hash must never be written to a server. */
  holdsPassword(name: string): boolean {
    const { key, parts } = variableRef(name);
    const spelt = parts?.map((part) => (typeof part === 'string' ? part : '1')).join('') ?? name;
    return isSystemVariable(name) && (this.#holders.has(key) || passwordNumberOf(spelt) !== undefined);
  }

  /** Those of an object's cells that change when its passwords are concealed. */
  concealed({ cells, type }: SceneNode, conceal: Conceal): Partial<Cells> {
    const changed: Partial<Record<Column, string>> = {};
    if (/master_pw/i.test(cells.Option)) {
      const master = type.passwordRules ? optionValue(parseOptions(cells.Option), MASTER) : '';
      changed.Option = withOption(cells.Option, MASTER, master && conceal(master));
    }
    for (const column of ACTION_COLUMNS.filter((own) => /setvar/i.test(cells[own]))) {
      const text = splitOutsideBraces(cells[column], ',')
        .map((entry) =>
          splitOutsideBraces(entry, '&')
            .map((action) => this.#concealedAction(action, cells, conceal))
            .join('&'),
        )
        .join(',');
      if (text !== cells[column]) changed[column] = text;
    }
    return changed;
  }

  #isVariable(text: string): boolean {
    return looksLikeVariable(text) || this.#compiled.scope.definitions.variables.has(addressKey(text.trim()));
  }

  #concealedAction(action: string, cells: Cells, conceal: Conceal): string {
    const [, head, named, source = ''] = ASSIGNMENT.exec(action) ?? [];
    const target = named ?? cells.VarValue;
    if (!head || !this.holdsPassword(target) || this.#isVariable(source)) return action;
    if (/^\s*(notvar|limit[12])\s*$/i.test(source)) return action;
    // As the variable would hold it: in an INT, 007 is 7.
    const { type } = this.#compiled.variables.get(addressKey(target.trim())) ?? {};
    const isLevel = /^\s*\/s\/app\/password_/i.test(target);
    const stated = dataTypeNamed(isLevel ? 'WSTRING' : named === undefined ? cells.VarType : '');
    const typed = unbrace(source.trim());
    const held = convert(typed, type ?? stated);
    // Only text takes these words, and text refuses nothing: so this write is refused as the other was.
    if (!held.ok) return `${head}not fitting`;
    return typed === '' ? action : head + conceal(valueText(held.value));
  }
}
