import type { Column } from '../../project/columns.ts';

/** A name within a cell that holds more, such as an action or a list of options. */
const VARIABLE = /(?<![\p{L}\p{N}}<])(?:\/|AGENT\.|SYSTEM\.)(?:\[[\d,-]+\]|[^\s,&=])+/giu;
const LIST_ITEM = /[^,\s](?:\[[\d,-]+\]|[^,])*/g;

function patternFor(column: Column): RegExp {
  return column === 'VarValue' || column === 'VarState' ? LIST_ITEM : VARIABLE;
}

/** The names of variables in a cell. A Text cell has none: what looks like one there is a caption or a file. */
export function variablesIn(cell: string, column: Column): string[] {
  return column === 'Text' || column === 'Comment' ? [] : (cell.match(patternFor(column)) ?? []);
}

export function rewriteVariables(cell: string, column: Column, rewrite: (name: string) => string): string {
  return variablesIn(cell, column).length === 0 ? cell : cell.replace(patternFor(column), (name) => rewrite(name));
}
