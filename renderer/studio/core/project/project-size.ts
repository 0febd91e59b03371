import type { Project } from '#shared/project/document.ts';

const FEW_ROWS = 2000;

/** In a large project, what follows from a key or an edit may be shown a moment later. */
export function isLarge({ sheets }: Project): boolean {
  return sheets.some(({ rows }) => rows.length > FEW_ROWS);
}
