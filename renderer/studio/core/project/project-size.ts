import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';

const FEW_ROWS = 2000;
const FEW_OBJECTS = 2000;

/** In a large project, what follows from a key or an edit may be shown a moment later. */
export function isLarge({ sheets }: Project): boolean {
  return sheets.some(({ rows }) => rows.length > FEW_ROWS);
}

/** Groups make many objects of few rows. With fewer, compiling them all takes too little time to put off. */
export function hasManyObjects({ scope }: CompiledProject): boolean {
  return scope.budget.total > FEW_OBJECTS;
}

/** A search reads every row and every object. */
export function isSlowToSearch(compiled: CompiledProject): boolean {
  return isLarge(compiled.project) || hasManyObjects(compiled);
}
