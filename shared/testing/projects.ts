import { compileProject } from '../compile/compile.ts';
import { structureIn } from '../edit/core/edit.ts';
import { formatText } from '../project/text-form/format.ts';
import { parseText } from '../project/text-form/parse.ts';

/** A project from indented lines of the text form; the `[Project]` line is supplied. */
export function project(lines) {
  return parseText(`[Project]\n${lines.trim().replace(/^ +/gm, '')}\n`, 'test.pw');
}

export function textOf(document) {
  return formatText(document).replace('[Project]\n', '').trim().split('\n');
}

export const compile = (lines) => compileProject(project(lines));

export const problemsOf = (lines) =>
  compile(lines).problems.map(({ severity, code, sheet, cell }) => `${severity} ${code} ${sheet}!${cell}`);

export function nodesOf(node) {
  return node.children.flatMap((child) => [child, ...nodesOf(child)]);
}

/** The objects of the first page by address. */
export function objectsOf(lines) {
  return Object.fromEntries(nodesOf(compile(lines).pages[0].root).map((node) => [node.address, node]));
}

/** The id of the row whose first cell is this. */
export function idOf(document, first) {
  return structureIn(document).sheet.rows.find((row) => row.cells[0] === first).id;
}
