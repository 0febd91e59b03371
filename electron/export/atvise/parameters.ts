import { PLACEHOLDER } from '#shared/compile/arguments.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { parametersOf } from '#shared/compile/parameters.ts';
import type { Column } from '#shared/project/columns.ts';
import { freeName } from '#shared/project/edits.ts';
import { splitList } from '#shared/text/lists.ts';
import { colorOf, serverAddress, wordsOf } from './base/control-arguments.ts';
import type { Display, Use } from './displays.ts';

export interface Parameter {
  readonly name: string;
  readonly desc: string;
  readonly valuetype: string;
  /** The placeholder that it stands for, if it stands for one. */
  readonly origin?: { readonly column: Column; readonly number: number };
  substitute?: string;
}

export type Template = readonly (string | Parameter)[];

/** A place in a display that instances may fill differently. */
export interface Gap extends Parameter {
  /** For each use of the display. */
  readonly values: readonly string[];
  /** Texts with placeholders that may be what fills it. */
  readonly written: readonly { readonly column: Column; readonly text: string }[];
}

/** Their arguments are passed even where only a drawing took them, for whoever adds the dynamics. Options may hold a password. */
const VALUETYPES: Partial<Record<Column, string>> = {
  VarValue: 'address',
  VarState: 'address',
  Text: 'trstring',
  Color: 'color',
  Backcolor: 'color',
  Limit1: 'string',
  Limit2: 'string',
};

/** The parameters of one display. What each use passes for them is noted in that use. */
export class Parameters {
  readonly all: Parameter[] = [];
  readonly #display: Display;
  readonly #compiled: CompiledProject;

  constructor(display: Display, compiled: CompiledProject) {
    this.#display = display;
    this.#compiled = compiled;
    if (display.container.kind === 'page') return;
    for (const { column, number, name, uses } of parametersOf(compiled.scope.groups, display.container)) {
      const [first] = uses;
      if (VALUETYPES[column])
        this.#standingFor(column, number, name ?? (first && `${first.object}: ${first.property}`));
    }
  }

  /** A placeholder where that gives every instance its value. Else a constant, or a parameter of the gap's own. */
  fill({ values, written, ...own }: Gap): Template {
    const { uses, container } = this.#display;
    // A use within a group that no page places has no arguments to be checked against.
    const isPlaced = uses.some(({ row }) => row);
    const fitting = written.find(({ column, text }) => {
      const fits = (use: Use, index: number): boolean =>
        values[index] ===
          text.replace(PLACEHOLDER, (all, number) => this.#argument(use, column, Number(number), all)) ||
        (!use.row && (isPlaced || written.length === 1));
      return container.kind !== 'page' && text.search(PLACEHOLDER) >= 0 && uses.every(fits);
    });
    if (fitting) {
      const pieces = fitting.text.split(PLACEHOLDER);
      return pieces
        .map((piece, index) => (index % 2 ? this.#standingFor(fitting.column, Number(piece), own.desc) : piece))
        .filter(Boolean);
    }
    if (values.every((value) => value === values[0])) return [values[0] ?? ''];
    const same = this.all.find(
      ({ name, origin, valuetype }) =>
        !origin && valuetype === own.valuetype && uses.every((use, index) => use.passed.get(name) === values[index]),
    );
    const taken = this.all.map(({ name }) => name);
    return [same ?? this.#add({ ...own, name: freeName(own.name.replace(/\W/g, '_'), taken) }, values)];
  }

  #standingFor(column: Column, number: number, desc = `${column} ${number}`): Parameter {
    const known = this.all.find(({ origin }) => origin?.column === column && origin.number === number);
    if (known) return known;
    const name =
      column === 'VarValue' ? `base${number > 1 ? number : ''}` : column.toLowerCase().replace(/\d$/, '$&_') + number;
    const values = this.#display.uses.map((use) => this.#argument(use, column, number, ''));
    return this.#add({ name, desc, valuetype: VALUETYPES[column] ?? 'string', origin: { column, number } }, values);
  }

  #argument({ row }: Use, column: Column, number: number, unplaced: string): string {
    if (!row) return unplaced;
    const text = splitList(row.cells[column])[number - 1] ?? '';
    const valuetype = VALUETYPES[column];
    if (valuetype === 'color') return colorOf(text, this.#compiled) ?? '';
    return valuetype === 'address'
      ? serverAddress(text, this.#compiled)
      : valuetype === 'trstring'
        ? wordsOf(text)
        : text;
  }

  #add(parameter: Parameter, values: readonly string[]): Parameter {
    for (const [index, use] of this.#display.uses.entries()) use.passed.set(parameter.name, values[index] ?? '');
    this.all.push(parameter);
    return parameter;
  }
}
