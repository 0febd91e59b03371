import { nameKey } from '../base/name-key.ts';
import type { Project } from '../project/document.ts';
import { freeName } from '../project/edits.ts';
import { someOf } from '../text/excerpt.ts';
import { Import } from './copies/bring-along.ts';
import { needsOf } from './copies/needs.ts';
import { type Edit, structureIn } from './core/edit.ts';
import { insertRows } from './core/write-cells.ts';

/** Adds another project's pages and groups with all that they need. What clashes gets another name. */
export function addProject(project: Project, source: Project): Edit {
  const { containers } = structureIn(source);
  const pages = containers.filter(({ kind }) => kind === 'page');
  const objects = pages.flatMap(({ head, members }) => [head, ...members]);
  const definitions = containers.filter(({ kind }) => kind !== 'page');
  const brought = new Import(project, source, objects, needsOf(source, objects, definitions), false);

  const { containers: own, sheet } = structureIn(brought.project);
  const ownPages = own.filter(({ kind }) => kind === 'page');
  const names = ownPages.map(({ name }) => name);
  const renamed = [...brought.renamed];
  const rows = pages.flatMap(({ name, head, members }) => {
    const free = freeName(name, names);
    names.push(free);
    if (nameKey(free) !== nameKey(name)) renamed.push(`the page ${name} as ${free}`);
    const page = brought.rewritten(head);
    return [
      { cells: {} },
      { ...page, cells: { ...page.cells, Object: `#Page=${free}` } },
      ...members.map((row) => brought.rewritten(row)),
    ];
  });
  const inserted = insertRows(brought.project, ownPages.at(-1)?.end ?? sheet.rows.length, rows);
  return {
    project: inserted.project,
    created: [],
    ...(inserted.ids[1] && { container: inserted.ids[1] }),
    notices: renamed.length > 0 ? [`Their names were taken, so this adds ${someOf(renamed)}.`] : [],
  };
}
